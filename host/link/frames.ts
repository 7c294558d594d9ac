import type { MessageDeclaration } from "../../firmware/contract/declared/declaration.js";
import { HEADER, MESSAGES } from "../../firmware/contract/declared/messages.js";
import { CRC_BYTES, PROTOCOL_VERSION, type Result, Slip } from "../../firmware/contract/protocol.js";
import { joinBytes, packWords, viewOf } from "../../lib/binary/bytes.js";
import { crc32 } from "../../lib/binary/crc.js";
import { decodeRecord } from "../../lib/contract/decode.js";
import { encodeRecord } from "../../lib/contract/encode.js";
import { frameLimits, layoutOf } from "../../lib/contract/layout.js";

/** Before escaping. The meter sends no version of a record that this host does not know, so no reply is longer. */
export const MAX_REPLY_BYTES: number = frameLimits(MESSAGES).maxReplyBytes;
const HEADER_BYTES: number = layoutOf(HEADER).sizeBytes;

export interface Frame {
  readonly version: number;
  readonly message: number;
  readonly result: Result;
  readonly detail: number;
  readonly sequence: number;
  readonly body: Uint8Array;
}

/** The newest version of the reply's record that this host knows. Version 1 is sent as 0, as the first hosts sent it. */
function detailOf(message: number): number {
  const declared = Object.values<MessageDeclaration>(MESSAGES).find(({ code }): boolean => code === message);
  const version = declared?.reply ? layoutOf(declared.reply).version : 1;
  return version === 1 ? 0 : version;
}

/** A request as it goes on the wire. The leading End cuts off any noise that came before. */
export function encodeRequest(message: number, sequence: number, body: Uint8Array): Uint8Array {
  const header = encodeRecord(HEADER, { protocol: PROTOCOL_VERSION, message, detail: detailOf(message), sequence });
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
  if (crcOffset < HEADER_BYTES) return undefined;
  if (viewOf(bytes).getUint32(crcOffset, true) !== crc32(bytes.subarray(0, crcOffset))) return undefined;
  const { protocol, ...header } = decodeRecord(HEADER, bytes);
  return { version: protocol, ...header, body: bytes.subarray(HEADER_BYTES, crcOffset) };
}
