// Follows a session's Shares records, which mean nothing without the probes of the profile in force.
import { LEAST_SHARED_BITS, NO_SUCH_PROBE, SHARE_BITS, SHARE_STEPS_PER_HALVING } from "../../firmware/contract/log.js";
import { LOG_FIELDS } from "../../lib/contract/codes.js";
import { type ProbeShare, probeShares } from "../../lib/result/shares.js";
import type { Interval } from "./log.js";
import type { LogRecord } from "./record.js";
import type { SetupReader } from "./setup.js";

/** The meter does not follow a probe whose mean ratio is under this. */
export const LEAST_SHARED_RATIO: number = 2 ** -LEAST_SHARED_BITS;

function sharesIn(record: LogRecord, setup: SetupReader): ProbeShare[] | undefined {
  const { probes } = setup;
  if (!probes) return undefined;
  const codes = record.get(LOG_FIELDS.Shares.codes);
  const shareOf = (_: unknown, index: number): number => {
    const code = Math.floor(codes / 2 ** (SHARE_BITS * index)) % 2 ** SHARE_BITS;
    return code === NO_SUCH_PROBE ? 0 : 2 ** (-code / SHARE_STEPS_PER_HALVING);
  };
  return probeShares(probes, probes.map(shareOf));
}

interface Owed {
  interval: Interval;
  record: LogRecord;
  setup: SetupReader;
}

export class SharesReader {
  #record: LogRecord | undefined;
  /** A sector's first intervals may come before the last of the parts that spell out their profile. */
  #owed: Owed[] = [];
  /** Intervals with the same record and setup get the same list. */
  #last: (Omit<Owed, "interval"> & { shares: ProbeShare[] | undefined }) | undefined;

  /** Undefined after a loss of records, as a newer one may be among them. */
  take(record: LogRecord | undefined): void {
    this.#record = record;
  }

  /** Gives an interval its shares, as soon as its setup is whole. */
  give(interval: Interval, setup: SetupReader | undefined): void {
    if (this.#record === undefined || setup === undefined) return;
    if (this.#record === this.#last?.record && setup === this.#last.setup) {
      if (this.#last.shares) interval.shares = this.#last.shares;
      return;
    }
    if (setup !== this.#owed[0]?.setup) this.#owed = [];
    this.#owed.push({ interval, record: this.#record, setup });
    this.giveWhatIsOwed();
  }

  giveWhatIsOwed(): void {
    if (!this.#owed[0]?.setup.isWhole) return;
    for (const { interval, record, setup } of this.#owed.splice(0)) {
      if (record !== this.#last?.record || setup !== this.#last.setup) {
        this.#last = { record, setup, shares: sharesIn(record, setup) };
      }
      if (this.#last.shares) interval.shares = this.#last.shares;
    }
  }
}
