// A Setup record and its parts.
import { DESCRIPTION } from "../../firmware/contract/declared/log.js";
import { PART_BYTES } from "../../firmware/contract/log.js";
import { LOG_FIELDS } from "../../lib/contract/codes.js";
import { decodeRecord } from "../../lib/contract/decode.js";
import { layoutOf } from "../../lib/contract/layout.js";
import type { Choice } from "../../lib/core/choices.js";
import { POPULATIONS, STANDARD_IDS } from "../../lib/core/names.js";
import { InputError } from "../../lib/input-error.js";
import { type Probe, probesOf } from "../../lib/setup/probes.js";
import { decodeProfile, decodeSettings } from "../../lib/setup/records.js";
import { firmwareVersionText, serialNumberText } from "../text/identity.js";
import type { Setup } from "./log.js";
import { profileRecordOf } from "./logged-profile.js";
import type { LogRecord } from "./record.js";

const MOST_PARTS: number = 2 ** LOG_FIELDS.Part.index.sizeBits;

export interface Described extends Pick<Setup, "settings" | "profile"> {
  serialNumber: string | null;
  firmwareVersion: string | null;
  /** Why something is null. */
  problems: string[];
}

const INCOMPLETE: Described = {
  serialNumber: null,
  firmwareVersion: null,
  settings: null,
  profile: null,
  problems: ["the record of the settings and calibration is incomplete"],
};

/** By their bytes. Most sessions have the same setup as the last, and each is read several times. */
const RECENT: Map<string, Described> = new Map();
const MOST_RECENT: number = 256;

export class SetupReader {
  readonly #parts: Map<number, LogRecord> = new Map();
  #whole: Described | undefined;
  #probes: readonly Probe[] | undefined;

  constructor(readonly record: LogRecord) {}

  /** The first of each index stands, so that parts whose own Setup is lost cannot alter this one. */
  addPart(part: LogRecord): void {
    const index = part.get(LOG_FIELDS.Part.index);
    if (!this.isWhole && !this.#parts.has(index)) this.#parts.set(index, part);
  }

  get checkBits(): number {
    return this.record.get(LOG_FIELDS.Setup.checks);
  }

  get described(): Described {
    if (this.isWhole) this.#whole ??= describe(this.#parts);
    return this.#whole ?? INCOMPLETE;
  }

  /** Undefined while its profile is not known. */
  get probes(): readonly Probe[] | undefined {
    const { profile } = this.described;
    if (profile) this.#probes ??= probesOf(profile);
    return this.#probes;
  }

  /** Throws for limits that are not known here. */
  limits(): Choice {
    const standard = STANDARD_IDS[this.record.get(LOG_FIELDS.Setup.standard)];
    const population = POPULATIONS[this.record.get(LOG_FIELDS.Setup.population)];
    if (standard === undefined || population === undefined) {
      throw new InputError("this log was measured against limits that are not known here: update fieldbadge");
    }
    return { standard, population };
  }

  toSetup(): Setup {
    // What is described is shared, and a program may alter what it is given.
    const { settings, profile } = structuredClone(this.described);
    return { atS: this.record.timeMs / 1000, ...this.limits(), settings, profile };
  }

  get isWhole(): boolean {
    return this.#whole !== undefined || this.#parts.size >= this.record.get(LOG_FIELDS.Setup.partCount);
  }
}

function describe(parts: ReadonlyMap<number, LogRecord>): Described {
  const lengthBytes = (Math.max(0, ...parts.keys()) + 1) * PART_BYTES;
  const told = new Uint8Array(lengthBytes);
  for (const [index, part] of parts) told.set(part.bytesOf(LOG_FIELDS.Part.bytes), index * PART_BYTES);
  const key = told.join();
  if (!RECENT.has(key) && RECENT.size >= MOST_RECENT) RECENT.clear();
  if (!RECENT.has(key)) RECENT.set(key, decodeDescription(told));
  return RECENT.get(key) as Described;
}

function decodeDescription(told: Uint8Array): Described {
  const bytes = new Uint8Array(MOST_PARTS * PART_BYTES);
  bytes.set(told);
  const field = (offset: number, lengthBytes: number): Uint8Array => bytes.subarray(offset, offset + lengthBytes);
  const problems: string[] = [];
  const decoded = <Value>(decode: (record: Uint8Array) => Value, record: Uint8Array): Value | null => {
    try {
      return decode(record);
    } catch (error: unknown) {
      if (!(error instanceof InputError)) throw error;
      problems.push(error.message);
      return null;
    }
  };
  const { serialNumber, firmwareVersion, settingsBytes, profileBytes } = decodeRecord(DESCRIPTION, bytes);
  const settingsAt = layoutOf(DESCRIPTION).sizeBytes;
  return {
    serialNumber: serialNumberText(serialNumber),
    firmwareVersion: firmwareVersionText(firmwareVersion),
    settings: decoded(decodeSettings, field(settingsAt, settingsBytes)),
    profile: decoded(decodeProfile, profileRecordOf(field(settingsAt + settingsBytes, profileBytes))),
    problems,
  };
}

/** What was in force up to a moment. A change of settings ends an interval, so it is that of the interval that ends then. */
export function setupBefore(setups: readonly Setup[], toS: number): Setup | undefined {
  return setups.findLast(({ atS }: Setup): boolean => atS < toS) ?? setups[0];
}
