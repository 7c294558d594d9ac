// How far new records reach in a log, and how much of the log must be surveyed for some of its runs to come out right.
// Each thing that one run takes from another is followed to the nearest run that settles it by itself.
import type { ClockSetting } from "../log.js";
import { countedNames, type NameKey } from "../names.js";
import { isCutShort, isNamed, type Planned } from "../plan.js";
import { overlap, type Range } from "../ranges.js";
import { isBelievable, mayHaveWrongSetting } from "../time.js";
import { cutsIn, firstRemembered, MEMORY_S } from "./cuts.js";
import { isIntact, type Survey } from "./survey.js";
import type { LogOutline } from "./types.js";

/** Indices in a plan. */
export type Runs = Range;

type Holds = (planned: Planned, index: number) => boolean;
type MayHold = (outline: LogOutline) => boolean;

const anyFile: MayHold = (): boolean => true;
const hasDate: MayHold = ({ isDated }: LogOutline): boolean => isDated;
const hasName: MayHold = ({ names, unspelled }: LogOutline): boolean => names.length > 0 || unspelled !== undefined;

/** It ends any row of short starts. */
const isSteady: Holds = ({ run, timeOff }: Planned): boolean => timeOff !== undefined && !isCutShort(run);

export class Reach {
  /** Once either is set, the answers do not hold: the survey must take in more on that side. */
  lacksEarlier: boolean = false;
  lacksLater: boolean = false;
  readonly #plan: readonly Planned[];
  readonly #isCut: Holds;
  readonly #settlesDates: Holds;

  /** `changed` are the positions of any new records. */
  constructor(
    private readonly survey: Survey,
    private readonly outlines: readonly LogOutline[],
    changed: Range | undefined,
  ) {
    this.#plan = survey.plan;
    const [cuts, anchors] = [cutsIn(survey.plan), this.#dateAnchors(changed)];
    this.#isCut = (_: Planned, index: number): boolean => cuts[index] === true;
    this.#settlesDates = (_: Planned, index: number): boolean => anchors[index] === true;
  }

  /** The runs of the parts that hold these positions. */
  holding({ from, to }: Range): Runs {
    const first =
      this.#back(this.#plan.length, (it: Planned, at: number) => this.#isCut(it, at) && it.run.id <= from) ?? 0;
    const end = this.#ahead(first + 1, (it: Planned, at: number) => this.#isCut(it, at) && it.run.id >= to);
    return { from: first, to: end ?? this.#plan.length };
  }

  /** The runs of the parts that the records at these positions can alter. */
  alteredBy({ from, to }: Range): Runs {
    const count = this.#plan.length;
    // A start that was all there before keeps the change from the runs before it, and one that follows from those after.
    let first = this.#back(count, ({ run }: Planned) => isIntact(run) && (run.openingTo ?? to) <= from) ?? 0;
    const next = this.#ahead(first, ({ run }: Planned): boolean => run.positions.from >= to) ?? count;
    let last = this.#ahead(next, (it: Planned, at: number) => isIntact(it.run) && isSteady(it, at)) ?? count;
    last = Math.max(this.#ahead(last, isNamed, hasName) ?? last, this.#lastRemembering(next));
    if (this.outlines.some((it: LogOutline): boolean => it.isDated && it.positions.to > from))
      first = (this.#back(first - 1, this.#settlesDates) ?? -1) + 1;
    if (this.outlines.some((it: LogOutline): boolean => it.isDated && it.positions.from < to))
      last = Math.max(last, (this.#ahead(last, this.#settlesDates) ?? count) - 1);
    return { from: this.#back(first, this.#isCut) ?? 0, to: this.#ahead(last + 1, this.#isCut) ?? count };
  }

  /** Looks for all that these runs take from others. */
  checkContextOf({ from, to }: Runs): void {
    const first = firstRemembered(this.#plan, from);
    const read = this.#plan.slice(first, to + 1);
    this.#back(first - 1, isSteady);
    this.#ahead(to, ({ run }: Planned): boolean => isIntact(run));
    this.#back(from, this.#settlesDates, hasDate);
    this.#ahead(to - 1, this.#settlesDates, hasDate);
    if (read.some((it: Planned): boolean => isNamed(it) && !it.wasNamed)) this.#back(first - 1, isNamed, hasName);
    for (const name of new Set(read.flatMap(({ names }: Planned) => countedNames(names)))) {
      if (this.survey.meter.spellings.has(name as NameKey)) continue;
      const spells: MayHold = ({ names }: LogOutline): boolean => names.includes(name as NameKey);
      this.lacksEarlier ||= this.#mayLieEarlier(spells);
      this.lacksLater ||= this.#mayLieLater(spells);
    }
  }

  /**
   * Whether each run has a date of its own that no other can overturn. A correction overturns the readings before it,
   * back to the last time that the clock was set. Where that setting is new, the readings were overturned until now.
   */
  #dateAnchors(changed: Range | undefined): boolean[] {
    let mayBeOverturned = this.#mayLieLater(hasDate);
    return this.#plan
      .toReversed()
      .map(({ run, timeOff }: Planned): boolean => {
        const { settings } = run.clock;
        if (timeOff === undefined) return false;
        const isNew = changed !== undefined && overlap(run.positions, changed);
        const isSet = !isNew && settings.some(({ source }: ClockSetting): boolean => source !== "read");
        const isAnchor = settings.some(isBelievable) && (isSet || !mayBeOverturned);
        mayBeOverturned = (mayBeOverturned && !isSet) || mayHaveWrongSetting(settings);
        return isAnchor;
      })
      .reverse();
  }

  /** The last run whose figures can rest on exposure from before this one. */
  #lastRemembering(next: number): number {
    let agoS = 0;
    const isLast: Holds = ({ run, timeOff }: Planned): boolean => {
      agoS += timeOff ? timeOff.leastS + run.lastEndMs / 1000 : 0;
      return agoS >= MEMORY_S;
    };
    return this.#ahead(next, isLast) ?? this.#plan.length;
  }

  /** The nearest run, from this one back, for which it holds. `mayHold` rules out files that were not surveyed. */
  #back(from: number, holds: Holds, mayHold: MayHold = anyFile): number | undefined {
    for (let index = Math.min(from, this.#plan.length - 1); index >= 0; index--)
      if (holds(this.#plan[index] as Planned, index)) return index;
    this.lacksEarlier ||= this.#mayLieEarlier(mayHold);
    return undefined;
  }

  #ahead(from: number, holds: Holds, mayHold: MayHold = anyFile): number | undefined {
    for (let index = Math.max(from, 0); index < this.#plan.length; index++)
      if (holds(this.#plan[index] as Planned, index)) return index;
    this.lacksLater ||= this.#mayLieLater(mayHold);
    return undefined;
  }

  #mayLieEarlier(mayHold: MayHold): boolean {
    const { from } = this.survey.covers;
    return from > 0 && (mayHold === anyFile || this.outlines.some((it) => it.positions.from < from && mayHold(it)));
  }

  #mayLieLater(mayHold: MayHold): boolean {
    const { to } = this.survey.covers;
    return (
      Number.isFinite(to) && (mayHold === anyFile || this.outlines.some((it) => it.positions.to > to && mayHold(it)))
    );
  }
}
