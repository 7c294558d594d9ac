// From logs and traces to findings.
import { InputError } from "../../lib/input-error.js";
import type { Doubt } from "../../lib/result/doubt.js";
import { judgeTogether, type Verdict } from "../../lib/result/verdict.js";
import { checkGainDb } from "../../sim/replay/gain.js";
import { EmptyFileError } from "../../sim/trace/read.js";
import { outlineOf } from "../log/parts/outline.js";
import { emptyFileDoubt } from "../log/whole/together.js";
import { worstFirst } from "./common/outcome.js";
import type { Findings, Recording } from "./common/recording.js";
import { leftOutSentence } from "./folder-names.js";
import { InputFile, type ReportFile } from "./input-file.js";
import { Budget } from "./long/budget.js";
import type { FindingOptions } from "./options.js";
import { type HeldLog, readLogs } from "./read-logs.js";
import { TimeZone } from "./time-zone.js";
import { traceRecording } from "./trace-recording.js";

/** The report lists so many of the entries that were passed over in a folder, and counts the rest. */
const MOST_LEFT_OUT: number = 100;

/** Drops a trace's folders from its name, unless they are what tells it from another. */
function withShortNames(traces: readonly Recording[]): Recording[] {
  const shortNames = traces.map(({ name }: Recording): string => name.replace(/^.*[/\\]/, ""));
  return traces.map((trace: Recording, index: number): Recording => {
    const name = shortNames[index] ?? trace.name;
    return shortNames.indexOf(name) === shortNames.lastIndexOf(name) ? { ...trace, name } : trace;
  });
}

function unreadDoubt(name: string): Doubt {
  return { kind: "unread", message: `${name} could not be read, so whatever it holds is missing.` };
}

/** Tells the files apart. A trace is replayed at once, and the logs wait to be read as one. */
class Intake {
  readonly files: Findings["files"] = [];
  readonly unread: Findings["unread"] = [];
  readonly notes: string[] = [];
  readonly doubts: Doubt[] = [];
  readonly logs: HeldLog[] = [];
  /** By their content. */
  readonly traces: Map<string, Recording> = new Map();

  constructor(
    readonly options: FindingOptions,
    readonly zone: TimeZone,
    readonly budget: Budget,
  ) {}

  /** It rejects if a file that was named is bad, or if none can be read. */
  async takeAll(sources: readonly ReportFile[]): Promise<void> {
    const errors: InputError[] = [];
    for (const source of sources) {
      await this.#take(new InputFile(source)).catch((error: unknown): void => {
        // An empty file has nothing that could be misread, so it stops no report on others.
        if (!(error instanceof EmptyFileError || (error instanceof InputError && source.isFromFolder))) throw error;
        errors.push(error);
        this.#passOver(source.name, error);
      });
    }
    if (errors.length === sources.length) throw errors[0];
  }

  async #take(file: InputFile): Promise<void> {
    const { name } = file;
    const isLog = await file.isLog();
    if (isLog) {
      const bytes = await file.wholeLog();
      this.logs.push({ name, bytes, outline: outlineOf({ name, bytes }) });
    } else {
      const trace = await traceRecording(file, this.options, this.zone);
      const content = JSON.stringify([file.sizeBytes, file.hash, trace.result.checks]);
      const twin = this.traces.get(content);
      if (twin) this.notes.push(`${name} is the same as ${twin.name}, and is counted once.`);
      else {
        this.traces.set(content, trace);
        this.budget.add([trace]);
      }
    }
    this.files.push({ name, kind: isLog ? "log" : "trace", sizeBytes: file.sizeBytes });
  }

  #passOver(name: string, error: InputError): void {
    const isEmpty = error instanceof EmptyFileError;
    this.doubts.push(isEmpty ? emptyFileDoubt(name) : unreadDoubt(name));
    this.files.push({ name, kind: "unread", sizeBytes: 0 });
    if (isEmpty) return;
    this.notes.push(error.message.replace(/\.?$/, "."));
    this.unread.push({ name, message: error.message });
  }
}

export async function readFindings(sources: readonly ReportFile[], options: FindingOptions): Promise<Findings> {
  if (sources.length === 0) throw new InputError("a report needs at least one log or trace");
  // A bad option is no fault of a file.
  checkGainDb(options.gainDb ?? 0);
  const [zone, budget] = [new TimeZone(options.timeZone), new Budget()];
  const intake = new Intake(options, zone, budget);
  await intake.takeAll(sources);
  const logs = await readLogs(intake.logs, options, zone, budget);
  const traces = [...intake.traces.values()];
  const leftOut = leftOutSentence(options.leftOut ?? [], MOST_LEFT_OUT);
  return {
    ...logs,
    verdict: judgeTogether([logs.verdict, ...traces.map(({ result }: Recording): Verdict => result)], intake.doubts),
    recordings: [...logs.recordings, ...worstFirst(withShortNames(traces))],
    files: intake.files,
    unread: intake.unread,
    notes: [...logs.notes, ...intake.notes, ...(leftOut ? [leftOut] : [])],
    timeZone: zone.name,
  };
}
