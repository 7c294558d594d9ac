// A recording cut to a stretch of its own time.
import type { CheckValues } from "../../../../lib/core/check-values.js";
import type { CheckName } from "../../../../lib/core/names.js";
import { mayReadLow } from "../../../../lib/result/doubt.js";
import type { Stretch } from "../../../../lib/result/result.js";
import { totalS } from "../../../../lib/result/stretches.js";
import type { ResultUncertainty, TrueRange } from "../../../../lib/result/uncertainty.js";
import { type CheckResult, isExceeded, type Outcome } from "../../../../lib/result/verdict.js";
import { fromDb } from "../../../../lib/setup/detector.js";
import type { Damage } from "../../../log/log.js";
import type { ShiftCheck } from "../../../log/shift.js";
import { alarmStretches } from "../../../report/common/alarms.js";
import type { Peaks, PlacedPause, PlacedShift, Recording } from "../../../report/common/recording.js";
import { hasClimbed } from "../../../report/shift/peaks.js";

/** What only touches an end is left out, unless it has no length. */
export function clipped<Item extends Stretch>(items: readonly Item[], span: Stretch): Item[] {
  return items.flatMap((item: Item): Item[] => {
    const [fromS, toS] = [Math.max(item.fromS, span.fromS), Math.min(item.toS, span.toS)];
    return fromS < toS || (fromS === toS && item.fromS === item.toS) ? [{ ...item, fromS, toS }] : [];
  });
}

const holds = ({ fromS, toS }: Stretch, atS: number): boolean => atS >= fromS && atS <= toS;

function within<Item extends { atS: number }>(items: readonly Item[], span: Stretch): Item[] {
  return items.filter(({ atS }: Item): boolean => holds(span, atS));
}

/** Of states that each hold until the next. */
function inForce<Item extends { atS: number }>(states: readonly Item[], span: Stretch): Item[] {
  const opening = states.findLast(({ atS }: Item): boolean => atS <= span.fromS);
  const later = states.filter(({ atS }: Item): boolean => atS > span.fromS && atS <= span.toS);
  return opening ? [{ ...opening, atS: span.fromS }, ...later] : later;
}

/** The whole recording's own figure stands if it lies in the stretch, since it may be timed more finely than the intervals. */
function cutCheck(
  name: CheckName,
  whole: CheckResult,
  peaks: readonly Peaks[],
  span: Stretch,
): CheckResult | undefined {
  const { firstExceededS: wholeFirstS } = whole;
  const firstExceededS =
    wholeFirstS === null || holds(span, wholeFirstS)
      ? wholeFirstS
      : (peaks.find(({ highest }: Peaks): boolean => (highest[name] ?? 0) >= 1)?.fromS ?? null);
  let found: CheckResult | undefined;
  for (const { highest, toS } of peaks) {
    const maxRatio = highest[name];
    if (maxRatio !== undefined && maxRatio > (found?.maxRatio ?? -1))
      found = { ...whole, maxRatio, atS: toS, firstExceededS };
  }
  if (holds(span, whole.atS))
    return { ...whole, firstExceededS: firstExceededS ?? (whole.maxRatio >= 1 ? whole.atS : null) };
  return found && firstExceededS !== null ? { ...found, maxRatio: Math.max(found.maxRatio, 1) } : found;
}

/** A range's low end depends on the bands and the floor behind that very value, so only the whole shift's figure has one. */
function cutUncertainty({ result }: Recording, checks: CheckValues<CheckResult>): ResultUncertainty | null {
  const { uncertainty } = result;
  if (uncertainty === null) return null;
  const ranges: CheckValues<TrueRange> = {};
  for (const [name, { maxRatio, atS }] of Object.entries(checks) as [CheckName, CheckResult][]) {
    const whole = uncertainty.ranges[name];
    if (whole === undefined) continue;
    const highRatio = whole.highRatio === null ? null : maxRatio * fromDb(uncertainty.readsLowDb);
    ranges[name] = atS === result.checks[name]?.atS ? whole : { lowRatio: null, highRatio };
  }
  return { ...uncertainty, ranges };
}

/** The height, the drivers and the meter's reading are known only for the whole shift's figures. */
function cutFigures(whole: Recording, shift: PlacedShift, cut: Recording): Pick<PlacedShift, "checks" | "drivers"> {
  const checks: CheckValues<ShiftCheck> = {};
  const drivers: NonNullable<PlacedShift["drivers"]>["checks"] = {};
  for (const [name, { maxRatio, atS }] of Object.entries(cut.result.checks) as [CheckName, CheckResult][]) {
    const [check, shares] = [shift.checks[name], shift.drivers?.checks[name]];
    if (check === undefined) continue;
    const isSame = atS === whole.result.checks[name]?.atS;
    checks[name] = { ...check, maxRatio, heightM: isSame ? check.heightM : null, meterRatio: maxRatio };
    if (isSame && shares) drivers[name] = shares;
  }
  return { checks, drivers: shift.drivers && { ...shift.drivers, checks: drivers } };
}

function cutShift(whole: Recording, shift: PlacedShift, cut: Recording): PlacedShift {
  const { span, peaks } = cut;
  const waits = clipped(shift.waits, span);
  const dangerS = totalS(alarmStretches(cut).filter(({ level }): boolean => level === "danger"));
  const waitingS = Math.min(totalS(waits), dangerS);
  return {
    ...shift,
    ...cutFigures(whole, shift, cut),
    withEarlier: null,
    waits,
    danger: { inFieldS: dangerS - waitingS, waitingS },
    hasClimbed: hasClimbed(peaks) || (shift.hasClimbed && peaks.some(({ heightM }: Peaks) => heightM !== null)),
    floorS: 0,
    pauses: clipped(shift.pauses, span).map((it: PlacedPause) => ({ ...it, offS: Math.min(it.offS, totalS([it])) })),
    estimates: clipped(shift.estimates, span),
    faults: clipped(shift.faults, span),
    silences: clipped(shift.silences, span),
    setups: inForce(shift.setups, span),
    positions: inForce(shift.positions, span),
    events: within(shift.events, span),
    markers: within(shift.markers, span),
  };
}

function cutVerdict({ result, shift }: Recording, cut: Recording): Outcome {
  if (Object.keys(cut.result.checks).length === 0) return "empty";
  const isUncertain = shift?.verdict === "uncertain";
  if (isExceeded(cut.result.checks)) return isUncertain ? "uncertain" : "exceeded";
  if (isUncertain && cut.peaks.some(({ carriedRatio = 0 }: Peaks): boolean => carriedRatio >= 1)) return "uncertain";
  return result.doubts.some(mayReadLow) ? "incomplete" : "within";
}

/** An interval that reaches over an end counts whole, so no value is low. The doubts stay those of the whole recording. */
export function cutRecording(whole: Recording, span: Stretch): Recording {
  const { result, shift } = whole;
  const peaks = clipped(whole.peaks, span);
  const checks: CheckValues<CheckResult> = {};
  for (const [name, check] of Object.entries(result.checks) as [CheckName, CheckResult][]) {
    const found = cutCheck(name, check, peaks, span);
    if (found) checks[name] = found;
  }
  const overRangeStretches = clipped(result.overRangeStretches, span);
  const cut: Recording = {
    ...whole,
    span,
    peaks,
    damaged: whole.damaged.filter(({ atS }: Damage): boolean => holds(span, atS ?? whole.span.toS)),
    result: {
      ...result,
      checks,
      uncertainty: cutUncertainty(whole, checks),
      alarms: inForce(result.alarms, span),
      overRangeStretches,
      pulseStretches: clipped(result.pulseStretches, span),
      gaps: clipped(result.gaps, span),
    },
  };
  cut.result.outcome = cutVerdict(whole, cut);
  return shift ? { ...cut, shift: cutShift(whole, shift, cut) } : cut;
}
