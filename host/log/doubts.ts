// What could change the verdict of a session, or of a log.

import { HARMLESS_FAULTS } from "../../lib/core/names.js";
import { gapDoubts, overRangeDoubts, pulseDoubts } from "../../lib/result/common-doubts.js";
import type { Doubt } from "../../lib/result/doubt.js";
import type { SensorCaveats } from "../../lib/result/result.js";
import { totalS } from "../../lib/result/stretches.js";
import type { Verdict } from "../../lib/result/verdict.js";
import { counted, lengthText } from "../../lib/text/amounts.js";
import { FAULT_WORDS } from "../text/words.js";
import type { ClockSetting, Damage, FaultStretch, LogEvent, Session } from "./log.js";
import { partsFailedDuring } from "./sensor-history.js";
import { isBelievable, utcLabel, utcMsAt } from "./time.js";

export type SessionFacts = Omit<Session, keyof Verdict | keyof SensorCaveats>;

/** What became of the records before a file's first. */
export type Earlier = "downloaded" | "erased" | "lost";

const MOST_UNREADABLE: number = 3;

/** A smaller correction is drift. */
const LARGE_DRIFT_S: number = 600;

/** `session` is the one that the damage falls in, or follows. */
function lossDoubt({ file, message, atS }: Omit<Damage, "session">, session: SessionFacts | undefined): Doubt {
  const utcMs = session && atS !== null ? utcMsAt(session, atS) : null;
  const when = utcMs === null ? "" : ` The last record before it is of ${utcLabel(utcMs)}.`;
  return { kind: "lostRecords", message: `${file}: ${message}.${when}` };
}

/** Every hole is named. Unreadable places may be thousands, so after the first few they are counted. */
export function lossDoubts(losses: readonly Omit<Damage, "session">[], session?: SessionFacts): Doubt[] {
  let unreadable = 0;
  const named = losses.filter(
    ({ kind }: Omit<Damage, "session">): boolean => kind !== "unreadable" || ++unreadable <= MOST_UNREADABLE,
  );
  const doubts = named.map((loss: Omit<Damage, "session">): Doubt => lossDoubt(loss, session));
  const more = losses.length - named.length;
  return more > 0
    ? [...doubts, { kind: "lostRecords", message: `Records cannot be read in ${counted(more, "more place")}.` }]
    : doubts;
}

/** `start` names what is lacking, in the plural. */
export function openingDoubts(start: string, earlier: Earlier): Doubt[] {
  if (earlier === "lost")
    return [{ kind: "lostRecords", message: `${start} are missing, and may have held higher values.` }];
  const where = earlier === "erased" ? "were erased from the meter" : "belong to an earlier download";
  return [{ kind: "partial", message: `${start} ${where}, and are not judged here.` }];
}

export const isOfSensor = ({ fault }: Pick<FaultStretch, "fault">): boolean =>
  fault === "sensorDead" || fault === "sensorStuck";

/** `failedParts` are those of the sensor. */
export function faultDoubts(faults: readonly FaultStretch[], failedParts: readonly string[]): Doubt[] {
  const names = new Set(faults.map(({ fault }: FaultStretch): FaultStretch["fault"] => fault));
  return [...names].flatMap((name: FaultStretch["fault"]): Doubt[] => {
    const lengthS = totalS(faults.filter(({ fault }: FaultStretch): boolean => fault === name));
    const message = `The meter had a fault${lengthS > 0 ? ` for ${lengthText(lengthS)}` : ""} (${FAULT_WORDS[name]}), so it may have missed some exposure.`;
    const parts =
      isOfSensor({ fault: name }) && failedParts.length > 0 ? ` What failed: ${failedParts.join("; ")}.` : "";
    return HARMLESS_FAULTS.includes(name) ? [] : [{ kind: "fault", message: message + parts }];
  });
}

function clockDoubts({ clockSettings }: SessionFacts): Doubt[] {
  const wrong = clockSettings.find((setting: ClockSetting): boolean => setting.wrong === true);
  if (wrong) {
    const byOthers = utcLabel(utcMsAt({ clockSettings }, wrong.atS) ?? 0);
    const set = `The clock ${wrong.source === "read" ? "showed" : "was set to"} ${utcLabel(Date.parse(wrong.time))}, which was taken as wrong`;
    return [
      {
        kind: "assumed",
        message: `${set}: by its correction that was ${byOthers}, and the dates follow the correction.`,
      },
    ];
  }
  const [first] = clockSettings;
  if (first && !clockSettings.some(isBelievable)) {
    return [
      {
        kind: "assumed",
        message: `The clock was set to ${utcLabel(Date.parse(first.time))}, and never corrected: the dates are unlikely to be right.`,
      },
    ];
  }
  const stepS = clockSettings
    .map(({ driftS }: ClockSetting): number => Math.abs(driftS ?? 0))
    .find((driftS: number): boolean => driftS > LARGE_DRIFT_S);
  const message = `The clock was corrected by ${lengthText(stepS ?? 0)}, so the times before that may be as far out.`;
  return stepS === undefined ? [] : [{ kind: "assumed", message }];
}

const when = (holds: boolean, kind: Doubt["kind"], message: string): Doubt[] => (holds ? [{ kind, message }] : []);

export function droppedDoubts(events: readonly LogEvent[]): Doubt[] {
  const hasDropped = events.some(({ kind }: LogEvent): boolean => kind === "dropped");
  return when(hasDropped, "lostRecords", "The meter could not log some events in time.");
}

/** Those that hold for every part of a session. */
export function generalDoubts(session: SessionFacts, hasUnknownRecords: boolean): Doubt[] {
  return [
    ...when(hasUnknownRecords, "lostRecords", "Some records are of a type that is not known here: update fieldbadge."),
    ...when(session.setups.length === 0, "assumed", "No record of the settings survives, so the limits are assumed."),
    ...clockDoubts(session),
  ];
}

export function sessionDoubts(session: SessionFacts, earlier: Earlier): Doubt[] {
  const { fromS } = session;
  return [
    ...overRangeDoubts(session.overRange, session.overRangeStretches),
    ...pulseDoubts(session.pulseStretches),
    ...(fromS > 0 ? openingDoubts(`The session's first ${lengthText(fromS)}`, earlier) : []),
    ...gapDoubts(session.gaps),
    ...faultDoubts(session.faults, partsFailedDuring(session.troubles, session.faults)),
    ...droppedDoubts(session.events),
  ];
}
