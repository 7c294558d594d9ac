// Stretches of time by the date.
import { firstWhere } from "../../../lib/binary/search.js";
import { HORIZON_S } from "../../log/shifts/core.js";

/** How far two meters' clocks are taken to disagree. */
export const CLOCK_SLACK_MS: number = 10_000;

/** Shifts that lie further apart than this share no window, under any standard. */
export const REACH_MS: number = HORIZON_S * 1000 + CLOCK_SLACK_MS;

export interface Span {
  fromMs: number;
  toMs: number;
}

/** `items` are in order, and do not overlap. */
export function overlapping<Item extends Span>(items: readonly Item[], fromMs: number, toMs: number): Item[] {
  const [first, end] = [
    firstWhere(items, (it: Item) => it.toMs > fromMs),
    firstWhere(items, (it: Item) => it.fromMs >= toMs),
  ];
  return items.slice(first, end);
}

export const hasAny = (items: readonly Span[], fromMs: number, toMs: number): boolean =>
  (items[firstWhere(items, (it: Span): boolean => it.toMs > fromMs)]?.fromMs ?? toMs) < toMs;
