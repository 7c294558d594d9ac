import { Field, RECORD_BYTES, RECORDS_PER_SECTOR } from "../../firmware/contract/log.js";
import { joinBytes, packWords } from "../../lib/binary/bytes.js";
import { BLOCK_POSITION, Block, FILE_FORMAT, MissingBecause, SIGNATURE } from "./file-layout.js";
import { seal } from "./seal.js";

/** Whole records as the meter gave them. Positions count records. */
export interface Chunk {
  readonly position: number;
  readonly bytes: Uint8Array;
}

interface LogContent {
  readonly serialNumber: Uint8Array;
  readonly logId: number;
  /** The records that were asked for. Any of them that no chunk holds is marked as missing. */
  readonly from: number;
  readonly to: number;
  /** How many records just before `from` were overwritten without ever being downloaded. */
  readonly overwritten?: number;
  /** In order, starting at `firstPositionNeeded(from)`. */
  readonly chunks: readonly Chunk[];
}

/** Where to start fetching, so that the records from `position` on can be read alone: the start of their sector. */
export function firstPositionNeeded(position: number): number {
  return position - (position % RECORDS_PER_SECTOR);
}

/** The bytes of a .fblog file. */
export function writeLogFile({ serialNumber, logId, from, to, overwritten = 0, chunks }: LogContent): Uint8Array {
  const pieces = [
    block(Block.Signature, Uint8Array.of(...SIGNATURE, FILE_FORMAT)),
    block(Block.Meter, serialNumber),
    block(Block.Download, packWords(logId, from)),
  ];
  if (overwritten > 0)
    pieces.push(block(Block.Missing, packWords(from - overwritten, overwritten, MissingBecause.Overwritten)));
  let next = from;
  for (const run of joinChunks(chunks)) {
    if (run.position > next) pieces.push(block(Block.Missing, packWords(next, run.position - next)));
    pieces.push(block(Block.Run, packWords(run.position, run.count)), joinBytes(run.pieces));
    next = Math.max(next, run.position + run.count);
  }
  if (to > next) pieces.push(block(Block.Missing, packWords(next, to - next)));
  return joinBytes([...pieces, block(Block.End, new Uint8Array())]);
}

interface Run {
  position: number;
  count: number;
  pieces: Uint8Array[];
}

function joinChunks(chunks: readonly Chunk[]): Run[] {
  const runs: Run[] = [];
  for (const { position, bytes } of chunks) {
    if (bytes.length % RECORD_BYTES !== 0) throw new RangeError("A chunk of the log must hold whole records");
    let run = runs.at(-1);
    if (run === undefined || run.position + run.count !== position) {
      run = { position, count: 0, pieces: [] };
      runs.push(run);
    }
    run.count += bytes.length / RECORD_BYTES;
    run.pieces.push(bytes);
  }
  return runs;
}

function block(kind: Block, content: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(RECORD_BYTES);
  bytes.set(content);
  bytes[Field.Kind] = kind;
  return seal(bytes, BLOCK_POSITION);
}
