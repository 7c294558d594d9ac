import type { CheckValues } from "../../../lib/core/check-values.js";
import type { ReplayResult, Stretch } from "../../../lib/result/result.js";
import type { Verdict } from "../../../lib/result/verdict.js";
import type { AlarmDrivers, Damage, FaultStretch, LogEvent, Setup, TroubleStretch } from "../../log/log.js";
import type { CalibrationStretch, Pause, Shift } from "../../log/shift.js";
import type { Clock } from "./clock.js";

/** The highest values in a stretch of time. */
export interface Peaks extends Stretch {
  highestInstant: number;
  highest: CheckValues<number>;
  heightM?: number | null;
  /** What the meter showed, where exposure that is not the wearer's made that higher than `highest`. */
  carriedRatio?: number;
}

/** From one session's last record to the next one's start. It takes no room if its length is not known. */
export interface PlacedPause extends Pause, Stretch {
  /** The part of it that no estimate stands for. */
  offS: number;
}

/** The time that a loss of power left with no interval, and the whole-body ratio at which it counts. */
export interface Estimated extends Stretch {
  mean: number;
}

/** A shift, with every `atS` and stretch on its own time line. */
export interface PlacedShift extends Omit<Shift, "stretches" | "pulseStretches" | "ownReadings"> {
  /** As `fieldbadge log` gives it. */
  number: number;
  /** Its bounds, in the report's time zone. */
  bounds: { notBefore: string | null; notAfter: string | null };
  firmwareVersions: string[];
  setups: Setup[];
  pauses: PlacedPause[];
  estimates: Estimated[];
  faults: FaultStretch[];
  troubles: TroubleStretch[];
  alarmDrivers: AlarmDrivers[];
  silences: Stretch[];
  /** At `danger`, but out of the field. */
  waits: Stretch[];
  floorS: number;
  hasClimbed: boolean;
  events: LogEvent[];
}

/** Where a shift's readings were. */
export interface Heights {
  /** The highest reading at each height, to the metre, in the order of their times. */
  placed: Peaks[];
  unplaced: { lengthS: number; highestInstant: number };
}

/** What is worked out from all of a recording's intervals, before they are merged into longer steps. */
export interface Thinned {
  intervalCount: number;
  stepS: number;
  heights: Heights;
  /** The interval with each alarm's highest reading, by the alarm's start. */
  alarmPeaks: ReadonlyMap<number, Peaks | undefined>;
}

/** One shift of a log, or one trace. */
export interface Recording {
  /** The wearer, or else the meter or the file. It is free text from a user. */
  name: string;
  result: ReplayResult;
  span: Stretch;
  clock: Clock;
  peaks: readonly Peaks[];
  damaged: readonly Damage[];
  shift?: PlacedShift;
  trace?: { file: string; gainDb: number };
  /** The next three are set only in a long report. */
  thinned?: Thinned;
  /** A longer list than `mostRows` gives only its chief rows. `isCoarse` is for its still pictures. */
  abridged?: { mostRows: number; isCoarse: boolean };
  /** It has only its row in the overview. */
  hasNoSection?: true;
}

export interface ShownCalibration extends CalibrationStretch {
  /** In the report's time zone. */
  startText: string | null;
}

export interface SourceFile {
  name: string;
  kind: "log" | "trace" | "unread";
  sizeBytes: number;
}

/** All that a report tells. */
export interface Findings {
  /** Of all the recordings together, and of what is missing between them. */
  verdict: Verdict;
  /** The shifts in the order worked, and then the traces. */
  recordings: Recording[];
  calibrations: ShownCalibration[];
  files: SourceFile[];
  /** The bad files that were passed over, and why. The verdict's doubts name each, and the notes have the cause. */
  unread: { name: string; message: string }[];
  /** Damage that belongs to no one shift. */
  looseDamage: Damage[];
  notes: string[];
  timeZone: string;
}
