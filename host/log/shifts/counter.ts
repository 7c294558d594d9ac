// Feeds the engine the exposure that counts, up to each interval that is asked about.
import type { CheckValues } from "../../../lib/core/check-values.js";
import type { CheckName } from "../../../lib/core/names.js";
import type { Logged, Recount } from "../../../lib/core/recount.js";
import type { Interval, Setup } from "../log.js";
import { setupBefore } from "../setup.js";
import { type Core, HORIZON_S, judgingOf } from "./core.js";
import { isAfter, type Piece } from "./pieces.js";
import type { Exposure } from "./windows.js";

const TICK_S: number = 0.001;

const loggedOf = ({ fromS, toS, mean, highestInstant }: Interval): Logged => ({
  lengthS: toS - fromS,
  mean,
  highestInstant,
});

/** One that takes no time comes all at once. */
function estimateOf({ estimate, estimateAgesS }: Piece): Logged | undefined {
  if (!estimate) return undefined;
  const lengthS = estimateAgesS || TICK_S;
  const mean = (estimate.mean * estimate.lengthS) / lengthS;
  return { lengthS, mean, highestInstant: mean };
}

class Feeder {
  /** How many of each piece's intervals the engine holds, or has no use for. Its estimate counts as one more. */
  readonly #fed: Map<Piece, number> = new Map();
  #piece: Piece | undefined;
  #setup: Setup | undefined;
  /** How far the engine has come on the line of time. Undefined until it has limits to judge by. */
  #nowS: number | undefined;

  /** With `isMeasuredOnly`, the estimates under a supply fault add nothing and take no time. */
  constructor(
    private readonly engine: () => Recount,
    private readonly isMeasuredOnly: boolean,
  ) {}

  /** Undefined if the sensor's profile is lost. */
  highestIn(
    piece: Piece,
    interval: Interval,
    recent: readonly Exposure[],
    counts: (exposure: Exposure) => boolean,
    floors: CheckValues<number>,
  ): CheckValues<number> | undefined {
    const startS = this.#lineS(piece, piece.originS + interval.fromS);
    if (piece !== this.#piece) {
      const holdsOther = (exposure: Exposure): boolean =>
        !counts(exposure) && exposure.piece !== undefined && this.#fed.has(exposure.piece);
      if (recent.some(holdsOther)) this.#restart();
      for (const exposure of recent)
        if (exposure.piece && counts(exposure)) this.#feed(exposure.piece, undefined, startS);
      this.#piece = piece;
    }
    this.#feed(piece, interval, startS);
    if (!this.#moveTo(startS, piece, interval.toS)) return undefined;
    return this.engine().highestIn(loggedOf(interval), floors);
  }

  #lineS({ unsureS }: Piece, atS: number): number {
    return this.isMeasuredOnly ? atS - unsureS : atS;
  }

  #restart(): void {
    this.#fed.clear();
    this.#nowS = undefined;
  }

  /** Feeds the piece up to an interval, but for what is out of reach at `neededAtS`. */
  #feed(piece: Piece, upTo: Interval | undefined, neededAtS: number): void {
    const { intervals, originS } = piece;
    const add = (logged: Logged, startS: number, toS: number): void => {
      if (isAfter(neededAtS, startS + logged.lengthS + HORIZON_S) || !this.#moveTo(startS, piece, toS)) return;
      this.engine().add(logged);
      this.#nowS = startS + logged.lengthS;
    };
    let fed = this.#fed.get(piece) ?? 0;
    for (let next = intervals[fed]; next && next !== upTo; next = intervals[++fed])
      add(loggedOf(next), this.#lineS(piece, originS + next.fromS), next.toS);
    const isLeftOut = this.isMeasuredOnly && piece.isEstimateUnsure;
    const estimate = upTo || fed > intervals.length || isLeftOut ? undefined : estimateOf(piece);
    if (estimate) add(estimate, this.#lineS(piece, piece.endS - piece.estimateAgesS), piece.toS + TICK_S);
    this.#fed.set(piece, estimate ? fed + 1 : fed);
  }

  /** Lets time pass, and judges by the setup of the piece's interval that ends at `toS`. Returns whether it can. */
  #moveTo(startS: number, piece: Piece, toS: number): boolean {
    const counting = this.engine();
    const setup = setupBefore(piece.source.session.setups, toS);
    const restS = startS - (this.#nowS ?? Number.NEGATIVE_INFINITY);
    const isEmpty = isAfter(restS, HORIZON_S);
    if (isEmpty) counting.start();
    else if (isAfter(restS, 0)) counting.rest(restS);
    // Where a setup is lost, the one before it stands in.
    const judging = isEmpty || setup !== this.#setup ? judgingOf(setup) : undefined;
    const isJudged = (judging !== undefined && counting.judge(judging)) || !isEmpty;
    this.#setup = setup;
    this.#nowS = isJudged ? startS : undefined;
    return isJudged;
  }
}

/** Ask about a shift's intervals in order, so that none need be fed twice. */
export class Counter {
  readonly #all: Feeder;
  /** For a count that errs high: estimates that were too long must not push out what was measured before them. */
  readonly #measured: Feeder | undefined;

  constructor(core: Core, errsHigh: boolean) {
    this.#all = new Feeder((): Recount => core.counting, false);
    this.#measured = errsHigh ? new Feeder((): Recount => core.countingMeasured, true) : undefined;
  }

  highestIn(...asked: Parameters<Feeder["highestIn"]>): CheckValues<number> | undefined {
    const [piece, , recent] = asked;
    const oldest = recent.find((exposure: Exposure): boolean => exposure.piece !== undefined)?.piece ?? piece;
    const highest = this.#all.highestIn(...asked);
    if (highest === undefined || oldest.unsureS >= piece.unsureS) return highest;
    for (const [check, ratio] of Object.entries(this.#measured?.highestIn(...asked) ?? {}) as [CheckName, number][])
      highest[check] = Math.max(highest[check] ?? 0, ratio);
    return highest;
  }
}
