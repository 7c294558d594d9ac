// Replays another monitor's export as shifts: a gap as long as a break parts one from the next.
import { SHIFT_BREAK_S } from "../../../firmware/contract/log.js";
import { loadModule } from "../../../lib/node/load-module.js";
import type { DoubtKind } from "../../../lib/result/doubt.js";
import type { Stretch } from "../../../lib/result/result.js";
import type { Band } from "../../../lib/text/frequency.js";
import { Replayer } from "../../../sim/replay/replay.js";
import type { Span, TraceHeader } from "../../../sim/trace/common/trace.js";
import { utcText } from "../../log/time.js";
import type { Recording } from "../../report/common/recording.js";
import { namesZone, TimeZone } from "../../report/time-zone.js";
import { TracePeaks } from "../../report/trace-peaks.js";
import type { ExportOriginal } from "../facts.js";
import { playExport } from "./file.js";

export interface ToReplay extends Pick<ExportOriginal, "name" | "standard" | "population" | "timeZone" | "read"> {
  /** A gap after each shift, in which its averages fall. */
  tailS?: number;
  /** The length of its peaks' stretches. The default is 1 s. */
  everyS?: number;
}

export interface ExportShift {
  /** Its place among the export's shifts, from 0. */
  index: number;
  isLast: boolean;
  startMs: number | null;
  /** Its averages began with exposure from before its first row. */
  hasLeadIn: boolean;
  /** Its time 0 is its own start. */
  recording: Recording;
}

/** What a first reading shows. A reader's notes may come last, and hold for every shift. */
interface Survey {
  startTime: string | undefined;
  stretches: Stretch[];
  notes: [string, DoubtKind | undefined][];
  missedBands: Band[];
}

async function survey({ name, read }: ToReplay, bytes: Uint8Array): Promise<Survey> {
  const found: Survey = { startTime: undefined, stretches: [{ fromS: 0, toS: 0 }], notes: [], missedBands: [] };
  let measuredToS: number | undefined;
  await playExport(
    { name, bytes, read },
    {
      open({ startTime }: TraceHeader): void {
        found.startTime = startTime;
      },
      span({ startS, endS, values, overRange }: Span): void {
        const last = found.stretches.at(-1) as Stretch;
        last.toS = endS;
        if (values.every(Number.isNaN) && !overRange) return;
        if (measuredToS !== undefined && startS - measuredToS >= SHIFT_BREAK_S) {
          last.toS = measuredToS;
          found.stretches.push({ fromS: startS, toS: endS });
        }
        measuredToS = endS;
      },
      note: (text: string, doubt?: DoubtKind): void => void found.notes.push([text, doubt]),
      missBand: (band: Band): void => void found.missedBands.push(band),
    },
  );
  return found;
}

/** Notes the zone among the doubts if it had to be assumed. */
function startMsOf(found: Survey, zone: TimeZone): number | null {
  const { startTime } = found;
  if (startTime === undefined) return null;
  if (namesZone(startTime)) return Date.parse(startTime);
  found.notes.push([`The file's times name no zone, and are taken to be in ${zone.name}.`, "assumed"]);
  return zone.momentsMs(Date.parse(`${startTime}Z`))[0];
}

/** Calls `onShift` for each in turn, or for the one at `onlyIndex`. Bad input rejects with an InputError. */
export async function replayExport(
  original: ToReplay,
  bytes: Uint8Array,
  onShift: (shift: ExportShift) => void,
  onlyIndex?: number,
): Promise<void> {
  const { name, standard, population, read, tailS = 0 } = original;
  const zone = new TimeZone(original.timeZone);
  const found = await survey(original, bytes);
  const originMs = startMsOf(found, zone);
  let header: TraceHeader | undefined;
  let index = 0;
  let playing: { replayer: Replayer; timeline: TracePeaks } | undefined;

  function begin({ leadIn, ...rest }: TraceHeader): NonNullable<typeof playing> {
    const timeline = Object.assign(new TracePeaks(), { everyS: original.everyS ?? 1 });
    const replayer = new Replayer(loadModule(), name, { standard, population, timeline });
    replayer.open(leadIn && index === 0 ? { ...rest, leadIn } : rest);
    return { replayer, timeline };
  }

  function finish({ replayer, timeline }: NonNullable<typeof playing>, { fromS, toS }: Stretch): void {
    const values = Float64Array.from(header?.channels ?? [], (): number => Number.NaN);
    if (tailS > 0)
      replayer.span({ startS: toS - fromS, endS: toS - fromS + tailS, values, overRange: false, peakClipped: false });
    for (const [text, doubt] of found.notes) replayer.note(text, doubt);
    for (const band of found.missedBands) replayer.missBand(band);
    const result = replayer.finish();
    const startMs = originMs === null ? null : originMs + Math.round(fromS * 1000);
    const clock = zone.traceClock(startMs === null ? undefined : utcText(startMs), result.durationS);
    const span = { fromS: 0, toS: result.durationS };
    const trace = { file: name, gainDb: 0 };
    const recording = { name, result, span, clock, peaks: timeline.peaks, damaged: [], trace };
    const hasLeadIn = index === 0 && header?.leadIn !== undefined;
    onShift({ index, isLast: index === found.stretches.length - 1, startMs, hasLeadIn, recording });
  }

  function next(stretch: Stretch): void {
    if (playing) finish(playing, stretch);
    playing = undefined;
    index++;
  }

  await playExport(
    { name, bytes, read },
    {
      open(opened: TraceHeader): void {
        header = opened;
      },
      span(span: Span): void {
        const [ending, following] = [found.stretches[index], found.stretches[index + 1]];
        if (ending && following && span.startS >= ending.toS) next(ending);
        const fromS = found.stretches[index]?.fromS ?? 0;
        if (!header || span.startS < fromS || (onlyIndex ?? index) !== index) return;
        playing ??= begin(header);
        playing.replayer.span({ ...span, startS: span.startS - fromS, endS: span.endS - fromS });
      },
      note(): void {},
    },
  );
  next(found.stretches.at(-1) as Stretch);
}
