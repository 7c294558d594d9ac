// Keeps a report small however many recordings come, by giving up detail as they do. No figure or verdict changes.
import { groupBy } from "../../../lib/group.js";
import { worstFirst } from "../common/outcome.js";
import type { Recording } from "../common/recording.js";
import { thin, thinnedOf } from "./thin.js";

/** What a report of up to so many recordings may hold. Its sections share the steps, and the rows of each kind of list. */
interface Tier {
  recordings: number;
  sections: number;
  steps: number;
  rows: number | null;
  isCoarse: boolean;
}

const LONGEST: Tier = {
  recordings: Number.POSITIVE_INFINITY,
  sections: 100,
  steps: 40_000,
  rows: 1250,
  isCoarse: true,
};

/** A week of shifts, a full log with its 130,000 intervals, and one climber's year. */
const TIERS: readonly Tier[] = [
  { recordings: 7, sections: 7, steps: 400_000, rows: null, isCoarse: false },
  { recordings: 60, sections: 60, steps: 140_000, rows: 4000, isCoarse: false },
  { recordings: 250, sections: 250, steps: 60_000, rows: 1250, isCoarse: true },
];

const intervalCount = ({ thinned, peaks }: Recording): number => thinned?.intervalCount ?? peaks.length;

/** An equal share of the steps, where what a short recording does not need goes to the others. */
function stepsForEach(recordings: readonly Recording[], steps: number): number {
  const counts = recordings.map(intervalCount).sort((a: number, b: number): number => a - b);
  let left = steps;
  for (const [index, count] of counts.entries()) {
    const share = Math.floor(left / (counts.length - index));
    if (count > share) return share;
    left -= count;
  }
  return Number.POSITIVE_INFINITY;
}

/** Half of the room is for the worst of all. Then comes each wearer's worst. */
function worthSections(recordings: readonly Recording[], count: number): Set<Recording> {
  const ranked = worstFirst(recordings);
  const eachWorst = groupBy(ranked, ({ name }: Recording): string => name).map(([worst]) => worst);
  const wanted = new Set([...ranked.slice(0, count / 2), ...eachWorst, ...ranked]);
  return new Set([...wanted].slice(0, count));
}

/** What is left is what the summary and the overview tell. */
function dropSection(recording: Recording): void {
  recording.hasNoSection = true;
  const thinned = thinnedOf(recording, recording.span.toS);
  recording.thinned = { ...thinned, heights: { ...thinned.heights, placed: [] } };
  recording.peaks = [];
  const none = { events: [], positions: [], markers: [], alarmDrivers: [], silences: [], waits: [] };
  if (recording.shift) recording.shift = { ...recording.shift, ...none };
}

export class Budget {
  #count: number = 0;
  #withSections: Recording[] = [];

  /** It changes these recordings and the earlier ones in place. */
  add(recordings: readonly Recording[]): void {
    this.#count += recordings.length;
    const { sections, steps, rows, isCoarse } =
      TIERS.find((it: Tier): boolean => this.#count <= it.recordings) ?? LONGEST;
    const all = [...this.#withSections, ...recordings];
    const kept = all.length > sections ? worthSections(all, sections) : new Set(all);
    for (const recording of all) if (!kept.has(recording)) dropSection(recording);
    this.#withSections = all.filter((recording: Recording): boolean => kept.has(recording));

    const mostSteps = stepsForEach(this.#withSections, steps);
    for (const recording of kept) {
      thin(recording, mostSteps);
      if (rows !== null) recording.abridged = { mostRows: Math.floor(rows / kept.size), isCoarse };
    }
  }
}
