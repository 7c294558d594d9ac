// Finds the runs that are asked for, and surveys no more of the log than they need.
import type { GivenDate } from "../dates.js";
import { earlierOf, firstAskedOf } from "../merge.js";
import type { NameKey } from "../names.js";
import { EVERYWHERE, overlap, Positions, type Range } from "../ranges.js";
import { SPLIT_REACH_RECORDS } from "../split.js";
import type { LogFiles } from "./files.js";
import { Reach, type Runs } from "./reach.js";
import { type Survey, surveyOf } from "./survey.js";
import type { LogOutline, PartOptions } from "./types.js";

const widened = (held: Positions, { from, to }: Range, before: number, after: number): Range => ({
  from: held.before(from, before),
  to: held.after(to, after),
});

/** Takes in the places, however far off, for which the files at these positions have news. */
function withFarEffects(outlines: readonly LogOutline[], changed: Range): Range {
  const near = outlines.filter(({ positions }: LogOutline): boolean => overlap(positions, changed));
  const far = outlines.filter(({ positions }: LogOutline): boolean => !overlap(positions, changed));
  const known = new Set(far.flatMap(({ names }: LogOutline): NameKey[] => names));
  const spelled = new Set(near.flatMap(({ names }: LogOutline): NameKey[] => names));
  const learnsName = ({ unspelled = [] }: LogOutline): boolean =>
    unspelled.some((name: NameKey): boolean => spelled.has(name) && !known.has(name));
  const firstAsked = firstAskedOf(outlines);
  const altersStart =
    outlines.some(
      ({ flaws, positions }: LogOutline) =>
        flaws === "header" && positions.from <= changed.to && positions.to >= changed.from,
    ) || earlierOf(far, firstAsked) !== earlierOf(outlines, firstAsked);
  return outlines.filter(learnsName).reduce(
    ({ from, to }: Range, { positions }: LogOutline): Range => ({
      from: Math.min(from, positions.from),
      to: Math.max(to, positions.to),
    }),
    { from: altersStart ? 0 : changed.from, to: changed.to },
  );
}

/** The survey takes in `marginRecords` on each side at first, and twice as many for as long as that is too few. */
export async function selectRuns(
  files: LogFiles,
  options: PartOptions,
  given: readonly GivenDate[],
  marginRecords: number,
): Promise<[Survey, Runs]> {
  const { outlines } = files;
  const changed = options.changed && withFarEffects(outlines, options.changed);
  const wanted = changed ?? options.holding ?? EVERYWHERE;
  const told = new Positions(outlines.map(({ positions }: LogOutline): Range => positions));
  for (let [before, after] = [marginRecords, marginRecords]; ; ) {
    const survey = await surveyOf(files, widened(told, wanted, before, after), given);
    // New records can change how their neighbours are read.
    const reread = changed && widened(survey.held, changed, SPLIT_REACH_RECORDS, SPLIT_REACH_RECORDS);
    const reach = new Reach(survey, outlines, reread);
    const runs = reread ? reach.alteredBy(reread) : reach.holding(wanted);
    reach.checkContextOf(runs);
    // What lies later decides how far back a date can be overturned, so that side comes first.
    if (reach.lacksLater) after *= 2;
    else if (reach.lacksEarlier) before *= 2;
    else return [survey, runs];
  }
}
