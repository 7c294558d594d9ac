// Groups a meter's pieces into shifts.
import { SHIFT_BREAK_S } from "../../../firmware/contract/log.js";
import type { NameKey } from "../names.js";
import type { ShiftEdge } from "../shift.js";
import type { TimeOff } from "../time-off.js";
import type { Piece } from "./pieces.js";

export interface Group {
  name: NameKey;
  /** Never empty. It takes in its calibrations, and what lies before the files begin. */
  pieces: [Piece, ...Piece[]];
  beganBy: ShiftEdge;
  endedBy: ShiftEdge;
}

/** How the time off ends a shift, if it does, by the meter's own word. */
export function breakOf({ mostS, wasSwitchedOff }: TimeOff): ShiftEdge | undefined {
  if (mostS === null) return wasSwitchedOff ? "switchOff" : undefined;
  return mostS >= SHIFT_BREAK_S ? "break" : undefined;
}

function edgeOf(piece: Piece, group: Group | undefined): ShiftEdge | undefined {
  const { timeOff, name, isHandover } = piece;
  const byTimeOff = timeOff && (breakOf(timeOff) ?? (timeOff.after ? undefined : "records"));
  if (byTimeOff) return byTimeOff;
  // A handover counts from where the meter's setting up began.
  if (isHandover && !group?.pieces.at(-1)?.isSettingUp) return "handover";
  if (timeOff && piece.isBeforeHandover) return "handover";
  return name === group?.name ? undefined : "name";
}

export function groupsOf(pieces: readonly Piece[]): Group[] {
  const groups: Group[] = [];
  for (const piece of pieces) {
    const group = groups.at(-1);
    const edge = edgeOf(piece, group);
    if (group && edge === undefined) {
      group.pieces.push(piece);
      continue;
    }
    if (group) group.endedBy = piece.timeOff && !piece.timeOff.after ? "records" : (edge ?? "records");
    const beganBy = piece.isBeforeHandover ? "handover" : (edge ?? "records");
    groups.push({ name: piece.name, pieces: [piece], beganBy, endedBy: "records" });
  }
  return groups;
}

/** The pieces that someone wore, and of which the files show something. */
export function isWorn({ isCalibration, fromS, toS, source, isLastOfSession }: Piece): boolean {
  return !isCalibration && (toS > fromS || (isLastOfSession && source.run.endedBy !== "switchOff"));
}
