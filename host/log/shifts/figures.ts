// A shift's figures. They are the logged ones wherever the meter's windows held just the exposure that is to count. Elsewhere
// the engine counts that exposure again.
import { firstWhere } from "../../../lib/binary/search.js";
import { Kind } from "../../../lib/contract/codes.js";
import type { CheckValues } from "../../../lib/core/check-values.js";
import { CHECK_NAMES, type CheckName } from "../../../lib/core/names.js";
import { momentOf } from "../events.js";
import type { Interval } from "../log.js";
import { LOGGED_CHECKS, type LogRecord } from "../record.js";
import { risesIn } from "../rises.js";
import { setupBefore } from "../setup.js";
import type { OwnReading } from "../shift.js";
import { type Core, HORIZON_S } from "./core.js";
import { Counter } from "./counter.js";
import { isAfter, type Piece } from "./pieces.js";
import { type Exposure, NEVER, type Windows } from "./windows.js";

/** The value that a check had in an interval. */
export interface Reading {
  ratio: number;
  piece: Piece;
  interval: Pick<Interval, "fromS" | "toS">;
  isLogged: boolean;
}

/** What the meter showed. */
export type Shown = Pick<Interval, "fromS" | "toS" | "highest">;

export interface Figure {
  highest: Reading;
  firstOver: Reading | undefined;
}

/** Which exposure counts during a piece. */
export interface Counting {
  counts(exposure: Exposure, during: Piece): boolean;
  /** Whether the figures must hold counted exposure that the files lack, even at the price of holding other exposure too. */
  errsHigh: boolean;
}

export interface Worn {
  piece: Piece;
  windows: Windows;
}

/** Where, on the line of time, the last exposure of each sort ends. */
interface Ends {
  /** Held, but does not count. */
  foreignS: number;
  /** Counts, but is held only once the windows are filled again. */
  lateS: number;
  /** Counts, but is never held. */
  absentS: number;
  /** Counts, but the files lack it. */
  unseenS: number;
}

/** How the logged value stands to the one that is wanted. */
type Logged = "exact" | "high" | "low" | "neither";

export const UNDER_ONE: number = 1 - 2 ** -24;

function endsOf({ piece, windows }: Worn, counting: Counting): Ends {
  const ends: Ends = { foreignS: NEVER, lateS: NEVER, absentS: NEVER, unseenS: windows.exposure.unseenEndS };
  for (const exposure of windows.recent) {
    const [counts, isHeld] = [counting.counts(exposure, piece), windows.held.has(exposure)];
    const sort = !counts
      ? isHeld
        ? "foreignS"
        : null
      : !isHeld
        ? "absentS"
        : windows.heldAtOnce.has(exposure)
          ? null
          : "lateS";
    if (sort) ends[sort] = Math.max(ends[sort], exposure.endS);
    if (counts) ends.unseenS = Math.max(ends.unseenS, exposure.unseenEndS);
  }
  return ends;
}

/** `sinceS` is how far back the check reaches on the line of time. */
function loggedOf(ends: Ends, sinceS: number, isFilled: boolean, errsHigh: boolean): Logged {
  const isHigh = isAfter(ends.foreignS, sinceS) && !(errsHigh && isAfter(ends.unseenS, sinceS));
  const isLow = isAfter(ends.absentS, sinceS) || (!isFilled && isAfter(ends.lateS, sinceS));
  return isHigh ? (isLow ? "neither" : "high") : isLow ? "low" : "exact";
}

/** An exceedance stands even if the power went before the interval that it fell in was closed. */
export function unclosedOf({ source, fromS, toS, intervals }: Piece): Shown[] {
  return source.run.reader.eventsOf(Kind.Exceeded).flatMap((record: LogRecord): Shown[] => {
    const [atS, code] = momentOf(record);
    const check = CHECK_NAMES[code];
    const isClosed = (interval: Interval): boolean => interval.fromS <= atS && atS <= interval.toS;
    if (check === undefined || atS <= fromS || atS > toS || intervals.some(isClosed)) return [];
    const highest = { [check]: 1 };
    return [{ fromS: atS, toS: atS, highest: source.converted?.(atS, highest) ?? highest }];
  });
}

/** An interval that is to be counted again, and the checks for which. */
interface Open {
  worn: Worn;
  interval: Interval;
  logged: CheckValues<Logged>;
}

class Figures {
  readonly values: CheckValues<Figure> = {};

  ratioOf(check: CheckName): number {
    return this.values[check]?.highest.ratio ?? -1;
  }

  /** Of two equal readings the earlier stands. They need not come in order. */
  note(check: CheckName, ratio: number, piece: Piece, interval: Reading["interval"], isLogged: boolean): void {
    const figure = this.values[check];
    if (figure && ratio < figure.highest.ratio && ratio < 1) return;
    const reading = { ratio, piece, interval, isLogged };
    const isBefore = (other: Reading): boolean =>
      (piece.source.index - other.piece.source.index || interval.toS - other.interval.toS) < 0;
    const isHighest =
      !figure || ratio > figure.highest.ratio || (ratio === figure.highest.ratio && isBefore(figure.highest));
    const isFirstOver = ratio >= 1 && (!figure?.firstOver || isBefore(figure.firstOver));
    this.values[check] = {
      highest: isHighest ? reading : figure.highest,
      firstOver: isFirstOver ? reading : figure?.firstOver,
    };
  }
}

/** Notes the logged values that stand, and returns the intervals that have others. */
function takeLogged(figures: Figures, worn: Worn, counting: Counting, core: Core): Open[] {
  const { piece, windows } = worn;
  const ends = endsOf(worn, counting);
  const settledS = Math.max(ends.foreignS, ends.lateS, ends.absentS) + HORIZON_S - piece.originS;
  const loggedIn = ({ fromS, toS }: Reading["interval"], check: CheckName): Logged => {
    if (fromS >= settledS) return "exact";
    const reachS = core.reachS(setupBefore(piece.source.session.setups, toS), check);
    return reachS === 0
      ? "exact"
      : loggedOf(ends, piece.originS + fromS - reachS, fromS >= windows.filledAtS, counting.errsHigh);
  };
  const open: Open[] = [];
  const settled = firstWhere(piece.intervals, ({ fromS }: Interval): boolean => fromS >= settledS);
  for (const interval of piece.intervals.slice(0, settled).concat(risesIn(piece.intervals.slice(settled)))) {
    let logged: Open["logged"] | undefined;
    for (const check of LOGGED_CHECKS) {
      const ratio = interval.highest[check];
      if (ratio === undefined) continue;
      const standing = loggedIn(interval, check);
      if (standing === "exact" || standing === "low") figures.note(check, ratio, piece, interval, true);
      if (standing !== "exact") logged = { ...logged, [check]: standing };
    }
    if (logged) open.push({ worn, interval, logged });
  }
  for (const unclosed of unclosedOf(piece)) {
    for (const [check, ratio] of Object.entries(unclosed.highest) as [CheckName, number][]) {
      if (["exact", "low"].includes(loggedIn(unclosed, check))) figures.note(check, ratio, piece, unclosed, true);
    }
  }
  return open;
}

/** `counted` is undefined where the engine could not count. */
function ratioFrom(
  counted: number | undefined,
  meterRatio: number,
  logged: Logged | undefined,
  counting: Counting,
): number {
  const bound = counted ?? (counting.errsHigh ? meterRatio : 0);
  return logged === "high" ? Math.min(bound, meterRatio) : bound;
}

/** Every interval whose logged values do not stand, counted again. */
export function readingsOf(shift: readonly Worn[], counting: Counting, core: Core): OwnReading[] {
  const counter = new Counter(core, counting.errsHigh);
  const open = shift.flatMap((worn: Worn): Open[] => takeLogged(new Figures(), worn, counting, core));
  return open.map(({ worn: { piece, windows }, interval, logged }: Open): OwnReading => {
    const checks = Object.keys(logged) as CheckName[];
    const highest: CheckValues<number> = Object.fromEntries(checks.map((check: CheckName) => [check, 0]));
    const counts = (exposure: Exposure): boolean => counting.counts(exposure, piece);
    const counted = counter.highestIn(piece, interval, windows.recent, counts, highest);
    for (const check of checks)
      highest[check] = ratioFrom(counted?.[check], interval.highest[check] ?? 0, logged[check], counting);
    return { session: piece.source.index, toS: interval.toS, highest };
  });
}

export function figuresOf(shift: readonly Worn[], counting: Counting, core: Core): CheckValues<Figure> {
  const figures = new Figures();
  const open = shift.flatMap((worn: Worn): Open[] => takeLogged(figures, worn, counting, core));
  const counter = new Counter(core, counting.errsHigh);
  const wasOver = new Set<CheckName>();
  for (const { worn, interval, logged } of open) {
    const { piece, windows } = worn;
    // Only a value above its floor can be the highest, or the first over the limit.
    const floors: CheckValues<number> = {};
    for (const [check, standing] of Object.entries(logged) as [CheckName, Logged][]) {
      const floor = Math.min(figures.ratioOf(check), wasOver.has(check) ? Number.POSITIVE_INFINITY : UNDER_ONE);
      if (standing !== "high" || (interval.highest[check] ?? 0) > floor) floors[check] = Math.max(floor, 0);
    }
    if (Object.keys(floors).length === 0) continue;
    const counts = (exposure: Exposure): boolean => counting.counts(exposure, piece);
    const counted = counter.highestIn(piece, interval, windows.recent, counts, floors);
    for (const [check, floor] of Object.entries(floors) as [CheckName, number][]) {
      const meterRatio = interval.highest[check] ?? 0;
      const ratio = ratioFrom(counted?.[check], meterRatio, logged[check], counting);
      if (ratio > floor || !figures.values[check]) figures.note(check, ratio, piece, interval, ratio === meterRatio);
      if (ratio >= 1) wasOver.add(check);
    }
  }
  return figures.values;
}
