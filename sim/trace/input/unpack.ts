import { joinBytes } from "../../../lib/binary/bytes.js";
import { ENCODING_SAMPLE_BYTES } from "../../../lib/text/decode.js";
import { Flaw } from "../common/flaw.js";
import { MAX_PACKING_RATIO, MAX_UNPACKED_BYTES, MIB, PACKING_RATIO_FROM_BYTES } from "../common/limits.js";

type Bytes = AsyncIterable<Uint8Array>;

const PIECE_BYTES: number = 1 << 16;

/** Small, since the decompressor may hold a thousand times as much for each. */
const PACKED_PIECE_BYTES: number = 1 << 12;

function* slices(bytes: Uint8Array, size: number): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

/** The same bytes in pieces of bounded size, of which the first is long enough to show the kind of file. */
async function* inPieces(bytes: Bytes): AsyncGenerator<Uint8Array> {
  let start: Uint8Array | undefined = new Uint8Array();
  for await (const chunk of bytes) {
    const ready: Uint8Array = start?.length ? joinBytes([start, chunk]) : chunk;
    start = start !== undefined && ready.length < ENCODING_SAMPLE_BYTES ? Uint8Array.from(ready) : undefined;
    if (start === undefined) yield* slices(ready, PIECE_BYTES);
  }
  if (start?.length) yield start;
}

async function* gunzip(packed: Bytes): AsyncGenerator<Uint8Array> {
  const stream = new DecompressionStream("gzip");
  const writer = stream.writable.getWriter();
  const reader = stream.readable.getReader();
  let packedBytes = 0;
  let sourceError: unknown;

  // A failed write fails the read too, which reports it. Piping would read the whole source ahead in Node 20.
  const feed = async (): Promise<void> => {
    try {
      for await (const chunk of packed) {
        for (const piece of slices(chunk, PACKED_PIECE_BYTES)) {
          packedBytes += piece.length;
          const isTaken = await writer.write(Uint8Array.from(piece)).then(
            (): boolean => true,
            (): boolean => false,
          );
          if (!isTaken) return;
        }
      }
    } catch (error: unknown) {
      sourceError = error;
    }
    await writer.close().catch((): undefined => undefined);
  };
  const damaged = (): never => {
    throw sourceError ?? new Flaw("the gzip data is damaged or cut short");
  };

  void feed();
  try {
    for (let unpackedBytes = 0; ; ) {
      const { done, value } = await reader.read().catch(damaged);
      if (done) break;
      unpackedBytes += value.length;
      if (unpackedBytes > Math.max(PACKING_RATIO_FROM_BYTES, packedBytes * MAX_PACKING_RATIO)) {
        throw new Flaw(`the file unpacks to more than ${MAX_PACKING_RATIO} times its size, which is the limit`);
      }
      yield value;
    }
    if (sourceError !== undefined) throw sourceError;
  } finally {
    await reader.cancel().catch((): undefined => undefined);
  }
}

/** Looks at a file's first piece, and gives it back with the rest. An empty file has none. */
export async function peek(pieces: AsyncGenerator<Uint8Array>): Promise<[first: Uint8Array, whole: Bytes]> {
  const { value: first = new Uint8Array() }: { value?: Uint8Array } = await pieces.next();
  async function* whole(): AsyncGenerator<Uint8Array> {
    if (first.length > 0) yield first;
    yield* pieces;
  }
  return [first, whole()];
}

export function tooLarge(): Flaw {
  return new Flaw(`the file is over the limit of ${MAX_UNPACKED_BYTES / MIB} MiB`);
}

/** A file's bytes, unpacked if it is gzip. */
export async function* unpack(bytes: Bytes): AsyncGenerator<Uint8Array> {
  const pieces = inPieces(bytes);
  try {
    const [first, whole] = await peek(pieces);
    const isGzip = first[0] === 0x1f && first[1] === 0x8b;
    let total = 0;
    for await (const piece of isGzip ? inPieces(gunzip(whole)) : whole) {
      total += piece.length;
      if (total > MAX_UNPACKED_BYTES) throw tooLarge();
      yield piece;
    }
  } finally {
    // Not awaited: a pipe that has gone quiet must not hold back a refusal.
    pieces.return(undefined).catch((): undefined => undefined);
  }
}
