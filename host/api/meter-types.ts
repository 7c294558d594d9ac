// A meter, as a program sees it. docs/api.md is the reference.
import type { MeterReadout } from "../../lib/contract/readout.js";
import type { OptionalPartName } from "../../lib/core/names.js";
import type { MeterSettings } from "../../lib/setup/settings.js";
import type { ClockReading } from "../link/client.js";
import type { DownloadOptions } from "../link/download.js";
import type { MeterStatus } from "../link/status.js";
import type { LogFile } from "../log/whole/read.js";
import type { Downloaded } from "../node/download.js";
import type { Added } from "../register/add/add.js";
import type { Register } from "./register-types.js";

export interface ConnectOptions {
  /** How long a silent meter is waited for. */
  readonly timeoutS?: number | undefined;
}

export interface PinOptions {
  /** The meter's PIN, if it has one. */
  readonly pin?: string | undefined;
}

export interface WatchOptions {
  /** The pause between readings, 1 s unless given. */
  readonly everyS?: number | undefined;
}

export interface MeterDownloadOptions extends DownloadOptions {
  /** Replaces a file that exists. */
  readonly force?: boolean;
}

/** A file's path, a folder, a register, or a function that has stored the file safely once it returns or resolves. */
export type DownloadTarget = string | Register | ((file: LogFile) => unknown);

/** What `fieldbadge download --json` prints. Only a download into a register has the last two. */
export interface DownloadResult extends Downloaded {
  receipt?: string | null;
  register?: Added;
}

/** Calls may overlap. A lost link rejects with a LinkError, and a refusal with a MeterRefusal. */
export interface Meter {
  readonly serialNumber: string;
  /** What `fieldbadge status --json` prints. */
  status(): Promise<MeterStatus>;
  read(): Promise<MeterReadout>;
  /** Readings, until the loop is left or the meter is closed. */
  watch(options?: WatchOptions): AsyncIterable<MeterReadout>;
  /** Changes these settings, and gives all that the meter then has. A new `wearer` clears no average. */
  configure(changes: Partial<MeterSettings>, options?: PinOptions): Promise<MeterSettings>;
  /** Gives the meter to another person, whose averages start empty. It is refused in a field. */
  handOver(wearer: string, options?: PinOptions): Promise<void>;
  /** Null removes the PIN. */
  setPin(newPin: string | null, options?: PinOptions): Promise<void>;
  /** Sets its clock from this computer's, and gives the reading from before. */
  setClock(): Promise<ClockReading>;
  /** Fetches what is new in its log. The meter counts that as downloaded only once the target has it. */
  download(target: DownloadTarget, options?: MeterDownloadOptions): Promise<DownloadResult>;
  close(): Promise<void>;
}

export interface VirtualMeterOptions {
  /** Up to 8 letters and digits, or 16 hexadecimal digits. */
  readonly serialNumber?: string | undefined;
  /** A shipped sensor profile's name, or a profile file. */
  readonly sensor?: string | undefined;
  readonly without?: readonly OptionalPartName[] | undefined;
  /** When it is switched on, with a zone, such as 2026-06-03T06:00Z. Now, unless given. */
  readonly startTime?: string | undefined;
}

/** The whole firmware on modelled hardware. Its time passes only in `run`, in `watch`, and while it answers a call. */
export interface VirtualMeter extends Meter {
  /** A steady field, in power terms. With the reference sensor, 1 is ICNIRP 2020's whole-body level for workers. */
  setField(ratio: number): void;
  /** Above the ground on which it started. */
  setHeight(heightM: number): void;
  /** Takes the battery out, or puts it back, which starts the meter. */
  setBattery(isIn: boolean): void;
  /** Lets this much of its time pass, as fast as it can be computed. */
  run(durationS: number): Promise<void>;
}
