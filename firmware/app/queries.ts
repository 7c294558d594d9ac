// The requests that change nothing, and so may be repeated freely.
import { DeviceStatus, HELLO_BOARD_INFO_BYTES } from "../../hal/constants";
import { copyWords } from "../base/words";
import { Chunk, ChunkRequest, ClockPair, Hello, LogSpan, MAX_CHUNK_BYTES } from "../contract/frames";
import { RECORD_BYTES } from "../contract/log";
import { Message, Result } from "../contract/protocol";
import { Readout } from "../contract/readout";
import { Profile, Settings } from "../contract/setup";
import { FIRMWARE_MAJOR, FIRMWARE_MINOR, FIRMWARE_PATCH } from "../contract/version";
import { clockUtcMs, isClockSet } from "../log/clock";
import { logReadStatus, startLogRead } from "../log/download";
import {
  downloadedPosition,
  endPosition,
  isLogMounted,
  isLogNearlyFull,
  logId,
  oldestPosition,
  overwrittenRecords,
} from "../log/ring";
import { hasPin, pinResets, pinWaitMs } from "../protocol/pin";
import { REQUEST_BODY, requestBodyBytes } from "../protocol/receiver";
import { answer, answerWith, REPLY_BODY } from "../protocol/sender";
import { currentTicket } from "../protocol/tickets";
import { PROFILE } from "../settings/profile";
import { SETTINGS } from "../settings/settings";
import { BOARD, nowMs } from "../status/status";
import { writeReadout } from "./readout";

let chunkRecords: i32 = 0;

export function isQuery(message: i32): bool {
  return message >= Message.Hello && message <= Message.ReadLog;
}

export function startQuery(message: Message): void {
  if (requestBodyBytes() !== (message === Message.ReadLog ? ChunkRequest.SizeBytes : 0)) answerWith(Result.Malformed);
  else if (message === Message.Hello) answerHello();
  else if (message === Message.ReadLive) answerLive();
  else if (message === Message.ReadClock) answerClock();
  else if (message === Message.ReadSettings) answerRecord(SETTINGS, Settings.SizeBytes);
  else if (message === Message.ReadProfile) answerRecord(PROFILE, Profile.SizeBytes);
  else if (!isLogMounted()) answerWith(Result.FlashFailed);
  else if (message === Message.ReadLogSpan) answerLogSpan();
  else startChunk();
}

export function isReadingChunk(): bool {
  return chunkRecords > 0;
}

export function pollChunk(): void {
  const status = logReadStatus();
  if (status === DeviceStatus.Busy) return;
  const isOverwritten = load<u32>(REPLY_BODY, Chunk.Position) < oldestPosition();
  if (status === DeviceStatus.Ready) answer(Chunk.Records + chunkRecords * RECORD_BYTES);
  else answerWith(isOverwritten ? Result.Busy : Result.FlashFailed);
  chunkRecords = 0;
}

function startChunk(): void {
  const position = max(load<u32>(REQUEST_BODY, ChunkRequest.Position), oldestPosition());
  const maxRecords = min<u32>(load<u32>(REQUEST_BODY, ChunkRequest.MaxRecords), MAX_CHUNK_BYTES / RECORD_BYTES);
  store<u32>(REPLY_BODY, position, Chunk.Position);
  if (maxRecords > 0) chunkRecords = startLogRead(position, REPLY_BODY + Chunk.Records, maxRecords);
  if (chunkRecords === 0) answer(Chunk.Records);
}

function answerHello(): void {
  store<u8>(REPLY_BODY, FIRMWARE_MAJOR, Hello.FirmwareVersion);
  store<u8>(REPLY_BODY, FIRMWARE_MINOR, Hello.FirmwareVersion + 1);
  store<u8>(REPLY_BODY, FIRMWARE_PATCH, Hello.FirmwareVersion + 2);
  store<bool>(REPLY_BODY, hasPin(), Hello.HasPin);
  store<u32>(REPLY_BODY, currentTicket(), Hello.Ticket);
  store<u32>(REPLY_BODY, pinWaitMs(), Hello.PinWaitMs);
  store<u32>(REPLY_BODY, pinResets(), Hello.PinResets);
  copyWords(REPLY_BODY + Hello.Board, BOARD, HELLO_BOARD_INFO_BYTES);
  answer(Hello.Board + HELLO_BOARD_INFO_BYTES);
}

function answerLive(): void {
  writeReadout(REPLY_BODY);
  answer(Readout.SizeBytes);
}

function answerClock(): void {
  store<u64>(REPLY_BODY, isClockSet() ? clockUtcMs() : 0, ClockPair.UtcMs);
  store<u32>(REPLY_BODY, nowMs(), ClockPair.UptimeMs);
  answer(ClockPair.SizeBytes);
}

function answerRecord(record: usize, sizeBytes: i32): void {
  copyWords(REPLY_BODY, record, sizeBytes);
  answer(sizeBytes);
}

function answerLogSpan(): void {
  store<u32>(REPLY_BODY, logId(), LogSpan.LogId);
  store<u32>(REPLY_BODY, oldestPosition(), LogSpan.Oldest);
  store<u32>(REPLY_BODY, downloadedPosition(), LogSpan.Downloaded);
  store<u32>(REPLY_BODY, endPosition(), LogSpan.End);
  store<u32>(REPLY_BODY, overwrittenRecords(), LogSpan.Overwritten);
  store<u32>(REPLY_BODY, isLogNearlyFull() ? 1 : 0, LogSpan.IsNearlyFull);
  answer(LogSpan.SizeBytes);
}
