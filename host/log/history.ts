// What a session's events say: its alarms, faults, silences and clock, and the same in words.

import { PinEvent } from "../../firmware/contract/log.js";
import { Kind, LOG_FIELDS } from "../../lib/contract/codes.js";
import type { CheckValues } from "../../lib/core/check-values.js";
import {
  ALARM_LEVELS,
  CAUSE_NAMES,
  CHECK_NAMES,
  FAULT_NAMES,
  type FaultName,
  faultNames,
} from "../../lib/core/names.js";
import type { AlarmChange, Stretch } from "../../lib/result/result.js";
import { formatDuration } from "../../lib/text/amounts.js";
import { FAULT_WORDS } from "../text/words.js";
import type { ClockSetting, FaultStretch, LogEvent, Session } from "./log.js";
import type { LogRecord } from "./record.js";
import { utcText } from "./time.js";

/** In the order of StartCause. */
export const START_WORDS: Readonly<Record<Session["startedBy"], string>> = {
  powerOn: "Switched on",
  watchdog: "Restarted by the watchdog",
  trap: "Restarted after a trap in the firmware",
  hardFault: "Restarted after a processor fault",
  stackOverflow: "Restarted after a stack overflow",
  unknown: "Started",
};

const PIN_WORDS: Readonly<Record<number, string>> = {
  [PinEvent.Set]: "A PIN was set",
  [PinEvent.Removed]: "The PIN was removed",
  [PinEvent.Reset]: "The PIN was reset without being given",
  [PinEvent.WrongTry]: "A wrong PIN was tried",
};

/** The check that an Exceeded or a Highest record is about, and the time that it looks back to. */
function momentOf(record: LogRecord, { check, agoMs }: typeof LOG_FIELDS.Exceeded): [atS: number, check: number] {
  return [(record.timeMs - record.get(agoMs)) / 1000, record.get(check)];
}

export class History {
  alarms: AlarmChange[] = [];
  faults: FaultStretch[] = [];
  silences: Stretch[] = [];
  clockSettings: ClockSetting[] = [];
  events: LogEvent[] = [];
  firstExceededS: CheckValues<number> = {};
  /** When a maximum last rose, where the meter has said so. */
  readonly highestAtS: CheckValues<number> = {};
  /** How many records there were of each kind that is not known here. */
  readonly unknownKinds: Map<number, number> = new Map();
  /** The codes within known records that are not known here, such as "alarm cause 15". */
  readonly unknownCodes: Set<string> = new Set();

  #activeFaults: FaultStretch[] = [];
  #silence: Stretch | undefined;

  /** What has not ended lasts until `toS`. */
  constructor(
    private readonly toS: number,
    private readonly startedBy: Session["startedBy"],
  ) {}

  /** Drops all that has been told so far, except what still holds at `fromS`. */
  forgetBefore(fromS: number): void {
    const held = this.alarms.slice(-1).filter((alarm: AlarmChange): boolean => alarm.level !== "clear");
    this.alarms = held.map((alarm) => ({ ...alarm, atS: Math.max(alarm.atS, fromS) }));
    this.faults = [...this.#activeFaults];
    this.silences = this.#silence ? [this.#silence] : [];
    for (const stretch of [...this.faults, ...this.silences]) stretch.fromS = Math.max(stretch.fromS, fromS);
    this.clockSettings = this.clockSettings.slice(-1);
    this.events = [];
    this.firstExceededS = {};
    this.unknownKinds.clear();
  }

  tell(record: LogRecord): void {
    const atS = record.timeMs / 1000;
    const { Alarm, Faults, Silence, Clock, Exceeded, Highest } = LOG_FIELDS;
    if (record.kind === Kind.Alarm) this.#changeAlarm(atS, record.get(Alarm.level), record.get(Alarm.cause));
    else if (record.kind === Kind.Faults) this.#changeFaults(atS, record.get(Faults.faults));
    else if (record.kind === Kind.Silence) this.#changeSilence(atS, record.get(Silence.isSilenced) !== 0);
    else if (record.kind === Kind.Clock) this.#setClock(atS, record.get(Clock.utcMs));
    else if (record.kind === Kind.Exceeded) this.#exceed(...momentOf(record, Exceeded));
    else if (record.kind === Kind.Highest) this.#timeHighest(...momentOf(record, Highest));
    else this.#putInWords(atS, record);
  }

  #putInWords(atS: number, record: LogRecord): void {
    const { kind } = record;
    const event = this.#wordsFor(record);
    if (event) this.events.push({ atS, ...event });
    else this.unknownKinds.set(kind, (this.unknownKinds.get(kind) ?? 0) + 1);
  }

  #wordsFor(record: LogRecord): Omit<LogEvent, "atS"> | undefined {
    switch (record.kind) {
      case Kind.Session:
        return { kind: "start", message: START_WORDS[this.startedBy] };
      case Kind.Restored:
        return {
          kind: "restored",
          message: `The averages took in ${formatDuration(record.get(LOG_FIELDS.Restored.lengthMs) / 1000)} from before the start`,
        };
      case Kind.Downloaded:
        return { kind: "downloaded", message: "The log was downloaded" };
      case Kind.Erased:
        return { kind: "erased", message: "The log was erased" };
      case Kind.NearlyFull:
        return { kind: "nearlyFull", message: "The log is nearly full of records that were never downloaded" };
      case Kind.Pin:
        return { kind: "pin", message: PIN_WORDS[record.get(LOG_FIELDS.Pin.event)] ?? "The PIN was used" };
      case Kind.Dropped:
        return {
          kind: "dropped",
          message: `Events that could not be logged in time: ${record.get(LOG_FIELDS.Dropped.count)}`,
        };
      case Kind.SwitchOff:
        return { kind: "switchOff", message: "Switched off" };
      default:
        return undefined;
    }
  }

  #named<Name>(names: readonly Name[], code: number, what: string): Name | undefined {
    if (code >= names.length) this.unknownCodes.add(`${what} ${code}`);
    return names[code];
  }

  /** An alarm of an unknown level is noted, and shown as the worst. */
  #changeAlarm(atS: number, levelCode: number, causeCode: number): void {
    const level = this.#named(ALARM_LEVELS, levelCode, "alarm level") ?? "danger";
    this.alarms.push({ atS, level, cause: this.#named(CAUSE_NAMES, causeCode, "alarm cause") ?? "none" });
  }

  #changeFaults(atS: number, bits: number): void {
    const names = faultNames(bits);
    const unknownBits = bits - (bits % 2 ** FAULT_NAMES.length);
    if (unknownBits > 0) this.unknownCodes.add(`fault ${unknownBits}`);
    for (const ended of this.#activeFaults.filter(({ fault }: FaultStretch): boolean => !names.includes(fault))) {
      ended.toS = atS;
      this.events.push({ atS, kind: "fault", message: `Fault ended: ${FAULT_WORDS[ended.fault]}` });
    }
    this.#activeFaults = names.map(
      (name) =>
        this.#activeFaults.find(({ fault }: FaultStretch): boolean => fault === name) ?? this.#startFault(atS, name),
    );
  }

  #startFault(atS: number, fault: FaultName): FaultStretch {
    const stretch = { fromS: atS, toS: this.toS, fault };
    this.faults.push(stretch);
    this.events.push({ atS, kind: "fault", message: `Fault: ${FAULT_WORDS[fault]}` });
    return stretch;
  }

  #changeSilence(atS: number, isSilenced: boolean): void {
    if (this.#silence) this.#silence.toS = atS;
    this.#silence = isSilenced ? { fromS: atS, toS: this.toS } : undefined;
    if (this.#silence) this.silences.push(this.#silence);
    this.events.push({ atS, kind: "silence", message: isSilenced ? "The sound was silenced" : "The silence ended" });
  }

  #setClock(atS: number, utcMs: number): void {
    const last = this.clockSettings.at(-1);
    const driftS = last ? Math.round(Date.parse(last.time) + (atS - last.atS) * 1000 - utcMs) / 1000 : null;
    this.clockSettings.push({ atS, time: utcText(utcMs), driftS });
    const drift = driftS ? `; it was ${Math.abs(driftS)} s ${driftS > 0 ? "ahead" : "behind"}` : "";
    this.events.push({ atS, kind: "clock", message: `The clock was set to ${utcText(utcMs)}${drift}` });
  }

  #exceed(atS: number, check: number): void {
    const name = this.#named(CHECK_NAMES, check, "check");
    if (name !== undefined) this.firstExceededS[name] ??= Math.max(atS, 0);
  }

  #timeHighest(atS: number, check: number): void {
    const name = this.#named(CHECK_NAMES, check, "check");
    if (name !== undefined) this.highestAtS[name] = atS;
  }
}
