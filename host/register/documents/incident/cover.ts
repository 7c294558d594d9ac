// Which parts of a stretch of time the records cover.
import type { Stretch } from "../../../../lib/result/result.js";
import { joinStretches } from "../../../../lib/result/stretches.js";
import { utcText } from "../../../log/time.js";
import type { ClockStretch } from "../../../report/common/clock.js";
import { mayLieIn, type Period } from "../../questions/period.js";
import { datedParts, type Shown } from "../common/opened.js";
import { clipped } from "./cut.js";

/** A start, or a reading of the clock, leaves less than this between two intervals. */
const LEAST_HOLE_S: number = 1;

/** The period in the recording's own seconds. Null if no dated part of the recording lies in it. */
export function spanIn(shown: Shown, { fromMs, toMs }: Period): Stretch | null {
  const parts = datedParts(shown).flatMap((part): Stretch[] => {
    const secondsAt = (atMs: number): number => (Math.round(part.fromS * 1000) + atMs - part.utcMs) / 1000;
    return clipped([part], { fromS: secondsAt(fromMs), toS: secondsAt(toMs) });
  });
  const [first, last] = [parts[0], parts.at(-1)];
  return first && last && last.toS > first.fromS ? { fromS: first.fromS, toS: last.toS } : null;
}

/** Whether a part of the recording that has no date, and is not in `span`, may lie in the period. */
export function mayHideIn(shown: Shown, period: Period, span: Stretch | null): boolean {
  const { row, utcClock } = shown;
  const parts = datedParts(shown);
  return utcClock.some(({ fromS, wallMs }: ClockStretch): boolean => {
    if (wallMs !== null || (span && fromS > span.fromS && fromS < span.toS)) return false;
    const [before, after] = [parts.findLast((it) => it.fromS < fromS), parts.find((it) => it.fromS > fromS)];
    const notBefore = before ? utcText(before.utcMs + (before.toS - before.fromS) * 1000) : row.notBefore;
    const notAfter = after ? utcText(after.utcMs) : row.notAfter;
    return mayLieIn(period, { startTime: null, endTime: null, notBefore, notAfter });
  });
}

/** What is left of `whole` without `parts`, which are in order. */
function without(whole: Stretch, parts: readonly Stretch[]): Stretch[] {
  const left: Stretch[] = [];
  let atS = whole.fromS;
  for (const { fromS, toS } of [...clipped(parts, whole), { fromS: whole.toS, toS: whole.toS }]) {
    if (fromS > atS) left.push({ fromS: atS, toS: fromS });
    atS = Math.max(atS, toS);
  }
  return left;
}

/** The time with readings, in seconds since 1970. */
export function measuredIn(shown: Shown): Stretch[] {
  const { peaks, result } = shown.recording;
  const logged = joinStretches(peaks.map(({ fromS, toS }: Stretch): Stretch => ({ fromS, toS })));
  const measured = logged.flatMap((stretch: Stretch): Stretch[] => without(stretch, result.gaps));
  return datedParts(shown).flatMap((part): Stretch[] => {
    const byS = part.utcMs / 1000 - part.fromS;
    return clipped(measured, part).map(({ fromS, toS }: Stretch): Stretch => ({ fromS: fromS + byS, toS: toS + byS }));
  });
}

export function hasReadingsIn(shown: Shown, { fromMs, toMs }: Period): boolean {
  return clipped(measuredIn(shown), { fromS: fromMs / 1000, toS: toMs / 1000 }).length > 0;
}

export function uncovered({ fromMs, toMs }: Period, measured: readonly Stretch[]): Period[] {
  const inOrder = measured.toSorted((first: Stretch, second: Stretch): number => first.fromS - second.fromS);
  return without({ fromS: fromMs / 1000, toS: toMs / 1000 }, inOrder)
    .filter(({ fromS, toS }: Stretch): boolean => toS - fromS >= LEAST_HOLE_S)
    .map(({ fromS, toS }: Stretch): Period => ({ fromMs: Math.round(fromS * 1000), toMs: Math.round(toS * 1000) }));
}
