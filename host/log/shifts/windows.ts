// Follows whose exposure the meter's windows held during each piece, by the rules that the firmware keeps.
import { THIRTY_MINUTES_MS } from "../../../firmware/contract/engine.js";
import { Kind, LOG_FIELDS } from "../../../lib/contract/codes.js";
import type { Stretch } from "../../../lib/result/result.js";
import type { FaultStretch } from "../log.js";
import type { NameKey } from "../names.js";
import type { LogRecord } from "../record.js";
import type { SetupReader } from "../setup.js";
import { HORIZON_S } from "./core.js";
import type { Group } from "./group.js";
import { holds, isAfter, type Piece, recordsIn } from "./pieces.js";

const WINDOW_S: number = THIRTY_MINUTES_MS / 1000;

/** The meter's reckoning of an exposure's age may differ from the one here by this much. */
const AGE_TOLERANCE_S: number = 30;

/** If no more of a shift than this lies before the files begin, as when a meter is named and then erased, it is left out. */
const SHORT_OPENING_S: number = 60;

/** Exposure that can be in the windows: a piece's, or some that the files show only to have been there. */
export interface Exposure {
  /** Undefined if it is not known, and for a calibration. */
  name: NameKey | undefined;
  meterName: NameKey | undefined;
  /** The shift in which it was measured, if that is known. */
  group: Group | undefined;
  epoch: number;
  /** On the line of time: where it ends, and where the last part of it that the files lack ends. */
  endS: number;
  unseenEndS: number;
  piece: Piece | undefined;
}

export interface Windows {
  /** All that lies within reach before the piece. */
  recent: Exposure[];
  /** What the windows hold of that once they have been filled again, and what they hold until then. */
  held: Set<Exposure>;
  heldAtOnce: Set<Exposure>;
  /** When they had been filled again, in the session's time. Infinite if that was not within the piece. */
  filledAtS: number;
  /** The piece's own. */
  exposure: Exposure;
}

export const NEVER: number = Number.NEGATIVE_INFINITY;

/** The stretches of a piece that the files lack, but for the open interval that a cut lost. */
export function gapsIn({ source: { session, run }, fromS, toS }: Piece): Stretch[] {
  const lastEndS = run.reader.lastEndMs / 1000;
  return session.gaps
    .filter((gap: Stretch): boolean => gap.fromS < Math.min(toS, lastEndS) && gap.toS > fromS)
    .map((gap: Stretch): Stretch => ({ fromS: Math.max(gap.fromS, fromS), toS: Math.min(gap.toS, toS) }));
}

function exposureOf(piece: Piece, group: Group): Exposure {
  const { name, meterName, epoch, endS, originS, beganS, fromS, isCalibration } = piece;
  const openingEndS = fromS - beganS > SHORT_OPENING_S ? fromS : NEVER;
  const unseenEndS = originS + Math.max(openingEndS, gapsIn(piece).at(-1)?.toS ?? NEVER);
  if (isCalibration) return { name: undefined, meterName, group: undefined, epoch, endS, unseenEndS, piece };
  return { name, meterName, group, epoch, endS, unseenEndS, piece };
}

function unseen(endS: number, epoch: number, name?: NameKey, group?: Group): Exposure {
  return { name, meterName: name, group, epoch, endS, unseenEndS: endS, piece: undefined };
}

/** What came before a session whose forerunner the files lack. */
function beforeOpening(piece: Piece, group: Group): Exposure[] {
  const { timeOff, originS, epoch, meterName, source } = piece;
  if (timeOff === undefined || (timeOff.after && !timeOff.hasHole) || timeOff.earlier === undefined) return [];
  if (timeOff.mostS !== null)
    return [unseen(originS - timeOff.leastS, epoch, meterName, meterName === group.name ? group : undefined)];
  // Released firmware does not say what it carried over, only that it did.
  const hasCarried = source.run.span.fromS > 0 || source.run.reader.eventsOf(Kind.Restored).length > 0;
  return !timeOff.isLogged && hasCarried ? [unseen(originS, epoch - 1)] : [];
}

/** In a released log, the last change of settings before the files begin may have been one of name. */
function beforeLastSetup({ source, timeOff, originS, epoch }: Piece): Exposure[] {
  const { reader } = source.run;
  const record = (reader.setups[0] as SetupReader | undefined)?.record;
  const isReleased = timeOff?.isLogged === false && reader.eventsOf(Kind.Shift).length === 0;
  if (!isReleased || !record?.isRepeated || record.get(LOG_FIELDS.Setup.number) === 0) return [];
  return [unseen(originS + record.timeMs / 1000, epoch)];
}

/** What the meter says that it carried over, where the files do not show it. */
function carriedUnseen(piece: Piece, group: Group, held: readonly Exposure[]): Exposure[] {
  const { source, beganS, originS, epoch, meterName } = piece;
  const isOfPiece = ({ timeMs }: LogRecord): boolean => holds({ ...piece, fromS: beganS }, timeMs / 1000);
  const record = source.run.reader.eventsOf(Kind.Carried).findLast(isOfPiece);
  if (record === undefined) return [];
  const lacking = (
    leftS: number,
    isOfKind: (exposure: Exposure) => boolean,
    make: (endS: number) => Exposure,
  ): Exposure[] => {
    const endS = originS + record.timeMs / 1000 + leftS - WINDOW_S;
    const isShown = held.some(
      (exposure: Exposure): boolean => isOfKind(exposure) && !isAfter(endS, exposure.endS + AGE_TOLERANCE_S),
    );
    return leftS === 0 || isShown ? [] : [make(endS)];
  };
  const isOlder = (exposure: Exposure): boolean => exposure.epoch < epoch;
  const { otherNameS, unknownBreakS, unknownCutS } = LOG_FIELDS.Carried;
  return [
    ...lacking(
      record.get(otherNameS),
      (exposure: Exposure): boolean => exposure.meterName !== meterName,
      (endS: number): Exposure => unseen(endS, epoch),
    ),
    ...lacking(record.get(unknownBreakS), isOlder, (endS: number): Exposure => unseen(endS, epoch - 1)),
    ...lacking(
      record.get(unknownCutS),
      isOlder,
      (endS: number): Exposure => unseen(endS, epoch - 1, meterName, group.beganBy === "records" ? group : undefined),
    ),
  ];
}

function filledAtS(piece: Piece): number {
  // An earlier one may end a filling that began under the last name.
  const restored = recordsIn(piece, Kind.Restored).at(-1);
  if (restored) return restored.timeMs / 1000;
  // The record is not repeated, so it may lie in what the files lack.
  const [gap] = gapsIn(piece);
  return piece.fromS > piece.beganS ? piece.fromS : (gap?.toS ?? Number.POSITIVE_INFINITY);
}

/** Whether the windows are filled again, without the calibration before it, as this piece begins. */
function dropsCalibration({ timeOff, isCalibration, beganS, source }: Piece): boolean {
  if (timeOff) return timeOff.wasCalibrating;
  // While its flash fails a meter cannot fill them, and so leaves them as they are.
  const bars = ({ fault, fromS, toS }: FaultStretch): boolean => fault === "flash" && fromS <= beganS && beganS <= toS;
  return !isCalibration && !source.session.faults.some(bars);
}

export class WindowFollower {
  #recent: Exposure[] = [];
  #held: Exposure[] = [];
  #heldAtOnce: Exposure[] = [];
  #last: Windows | undefined;
  /** What the windows held when each name last wore the meter. */
  readonly #left: Map<NameKey | undefined, Exposure[]> = new Map();

  /** Call it for each piece in turn. */
  follow(piece: Piece, group: Group): Windows {
    const isRecent = ({ endS, piece: { unsureS } = piece }: Exposure): boolean =>
      isAfter(endS - unsureS + HORIZON_S, piece.originS - piece.unsureS + piece.beganS);
    this.#passEdge(piece);
    const opening = [...beforeOpening(piece, group), ...beforeLastSetup(piece)];
    const added = [...opening, ...carriedUnseen(piece, group, [...this.#held, ...opening])];
    this.#recent = [...this.#recent, ...added].filter(isRecent);
    this.#held = [...this.#held, ...added].filter(isRecent);
    const windows: Windows = {
      recent: this.#recent,
      held: new Set(this.#held),
      heldAtOnce: new Set(this.#heldAtOnce),
      filledAtS: filledAtS(piece),
      exposure: exposureOf(piece, group),
    };
    this.#recent = [...this.#recent, windows.exposure];
    this.#held.push(windows.exposure);
    this.#heldAtOnce = Number.isFinite(windows.filledAtS) ? this.#held : [...this.#heldAtOnce, windows.exposure];
    this.#last = windows;
    return windows;
  }

  #passEdge(piece: Piece): void {
    const last = this.#last?.exposure;
    if (last === undefined) return;
    if (last.piece?.isCalibration && dropsCalibration(piece)) {
      this.#held = this.#held.filter((exposure: Exposure): boolean => !exposure.piece?.isCalibration);
      this.#heldAtOnce = [];
    }
    if (piece.isHandover || piece.meterName !== last.meterName) {
      this.#left.set(last.meterName, this.#held);
      this.#held = [...new Set([...(piece.isHandover ? [] : this.#held), ...(this.#left.get(piece.meterName) ?? [])])];
    }
    if (piece.isHandover || piece.timeOff !== undefined) this.#heldAtOnce = [];
  }
}
