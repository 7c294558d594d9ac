import {
  Cause,
  type Coverage,
  MAX_CHANNELS,
  NEVER,
  RATIO_FRACTION_BITS,
  SetupStatus,
  TICKS_PER_S,
} from "../../firmware/contract/engine.js";
import { InputError } from "../input-error.js";
import { type Channel, QUANTITIES } from "./channel.js";
import { choiceCodes, noSuchPopulation, wholeHertz } from "./levels.js";
import {
  ALARM_LEVELS,
  type AlarmLevelName,
  CAUSE_NAMES,
  type CauseName,
  CHECK_NAMES,
  type CheckName,
  type PopulationName,
  type StandardId,
} from "./names.js";

/** firmware/engine/trace/exports.ts, as JavaScript calls it. */
export interface EngineExports {
  engineBeginTrace(standard: number, population: number, channelCount: number): SetupStatus;
  engineAddChannel(quantity: number, lowHz: bigint, highHz: bigint, peakOnly: number): Coverage;
  engineAddShapedChannel(
    quantity: number,
    lowHz: bigint,
    highHz: bigint,
    shapeStandard: number,
    shapePopulation: number,
    fieldLowHz: bigint,
    fieldHighHz: bigint,
  ): Coverage;
  engineSetValue(channel: number, whole: number, fraction: number): void;
  engineStartRow(isOverRange: number): void;
  engineHoldRow(ticks: number, fraction: number): number;
  engineEndTrace(): void;
  engineHasCheck(check: number): number;
  engineIsGuidance(check: number): number;
  enginePresentRatio(check: number): bigint;
  engineHighestRatio(check: number): bigint;
  engineTakeIntervalHighest(check: number): bigint;
  engineHighestAtTicks(check: number): bigint;
  engineExceededAtTicks(check: number): bigint;
  engineTimeLeftMs(): number;
  engineAlarmLevel(): number;
  engineAlarmCause(): number;
  engineIsOverRange(): number;
  engineArenaStart(): number;
  engineMemoryBytes(): number;
}

export type Reading = CheckName | "instant";

const WORD: number = 2 ** 32;
const MOST_TICKS_A_CALL: number = 2_000_000_000;

const FIXED_ONE: number = 2 ** RATIO_FRACTION_BITS;

function ratioOf(fixed: bigint): number {
  return Number(fixed) / FIXED_ONE;
}

function codeOf(reading: Reading): number {
  return reading === "instant" ? Cause.Instant : CHECK_NAMES.indexOf(reading);
}

function addChannel(core: EngineExports, channel: Channel): Coverage {
  const { percentOf, field = channel, peakOnly } = channel;
  const measured = [QUANTITIES.indexOf(channel.quantity), ...wholeHertz(channel)] as const;
  if (percentOf) return core.engineAddShapedChannel(...measured, ...choiceCodes(percentOf), ...wholeHertz(field));
  return core.engineAddChannel(...measured, peakOnly ? 1 : 0);
}

/**
 * Feeds a trace to the firmware's exposure engine, a row at a time: the row's values, and then how long they hold.
 * This class only converts between floats and the firmware's fixed point. The firmware does all the assessing.
 */
export class Engine {
  /** How much of each channel's band the standard has a level for. */
  readonly coverage: readonly Coverage[];
  readonly checks: readonly CheckName[];
  /** Called at each change of the alarm level or of the over-range state. */
  onChange: (atS: number) => void = (): void => {};

  readonly #core: EngineExports;
  #ticks: number = 0;
  #state: number = 0;
  /** The tick that counts as time 0. */
  #originTicks: number = 0;

  constructor(core: EngineExports, standard: StandardId, population: PopulationName, channels: readonly Channel[]) {
    this.#core = core;
    const status = core.engineBeginTrace(...choiceCodes({ standard, population }), channels.length);
    if (status === SetupStatus.NoSuchStandard) throw new InputError(`unknown standard "${standard}"`);
    if (status === SetupStatus.NoSuchPopulation) throw noSuchPopulation(standard, population);
    if (status !== SetupStatus.Ok) throw new InputError(`${channels.length} channels: at most ${MAX_CHANNELS} fit`);
    this.coverage = channels.map((channel: Channel): Coverage => addChannel(core, channel));
    this.checks = CHECK_NAMES.filter((_: CheckName, code: number): boolean => core.engineHasCheck(code) !== 0);
  }

  /** Gives the next row's values, one for each channel. Each is multiplied by its gain and rounded up. NaN counts as 0. */
  startRow(values: Float64Array, gains: Float64Array, isOverRange: boolean): void {
    let saturates = false;
    for (let channel = 0; channel < values.length; channel++) {
      const scaled = (values[channel] as number) * (gains[channel] as number) || 0;
      const whole = Math.min(Math.floor(scaled), WORD - 1);
      saturates ||= scaled >= WORD;
      this.#core.engineSetValue(channel, whole, Math.min(Math.ceil((scaled - whole) * WORD), WORD - 1));
    }
    this.#core.engineStartRow(isOverRange || saturates ? 1 : 0);
  }

  /** Holds the row for a while before time 0, so that the averages do not start empty. Events in that while are dated 0. */
  holdBefore(lengthS: number): void {
    this.#originTicks = Math.round(lengthS * TICKS_PER_S);
    this.holdUntil(0);
  }

  holdUntil(timeS: number): void {
    const exactTicks = timeS * TICKS_PER_S + this.#originTicks;
    // A float cannot hold 0.3 s exactly, so a time within rounding of a whole tick counts as that tick.
    const nearest = Math.round(exactTicks);
    const isOnTick = Math.abs(exactTicks - nearest) <= nearest * Number.EPSILON;
    const untilTicks = isOnTick ? nearest : Math.floor(exactTicks);
    const fraction = isOnTick ? 0 : Math.min(Math.round((exactTicks - untilTicks) * WORD), WORD - 1);
    do {
      const ticks = Math.min(Math.max(untilTicks - this.#ticks, 0), MOST_TICKS_A_CALL);
      const isLast = this.#ticks + ticks >= untilTicks;
      this.#ticks += ticks - this.#core.engineHoldRow(ticks, isLast ? fraction : 0);
      this.#noticeChange(this.#secondsAt(this.#ticks));
    } while (this.#ticks < untilTicks);
  }

  end(timeS: number): void {
    this.#core.engineEndTrace();
    this.#noticeChange(timeS);
  }

  present(reading: Reading): number {
    return ratioOf(this.#core.enginePresentRatio(codeOf(reading)));
  }

  highest(reading: Reading): number {
    return ratioOf(this.#core.engineHighestRatio(codeOf(reading)));
  }

  /** The highest value since this was last asked. */
  takeIntervalHighest(reading: Reading): number {
    return ratioOf(this.#core.engineTakeIntervalHighest(codeOf(reading)));
  }

  highestAtS(check: CheckName): number {
    return this.#secondsAt(Number(this.#core.engineHighestAtTicks(codeOf(check))));
  }

  firstExceededS(check: CheckName): number | null {
    const ticks = Number(this.#core.engineExceededAtTicks(codeOf(check)));
    return ticks === 0 ? null : this.#secondsAt(ticks);
  }

  isGuidance(check: CheckName): boolean {
    return this.#core.engineIsGuidance(codeOf(check)) !== 0;
  }

  timeLeftS(): number | null {
    const leftMs = this.#core.engineTimeLeftMs();
    return leftMs === NEVER ? null : leftMs / 1000;
  }

  get alarm(): AlarmLevelName {
    return ALARM_LEVELS[this.#core.engineAlarmLevel()] as AlarmLevelName;
  }

  get alarmCause(): CauseName {
    return CAUSE_NAMES[this.#core.engineAlarmCause()] as CauseName;
  }

  get isOverRange(): boolean {
    return this.#core.engineIsOverRange() !== 0;
  }

  #secondsAt(ticks: number): number {
    return Math.max(ticks - this.#originTicks, 0) / TICKS_PER_S;
  }

  #noticeChange(atS: number): void {
    const state = this.#core.engineAlarmLevel() * 2 + this.#core.engineIsOverRange();
    if (state === this.#state) return;
    this.#state = state;
    this.onChange(atS);
  }
}
