// Why a shift has its verdict, in a sentence or two.
import { percentText } from "../../../lib/text/amounts.js";
import { limitWord } from "../../text/verdict.js";
import { timeText } from "../common/clock.js";
import { firstExceededS, limitsIn, type NamedCheck, worstCheck } from "../common/outcome.js";
import type { PlacedShift, Recording } from "../common/recording.js";
import { isCarried } from "../shift/peaks.js";

const highestOf = (ratios: readonly number[]): number => Math.max(0, ...ratios);

/** What the meter showed, if that is more than the wearer's own figure. */
export function carriedRatioOf({ shift }: Recording, { name, maxRatio }: NamedCheck): number | null {
  const meterRatio = shift?.checks[name]?.meterRatio ?? 0;
  return isCarried(meterRatio, maxRatio) ? meterRatio : null;
}

function meterRatioOf({ checks }: PlacedShift): number {
  return highestOf(Object.values(checks).map(({ meterRatio }): number => meterRatio));
}

function uncertainText(shift: PlacedShift, ownRatio: number, limit: string): string {
  const own = percentText(ownRatio);
  if (Object.values(shift.checks).some(({ maxRatio }): boolean => maxRatio >= 1)) {
    if (!shift.pauses.some(({ lengthS }): boolean => lengthS === null))
      return `Uncertain, because the log cannot show how much of the ${own} is this wearer's, and how much was carried over.`;
    return `Uncertain, because the figure of ${own} counts a time off of unknown length as none. The ${limit} was passed if that time was short, and may not have been if it was long and out of the field.`;
  }
  const origin =
    shift.beganBy === "name"
      ? "from before the name was changed. If the same person wore it throughout"
      : shift.beganBy === "switchOff"
        ? "from before a switch-off of unknown length. If that was short, and the same person wore it"
        : "from another name, or from before a time off of unknown length. If that was this person's, and recent";
  return `Uncertain, because the meter read ${percentText(meterRatioOf(shift))} with exposure ${origin}, the ${limit} was exceeded. Without that exposure, the figure is ${own}.`;
}

function verdictText(recording: Recording, shift: PlacedShift, limit: string): string {
  switch (shift.verdict) {
    case "exceeded": {
      const firstS = firstExceededS(recording) ?? recording.span.toS;
      return `Exceeded, because the wearer's own exposure passed the ${limit}, first at ${timeText(recording.clock, firstS)}.`;
    }
    case "uncertain":
      return uncertainText(shift, worstCheck(recording)?.maxRatio ?? 0, limit);
    case "incomplete":
      return `Incomplete, because part of the shift is missing or may read low. What was measured of it reached no ${limit}.`;
    case "within":
      return `Within, because the wearer's own exposure reached no ${limit}, and nothing is known to be missing.`;
  }
}

export function reasonText(recording: Recording): string | null {
  const { shift } = recording;
  if (!shift) return null;
  const limit = limitWord(limitsIn([recording]));
  const isBelow = shift.verdict === "within" || shift.verdict === "incomplete";
  const [meterRatio, earlierRatio] = [meterRatioOf(shift), highestOf(Object.values(shift.withEarlier ?? {}))];
  return [
    verdictText(recording, shift, limit),
    isBelow &&
      meterRatio >= 1 &&
      `The meter read up to ${percentText(meterRatio)}, but with exposure that is no part of this shift.`,
    shift.verdict !== "exceeded" &&
      earlierRatio >= 1 &&
      `If the same person wore the meter before the handover, the figure is ${percentText(earlierRatio)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}
