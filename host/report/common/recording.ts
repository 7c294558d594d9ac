import type { CheckValues } from "../../../lib/core/check-values.js";
import type { ReplayResult, Stretch } from "../../../lib/result/result.js";
import type { Verdict } from "../../../lib/result/verdict.js";
import type { Damage, Session } from "../../log/log.js";
import type { Clock } from "./clock.js";

/** The highest values in a stretch of time. */
export interface Peaks extends Stretch {
  highestInstant: number;
  highest: CheckValues<number>;
}

/** One session of a log, or one trace. */
export interface Recording {
  /** The wearer, or else the meter or the file. It is free text from a user. */
  name: string;
  result: ReplayResult;
  span: Stretch;
  clock: Clock;
  peaks: readonly Peaks[];
  damaged: readonly Damage[];
  session?: Session;
  trace?: { file: string; gainDb: number };
}

export interface SourceFile {
  name: string;
  kind: "log" | "trace";
  sizeBytes: number;
}

/** All that a report tells. */
export interface Findings {
  /** Of all the recordings together, and of what is missing between them. */
  verdict: Verdict;
  recordings: Recording[];
  files: SourceFile[];
  /** Damage that belongs to no one session. */
  looseDamage: Damage[];
  notes: string[];
  timeZone: string;
}
