// What the meter's replies mean. A later firmware may add fields to the end of one.

import { Chunk, ClockPair, Hello, LogSpan } from "../../firmware/contract/frames.js";
import { RECORD_BYTES } from "../../firmware/contract/log.js";
import { BoardInfo, HELLO_BOARD_INFO_BYTES } from "../../hal/constants.js";
import { viewOf } from "../../lib/binary/bytes.js";
import type { Chunk as LogChunk } from "../log/write-file.js";
import { firmwareVersionAt, serialNumberAt } from "../text/identity.js";
import { LinkError } from "./errors.js";

export interface MeterIdentity {
  readonly serialNumber: string;
  readonly firmwareVersion: string;
  readonly sampleRateHz: number;
  readonly adcBits: number;
  readonly adcFullScaleMv: number;
  readonly flashBytes: number;
  readonly hasPin: boolean;
  /** How long the meter will still refuse to look at a PIN, after wrong ones. */
  readonly pinWaitMs: number;
  /** How often a PIN has been removed with the buttons. Nothing on the link lowers it. */
  readonly pinResets: number;
  /** What the next change must carry. */
  readonly ticket: number;
}

export interface MeterTime {
  /** Null while the clock is not set. */
  readonly utcMs: number | null;
  readonly uptimeMs: number;
}

/** Positions in the log count records, and only grow. */
export interface LogPositions {
  readonly logId: number;
  readonly oldest: number;
  readonly downloaded: number;
  readonly end: number;
  /** How many records have been overwritten since the last download, without ever being downloaded. */
  readonly overwritten: number;
  readonly isNearlyFull: boolean;
}

function atLeast(body: Uint8Array, sizeBytes: number): Uint8Array {
  if (body.length < sizeBytes) throw new LinkError("the meter's reply is too short: update its firmware");
  return body;
}

export function decodeIdentity(body: Uint8Array): MeterIdentity {
  const view = viewOf(atLeast(body, Hello.Board + HELLO_BOARD_INFO_BYTES));
  const board = (field: BoardInfo): number => view.getUint32(Hello.Board + field, true);
  return {
    serialNumber: serialNumberAt(body, Hello.Board + BoardInfo.SerialNumber),
    firmwareVersion: firmwareVersionAt(body, Hello.FirmwareVersion),
    sampleRateHz: board(BoardInfo.SampleRateHz),
    adcBits: board(BoardInfo.AdcBits),
    adcFullScaleMv: board(BoardInfo.AdcFullScaleMv),
    flashBytes: board(BoardInfo.FlashBytes),
    hasPin: view.getUint8(Hello.HasPin) !== 0,
    pinWaitMs: view.getUint32(Hello.PinWaitMs, true),
    pinResets: view.getUint32(Hello.PinResets, true),
    ticket: view.getUint32(Hello.Ticket, true),
  };
}

export function decodeTime(body: Uint8Array): MeterTime {
  const view = viewOf(atLeast(body, ClockPair.SizeBytes));
  const utcMs = Number(view.getBigUint64(ClockPair.UtcMs, true));
  return { utcMs: utcMs === 0 ? null : utcMs, uptimeMs: view.getUint32(ClockPair.UptimeMs, true) };
}

export function decodePositions(body: Uint8Array): LogPositions {
  const view = viewOf(atLeast(body, LogSpan.SizeBytes));
  return {
    logId: view.getUint32(LogSpan.LogId, true),
    oldest: view.getUint32(LogSpan.Oldest, true),
    downloaded: view.getUint32(LogSpan.Downloaded, true),
    end: view.getUint32(LogSpan.End, true),
    overwritten: view.getUint32(LogSpan.Overwritten, true),
    isNearlyFull: view.getUint32(LogSpan.IsNearlyFull, true) !== 0,
  };
}

export function decodeChunk(body: Uint8Array): LogChunk {
  const view = viewOf(atLeast(body, Chunk.Records));
  if ((body.length - Chunk.Records) % RECORD_BYTES !== 0) throw new LinkError("the meter sent part of a record");
  return { position: view.getUint32(Chunk.Position, true), bytes: body.subarray(Chunk.Records) };
}
