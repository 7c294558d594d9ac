// When a figure was reached, where the wearer was when it was built up, and what drove it.
import { firstWhere } from "../../../lib/binary/search.js";
import { Kind } from "../../../lib/contract/codes.js";
import { CHECK_NAMES, type CheckName } from "../../../lib/core/names.js";
import type { ProbeShare } from "../../../lib/result/shares.js";
import { hasDrivers, sharesOver } from "../drivers.js";
import { momentOf } from "../events.js";
import type { Interval } from "../log.js";
import { setupBefore } from "../setup.js";
import type { Core } from "./core.js";
import type { Figure, Reading } from "./figures.js";
import { isAfter, type Piece } from "./pieces.js";

/** An interval, on the line of time. */
export interface Placed<Held = Pick<Interval, "mean" | "highestInstant" | "heightM">> {
  interval: Held;
  fromS: number;
  toS: number;
}

/** Whole milliseconds, so that rounding errors, which depend on where the line began, decide no tie. */
const msBetween = (fromS: number, toS: number): number => Math.round((toS - fromS) * 1000);

/** The times that a piece's Exceeded or Highest records give for a check. They hold only under the meter's limits. */
function timesIn(piece: Piece, kind: number, check: CheckName): number[] {
  // A record that is logged as the piece ends looks back into it.
  return piece.source.run.reader
    .eventsOf(kind)
    .map(momentOf)
    .filter(
      ([atS, code]: [number, number]): boolean => CHECK_NAMES[code] === check && atS >= piece.fromS && atS <= piece.toS,
    )
    .map(([atS]: [number, number]): number => atS)
    .filter((atS: number): boolean => !piece.source.converted?.(atS, {}));
}

/** A logged value has coarse steps, so the meter says when it last rose within one. */
export function highestOf({ highest }: Figure, check: CheckName): Reading & { atS: number } {
  let found = { ...highest, atS: highest.interval.toS };
  if (!highest.isLogged) return found;
  for (const atS of timesIn(highest.piece, Kind.Highest, check)) {
    const interval = highest.piece.intervals.find(({ fromS, toS }: Interval): boolean => fromS < atS && atS <= toS);
    if (interval?.highest[check] === highest.ratio) found = { ...highest, interval, atS };
  }
  return found;
}

/** The meter's own time, if it is of this very crossing. Otherwise the start of the interval. */
export function firstOverAtS({ piece, interval, isLogged }: Reading, check: CheckName): number {
  const isInside = (atS: number): boolean => atS >= interval.fromS && atS <= interval.toS;
  return (isLogged ? timesIn(piece, Kind.Exceeded, check).find(isInside) : undefined) ?? interval.fromS;
}

/** Of the windows that begin with one of these intervals and end with the last, the one that weighs most. */
export function worstOf<Item extends Placed>(
  placed: readonly Item[],
  weigh: (lengthS: number, mean: number) => number,
): readonly Item[] {
  const endS = placed.at(-1)?.toS ?? 0;
  let [energy, worst, first] = [0, 0, 0];
  for (let index = placed.length - 1; index >= 0; index--) {
    const { interval, fromS, toS } = placed[index] as Placed;
    const lengthS = msBetween(fromS, endS) / 1000;
    energy += (interval.mean * msBetween(fromS, toS)) / 1000;
    const value = weigh(lengthS, energy / lengthS);
    if (value > worst) [worst, first] = [value, index];
  }
  return placed.slice(first);
}

/** The barometer lags a step, so of several that tie, as in a steady field, it is the middle one that tells. */
export function heightAtHighest(window: readonly Placed[]): number | null {
  const top = window.reduce((most: number, { interval }: Placed): number => Math.max(most, interval.highestInstant), 0);
  const ties = window.filter(
    ({ interval }: Placed): boolean => interval.highestInstant === top && interval.heightM !== null,
  );
  let leftMs = ties.reduce((sum: number, { fromS, toS }: Placed): number => sum + msBetween(fromS, toS), 0) / 2;
  for (const { interval, fromS, toS } of ties) {
    leftMs -= msBetween(fromS, toS);
    if (leftMs < 0) return interval.heightM;
  }
  return null;
}

/** The intervals of the window behind a reading. */
function windowOf(
  { piece, interval }: Reading,
  check: CheckName,
  pieces: readonly Piece[],
  core: Core,
): readonly Placed<Interval>[] {
  const setup = setupBefore(piece.source.session.setups, interval.toS);
  const sinceS = piece.originS + interval.fromS - core.reachS(setup, check);
  const placed: Placed<Interval>[] = [];
  for (const earlier of pieces.slice(0, pieces.indexOf(piece) + 1)) {
    const { intervals, originS, endS } = earlier;
    if (!isAfter(endS, sinceS)) continue;
    const first = firstWhere(intervals, ({ toS }: Interval): boolean => isAfter(originS + toS, sinceS));
    const past = firstWhere(intervals, ({ toS }: Interval): boolean => earlier === piece && toS > interval.toS);
    for (const it of intervals.slice(first, past))
      placed.push({ interval: it, fromS: originS + it.fromS, toS: originS + it.toS });
  }
  const recount = core.lookAt(setup);
  return worstOf(placed, (lengthS: number, mean: number): number => recount?.weigh(check, lengthS, mean) ?? 0);
}

/** Where the field behind a reading was strongest, and what drove it. The engine is spared if the log says neither. */
export function fieldBehind(
  reading: Reading,
  check: CheckName,
  pieces: readonly Piece[],
  core: Core,
): { heightM: number | null; shares: ProbeShare[] } {
  const tells = (interval: Interval): boolean => interval.heightM !== null || hasDrivers(interval);
  const isTold = pieces.some(({ intervals }: Piece): boolean => intervals.some(tells));
  const window = isTold ? windowOf(reading, check, pieces, core) : [];
  return {
    heightM: heightAtHighest(window),
    shares: sharesOver(window.map(({ interval }: Placed<Interval>) => interval)),
  };
}
