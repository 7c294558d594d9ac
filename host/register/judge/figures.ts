// A shift's figures with the same person's exposure on other meters.
import type { CheckValues } from "../../../lib/core/check-values.js";
import type { Choice } from "../../../lib/core/choices.js";
import type { CheckName } from "../../../lib/core/names.js";
import { choiceText } from "../../log/again/caveats.js";
import { limitsFor } from "../../log/again/conversion.js";
import type { Setup } from "../../log/log.js";
import type { Moment, ShiftCheck, ShiftStretch } from "../../log/shift.js";
import { HORIZON_S } from "../../log/shifts/core.js";
import { UNDER_ONE } from "../../log/shifts/figures.js";
import { heightAtHighest, type Placed, worstOf } from "../../log/shifts/worst-window.js";
import type { RegisteredShift } from "../rows.js";
import { JointCount } from "./bounds.js";
import type { Lane } from "./lanes.js";
import type { Opener } from "./opener.js";
import { type Dose, type Strand, strandOf } from "./strand.js";

export interface JointFigures {
  /** None is lower than the row's. */
  checks: CheckValues<ShiftCheck>;
  /** One of them reached 1 while its window held another meter's exposure. */
  isOver: boolean;
  isPlacedByGuess: boolean;
  mayReadLow: boolean;
}

/** These hold no past, so the higher of two meters' is each one's own. */
const UNAVERAGED: readonly string[] = ["peak", "contactCurrent"];

/** Each part of a shift is judged under the limits in force in it. */
async function limitsIn(row: RegisteredShift, opener: Opener): Promise<Choice[]> {
  if (row.source.kind === "export") return [limitsFor(row, {})];
  const { part, shift } = await opener.log(row);
  const setups = shift.stretches.flatMap(({ session, fromS, toS }: ShiftStretch): Setup[] =>
    (part.sessions[session]?.setups ?? []).filter(
      ({ atS }: Setup, index: number, all: Setup[]): boolean => atS < toS && !((all[index + 1]?.atS ?? toS) <= fromS),
    ),
  );
  const all = (setups.length > 0 ? setups : [row]).map((it: Choice): Choice => limitsFor(it, opener.limits));
  return [...new Map(all.map((it: Choice): [string, Choice] => [choiceText(it), it])).values()];
}

/** Where the wearer was at the highest instant reading in the worst window, on whichever meter that was. */
function heightBehind(joint: JointCount, dose: Dose, check: CheckName): number | null {
  const sinceMs = dose.fromMs - joint.reachS(check) * 1000;
  const placed = joint.lanes
    .flatMap(({ doses }: Lane): Dose[] =>
      doses.filter((it: Dose): boolean => it.toMs > sinceMs && it.fromMs < dose.toMs),
    )
    .map((it: Dose): Placed => ({ interval: it, fromS: it.fromMs / 1000, toS: Math.min(it.toMs, dose.toMs) / 1000 }))
    .sort((first: Placed, second: Placed): number => first.toS - second.toS);
  return heightAtHighest(worstOf(placed, joint.weigher(check)));
}

const isBefore = (one: Moment, other: Moment): boolean => (one.session - other.session || one.atS - other.atS) < 0;

function takeIn(found: JointFigures, joint: JointCount, limits: Choice): void {
  const { checks } = found;
  const averaged = (Object.entries(checks) as [CheckName, ShiftCheck][]).filter(
    ([check]) => !UNAVERAGED.includes(check),
  );
  // Only a value above its floor can be the highest, or the first over the limit.
  const floors = Object.fromEntries(averaged.map(([check, { maxRatio }]) => [check, Math.min(maxRatio, UNDER_ONE)]));
  const values = joint.highest(floors);
  for (const [check, own] of averaged) {
    let [top, maxRatio, firstOver]: [Dose | undefined, number, Dose | undefined] = [undefined, own.maxRatio, undefined];
    for (const [dose, { [check]: ratio = 0 }] of values) {
      if (ratio > maxRatio) [top, maxRatio] = [dose, ratio];
      if (ratio >= 1) firstOver ??= dose;
    }
    const over = firstOver?.moments?.()[0];
    found.isOver ||= over !== undefined;
    checks[check] = {
      ...own,
      ...(top && { maxRatio, ...top.moments?.()[1], heightM: heightBehind(joint, top, check), ...limits }),
      firstExceeded: over && !(own.firstExceeded && isBefore(own.firstExceeded, over)) ? over : own.firstExceeded,
    };
  }
}

/** Whether a window may hold both another meter's exposure and what a log's files lack before its first interval. */
function reachesUnseen(strands: readonly Strand[], own: Strand): boolean {
  const startMs = ({ doses }: Strand): number => doses[0]?.fromMs ?? Number.NaN;
  const others = strands.filter(({ row }: Strand): boolean => row.source.id !== own.row.source.id);
  const jointFromMs = Math.max(startMs(own), Math.min(...others.map(startMs)));
  return strands.some((it: Strand) => it.hasUnseenPast && !it.readings && startMs(it) + HORIZON_S * 1000 > jointFromMs);
}

export async function jointFigures(
  row: RegisteredShift,
  others: readonly RegisteredShift[],
  opener: Opener,
): Promise<JointFigures> {
  const found: JointFigures = { checks: { ...row.checks }, isOver: false, isPlacedByGuess: false, mayReadLow: false };
  for (const limits of await limitsIn(row, opener)) {
    const own = await strandOf(row, limits, opener);
    const strands = [own];
    for (const other of others) strands.push(await strandOf(other, limits, opener));
    takeIn(found, new JointCount(own, strands, limits), limits);
    found.isPlacedByGuess ||= strands.some(({ isPlacedByGuess }: Strand): boolean => isPlacedByGuess);
    found.mayReadLow ||= strands.some(({ isUnbounded }: Strand): boolean => isUnbounded) || reachesUnseen(strands, own);
  }
  return found;
}
