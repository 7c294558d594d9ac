import type { Doubt } from "../../../lib/result/doubt.js";
import { totalS } from "../../../lib/result/stretches.js";
import { counted, lengthText } from "../../../lib/text/amounts.js";
import { isInFile, isLoss } from "../../log/damage.js";
import { fullTimeText } from "../common/clock.js";
import { type Content, html } from "../common/html.js";
import type { Recording } from "../common/recording.js";
import { linkTo, list } from "./parts.js";

/** More doubts than this are counted, and stand under their own recordings. */
const MOST_DOUBTS: number = 8;

export function gainText(gainDb: number): string {
  return `${gainDb > 0 ? "+" : "−"}${Math.abs(gainDb)} dB`;
}

function isOverdue({ session, clock, span }: Recording): boolean {
  if (!session || clock.length === 0) return false;
  const endDate = fullTimeText(clock, span.toS).slice(0, "2000-01-01".length);
  return session.setups.some(({ profile }) => profile?.calibration && profile.calibration.due < endDate);
}

/** In a few words each, what must be read along with the values. */
export function caveatsOf(recordings: readonly Recording[]): string[] {
  const gaps = recordings.flatMap(({ result }) => result.gaps);
  const overRange = recordings.flatMap(({ result }) => result.overRangeStretches);
  const faults = recordings.flatMap(({ session }) => session?.faults ?? []);
  const losses = recordings.flatMap(({ damaged }) => damaged.filter(isLoss));
  const damage = losses.filter(isInFile);
  const setups = recordings.flatMap(({ session }) => session?.setups ?? []);
  const gainDb = recordings.find(({ trace }) => trace)?.trace?.gainDb ?? 0;
  const caveats = [
    overRange.length > 0 && `over range for ${lengthText(totalS(overRange))}`,
    gaps.length > 0 && `${counted(gaps.length, "gap")} (${lengthText(totalS(gaps))})`,
    faults.length > 0 && counted(faults.length, "fault"),
    damage.length > 0 && `log damaged in ${counted(damage.length, "place")}`,
    losses.length > damage.length && `${counted(losses.length - damage.length, "hole")} in the log`,
    setups.some(({ profile }) => profile?.calibration === null) && "uncalibrated meter",
    recordings.some(isOverdue) && "calibration overdue",
    gainDb !== 0 && `trace scaled by ${gainText(gainDb)}`,
  ];
  return caveats.filter((caveat: string | false): caveat is string => caveat !== false);
}

/** What stands beside a verdict. `doubts` may be of these recordings, or of what lies between them. */
export function caveatsPart(doubts: readonly Doubt[], recordings: readonly Recording[]): Content {
  const caveats = caveatsOf(recordings);
  const owners = new Map(
    recordings.flatMap((recording: Recording): [Doubt, Recording][] =>
      recording.result.doubts.map((doubt: Doubt): [Doubt, Recording] => [doubt, recording]),
    ),
  );
  // The line of caveats has these already.
  const told = doubts.filter(({ kind }: Doubt): boolean => kind !== "gap" && kind !== "overRange");
  const isShown = (doubt: Doubt, index: number): boolean =>
    recordings.length === 1 || index < MOST_DOUBTS || !owners.has(doubt);
  const items = told.filter(isShown).map((doubt: Doubt): Content => {
    const owner = recordings.length > 1 && owners.get(doubt);
    return [owner && html`${linkTo(owner, recordings)}: `, doubt.message];
  });
  const more = told.length > items.length ? [`${told.length - items.length} more stand under their recordings.`] : [];
  return [caveats.length > 0 && html`<p>Read with care: ${caveats.join("; ")}.</p>`, list([...items, ...more])];
}
