// What a register says of a meter.
import type { FaultName } from "../../../lib/core/names.js";
import type { Damage } from "../../log/log.js";
import type { CalibrationState } from "./calibration.js";

interface Trouble {
  /** Null if its session has no date. */
  time: string | null;
  /** It lies in the last 30 days of the meter's records, or may. */
  isRecent: boolean;
}

export interface MeterFault extends Trouble {
  fault: FaultName;
  lengthS: number;
}

/** Records that are lost. `time` is that of the last good one before them, or else when their session's records begin. */
export interface MeterHole extends Trouble, Pick<Damage, "records" | "message"> {
  /** other: only `message` says what is lacking, as for a log that came round before its first download. */
  kind: Damage["kind"] | "other";
  file: string | null;
}

/** Worst first. */
export const ATTENTION = ["calibrationOverdue", "fault", "hole", "uncalibrated", "calibrationDueSoon"] as const;
export type Attention = (typeof ATTENTION)[number];

/** Only `shifts`, `faults` and `holes` depend on the filter. The rest is what the meter's newest records say. */
export interface Meter {
  serialNumber: string;
  /** A fault or a hole counts while it is recent. */
  attention: Attention[];
  /** The name of its sensor profile. */
  sensor: string | null;
  calibration: CalibrationState;
  firmwareVersion: string | null;
  lastWearer: string | null;
  /** The time of its newest record, and when the file that holds it was added. */
  lastDownload: { time: string | null; addedTime: string | null; file: string | null };
  shifts: number;
  faults: MeterFault[];
  holes: MeterHole[];
}
