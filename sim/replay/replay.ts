// Replays a trace straight into the engine.

import type { CheckValues } from "../../lib/core/check-values.js";
import { type Choice, DEFAULT_POPULATION, DEFAULT_STANDARD } from "../../lib/core/choices.js";
import { Engine, type EngineExports } from "../../lib/core/engine.js";
import { instantiateWithoutBoard } from "../../lib/core/instantiate.js";
import { Levels } from "../../lib/core/levels.js";
import type { CheckName, PopulationName, StandardId } from "../../lib/core/names.js";
import { InputError } from "../../lib/input-error.js";
import type { DoubtKind } from "../../lib/result/doubt.js";
import { notMeasuredByTrace } from "../../lib/result/not-measured.js";
import type { AlarmChange, ReplayResult, Stretch, TimelineRow } from "../../lib/result/result.js";
import { extendStretches } from "../../lib/result/stretches.js";
import type { CheckResult } from "../../lib/result/verdict.js";
import type { Band } from "../../lib/text/frequency.js";
import type { Span, Trace, TraceHeader, TraceSink } from "../trace/common/trace.js";
import { ContactFieldWatch } from "./contact-field.js";
import { checkShapes, coverageNotes, worstCaseNotes } from "./coverage.js";
import { channelGains } from "./gain.js";
import { type Readings, TraceAccount } from "./trace-account.js";

export interface Timeline {
  /** Read again after each row, so it may grow as the trace does. */
  readonly everyS: number;
  /** Leaves `timeLeftS` empty, as it is the costly part of a row. */
  readonly withoutTimeLeft?: boolean;
  /** Told how far the rows are about to reach, so that it can refuse before they are worked out. */
  checkEnd?(endS: number): void;
  onRow(row: TimelineRow): void;
}

export interface ReplaySettings {
  standard?: StandardId;
  population?: PopulationName;
  /** Scales the trace's power. */
  gainDb?: number;
  timeline?: Timeline;
  /** Stands in for the module's own engine, as an emulated processor does. */
  core?: EngineExports;
}

/** One trace under one standard, from its header to its readings. */
class Run {
  readonly #engine: Engine;
  readonly #gains: Float64Array;
  readonly #contactField: ContactFieldWatch;
  readonly #timeline: Timeline | undefined;
  readonly #notMeasured: string[];
  readonly #coverageNotes: string[];
  readonly #worstCaseNotes: string[];
  readonly #peakColumnsCount: boolean;
  readonly #alarms: AlarmChange[] = [];
  readonly #overRange: Stretch[] = [];
  #overRangeSinceS: number | null = null;
  #lastRowS: number = 0;
  #endS: number = 0;

  constructor(module: WebAssembly.Module, { channels, leadIn }: TraceHeader, choice: Choice, settings: ReplaySettings) {
    const levels = new Levels(module);
    const core = settings.core ?? instantiateWithoutBoard<EngineExports>(module);
    checkShapes(levels, channels);
    this.#engine = new Engine(core, choice.standard, choice.population, channels);
    this.#engine.onChange = (atS: number): void => this.#noteChange(atS);
    this.#coverageNotes = coverageNotes(levels, choice, channels, this.#engine);
    this.#notMeasured = notMeasuredByTrace(levels, choice, channels);
    this.#gains = channelGains(channels, settings.gainDb ?? 0);
    this.#contactField = new ContactFieldWatch(levels, choice, channels, this.#gains);
    this.#timeline = settings.timeline;
    this.#peakColumnsCount = this.#engine.checks.includes("peak");
    this.#worstCaseNotes = worstCaseNotes(choice, channels, this.#peakColumnsCount);
    if (!leadIn) return;
    this.#engine.startRow(leadIn.values, this.#gains, false);
    this.#engine.holdBefore(leadIn.lengthS);
  }

  add(span: Span): void {
    this.#contactField.add(span);
    this.#engine.startRow(span.values, this.#gains, span.overRange || (span.peakClipped && this.#peakColumnsCount));
    const timeline = this.#timeline;
    timeline?.checkEnd?.(span.endS);
    while (timeline && this.#lastRowS + timeline.everyS <= span.endS) {
      this.#lastRowS += timeline.everyS;
      this.#engine.holdUntil(this.#lastRowS);
      timeline.onRow(this.#row(timeline));
    }
    this.#engine.holdUntil(span.endS);
    this.#endS = span.endS;
  }

  finish(account: TraceAccount): Readings {
    this.#engine.end(this.#endS);
    if (this.#timeline && this.#lastRowS < this.#endS) {
      this.#lastRowS = this.#endS;
      this.#timeline.onRow(this.#row(this.#timeline));
    }
    if (this.#overRangeSinceS !== null) extendStretches(this.#overRange, this.#overRangeSinceS, this.#endS);
    const checks = this.#eachCheck((check: CheckName): CheckResult => this.#checkResult(check));
    for (const note of this.#coverageNotes) account.note(note, "partial");
    for (const note of this.#worstCaseNotes) account.note(note, "assumed");
    for (const note of this.#contactField.notes) account.note(note);
    return { checks, alarms: this.#alarms, overRangeStretches: this.#overRange, notMeasured: this.#notMeasured };
  }

  #noteChange(atS: number): void {
    const { alarm, alarmCause, isOverRange } = this.#engine;
    if (alarm !== (this.#alarms.at(-1)?.level ?? "clear")) this.#alarms.push({ atS, level: alarm, cause: alarmCause });
    if (!isOverRange && this.#overRangeSinceS !== null) extendStretches(this.#overRange, this.#overRangeSinceS, atS);
    this.#overRangeSinceS = isOverRange ? (this.#overRangeSinceS ?? atS) : null;
  }

  #eachCheck<T>(read: (check: CheckName) => T): CheckValues<T> {
    const values: CheckValues<T> = {};
    for (const check of this.#engine.checks) values[check] = read(check);
    return values;
  }

  #checkResult(check: CheckName): CheckResult {
    const engine = this.#engine;
    const exceededS = engine.firstExceededS(check);
    return {
      maxRatio: engine.highest(check),
      // The last tick may end after the trace does.
      atS: Math.min(engine.highestAtS(check), this.#endS),
      firstExceededS: exceededS === null ? null : Math.min(exceededS, this.#endS),
      ...(engine.isGuidance(check) ? { guidance: true } : {}),
    };
  }

  #row(timeline: Timeline): TimelineRow {
    const engine = this.#engine;
    return {
      timeS: this.#lastRowS,
      instant: engine.present("instant"),
      checks: this.#eachCheck((check: CheckName): number => engine.present(check)),
      highestInstant: engine.takeIntervalHighest("instant"),
      highest: this.#eachCheck((check: CheckName): number => engine.takeIntervalHighest(check)),
      timeLeftS: timeline.withoutTimeLeft ? null : engine.timeLeftS(),
      alarm: engine.alarm,
    };
  }
}

/** A sink that replays what it is given. Several can share one reading of a trace. */
export class Replayer implements TraceSink {
  readonly #module: WebAssembly.Module;
  readonly #traceName: string;
  readonly #settings: ReplaySettings;
  readonly #choice: Choice;
  readonly #account: TraceAccount = new TraceAccount();
  #run: Run | undefined;

  constructor(module: WebAssembly.Module, traceName: string, settings: ReplaySettings) {
    this.#module = module;
    this.#traceName = traceName;
    this.#settings = settings;
    const { standard = DEFAULT_STANDARD, population = DEFAULT_POPULATION } = settings;
    this.#choice = { standard, population };
  }

  open(header: TraceHeader): void {
    this.#account.open(header);
    try {
      this.#run = new Run(this.#module, header, this.#choice, this.#settings);
    } catch (error: unknown) {
      throw error instanceof InputError
        ? new InputError(`${this.#traceName}, line ${header.line}: ${error.message}`)
        : error;
    }
  }

  span(span: Span): void {
    this.#account.span(span);
    this.#run?.add(span);
  }

  note(text: string, doubt?: DoubtKind): void {
    this.#account.note(text, doubt);
  }

  missBand(band: Band): void {
    this.#account.missBand(band);
  }

  finish(): ReplayResult {
    if (!this.#run) throw new InputError(`${this.#traceName}: the file holds no trace`);
    return this.#account.result(
      this.#module,
      this.#choice,
      this.#settings.gainDb ?? 0,
      this.#run.finish(this.#account),
    );
  }
}

export async function replayTrace(
  module: WebAssembly.Module,
  trace: Trace,
  settings: ReplaySettings = {},
): Promise<ReplayResult> {
  const replayer = new Replayer(module, trace.name, settings);
  await trace.play(replayer);
  return replayer.finish();
}
