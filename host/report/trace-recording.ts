import { DEFAULT_POPULATION, DEFAULT_STANDARD } from "../../lib/core/choices.js";
import { checkGainDb } from "../../sim/replay/gain.js";
import { Replayer } from "../../sim/replay/replay.js";
import type { TraceHeader } from "../../sim/trace/common/trace.js";
import { readTrace } from "../../sim/trace/read.js";
import type { Recording } from "./common/recording.js";
import type { InputFile } from "./input-file.js";
import type { FindingOptions } from "./options.js";
import type { TimeZone } from "./time-zone.js";
import { TracePeaks } from "./trace-peaks.js";

export async function traceRecording(file: InputFile, options: FindingOptions, zone: TimeZone): Promise<Recording> {
  const { standard = DEFAULT_STANDARD, population = DEFAULT_POPULATION } = options;
  const gainDb = checkGainDb(options.gainDb ?? 0);
  const timeline = new TracePeaks();
  const replayer = new Replayer(options.module, file.name, { standard, population, gainDb, timeline });
  let startTime: string | undefined;
  await readTrace(file.name, file.chunks(), options.read).play({
    open(header: TraceHeader): void {
      startTime = header.startTime;
      replayer.open(header);
    },
    span: replayer.span.bind(replayer),
    note: replayer.note.bind(replayer),
    missBand: replayer.missBand.bind(replayer),
  });
  const result = replayer.finish();
  return {
    name: file.name,
    result,
    span: { fromS: 0, toS: result.durationS },
    clock: zone.traceClock(startTime, result.durationS),
    peaks: timeline.peaks,
    damaged: [],
    trace: { file: file.name, gainDb },
  };
}
