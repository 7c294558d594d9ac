import { CRC_BYTES, Header, MAX_REPLY_BYTES } from "../../firmware/contract/frames.js";
import { PROTOCOL_VERSION, type Result, Slip } from "../../firmware/contract/protocol.js";
import { joinBytes, packWords, viewOf } from "../../lib/binary/bytes.js";
import { crc32 } from "../../lib/binary/crc.js";

export interface Frame {
  readonly version: number;
  readonly message: number;
  readonly result: Result;
  readonly detail: number;
  readonly sequence: number;
  readonly body: Uint8Array;
}

/** A request as it goes on the wire. The leading End cuts off any noise that came before. */
export function encodeRequest(message: number, sequence: number, body: Uint8Array): Uint8Array {
  const header = new Uint8Array(Header.SizeBytes);
  header[Header.Version] = PROTOCOL_VERSION;
  header[Header.Message] = message;
  viewOf(header).setUint32(Header.Sequence, sequence, true);
  return wrapFrame(joinBytes([header, body]));
}

/** Adds the checksum and the framing to a header and body. */
function wrapFrame(content: Uint8Array): Uint8Array {
  const wire: number[] = [Slip.End];
  for (const byte of joinBytes([content, packWords(crc32(content))])) {
    if (byte === Slip.End) wire.push(Slip.Escape, Slip.EscapedEnd);
    else if (byte === Slip.Escape) wire.push(Slip.Escape, Slip.EscapedEscape);
    else wire.push(byte);
  }
  wire.push(Slip.End);
  return Uint8Array.from(wire);
}

/** Picks the sound frames out of a stream of bytes. */
export class FrameReader {
  damagedFrames: number = 0;

  readonly #bytes: Uint8Array = new Uint8Array(MAX_REPLY_BYTES);
  #length: number = 0;
  #isEscaped: boolean = false;

  push(received: Uint8Array): Frame[] {
    const frames: Frame[] = [];
    for (const byte of received) {
      if (byte === Slip.End) {
        const frame = this.#length <= MAX_REPLY_BYTES ? parseFrame(this.#bytes.slice(0, this.#length)) : undefined;
        if (frame) frames.push(frame);
        else if (this.#length > 0) this.damagedFrames++;
        this.#length = 0;
      } else if (byte !== Slip.Escape) {
        this.#bytes[this.#length++] = this.#isEscaped ? unescaped(byte) : byte;
      }
      this.#isEscaped = byte === Slip.Escape;
    }
    return frames;
  }
}

function unescaped(byte: number): number {
  if (byte === Slip.EscapedEnd) return Slip.End;
  return byte === Slip.EscapedEscape ? Slip.Escape : byte;
}

function parseFrame(bytes: Uint8Array): Frame | undefined {
  const crcOffset = bytes.length - CRC_BYTES;
  const view = viewOf(bytes);
  if (crcOffset < Header.SizeBytes) return undefined;
  if (view.getUint32(crcOffset, true) !== crc32(bytes.subarray(0, crcOffset))) return undefined;
  return {
    version: view.getUint8(Header.Version),
    message: view.getUint8(Header.Message),
    result: view.getUint8(Header.Result),
    detail: view.getUint8(Header.Detail),
    sequence: view.getUint32(Header.Sequence, true),
    body: bytes.subarray(Header.SizeBytes, crcOffset),
  };
}
