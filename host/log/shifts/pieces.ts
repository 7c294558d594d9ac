// Cuts a meter's sessions into pieces, each with one name and either all calibration or none, and lays them on one line of
// time: the one by which the meter's windows age, on which an unknown time off takes no room.
import { CLOCK_SLACK_S } from "../../../firmware/contract/log.js";
import { Kind, LOG_FIELDS } from "../../../lib/contract/codes.js";
import type { CheckValues } from "../../../lib/core/check-values.js";
import type { Doubt } from "../../../lib/result/doubt.js";
import type { Stretch } from "../../../lib/result/result.js";
import type { Estimate } from "../events.js";
import { intervalsIn } from "../intervals-in.js";
import type { Interval, Session } from "../log.js";
import { type NameChange, type NameKey, NO_NAME, SETTING_UP_S } from "../names.js";
import type { Planned } from "../plan.js";
import type { LogRecord } from "../record.js";
import type { Run } from "../run.js";
import type { TimeOff } from "../time-off.js";
import { HORIZON_S } from "./core.js";

const NAMELESS_S: number = 60;

export interface Source extends Planned {
  /** In the log's `sessions`. */
  index: number;
  session: Session;
  run: Run;
  /** It is there only for the shifts before or after it, and its own are left out. */
  isContext: boolean;
  /** Of all the log's names. */
  spellings: ReadonlyMap<NameKey, string>;
  generalDoubts: Doubt[];
  /** Under other limits: what logged values at this time come to. It gives undefined where they stand as they are. */
  converted?: (atS: number, logged: CheckValues<number>) => CheckValues<number> | undefined;
}

/** `fromS` and `toS` are what the files show of it, which may be nothing. */
export interface Piece extends Stretch {
  source: Source;
  /** Where it began, which may be in an earlier download. */
  beganS: number;
  /** Set in a session's first piece. */
  timeOff: TimeOff | undefined;
  isLastOfSession: boolean;
  isHandover: boolean;
  isCalibration: boolean;
  /** The name that the meter had, and that of the wearer with whom it counts. They differ while the meter is set up. */
  meterName: NameKey;
  name: NameKey;
  isSettingUp: boolean;
  /** The setting up ends in a handover, which empties the windows. */
  isBeforeHandover: boolean;
  intervals: Interval[];
  /** For the open interval that it lost at its end. */
  estimate: Estimate | null;
  /** How much room the estimate takes on the line of time. Under a supply fault, that much may not have gone by. */
  estimateAgesS: number;
  isEstimateUnsure: boolean;
  /** All such room before the piece. */
  unsureS: number;
  /** On the line of time: its session's time 0, and the end of its exposure. */
  originS: number;
  endS: number;
  /** Grows at each time off of unknown length. */
  epoch: number;
}

/** What begins a piece. What it leaves out stays as it was. */
interface Cut extends Partial<NameChange> {
  atS: number;
  isCalibration?: boolean;
}

/**
 * Compares two times on the line. All are whole milliseconds, but for rounding errors that depend on where the line
 * began, and so must decide nothing.
 */
export const isAfter = (firstS: number, secondS: number): boolean => firstS - secondS > 0.0005;

/** Whether something at this time of its session is the piece's. What happens as a piece ends belongs to the next. */
export function holds({ fromS, toS, isLastOfSession }: Piece, atS: number): boolean {
  return atS >= fromS && (atS < toS || isLastOfSession);
}

export function recordsIn(piece: Piece, kind: number): LogRecord[] {
  return piece.source.run.reader.eventsOf(kind).filter(({ timeMs }: LogRecord): boolean => holds(piece, timeMs / 1000));
}

function piecesOfSession(source: Source, originS: number, epoch: number): Piece[] {
  const { session, run, timeOff, names } = source;
  const calibrations = run.reader.eventsOf(Kind.Calibration).map(
    (record: LogRecord): Cut => ({
      atS: record.timeMs / 1000,
      isCalibration: record.get(LOG_FIELDS.Calibration.isOn) !== 0,
    }),
  );
  const cuts: Cut[] = [...names, ...calibrations].sort((first: Cut, second: Cut): number => first.atS - second.atS);
  const pieces: Piece[] = [];
  for (const [index, cut] of cuts.entries()) {
    const [before, next] = [pieces.at(-1), cuts[index + 1]];
    const [fromS, toS] = [Math.max(cut.atS, run.span.fromS), next?.atS ?? run.span.toS];
    const name = cut.name ?? before?.name ?? NO_NAME;
    pieces.push({
      source,
      beganS: cut.atS,
      fromS: Math.min(fromS, toS),
      toS,
      timeOff: before ? undefined : timeOff,
      isLastOfSession: next === undefined,
      isHandover: cut.isHandover === true,
      isCalibration: cut.isCalibration ?? before?.isCalibration ?? false,
      meterName: name,
      name,
      isSettingUp: false,
      isBeforeHandover: false,
      intervals: intervalsIn(session, { fromS: cut.atS, toS }),
      estimate: null,
      estimateAgesS: 0,
      isEstimateUnsure: false,
      unsureS: 0,
      originS,
      endS: originS + Math.min(toS, run.reader.lastEndMs / 1000),
      epoch,
    });
  }
  return pieces;
}

/** Gives the estimate to the piece that lost the interval. Returns where the next session begins on the line of time. */
function passTimeOff(last: Piece | undefined, { after, estimate, leastS, mostS, hasSupplyFault }: TimeOff): number {
  if (last === undefined) return 0;
  if (after === undefined) return last.endS + 3 * HORIZON_S;
  last.estimate = estimate;
  // It may have been shorter, so it ages what came before only where the time is known to have gone by. Under a supply
  // fault it takes room all the same, or hundreds would pile up in one moment.
  last.isEstimateUnsure = leastS === 0 && hasSupplyFault;
  const lengthS = estimate?.lengthS ?? 0;
  const sureS = Math.max((mostS ?? 0) - CLOCK_SLACK_S, 0);
  last.estimateAgesS = leastS > 0 || hasSupplyFault ? lengthS : Math.min(lengthS, sureS);
  last.endS += last.estimateAgesS;
  return last.endS + leastS;
}

/** `pieces` are those of one session that come before `named`. */
function countWith(pieces: readonly Piece[], named: Piece): void {
  let isBeforeHandover = named.isHandover || named.isBeforeHandover;
  for (const piece of pieces.toReversed()) {
    Object.assign(piece, { name: named.name, isSettingUp: true, isBeforeHandover });
    isBeforeHandover ||= piece.isHandover;
  }
}

function beginsName(piece: Piece, before: Piece | undefined): boolean {
  return piece.isHandover || (before !== undefined && piece.meterName !== before.meterName);
}

function markSettingUp(pieces: readonly Piece[]): void {
  const last = pieces.findLastIndex(
    (piece: Piece, index: number): boolean => piece.beganS < SETTING_UP_S && beginsName(piece, pieces[index - 1]),
  );
  if (last > 0) countWith(pieces.slice(0, last), pieces[last] as Piece);
}

/** A new meter is often on for a little while before it is first given a name. */
function markNameless(pieces: readonly Piece[]): void {
  const first = pieces.findIndex(({ name }: Piece): boolean => name !== NO_NAME);
  const named = pieces[first];
  if (named === undefined || named.beganS === 0) return;
  const nameless = pieces.slice(0, first);
  const isQuiet = ({ alarm, overRange }: Interval): boolean => alarm === "clear" && !overRange;
  const worn = nameless.filter(({ isCalibration }: Piece): boolean => !isCalibration);
  const lengthS = worn.reduce((sum: number, { beganS, toS }: Piece): number => sum + toS - beganS, 0);
  if (lengthS < NAMELESS_S && worn.every(({ intervals }: Piece): boolean => intervals.every(isQuiet)))
    countWith(nameless, named);
}

/** False starts give no pieces. */
export function piecesOf(sources: readonly Source[]): Piece[] {
  const pieces: Piece[] = [];
  for (const source of sources) {
    const { timeOff } = source;
    if (timeOff === undefined) continue;
    const last = pieces.at(-1);
    const isKnown = timeOff.mostS !== null && timeOff.after !== undefined && !timeOff.hasHole;
    const added = piecesOfSession(source, passTimeOff(last, timeOff), (last?.epoch ?? 0) + Number(!isKnown));
    for (const piece of added)
      piece.unsureS = last ? last.unsureS + (last.isEstimateUnsure ? last.estimateAgesS : 0) : 0;
    markSettingUp(added);
    if (!source.wasNamed) markNameless(added);
    pieces.push(...added);
  }
  return pieces;
}
