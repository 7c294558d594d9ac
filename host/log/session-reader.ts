// Follows one session's records in order, and gives each its full time.
import { Kind, LOG_FIELDS } from "../../lib/contract/codes.js";
import { heightMOf } from "../../lib/contract/height.js";
import { ALARM_LEVELS } from "../../lib/core/names.js";
import type { Stretch } from "../../lib/result/result.js";
import { DEFAULT_SETTINGS } from "../../lib/setup/settings.js";
import { positionOf } from "./events.js";
import type { Interval } from "./log.js";
import type { LogRecord } from "./record.js";
import { SetupReader } from "./setup.js";
import { LEAST_SHARED_RATIO, SharesReader } from "./shares.js";
import type { Position } from "./when-where.js";

/** An interval ends with a block of samples, so it may be a little longer than its setting. */
const OVERRUN_MS: number = 250;
/** How long the meter takes to learn of a new height. */
const HEIGHT_LAG_MS: number = 600;
const OPENING_MS: number = 120_000;

export class SessionReader {
  readonly intervals: Interval[] = [];
  readonly setups: SetupReader[] = [];
  /** Every other record, once. The first `pastEvents` of them, and `pastSetups` setups, precede what was asked for. */
  readonly events: LogRecord[] = [];
  pastEvents: number = 0;
  pastSetups: number = 0;
  /** Undefined while every record has only told what was in force. */
  fromMs: number | undefined;
  latestMs: number = 0;
  firstPosition: number | undefined;
  lastPosition: number = 0;
  /** The positions of the records that follow a loss. */
  readonly afterLoss: number[] = [];
  /** Just past the records of its first two minutes, by which the meter has logged all about its start. */
  openingTo: number = 0;
  intervalCount: number = 0;
  startCause: number | undefined;

  /** Where the next interval begins, unless records were lost since. */
  #lastEndMs: number = 0;
  #isLastEndSure: boolean = true;
  #lastIntervalToS: number = 0;
  readonly #afterGaps: Stretch[] = [];
  #heightM: number | null = null;
  #position: Position | null = null;
  readonly #shares: SharesReader = new SharesReader();
  #level: number = 0;
  #highestLevel: number = 0;
  #alarmRoseAtMs: number = -Infinity;
  /** The last interval ended just after an alarm began. */
  #endedAtOnset: boolean = false;
  readonly #eventsByKind: Map<number, LogRecord[]> = new Map();
  readonly #lastOfKind: Map<number, LogRecord> = new Map();

  constructor(
    readonly id: number,
    private readonly fromPosition: number,
    private readonly keepsIntervals: boolean,
  ) {}

  /** Where its last interval ended. */
  get lastEndMs(): number {
    return this.#lastEndMs;
  }

  /** Its events of one kind, with those that precede what was asked for. */
  eventsOf(kind: number): readonly LogRecord[] {
    return this.#eventsByKind.get(kind) ?? [];
  }

  /** Where its intervals take up again after the last gap between these times. */
  resumedAfterLossS(fromS: number, toS: number): number | undefined {
    return this.#afterGaps.findLast((it: Stretch): boolean => it.fromS > fromS && it.toS <= toS)?.fromS;
  }

  get hasSetup(): boolean {
    return this.setups.length > 0;
  }

  read(record: LogRecord, followsLoss: boolean): void {
    this.firstPosition ??= record.position;
    this.lastPosition = record.position;
    if (this.latestMs <= OPENING_MS || this.intervalCount === 0) this.openingTo = record.position + 1;
    if (followsLoss) this.#doubtWhatHeld();
    if (record.kind === Kind.Part) {
      this.setups.at(-1)?.addPart(record);
      this.#shares.giveWhatIsOwed();
      return;
    }
    if (this.fromMs === undefined && record.position >= this.fromPosition && !record.isRepeated) this.#begin();
    if (record.isInterval) this.#readInterval(record);
    else this.#readEvent(record);
  }

  #doubtWhatHeld(): void {
    this.afterLoss.push(this.lastPosition);
    this.#isLastEndSure = false;
    this.#heightM = null;
    this.#position = null;
    this.#shares.take(undefined);
  }

  #begin(): void {
    this.fromMs = this.#lastEndMs;
    this.pastEvents = this.events.length;
    this.pastSetups = this.setups.length;
  }

  #readInterval(record: LogRecord): void {
    const endMs = record.endMs(this.latestMs);
    // A write that was retried may be there twice.
    if (endMs === this.#lastEndMs) return;
    if (this.fromMs !== undefined) {
      const fromS = this.#startMsOf(endMs) / 1000;
      const toS = endMs / 1000;
      if (fromS > this.#lastIntervalToS) this.#afterGaps.push({ fromS, toS });
      this.#lastIntervalToS = toS;
      this.intervalCount++;
      if (this.keepsIntervals) this.#keepInterval(record, fromS, toS);
    }
    this.#highestLevel = this.#level;
    this.#endedAtOnset = endMs - this.#alarmRoseAtMs <= HEIGHT_LAG_MS;
    this.#resumeAt(endMs);
  }

  #keepInterval(record: LogRecord, fromS: number, toS: number): void {
    const setup = this.setups.at(-1);
    const { mean, highestInstant, highest, overRange, atFloor } = record.readings(setup?.checkBits ?? 0);
    this.#placeOnset(fromS, toS, highestInstant);
    const interval: Interval = {
      fromS,
      toS,
      mean,
      highestInstant,
      highest,
      alarm: ALARM_LEVELS[this.#highestLevel] ?? "danger",
      overRange,
      atFloor,
      heightM: this.#heightM,
      position: this.#position,
    };
    this.intervals.push(interval);
    if (!atFloor && mean > LEAST_SHARED_RATIO) this.#shares.give(interval, setup);
  }

  /**
   * An alarm closes an interval at once, before the barometer has been read in the field that raised it. If that field
   * goes on through the next second, that second's height is the better one.
   */
  #placeOnset(fromS: number, toS: number, highestInstant: number): void {
    const onset = this.intervals.at(-1);
    if (!this.#endedAtOnset || onset?.toS !== fromS || onset.heightM === null) return;
    const goesOn = (toS - fromS) * 1000 <= 1000 + OVERRUN_MS && highestInstant >= 0.97 * onset.highestInstant;
    if (goesOn) onset.heightM = this.#heightM ?? onset.heightM;
  }

  /** After lost records, an interval is taken to be no longer than its setting. The rest is a gap. */
  #startMsOf(endMs: number): number {
    if (this.#isLastEndSure) return this.#lastEndMs;
    const { quietLogS, fastLogS } = this.setups.at(-1)?.described.settings ?? DEFAULT_SETTINGS;
    const startMs = endMs - Math.max(this.#highestLevel > 0 ? fastLogS : quietLogS, 1) * 1000;
    return startMs > this.#lastEndMs + OVERRUN_MS ? startMs : this.#lastEndMs;
  }

  #readEvent(record: LogRecord): void {
    if (record.kind === Kind.Session) {
      this.startCause = record.get(LOG_FIELDS.Session.startCause);
      if (record.timeMs >= this.#lastEndMs) this.#resumeAt(record.timeMs);
      if (record.isRepeated) return;
    }
    if (record.kind === Kind.Height) this.#heightM = heightMOf(record.get(LOG_FIELDS.Height.heightDm));
    if (record.kind === Kind.Position) this.#position = positionOf(record);
    if (record.kind === Kind.Shares) this.#shares.take(record);
    // A repeat is news only where the first telling is lost.
    if (record.says(this.#lastOfKind.get(record.kind))) return;
    this.#lastOfKind.set(record.kind, record);
    this.latestMs = Math.max(this.latestMs, record.timeMs);
    if (record.kind === Kind.Setup) this.setups.push(new SetupReader(record));
    else this.#keep(record);
    if (record.kind !== Kind.Alarm) return;
    const level = record.get(LOG_FIELDS.Alarm.level);
    if (this.#level === 0 && level > 0) this.#alarmRoseAtMs = record.timeMs;
    this.#level = level;
    this.#highestLevel = Math.max(this.#highestLevel, this.#level);
  }

  #keep(event: LogRecord): void {
    this.events.push(event);
    if (!this.#eventsByKind.get(event.kind)?.push(event)) this.#eventsByKind.set(event.kind, [event]);
  }

  #resumeAt(timeMs: number): void {
    this.#lastEndMs = timeMs;
    this.#isLastEndSure = true;
    this.latestMs = Math.max(this.latestMs, timeMs);
  }
}
