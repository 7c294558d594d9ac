// Gives each converted interval the most that a meter set to the other limits could have read in it. There are two
// bounds: a logged check with the same window, scaled, and a count of the converted exposure. The lower stands.
import type { CheckValues } from "../../../lib/core/check-values.js";
import type { CheckName } from "../../../lib/core/names.js";
import type { Stretch } from "../../../lib/result/result.js";
import type { Interval, Setup } from "../log.js";
import { setupBefore } from "../setup.js";
import { type Core, HORIZON_S, judgingOf } from "../shifts/core.js";
import { Counter } from "../shifts/counter.js";
import { setupsIn } from "../shifts/details.js";
import { type Group, groupsOf } from "../shifts/group.js";
import { isAfter, type Piece, piecesOf } from "../shifts/pieces.js";
import { type Exposure, NEVER, WindowFollower, type Windows } from "../shifts/windows.js";
import { Conversion, probesKey, type Unconvertible } from "./conversion.js";
import { raise } from "./judgement.js";
import type { ConvertedSources } from "./sources.js";

/** unseen: a window reaches back to exposure that the files lack. peak: the meter kept no peak check. */
export type Lack = Unconvertible | "unseen" | "peak";

/** What became of a stretch of a session. */
export interface Treated extends Stretch {
  session: number;
  /** Each conversion, with a setup that the meter had. */
  conversions: Map<Conversion, Setup>;
  lacks: Set<Lack>;
}

const latestOf = (exposures: readonly Exposure[], endOf: (exposure: Exposure) => number): number =>
  exposures.reduce((latestS: number, exposure: Exposure): number => Math.max(latestS, endOf(exposure)), NEVER);

class GroupFiller {
  readonly #counter: Counter;
  /** The highest values so far of the shift's own exposure alone. The count need not be exact under these. */
  readonly #floors: CheckValues<number> = {};

  constructor(
    private readonly converted: ConvertedSources,
    private readonly group: Group,
    core: Core,
  ) {
    this.#counter = new Counter(core, true);
  }

  fill(piece: Piece, windows: Windows): Treated {
    const { converted } = this;
    const {
      index: session,
      session: { setups },
    } = piece.source;
    const treated: Treated = { session, fromS: piece.fromS, toS: piece.toS, conversions: new Map(), lacks: new Set() };
    const held = [...windows.held];
    const inReach = [...held, windows.exposure].flatMap((it: Exposure): Setup[] =>
      it.piece ? setupsIn(it.piece) : [],
    );
    const measured = inReach.map((setup: Setup): Setup | undefined => converted.measuredUnder(setup));
    const isOneSensor = new Set(measured.map((it) => probesKey(judgingOf(it)?.probes ?? []))).size === 1;
    const isOneChoice = new Set(measured.map((it) => `${it?.standard} ${it?.population}`)).size === 1;
    const unseenEndS = latestOf([...held, windows.exposure], (it: Exposure): number => it.unseenEndS);
    const isForeign = (it: Exposure): boolean => it.group !== this.group || it.epoch !== piece.epoch;
    const aloneFromS = latestOf(held.filter(isForeign), (it: Exposure): number => it.endS) + HORIZON_S;
    const unconverted = inReach.map((it: Setup) => converted.changeOf(it)).filter((it) => typeof it === "string");

    for (const interval of piece.intervals) {
      const setup = setupBefore(setups, interval.toS);
      const [change, logged] = [converted.changeOf(setup), converted.logged.get(interval)];
      if (typeof change === "string") treated.lacks.add(change);
      if (!(change instanceof Conversion) || !logged) continue;
      treated.conversions.set(change, converted.measuredUnder(setup) as Setup);
      if (change.lacksPeak) treated.lacks.add("peak");
      for (const lack of unconverted) treated.lacks.add(lack);
      // A logged average that holds another sensor's readings has no one factor. A peak holds no past.
      const { peak, ...averaged } = logged.highest;
      const scaled = change.highestFrom({ ...(isOneSensor && averaged), ...(peak !== undefined && { peak }) });
      const isTight = isOneChoice && change.terms.length === 1;
      const startS = piece.originS + interval.fromS;
      const floors: CheckValues<number> = {};
      for (const check in change.windows) {
        const name = check as CheckName;
        const [bound, floor] = [scaled[name], this.#floors[name] ?? 0];
        const isUnseen = isAfter(unseenEndS, startS - (change.windows[name]?.reachS ?? 0));
        if (bound === undefined && isUnseen) treated.lacks.add("unseen");
        if (bound === undefined || !(isTight || isUnseen || bound <= floor)) floors[name] = floor;
      }
      interval.highest = this.#lowerOf(scaled, piece, interval, windows, floors);
      if (!isAfter(aloneFromS, startS)) raise(this.#floors, interval.highest);
    }
    return treated;
  }

  #lowerOf(
    scaled: CheckValues<number>,
    piece: Piece,
    interval: Interval,
    { recent, held }: Windows,
    floors: CheckValues<number>,
  ): CheckValues<number> {
    if (Object.keys(floors).length === 0) return scaled;
    const counted = this.#counter.highestIn(piece, interval, recent, (it: Exposure): boolean => held.has(it), floors);
    for (const [check, ratio] of Object.entries(counted ?? {}) as [CheckName, number][])
      scaled[check] = Math.min(ratio, scaled[check] ?? ratio);
    return scaled;
  }
}

export function fillReadings(converted: ConvertedSources, core: Core): Treated[] {
  const follower = new WindowFollower();
  return groupsOf(piecesOf(converted.sources)).flatMap((group: Group): Treated[] => {
    const filler = new GroupFiller(converted, group, core);
    return group.pieces.flatMap((piece: Piece): Treated[] => {
      const windows = follower.follow(piece, group);
      return piece.isCalibration ? [] : [filler.fill(piece, windows)];
    });
  });
}
