// A shift's own figures, and whether they or the meter's readings decide its verdict.
import type { CheckValues } from "../../../lib/core/check-values.js";
import type { CheckName } from "../../../lib/core/names.js";
import type { Doubt } from "../../../lib/result/doubt.js";
import { percentText } from "../../../lib/text/amounts.js";
import type { Interval } from "../log.js";
import type { NameKey } from "../names.js";
import { LOGGED_CHECKS } from "../record.js";
import { risesIn } from "../rises.js";
import { setupBefore } from "../setup.js";
import type { OwnReading } from "../shift.js";
import type { Core } from "./core.js";
import { isInField } from "./field.js";
import { type Counting, type Figure, figuresOf, readingsOf, type Shown, unclosedOf, type Worn } from "./figures.js";
import type { Group } from "./group.js";
import { isAfter, type Piece } from "./pieces.js";
import { type Exposure, NEVER } from "./windows.js";
import { withEarlierOf } from "./with-earlier.js";

/** Own figures under this cannot be why a reading that began above the limit was there. */
const SLIGHT_RATIO: number = 0.1;

const LONGEST_FILLING_S: number = 10;

export interface Judged {
  figures: CheckValues<Figure>;
  /** The pieces whose exposure is in those figures, with the same wearer's just before the shift. */
  counted: Piece[];
  meterRatios: CheckValues<number>;
  withEarlier: CheckValues<number> | null;
  /** Undefined if it is for the doubts to decide. */
  verdict: "exceeded" | "uncertain" | undefined;
  doubts: Doubt[];
  notes: string[];
  ownReadings?: OwnReading[];
}

const highestOf = (ratios: readonly number[]): number => Math.max(0, ...ratios);
const topOf = (figures: CheckValues<Figure>): number =>
  highestOf(Object.values(figures).map(({ highest }: Figure): number => highest.ratio));
const isOver = ({ highest }: Shown): boolean => highestOf(Object.values(highest)) >= 1;

/** A meter that is being set up for a handover shows the last wearer's exposure, and then drops it. */
function shownIn(piece: Piece, intervals: readonly Interval[] = piece.intervals): Shown[] {
  return piece.isBeforeHandover ? [] : [...intervals, ...unclosedOf(piece)];
}

function meterRatiosOf(shift: readonly Worn[]): CheckValues<number> {
  const ratios: CheckValues<number> = {};
  for (const { piece } of shift) {
    for (const { highest } of shownIn(piece, risesIn(piece.intervals))) {
      for (const check of LOGGED_CHECKS) {
        const ratio = highest[check];
        if (ratio !== undefined && !(ratio <= (ratios[check] ?? -1))) ratios[check] = ratio;
      }
    }
  }
  return ratios;
}

/** Whether the meter read above a limit while that check's window held exposure that is not surely the wearer's. */
function isOverWithCarried({ piece, windows }: Worn, sure: Counting, core: Core): boolean {
  let carriedEndS = NEVER;
  for (const exposure of windows.held) {
    if (!exposure.piece?.isCalibration && !sure.counts(exposure, piece))
      carriedEndS = Math.max(carriedEndS, exposure.endS);
  }
  return shownIn(piece).some(({ fromS, toS, highest }: Shown): boolean =>
    LOGGED_CHECKS.some((check: CheckName): boolean => {
      const reachS = (highest[check] ?? 0) < 1 ? 0 : core.reachS(setupBefore(piece.source.session.setups, toS), check);
      return reachS > 0 && isAfter(carriedEndS, piece.originS + fromS - reachS);
    }),
  );
}

/** The first reading counts only once the windows have been filled again. */
function wasOverAtStart(shift: readonly Worn[]): boolean {
  for (const { piece, windows } of shift) {
    const shown = shownIn(piece);
    // Released firmware fills nothing at a change of name, and says nothing at a start with nothing to fill them with.
    const untoldS = piece.fromS + (piece.timeOff ? LONGEST_FILLING_S : 0);
    const filledAtS = Number.isFinite(windows.filledAtS) ? windows.filledAtS : untoldS;
    if (shown.some((it: Shown): boolean => it.fromS <= filledAtS && isOver(it))) return true;
    if (shown.some(({ toS }: Shown): boolean => toS > filledAtS)) return false;
  }
  return false;
}

/** The meter dropped these seconds at the handover. Out of the field they hold too little to forgo the logged figures for. */
function isDropped({ piece }: Exposure, during: Piece): boolean {
  if (!piece?.isBeforeHandover || piece.meterName === piece.name || during.isBeforeHandover) return false;
  return !piece.intervals.some((interval: Interval): boolean => isInField(piece.source.session, interval));
}

function earlierOf([first]: readonly Worn[], own: Counting): Piece[] {
  if (first === undefined) return [];
  return first.windows.recent.flatMap((exposure: Exposure): Piece[] =>
    exposure.piece && own.counts(exposure, first.piece) ? [exposure.piece] : [],
  );
}

/** `names` are all that mean the shift's wearer. */
export function judgeShift(
  group: Group,
  names: ReadonlySet<NameKey | undefined>,
  shift: readonly Worn[],
  core: Core,
): Judged {
  const { pieces, beganBy } = group;
  const own: Counting = {
    counts: (exposure: Exposure, during: Piece): boolean =>
      (exposure.group === group || (names.has(exposure.name) && exposure.epoch === pieces[0].epoch)) &&
      !isDropped(exposure, during),
    errsHigh: true,
  };
  // However long each unknown time off was, this much is left.
  const sure: Counting = {
    counts: (exposure: Exposure, during: Piece): boolean =>
      exposure.epoch === during.epoch && own.counts(exposure, during),
    errsHigh: false,
  };
  const figures = figuresOf(shift, own, core);
  const meterRatios = meterRatiosOf(shift);
  const [ownRatio, meterRatio] = [topOf(figures), highestOf(Object.values(meterRatios))];
  const found = {
    figures,
    counted: [...earlierOf(shift, own), ...shift.map(({ piece }: Worn): Piece => piece)],
    meterRatios,
    ...(core.withOwnReadings && { ownReadings: readingsOf(shift, own, core) }),
    ...(beganBy === "handover" ? withEarlierOf(shift, figures, core) : { withEarlier: null, notes: [] }),
  };
  if (ownRatio >= 1 && topOf(figuresOf(shift, sure, core)) >= 1) return { ...found, verdict: "exceeded", doubts: [] };
  if (ownRatio < 1 && meterRatio < 1) return { ...found, verdict: undefined, doubts: [] };

  const read = `The meter read up to ${percentText(Math.max(ownRatio, meterRatio))}`;
  const isCarried = ownRatio >= 1 || shift.some((worn: Worn): boolean => isOverWithCarried(worn, sure, core));
  if (isCarried && !(ownRatio < SLIGHT_RATIO && wasOverAtStart(shift))) {
    const message = `${read}, with exposure from another name or from before a time off of unknown length: a limit may have been exceeded.`;
    return { ...found, verdict: "uncertain", doubts: [{ kind: "carriedOver", message }] };
  }
  const note = `${read}, with exposure from ${isCarried ? "before this shift" : "a calibration"}. That is not in these figures.`;
  return { ...found, verdict: undefined, doubts: [], notes: [...found.notes, note] };
}
