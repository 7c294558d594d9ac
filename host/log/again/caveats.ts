// What a shift that was judged again must say of its figures.

import { covers, spanOf } from "../../../lib/core/bands.js";
import type { Choice, OtherLimits } from "../../../lib/core/choices.js";
import type { Levels } from "../../../lib/core/levels.js";
import type { BandSpread } from "../../../lib/result/band-spread.js";
import type { Doubt } from "../../../lib/result/doubt.js";
import { formatBand } from "../../../lib/text/frequency.js";
import type { Setup } from "../log.js";
import type { Conversion } from "./conversion.js";
import type { Lack } from "./readings.js";

export const choiceText = ({ standard, population }: OtherLimits): string =>
  [standard, population].filter(Boolean).join(", ");

const KEPT: string = "so that part keeps the meter's own limits and cannot be judged again";

const LACK_MESSAGES: Readonly<Record<Lack, string>> = {
  lostProfile: `The record of the sensor is lost for some of the exposure, ${KEPT}.`,
  outsideStandard: `A probe's band lies wholly outside the standard that was asked for, ${KEPT}.`,
  noSuchPopulation: `Some of the exposure was measured for the public, for whom the standard that was asked for has no limits, ${KEPT}.`,
  unseen: "The averages under these limits reach back to exposure that the files lack, so they may be too low.",
  peak: "These limits have a peak check that the meter did not keep, and a log holds no peaks to judge it by.",
};

export const lackDoubt = (lack: Lack): Doubt => ({ kind: "unread", message: LACK_MESSAGES[lack] });

/** A smaller factor is not worth a sentence. */
const SLIGHT_FACTOR: number = 1.05;

/** How far above the truth a steady field can come out, by its frequency. With several terms that has no one answer. */
function mostTooHigh({ terms, judging }: Conversion, { profile }: Setup, spread: BandSpread): number {
  return terms.length === 1 && profile ? 1 / spread.leastPart(profile, judging, "wholeBody", []) : Number.NaN;
}

export function againNote(conversions: ReadonlyMap<Conversion, Setup>, spread: BandSpread): string {
  const all = [...conversions];
  const listed = (choices: readonly Choice[]): string => [...new Set(choices.map(choiceText))].join(" and ");
  const [limits, measured] = [listed(all.map(([{ judging }]) => judging)), listed([...conversions.values()])];
  const factor = Math.max(...all.map(([conversion]): number => conversion.factor));
  const most = Math.max(...all.map(([conversion, own]): number => mostTooHigh(conversion, own, spread)));
  return [
    `Judged again under ${limits}, from readings against ${measured}.`,
    "A log holds no frequencies, so the figures are upper bounds, for the worst frequency in the sensor's band:",
    `there a reading of 100 % comes to ${Number((100 * factor).toPrecision(3))} %.`,
    ...(most > SLIGHT_FACTOR && Number.isFinite(most)
      ? [`At the kindest, the whole-body figure is about ${Number(most.toPrecision(2))} times too high.`]
      : []),
  ].join(" ");
}

/** A band that lies partly outside a standard is judged on the overlap. */
export function outsideDoubts(conversions: Iterable<Conversion>, levels: Levels): Doubt[] {
  const messages = [...conversions].flatMap(({ judging: { standard, probes } }: Conversion): string[] => {
    const range = levels.range(standard);
    const message = `${standard} has limits only for ${formatBand(range)}, so the rest of the sensor's band is not judged.`;
    return covers(range, spanOf(probes)) ? [] : [message];
  });
  return [...new Set(messages)].map((message: string): Doubt => ({ kind: "partial", message }));
}
