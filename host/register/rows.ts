// What a register knows of each shift and session. The conventions of ../log/log.ts hold, but a register has no list of
// sessions: so each `session` is a session's `id`.
import type { AlarmLevelName } from "../../lib/core/names.js";
import type { Doubt } from "../../lib/result/doubt.js";
import type { Calibration } from "../../lib/setup/detector.js";
import type { Damage, FaultStretch } from "../log/log.js";
import type { Range } from "../log/ranges.js";
import type { Shift } from "../log/shift.js";

/** Where a row's records are. An export's positions count its shifts. */
export interface RowSource {
  kind: "log" | "export";
  /** The `sourceId` of its originals. */
  id: string;
  positions: Range;
}

/** What a second judgement replaces. */
export type Judgement = Pick<Shift, "verdict" | "checks" | "complete" | "doubts" | "notes" | "uncertainty">;

export interface RegisteredShift extends Omit<Shift, "ownReadings"> {
  /** 12 hexadecimal digits. It stays the same when a later download completes the shift. */
  id: string;
  /** Whom `wearer` means, once spellings are made one. */
  person: string | null;
  source: RowSource;
  /** Each rise from `clear` counts as one. `time` is when the highest level was first reached. */
  alarms: { count: number; highest: AlarmLevelName; time: string | null };
  highestInstant: number;
  /** Set if it is judged as one with other shifts of the same person: their ids, and what it came to without them. */
  together: { shifts: string[]; alone: Judgement } | null;
}

/** One start of a meter. An export has none. */
export interface RegisteredSession {
  serialNumber: string;
  id: number;
  source: RowSource;
  startTime: string | null;
  endTime: string | null;
  notBefore: string | null;
  notAfter: string | null;
  firmwareVersion: string | null;
  /** The name and calibration of the last sensor profile in force. Null where that is lost. */
  sensor: { name: string; calibration: Calibration | null } | null;
  faults: (FaultStretch & { time: string | null })[];
  /** What is missing or damaged in it, or just before or after it. `time` is that of the last good record before. */
  damaged: (Omit<Damage, "session"> & { time: string | null })[];
  /** Those that belong to no shift, such as that the log came round before it was downloaded. */
  doubts: Doubt[];
}
