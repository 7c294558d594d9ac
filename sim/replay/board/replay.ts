// A trace through a sensor model and the whole firmware, on any board.
import { Rule } from "../../../firmware/contract/standards.js";
import type { MeterReadout } from "../../../lib/contract/readout.js";
import { Levels, noSuchPopulation } from "../../../lib/core/levels.js";
import { notMeasuredByBoard } from "../../../lib/result/not-measured.js";
import type { ReplayResult } from "../../../lib/result/result.js";
import type { SensorProfile, Shape } from "../../../lib/setup/detector.js";
import { DEFAULT_SETTINGS, type MeterSettings } from "../../../lib/setup/settings.js";
import type { Board } from "../../models/board.js";
import { SensorModel, withoutStuckCheck } from "../../models/sensor/sensor-model.js";
import { REFERENCE_PROFILE } from "../../profiles/shipped.js";
import type { Trace } from "../../trace/common/trace.js";
import type { Timeline } from "../replay.js";
import { type ProbeTrace, readProbeTrace } from "./probe-trace.js";
import { ReplayRecord } from "./record.js";

export interface BoardSetup {
  readonly sensor: SensorModel;
  readonly settings: MeterSettings;
  readonly profile: SensorProfile;
}

/** A board that has been given its settings and profile, and the way to read it. */
export interface ReplayMeter {
  readonly board: Board;
  read(): MeterReadout | Promise<MeterReadout>;
}

export type OpenMeter = (module: WebAssembly.Module, setup: BoardSetup) => ReplayMeter | Promise<ReplayMeter>;

export interface BoardReplayOptions extends Shape {
  readonly gainDb?: number;
  readonly profile?: SensorProfile;
  readonly timeline?: Timeline;
  readonly onProgress?: (doneS: number, totalS: number) => void;
}

/** A readout keeps only the last few changes of alarm level, so the meter is read at least this often. */
const LONGEST_STEP_S: number = 1;

/** This long after the trace ends, its last samples have filled a block, and the engine has assessed them. */
const SETTLE_S: number = 0.2;

/** The sensor is told its signals this far ahead, as reading a meter over its link takes some of its time. */
const AHEAD_MS: number = 2000;

const START_STEP_MS: number = 200;
const LONGEST_START_MS: number = 10_000;

/** Returns the readout once the self-test is over. */
async function passSelfTest(meter: ReplayMeter): Promise<MeterReadout> {
  while (meter.board.nowMs < LONGEST_START_MS) {
    meter.board.run(START_STEP_MS);
    const readout = await meter.read();
    if (!readout.isSelfTesting) return readout;
  }
  throw new Error("The meter did not finish its self-test");
}

/** Gives a sensor the steps of a trace, a little at a time. */
function feeder({ startsS, e, h }: ProbeTrace, sensor: SensorModel, originMs: number): (untilMs: number) => void {
  let next = 0;
  return (untilMs: number): void => {
    for (; next < startsS.length; next++) {
      const atMs = originMs + (startsS[next] ?? 0) * 1000;
      if (atMs > untilMs) return;
      sensor.setSignal(e[next] ?? 0, h[next] ?? 0, atMs);
    }
  };
}

async function play(meter: ReplayMeter, trace: ProbeTrace, options: BoardReplayOptions): Promise<ReplayRecord> {
  const { board } = meter;
  const { timeline } = options;
  const { durationS } = trace;
  timeline?.checkEnd?.(durationS);
  const record = new ReplayRecord(await passSelfTest(meter), trace);
  const originMs = board.nowMs;
  const feed = feeder(trace, board.sensor, originMs);
  const readAt = (timeS: number): MeterReadout | Promise<MeterReadout> => {
    feed(originMs + timeS * 1000 + AHEAD_MS);
    board.run(Math.max(0, originMs + timeS * 1000 - board.nowMs));
    return meter.read();
  };
  for (let doneS = 0; doneS < durationS; ) {
    const rowEndS = Math.min(doneS + (timeline?.everyS ?? durationS), durationS);
    while (doneS < rowEndS) {
      doneS = Math.min(doneS + LONGEST_STEP_S, rowEndS);
      record.add(await readAt(doneS), doneS);
      options.onProgress?.(doneS, durationS);
    }
    if (doneS === durationS) record.addHighest(await readAt(durationS + SETTLE_S), durationS);
    timeline?.onRow(record.takeRow());
  }
  return record;
}

/** The sensor model has no noise, so that a replay gives the same result each time. */
export async function replayOnBoard(
  module: WebAssembly.Module,
  trace: Trace,
  openMeter: OpenMeter,
  options: BoardReplayOptions,
): Promise<{ result: ReplayResult; meter: ReplayMeter }> {
  const { standard, population, profile = REFERENCE_PROFILE } = options;
  const levels = new Levels(module);
  if (population === "public" && !levels.hasRule(standard, Rule.HasPublic))
    throw noSuchPopulation(standard, population);
  const meter = await openMeter(module, {
    sensor: new SensorModel({ profile, noiseMv: 0 }),
    settings: { ...DEFAULT_SETTINGS, standard, population },
    profile: withoutStuckCheck(profile),
  });
  const seen = await readProbeTrace(levels, trace, profile, options);
  const record = await play(meter, seen, options);
  const readings = { ...record.finish(), notMeasured: notMeasuredByBoard(levels, profile, options) };
  return { result: seen.account.result(module, options, options.gainDb ?? 0, readings), meter };
}
