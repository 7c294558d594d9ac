// What a session's events say: its alarms, faults, silences and clock, and the same in words.
import { Field, Kind, PinEvent } from "../../firmware/contract/log.js";
import type { CheckValues } from "../../lib/core/check-values.js";
import { ALARM_LEVELS, CAUSE_NAMES, CHECK_NAMES, type FaultName, faultNames } from "../../lib/core/names.js";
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

/** The time that an Exceeded or a Highest record looks back to. */
function momentS({ timeMs, detail }: LogRecord): number {
  return (timeMs - Math.floor(detail / 256)) / 1000;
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
    const code = record.byte(Field.Detail);
    if (record.kind === Kind.Alarm) this.#changeAlarm(atS, code, record.byte(Field.Detail + 1));
    else if (record.kind === Kind.Faults) this.#changeFaults(atS, faultNames(code));
    else if (record.kind === Kind.Silence) this.#changeSilence(atS, code !== 0);
    else if (record.kind === Kind.Clock) this.#setClock(atS, record.detail);
    else if (record.kind === Kind.Exceeded) this.#exceed(momentS(record), code);
    else if (record.kind === Kind.Highest) this.#timeHighest(momentS(record), code);
    else this.#putInWords(atS, record);
  }

  #putInWords(atS: number, { kind, detail }: LogRecord): void {
    const event = this.#wordsFor(kind, detail);
    if (event) this.events.push({ atS, ...event });
    else this.unknownKinds.set(kind, (this.unknownKinds.get(kind) ?? 0) + 1);
  }

  #wordsFor(kind: number, detail: number): Omit<LogEvent, "atS"> | undefined {
    switch (kind) {
      case Kind.Session:
        return { kind: "start", message: START_WORDS[this.startedBy] };
      case Kind.Restored:
        return {
          kind: "restored",
          message: `The averages took in ${formatDuration(detail / 1000)} from before the start`,
        };
      case Kind.Downloaded:
        return { kind: "downloaded", message: "The log was downloaded" };
      case Kind.Erased:
        return { kind: "erased", message: "The log was erased" };
      case Kind.NearlyFull:
        return { kind: "nearlyFull", message: "The log is nearly full of records that were never downloaded" };
      case Kind.Pin:
        return { kind: "pin", message: PIN_WORDS[detail] ?? "The PIN was used" };
      case Kind.Dropped:
        return { kind: "dropped", message: `Events that could not be logged in time: ${detail}` };
      case Kind.SwitchOff:
        return { kind: "switchOff", message: "Switched off" };
      default:
        return undefined;
    }
  }

  #changeAlarm(atS: number, level: number, cause: number): void {
    this.alarms.push({ atS, level: ALARM_LEVELS[level] ?? "danger", cause: CAUSE_NAMES[cause] ?? "none" });
  }

  #changeFaults(atS: number, names: readonly FaultName[]): void {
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
    const name = CHECK_NAMES[check];
    if (name !== undefined) this.firstExceededS[name] ??= Math.max(atS, 0);
  }

  #timeHighest(atS: number, check: number): void {
    const name = CHECK_NAMES[check];
    if (name !== undefined) this.highestAtS[name] = atS;
  }
}
