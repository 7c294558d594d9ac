// What is missing from a shift, or may read low in it.
import { gapDoubts, overRangeDoubts, pulseDoubts } from "../../../lib/result/common-doubts.js";
import type { Doubt } from "../../../lib/result/doubt.js";
import type { AlarmChange, Stretch } from "../../../lib/result/result.js";
import { extendStretches } from "../../../lib/result/stretches.js";
import { counted, lengthText } from "../../../lib/text/amounts.js";
import { isFinished } from "../damage.js";
import { droppedDoubts, faultDoubts, lossDoubts, openingDoubts } from "../doubts.js";
import type { FaultStretch, Interval, LogEvent } from "../log.js";
import type { PlacedDamage } from "../run.js";
import { partsFailedDuring } from "../sensor-history.js";
import { isInField, retreatBound } from "./field.js";
import { breakOf, type Group } from "./group.js";
import { holds, type Piece, type Source } from "./pieces.js";
import { gapsIn } from "./windows.js";

/** A loss of power up to this long leaves a shift whole. */
const HARMLESS_CUT_S: number = 10;

/** A field this soon after a start counts as having been there during the loss of power. */
const OPENING_S: number = 5;

/** A loss of power after a piece, while the wearer may have been in a field. Its length is null if it is not known. */
interface Outage {
  leastS: number | null;
}

export function lossesIn(piece: Piece): PlacedDamage[] {
  return piece.source.run.lossesDuring.filter(
    (loss: PlacedDamage): boolean => isFinished(loss) && holds(piece, loss.atS ?? 0),
  );
}

function overRangeIn(pieces: readonly Piece[]): Doubt[] {
  const stretches = pieces.flatMap(({ intervals }: Piece): Stretch[] => {
    const joined: Stretch[] = [];
    for (const { overRange, fromS, toS } of intervals) if (overRange) extendStretches(joined, fromS, toS);
    return joined;
  });
  const hasAlarm = (piece: Piece): boolean =>
    piece.source.session.alarms.some(
      ({ atS, cause }: AlarmChange): boolean => cause === "overRange" && holds(piece, atS),
    );
  return overRangeDoubts(stretches.length > 0 || pieces.some(hasAlarm), stretches);
}

/** What lies within the piece of these stretches of its session. */
function clippedTo<Item extends Stretch>(piece: Piece, stretches: readonly Item[]): Item[] {
  return stretches
    .filter(({ fromS, toS }: Item): boolean => holds(piece, fromS) || (fromS < piece.fromS && toS > piece.fromS))
    .map(
      (stretch: Item): Item => ({
        ...stretch,
        fromS: Math.max(stretch.fromS, piece.fromS),
        toS: Math.min(stretch.toS, piece.toS),
      }),
    );
}

const faultsIn = (piece: Piece): FaultStretch[] => clippedTo(piece, piece.source.session.faults);
export const pulsesIn = (piece: Piece): Stretch[] => clippedTo(piece, piece.source.session.pulseStretches);

/** An alarm is logged at once, so it can show a field that no interval had time to. */
function endsInField({ session }: Source): boolean {
  const last = session.intervals.at(-1);
  const isOfField = ({ atS, level, cause }: AlarmChange): boolean =>
    atS >= (last?.toS ?? 0) && level !== "clear" && (cause === "instant" || cause === "overRange");
  const hasPulses = session.pulseStretches.some(({ toS }: Stretch): boolean => toS >= (last?.toS ?? 0));
  return hasPulses || (last !== undefined && isInField(session, last)) || session.alarms.some(isOfField);
}

/** A quiet interval is long, so its highest reading may be of a field that the wearer entered later. */
function beginsInField(source: Source): boolean {
  const { session, timeOff } = source;
  const [first] = session.intervals;
  if ((timeOff?.estimate?.mean ?? 0) > retreatBound(session, 0)) return true;
  if (first === undefined) return endsInField(source);
  if (session.pulseStretches.some(({ fromS }: Stretch): boolean => fromS <= OPENING_S)) return true;
  const { pulses: _, ...readings } = first;
  const isHeld = isInField(session, { ...readings, highestInstant: first.mean });
  return (
    isHeld ||
    session.intervals.some((interval: Interval): boolean => interval.toS <= OPENING_S && isInField(session, interval))
  );
}

function outagesAfter(piece: Piece, next: Piece | undefined): Outage[] {
  const timeOff = next?.timeOff;
  if (!next || !timeOff?.after || (timeOff.mostS ?? Number.POSITIVE_INFINITY) <= HARMLESS_CUT_S) return [];
  const wasCut = !timeOff.wasSwitchedOff;
  // After a break the field is another shift's. After a switch-off only a false start can have lost its power.
  const isInFieldAfter = !breakOf(timeOff) && (wasCut || timeOff.falseStarts > 0) && beginsInField(next.source);
  const isInFieldBefore = wasCut && !piece.isCalibration && endsInField(piece.source);
  return isInFieldBefore || isInFieldAfter
    ? [{ leastS: wasCut && timeOff.mostS !== null ? timeOff.leastS : null }]
    : [];
}

function outageDoubts(outages: readonly Outage[]): Doubt[] {
  if (outages.length === 0) return [];
  const leastS = outages.reduce((sum: number, outage: Outage): number => sum + (outage.leastS ?? 0), 0);
  const isUnknown = outages.some((outage: Outage): boolean => outage.leastS === null);
  const length = isUnknown
    ? "an unknown time"
    : leastS > HARMLESS_CUT_S
      ? `at least ${lengthText(leastS)}`
      : `what may have been over ${HARMLESS_CUT_S} s`;
  const times = outages.length > 1 ? ` ${counted(outages.length, "time")}` : "";
  return [
    {
      kind: "gap",
      message: `The meter lost its power${times} in a field, for ${length}, so any exposure then is not counted.`,
    },
  ];
}

function openingOf({ pieces: [first], beganBy }: Group, worn: readonly Piece[]): Doubt[] {
  const { source, timeOff } = first;
  const { earlier, span } = source.run;
  const lackingS = (worn[0]?.source === source ? span.fromS : 0) - first.beganS;
  const before = beganBy === "records" && timeOff?.isLogged ? timeOff.earlier : undefined;
  if (before) return openingDoubts("The shift's first records", before);
  return lackingS > 0 ? openingDoubts(`The shift's first ${lengthText(lackingS)}`, earlier) : [];
}

/** The files lack the session before, but the meter says that it ended in pulses, and the shift goes on from it. */
function earlierPulseDoubts({ pieces: [{ timeOff }] }: Group): Doubt[] {
  if (!timeOff?.wasInPulses || timeOff.after || timeOff.wasCalibrating || breakOf(timeOff)) return [];
  const message =
    "The session before these records ended in pulses above the sensor's range, so what the averages kept of it is too low.";
  return [{ kind: "pulses", message }];
}

/** A session other than the shift's first lacks its opening, or there is a hole before it. */
function holeDoubts({ pieces }: Group): Doubt[] {
  const hasHole = pieces
    .slice(1)
    .some(
      ({ timeOff, source }: Piece): boolean => timeOff !== undefined && (timeOff.hasHole || source.run.span.fromS > 0),
    );
  return hasHole ? [{ kind: "lostRecords", message: "Records are missing between two of its sessions." }] : [];
}

/** `next` is the piece that follows the group. */
export function doubtsOf(group: Group, worn: readonly Piece[], next: Piece | undefined): Doubt[] {
  const faults = worn.flatMap(faultsIn);
  const hasSupplyFault = faults.some(({ fault }: FaultStretch): boolean => fault === "supply");
  const bounces = worn.some(({ source, isLastOfSession }: Piece): boolean => isLastOfSession && source.isBouncing);
  const supply = "The meter kept losing its power, so it may have missed some exposure.";
  const eventsIn = (piece: Piece): LogEvent[] =>
    piece.source.session.events.filter(({ atS }: LogEvent): boolean => holds(piece, atS));
  const failedParts = worn.flatMap((piece: Piece): string[] =>
    partsFailedDuring(piece.source.session.troubles, faultsIn(piece)),
  );
  const { pieces } = group;
  const doubts: Doubt[] = [
    ...overRangeIn(worn),
    ...pulseDoubts(worn.flatMap(pulsesIn)),
    ...earlierPulseDoubts(group),
    ...openingOf(group, worn),
    ...(bounces && !hasSupplyFault ? [{ kind: "fault" as const, message: supply }] : []),
    ...faultDoubts(faults, [...new Set(failedParts)]),
    ...outageDoubts(
      pieces.flatMap((piece: Piece, index: number): Outage[] => outagesAfter(piece, pieces[index + 1] ?? next)),
    ),
    ...gapDoubts(worn.flatMap(gapsIn)),
    ...droppedDoubts(worn.flatMap(eventsIn)),
    ...worn.flatMap(({ source }: Piece): Doubt[] => source.generalDoubts),
    ...worn.flatMap((piece: Piece): Doubt[] => lossDoubts(lossesIn(piece), piece.source.session)),
    ...holeDoubts(group),
  ];
  return [...new Map(doubts.map((doubt: Doubt): [string, Doubt] => [doubt.message, doubt])).values()];
}
