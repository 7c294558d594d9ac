// Dates the runs that their own records do not: through a known time off, by the officer's word, or only between bounds.
import { InputError } from "../../lib/input-error.js";
import type { ClockSetting } from "./log.js";
import type { RunOutline } from "./run.js";
import { isBelievable, utcLabel, utcMsAt, utcText } from "./time.js";
import type { TimeOff } from "./time-off.js";
import type { Dated } from "./when-where.js";

export interface RunDates extends Dated {
  clockSettings: ClockSetting[];
}

/** The officer's word that a shift began at this moment of a run. */
export interface GivenDate {
  shiftNumber: number;
  /** Where the run's records begin. */
  position: number;
  atS: number;
  utcMs: number;
}

/** The dates that a run's time 0 can have. */
interface Bounds {
  earliestMs: number;
  latestMs: number;
}

/** Two runs between which the clock ran. */
interface Link {
  earlier: RunOutline;
  later: RunOutline;
  /** From the time 0 of one to that of the other. */
  apartMs: number;
}

const UNBOUNDED: Bounds = { earliestMs: Number.NEGATIVE_INFINITY, latestMs: Number.POSITIVE_INFINITY };

const textOf = (utcMs: number): string | null => (Number.isFinite(utcMs) ? utcText(Math.round(utcMs)) : null);
const isReading = ({ source }: ClockSetting): boolean => source === "read";

function linksOf(timesOff: ReadonlyMap<RunOutline, TimeOff>): Link[] {
  return [...timesOff].flatMap(([later, { after: earlier, leastS, mostS, hasHole }]: [RunOutline, TimeOff]): Link[] => {
    if (earlier === undefined || mostS === null || (hasHole && earlier.endedBy !== "switchOff")) return [];
    // The clock's own readings do not add up an error at each start, as the times off would.
    const [thenMs, nowMs] = [earlier.clock.partOriginsMs?.[1], later.clock.partOriginsMs?.[0]];
    const isRead = thenMs !== undefined && nowMs !== undefined;
    return [{ earlier, later, apartMs: isRead ? nowMs - thenMs : earlier.lastEndMs + (leastS + mostS) * 500 }];
  });
}

class Calendar {
  readonly #settings: Map<RunOutline, ClockSetting[]>;
  readonly #links: Link[];

  constructor(
    private readonly runs: readonly RunOutline[],
    private readonly timesOff: ReadonlyMap<RunOutline, TimeOff>,
  ) {
    this.#settings = new Map(
      runs.map((run: RunOutline): [RunOutline, ClockSetting[]] => [run, structuredClone(run.clock.settings)]),
    );
    this.#links = linksOf(timesOff);
    for (const [index, { later }] of this.#links.entries()) {
      const [first] = this.settingsOf(later);
      if (first?.wrong && isReading(first)) this.#distrustBefore(index);
    }
    this.#spread("linked");
  }

  settingsOf(run: RunOutline): ClockSetting[] {
    return this.#settings.get(run) ?? [];
  }

  /** The date of the run's time 0, by the clock as it was at this moment. */
  originMs(run: RunOutline, atS: number): number | null {
    const utcMs = utcMsAt({ clockSettings: this.settingsOf(run) }, atS);
    return utcMs === null ? null : utcMs - Math.round(atS * 1000);
  }

  give(run: RunOutline, { shiftNumber, atS, utcMs }: GivenDate): void {
    const refusal = (why: string): InputError =>
      new InputError(`shift ${shiftNumber} cannot be given the date ${utcLabel(utcMs)}: ${why}`);
    const label = (originMs: number): string => utcLabel(originMs + atS * 1000);
    const originMs = this.originMs(run, atS);
    const isGiven = this.settingsOf(run).some(({ source }: ClockSetting): boolean => source === "given");
    if (originMs !== null)
      throw refusal(
        `it began at ${label(originMs)}, by ${isGiven ? "a date given to another shift" : "the meter's clock"}`,
      );
    const setting: ClockSetting = { atS, time: utcText(utcMs), driftS: null, source: "given" };
    if (!isBelievable(setting)) throw refusal("the year must be from 2020 to 2069");
    const { earliestMs, latestMs } = this.bounds().get(run) ?? UNBOUNDED;
    if (utcMs - atS * 1000 < earliestMs)
      throw refusal(`by the dates before it, it began no earlier than ${label(earliestMs + 999)}`);
    if (utcMs - atS * 1000 > latestMs)
      throw refusal(`by the dates after it, it began no later than ${label(latestMs)}`);
    this.settingsOf(run).push(setting);
    this.#spread("given");
  }

  /** Each run begins after the one before it has ended, and after the least time off. */
  bounds(): Map<RunOutline, Bounds> {
    const bounds = new Map<RunOutline, Bounds>();
    const anchorMs = (run: RunOutline, atS: number): number | null =>
      this.settingsOf(run).some(isBelievable) ? this.originMs(run, atS) : null;
    // A time off counts from the end of the last interval, and takes in the false starts.
    const offMs = (run: RunOutline): number => (this.timesOff.get(run)?.leastS ?? 0) * 1000;
    const lengthMs = (run: RunOutline): number => run.lastEndMs;
    let { earliestMs, latestMs } = UNBOUNDED;
    for (const run of this.runs) {
      earliestMs += offMs(run);
      bounds.set(run, { earliestMs, latestMs });
      if (this.timesOff.has(run)) earliestMs = (anchorMs(run, run.span.toS) ?? earliestMs) + lengthMs(run);
    }
    for (const run of this.runs.toReversed()) {
      latestMs -= lengthMs(run);
      const { earliestMs: fromMs } = bounds.get(run) ?? UNBOUNDED;
      // Neighbours that leave no room cannot both be right.
      bounds.set(run, fromMs <= latestMs ? { earliestMs: fromMs, latestMs } : UNBOUNDED);
      if (this.timesOff.has(run)) latestMs = (anchorMs(run, 0) ?? latestMs) - offMs(run);
    }
    return bounds;
  }

  /** A setting has shown the clock to be far out. So it was before, unless these records show it being set to that. */
  #distrustBefore(lastLink: number): void {
    const chain: RunOutline[] = [];
    for (let index = lastLink, link = this.#links[index]; link; link = this.#links[--index]) {
      if (chain.length > 0 && link.later !== chain.at(-1)) break;
      if (!this.settingsOf(link.earlier).every(isReading)) return;
      chain.push(link.earlier);
    }
    for (const setting of chain.flatMap((run: RunOutline): ClockSetting[] => this.settingsOf(run)))
      setting.wrong = true;
  }

  #spread(source: "linked" | "given"): void {
    const date = (run: RunOutline, fromMs: number | null, apartMs: number): void => {
      if (fromMs === null || this.originMs(run, 0) !== null) return;
      this.settingsOf(run).push({ atS: 0, time: utcText(fromMs + apartMs), driftS: null, source });
    };
    for (const { earlier, later, apartMs } of this.#links.toReversed())
      date(earlier, this.originMs(later, 0), -apartMs);
    for (const { earlier, later, apartMs } of this.#links)
      date(later, this.originMs(earlier, earlier.span.toS), apartMs);
  }
}

export function dateRuns(
  runs: readonly RunOutline[],
  timesOff: ReadonlyMap<RunOutline, TimeOff>,
  given: readonly GivenDate[],
): Map<RunOutline, RunDates> {
  const calendar = new Calendar(runs, timesOff);
  // The bounds that are shown rest on the meter's dates alone.
  const bounds = calendar.bounds();
  for (const date of given) {
    const run = runs.find(({ positions }: RunOutline): boolean => positions.from === date.position);
    if (run) calendar.give(run, date);
  }
  return new Map(
    runs.map((run: RunOutline): [RunOutline, RunDates] => {
      const clockSettings = calendar.settingsOf(run);
      const setting = clockSettings.find(({ wrong }: ClockSetting): boolean => !wrong);
      const { earliestMs, latestMs } = (setting ? undefined : bounds.get(run)) ?? UNBOUNDED;
      const source = setting?.source;
      return [
        run,
        {
          clockSettings,
          datedBy: source === "linked" || source === "given" ? source : setting ? "clock" : null,
          notBefore: textOf(earliestMs + run.span.fromS * 1000),
          notAfter: textOf(latestMs + run.span.toS * 1000),
        },
      ];
    }),
  );
}
