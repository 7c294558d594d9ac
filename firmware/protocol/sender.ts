// Sends a reply a slice at a time, only as fast as the link takes it.
import { linkWrite } from "../../hal/hal";
import { crc32 } from "../base/crc";
import { CRC_BYTES, Header, MAX_REPLY_BYTES } from "../contract/frames";
import { PROTOCOL_VERSION, REPLY_FLAG, Result, Slip } from "../contract/protocol";
import { REQUEST, requestMessage } from "./receiver";

const SLICE_BYTES: i32 = 64;
const SLICES_PER_POLL: i32 = 4;
/** A slice and the checksum with every byte escaped, between two Ends. */
const OUTPUT: usize = memory.data(2 * (SLICE_BYTES + CRC_BYTES) + 2, 4);
const REPLY: usize = memory.data(MAX_REPLY_BYTES - CRC_BYTES, 8);

export const REPLY_BODY: usize = REPLY + Header.SizeBytes;

let replyAt: i32 = 0;
let replyEnd: i32 = 0;
let outputAt: i32 = 0;
let outputEnd: i32 = 0;
let checksum: u32 = 0;

/** Answers the request with the first bodyBytes of REPLY_BODY. */
export function answer(bodyBytes: i32): void {
  startReply(Result.Ok, 0, bodyBytes);
}

export function answerWith(result: Result, detail: i32 = 0): void {
  startReply(result, detail, 0);
}

export function isSending(): bool {
  return replyAt < replyEnd || outputAt < outputEnd;
}

export function pollSender(): void {
  for (let slice = 0; slice < SLICES_PER_POLL && isSending(); slice++) {
    if (outputAt === outputEnd) encodeSlice();
    outputAt += linkWrite(OUTPUT + outputAt, outputEnd - outputAt);
    if (outputAt < outputEnd) return;
  }
}

function startReply(result: Result, detail: i32, bodyBytes: i32): void {
  store<u8>(REPLY, PROTOCOL_VERSION, Header.Version);
  store<u8>(REPLY, requestMessage() | REPLY_FLAG, Header.Message);
  store<u8>(REPLY, result, Header.Result);
  store<u8>(REPLY, detail, Header.Detail);
  store<u32>(REPLY, load<u32>(REQUEST, Header.Sequence), Header.Sequence);
  replyAt = 0;
  replyEnd = Header.SizeBytes + bodyBytes;
  checksum = 0;
}

function encodeSlice(): void {
  outputAt = 0;
  outputEnd = 0;
  if (replyAt === 0) put(Slip.End);
  const sliceEnd = min(replyAt + SLICE_BYTES, replyEnd);
  checksum = crc32(checksum, REPLY + replyAt, sliceEnd - replyAt);
  while (replyAt < sliceEnd) putEscaped(load<u8>(replyAt++, REPLY));
  if (replyAt < replyEnd) return;
  for (let index = 0; index < CRC_BYTES; index++) putEscaped((checksum >>> (8 * index)) & 0xff);
  put(Slip.End);
}

function putEscaped(byte: i32): void {
  if (byte === Slip.End || byte === Slip.Escape) {
    put(Slip.Escape);
    put(byte === Slip.End ? Slip.EscapedEnd : Slip.EscapedEscape);
  } else {
    put(byte);
  }
}

function put(byte: i32): void {
  store<u8>(outputEnd++, byte, OUTPUT);
}
