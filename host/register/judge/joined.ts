// A shift's row, judged as one with the same person's others.
import type { CheckValues } from "../../../lib/core/check-values.js";
import type { CheckName } from "../../../lib/core/names.js";
import type { Doubt } from "../../../lib/result/doubt.js";
import type { TrueRange } from "../../../lib/result/uncertainty.js";
import { fromDb } from "../../../lib/setup/detector.js";
import { widest } from "../../../lib/setup/probes.js";
import { counted } from "../../../lib/text/amounts.js";
import { mapChecks, withDoubts } from "../../log/again/judgement.js";
import type { ShiftCheck } from "../../log/shift.js";
import type { RegisteredShift } from "../rows.js";
import { jointFigures } from "./figures.js";
import type { Opener } from "./opener.js";
import { spanOf } from "./partners.js";
import { CLOCK_SLACK_MS } from "./spans.js";

const DOUBTS = {
  incomplete: {
    kind: "unread",
    message: "Some exposure in a shift that it is judged with is missing or may read low, so these figures may too.",
  },
  guessed: {
    kind: "carriedOver",
    message:
      "With the other shifts it passes a limit only if a time off of unknown length was short: a limit may have been exceeded.",
  },
} as const satisfies Record<string, Doubt>;

/** What the row was before it was joined. */
export function aloneOf(row: RegisteredShift): RegisteredShift {
  return row.together ? { ...row, ...row.together.alone, together: null } : row;
}

function joinNote(row: RegisteredShift, partners: readonly RegisteredShift[], isRaised: boolean): string {
  const nameOf = ({ id, serialNumber }: RegisteredShift): string =>
    `${id} on ${serialNumber === row.serialNumber && row.source.kind === "log" ? "the same meter" : serialNumber}`;
  const what = `Judged as one with ${counted(partners.length, "other shift")} of this person (${partners.map(nameOf).join(", ")})`;
  return `${what}${isRaised ? "; the figures are upper bounds for them together" : ", which raises none of its figures"}.`;
}

/** The truth is at least what it was alone, and at most what the least certain of the sensors allows. */
function widened(
  row: RegisteredShift,
  others: readonly RegisteredShift[],
  isRaised: (check: CheckName) => boolean,
): RegisteredShift["uncertainty"] {
  const all = [row, ...others].flatMap(({ uncertainty }: RegisteredShift) => uncertainty ?? []);
  if (row.uncertainty === null || all.length <= others.length) return null;
  const error = all.reduce(widest, row.uncertainty);
  const isUnbounded = all.some(({ ranges }) => Object.values(ranges).some(({ highRatio }) => highRatio === null));
  const rangeOf = (range: TrueRange, check: CheckName): TrueRange => {
    const highRatio = isUnbounded ? null : (row.checks[check]?.maxRatio ?? 0) * fromDb(error.readsLowDb);
    return isRaised(check) || isUnbounded ? { ...range, highRatio } : range;
  };
  return { ...row.uncertainty, ...error, ranges: mapChecks(row.uncertainty.ranges, rangeOf) };
}

/** `alone` is under the opener's limits. `partners` are as the tables have them alone. */
export async function joinedRow(
  alone: RegisteredShift,
  partners: readonly RegisteredShift[],
  opener: Opener,
): Promise<RegisteredShift> {
  const isOwnSource = ({ source }: RegisteredShift): boolean => source.id === alone.source.id;
  const hasSpellings = partners.some((it: RegisteredShift): boolean => isOwnSource(it) && it.wearer !== alone.wearer);
  const onMeter = hasSpellings ? await opener.alone(alone, true) : alone;
  const endMs = (spanOf(alone)?.toMs ?? Number.NaN) + CLOCK_SLACK_MS;
  const before = partners.filter((it: RegisteredShift): boolean => (spanOf(it)?.fromMs ?? Number.NaN) < endMs);
  const elsewhere = before.filter((it: RegisteredShift): boolean => !isOwnSource(it));
  const joint = elsewhere.length > 0 ? await jointFigures(onMeter, before, opener) : undefined;

  const higherOf = (own: ShiftCheck, check: CheckName): ShiftCheck => {
    const found = joint?.checks[check] ?? own;
    const was = alone.checks[check];
    return was && was.maxRatio > found.maxRatio ? was : found;
  };
  const checks: CheckValues<ShiftCheck> = mapChecks(onMeter.checks, higherOf);
  const isRaised = (check: CheckName): boolean => (checks[check]?.maxRatio ?? 0) > (alone.checks[check]?.maxRatio ?? 0);
  const isGuessed = joint?.isOver === true && joint.isPlacedByGuess && onMeter.verdict !== "exceeded";
  const verdict = isGuessed ? "uncertain" : joint?.isOver ? "exceeded" : onMeter.verdict;
  const doubts = onMeter.doubts.filter(({ kind }: Doubt): boolean => kind !== "carriedOver" || !joint?.isOver);
  const notes = [joinNote(alone, partners, (Object.keys(checks) as CheckName[]).some(isRaised)), ...onMeter.notes];
  const row = { ...alone, verdict, checks, doubts, notes, uncertainty: onMeter.uncertainty };
  const uncertainty = joint ? widened(row, elsewhere, isRaised) : row.uncertainty;
  const added = [
    ...(isGuessed ? [DOUBTS.guessed] : []),
    ...(joint?.mayReadLow || elsewhere.some(({ complete }: RegisteredShift): boolean => !complete)
      ? [DOUBTS.incomplete]
      : []),
  ];
  const was = {
    verdict: alone.verdict,
    checks: alone.checks,
    complete: alone.complete,
    doubts: alone.doubts,
    notes: alone.notes,
    uncertainty: alone.uncertainty,
  };
  return {
    ...withDoubts({ ...row, uncertainty }, added, uncertainty?.ranges ?? {}),
    together: { shifts: partners.map(({ id }: RegisteredShift): string => id), alone: was },
  };
}
