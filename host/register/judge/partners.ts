// Which shifts count as one, by their rows alone.
import { groupBy } from "../../../lib/group.js";
import { HORIZON_S } from "../../log/shifts/core.js";
import type { RegisteredShift } from "../rows.js";
import { REACH_MS, type Span } from "./spans.js";

/** A shift that is dated in part reaches as far from its one date as it was measured for. */
export function spanOf({ startTime, endTime, durationS }: RegisteredShift): Span | undefined {
  const [fromMs, toMs] = [Date.parse(startTime ?? ""), Date.parse(endTime ?? "")];
  if (startTime === null) return endTime === null ? undefined : { fromMs: toMs - durationS * 1000, toMs };
  return { fromMs, toMs: endTime === null ? fromMs + durationS * 1000 : toMs };
}

/** By source, and then as the source holds them. */
export function inRecordOrder(first: RegisteredShift, second: RegisteredShift): number {
  if (first.source.id !== second.source.id) return first.source.id < second.source.id ? -1 : 1;
  const startS = ({ stretches }: RegisteredShift): number => stretches[0]?.fromS ?? 0;
  return first.source.positions.from - second.source.positions.from || startS(first) - startS(second);
}

type Pair = [RegisteredShift, RegisteredShift];

/** `rows` are one person's. */
function* nearByDate(rows: readonly RegisteredShift[]): Generator<Pair> {
  const dated = rows.flatMap((row: RegisteredShift) => {
    const span = spanOf(row);
    return span ? [{ row, ...span }] : [];
  });
  let open: typeof dated = [];
  for (const later of dated.sort((first: Span, second: Span): number => first.fromMs - second.fromMs)) {
    open = open.filter(({ toMs }: Span): boolean => toMs + REACH_MS > later.fromMs);
    for (const earlier of open) yield [earlier.row, later.row];
    open.push(later);
  }
}

/** `rows` are one log's. A meter knows the time across a change of name, whether or not it knows the date. */
function* nearOnMeter(rows: readonly RegisteredShift[]): Generator<Pair> {
  for (const [index, earlier] of rows.entries()) {
    let betweenS = 0;
    for (let at = index + 1, later = rows[at]; later && betweenS < HORIZON_S; later = rows[++at]) {
      if (later.beganBy !== "name" && later.beganBy !== "handover") break;
      const [last, first] = [earlier.stretches.at(-1), later.stretches[0]];
      const isNear =
        last && last.session === first?.session
          ? first.fromS - last.toS < HORIZON_S
          : !spanOf(earlier) || !spanOf(later);
      if (isNear && earlier.person !== null && earlier.person === later.person && earlier.wearer !== later.wearer)
        yield [earlier, later];
      betweenS += later.durationS;
    }
  }
}

/**
 * By id, the shifts that each counts as one with. One name's shifts on one meter hold each other's exposure already, so
 * they are partners only of a shift that has some other partner too.
 */
export function partnersIn(rows: readonly RegisteredShift[]): Map<string, RegisteredShift[]> {
  const ordered = rows.toSorted(inRecordOrder);
  const named = ordered.filter(({ person }: RegisteredShift): boolean => person !== null);
  const near = new Map<RegisteredShift, Set<RegisteredShift>>();
  const pairs = [
    ...groupBy(named, ({ person }: RegisteredShift) => person ?? "").map(nearByDate),
    ...groupBy(ordered, ({ source }: RegisteredShift) => source.id).map(nearOnMeter),
  ];
  for (const [first, second] of pairs.flatMap((found: Generator<Pair>): Pair[] => [...found])) {
    near.set(first, (near.get(first) ?? new Set<RegisteredShift>()).add(second));
    near.set(second, (near.get(second) ?? new Set<RegisteredShift>()).add(first));
  }
  const partners = new Map<string, RegisteredShift[]>();
  for (const [row, found] of near) {
    const isOther = ({ source, wearer }: RegisteredShift): boolean =>
      source.id !== row.source.id || wearer !== row.wearer;
    if ([...found].some(isOther)) partners.set(row.id, [...found].sort(inRecordOrder));
  }
  return partners;
}
