// Turns the readouts that are taken during a replay into its result and its timeline.
import { TICKS_PER_S } from "../../../firmware/contract/engine.js";
import type { CheckReading, MeterReadout } from "../../../lib/contract/readout.js";
import type { CheckValues } from "../../../lib/core/check-values.js";
import { type CheckName, type FaultName, HARMLESS_FAULTS } from "../../../lib/core/names.js";
import type { AlarmChange, Stretch, TimelineRow } from "../../../lib/result/result.js";
import { extendStretches } from "../../../lib/result/stretches.js";
import type { Readings } from "../trace-account.js";
import type { ProbeTrace } from "./probe-trace.js";

function mapChecks<T>(readout: MeterReadout, map: (reading: CheckReading, name: CheckName) => T): CheckValues<T> {
  const entries = Object.entries(readout.checks) as [CheckName, CheckReading][];
  return Object.fromEntries(entries.map(([name, reading]) => [name, map(reading, name)]));
}

export class ReplayRecord {
  readonly #alarms: AlarmChange[] = [];
  readonly #overRanges: Stretch[] = [];
  readonly #faultsAtS: Map<FaultName, number> = new Map();
  #last: MeterReadout;
  #present: MeterReadout;
  #timeS: number = 0;
  #rowInstant: number = 0;
  #rowHighest: CheckValues<number> = {};

  /** `origin` is the readout as the trace starts. */
  constructor(
    private readonly origin: MeterReadout,
    private readonly trace: ProbeTrace,
  ) {
    this.#last = origin;
    this.#present = origin;
    if (origin.level !== "clear") this.#alarms.push({ atS: 0, level: origin.level, cause: origin.cause });
  }

  add(readout: MeterReadout, timeS: number): void {
    this.addHighest(readout, timeS);
    this.#present = readout;
  }

  /** Takes all but the present values, from a readout that came after the trace's end. */
  addHighest(readout: MeterReadout, timeS: number): void {
    const last = this.#last;
    const newChanges = readout.levelChangeCount - last.levelChangeCount;
    for (const { tick, level, cause } of newChanges > 0 ? readout.levelChanges.slice(-newChanges) : []) {
      this.#alarms.push({ atS: this.#secondsAt(tick), level, cause });
    }
    if (readout.overRangeTicks !== last.overRangeTicks)
      extendStretches(this.#overRanges, this.#secondsAt(last.tick), timeS);
    for (const fault of readout.faults) if (!this.#faultsAtS.has(fault)) this.#faultsAtS.set(fault, timeS);
    this.#rowInstant = Math.max(this.#rowInstant, readout.recentInstant, readout.instant);
    this.#rowHighest = mapChecks(readout, ({ present, highest }, name) => {
      const isNewHighest = highest > (last.checks[name]?.highest ?? 0);
      return Math.max(this.#rowHighest[name] ?? 0, isNewHighest ? highest : present);
    });
    this.#last = readout;
    this.#timeS = timeS;
  }

  takeRow(): TimelineRow {
    const present = this.#present;
    const row = {
      timeS: this.#timeS,
      instant: present.instant,
      checks: mapChecks(present, (reading: CheckReading): number => reading.present),
      highestInstant: this.#rowInstant,
      highest: this.#rowHighest,
      timeLeftS: present.timeLeftS,
      alarm: this.#last.level,
    };
    this.#rowInstant = 0;
    this.#rowHighest = {};
    return row;
  }

  finish(): Omit<Readings, "notMeasured"> {
    const { overloads, account } = this.trace;
    const checks = mapChecks(this.#last, ({ highest, highestTick, firstExceededTick }) => ({
      maxRatio: highest,
      atS: this.#secondsAt(highestTick),
      firstExceededS: firstExceededTick === null ? null : this.#secondsAt(firstExceededTick),
    }));
    const overRangeStretches: Stretch[] = [];
    for (const { fromS, toS } of [...this.#overRanges, ...overloads].sort(
      (a: Stretch, b: Stretch): number => a.fromS - b.fromS,
    )) {
      if (toS > (overRangeStretches.at(-1)?.toS ?? -1)) extendStretches(overRangeStretches, fromS, toS);
    }
    for (const [fault, atS] of this.#faultsAtS) {
      account.note(
        `By ${atS} s the meter reported a fault: ${fault}.`,
        HARMLESS_FAULTS.includes(fault) ? undefined : "fault",
      );
    }
    return { checks, alarms: this.#alarms, overRangeStretches };
  }

  #secondsAt(tick: number): number {
    return Math.max(0, Math.min((tick - this.origin.tick) / TICKS_PER_S, this.trace.durationS));
  }
}
