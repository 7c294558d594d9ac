// Keeps a report small however many recordings come, by giving up detail as they do. No figure or verdict changes.
import { groupBy } from "../../../lib/group.js";
import { worstFirst } from "../common/outcome.js";
import type { Recording } from "../common/recording.js";
import { thin, thinnedOf } from "./thin.js";

/** A week of shifts, which keeps every row of its lists. */
const FEW: number = 7;
/** More than a full log holds of working days. */
const MANY_RECORDINGS: number = 60;
/** One climber's year. */
const MOST_SECTIONS: number = 250;

/** The steps of all the plots together, by how many recordings there are at most. A full log has 130,000 intervals. */
const STEPS: readonly [mostRecordings: number, steps: number][] = [
  [FEW, 400_000],
  [MANY_RECORDINGS, 140_000],
  [Number.POSITIVE_INFINITY, 100_000],
];

/** The rows of one kind of list, in all the sections together. */
const ROWS: number = 4000;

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
function worthSections(recordings: readonly Recording[]): Set<Recording> {
  const ranked = worstFirst(recordings);
  const eachWorst = groupBy(ranked, ({ name }: Recording): string => name).map(([worst]) => worst);
  const wanted = new Set([...ranked.slice(0, MOST_SECTIONS / 2), ...eachWorst, ...ranked]);
  return new Set([...wanted].slice(0, MOST_SECTIONS));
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
    const all = [...this.#withSections, ...recordings];
    const kept = all.length > MOST_SECTIONS ? worthSections(all) : new Set(all);
    for (const recording of all) if (!kept.has(recording)) dropSection(recording);
    this.#withSections = all.filter((recording: Recording): boolean => kept.has(recording));

    const [, steps = 0] = STEPS.find(([mostRecordings]): boolean => this.#count <= mostRecordings) ?? [];
    const mostSteps = stepsForEach(this.#withSections, steps);
    const abridged = { mostRows: Math.floor(ROWS / kept.size), isOneOfMany: this.#count > MANY_RECORDINGS };
    for (const recording of this.#withSections) {
      thin(recording, mostSteps);
      if (this.#count > FEW) recording.abridged = abridged;
    }
  }
}
