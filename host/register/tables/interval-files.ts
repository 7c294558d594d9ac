// Writes each shift's intervals. That is a third of a large addition, so a second thread does it while the logs are read.
import { on } from "node:events";
import { Worker } from "node:worker_threads";
import { packageFile } from "../../../lib/node/package-file.js";
import type { Change } from "../store/types.js";
import { intervalsParquet, type PackedIntervals } from "./intervals.js";

/** About two shifts. Fewer are written in less time than a thread takes to start. */
const CELLS_WITHOUT_THREAD: number = 150_000;
const MOST_WAITING: number = 12;

interface Thread {
  worker: Worker;
  /** Rejects if the thread fails. */
  answers: AsyncIterator<unknown[]>;
}

function startThread(): Thread {
  const worker = new Worker(packageFile("dist/host/register/tables/intervals-thread.js"), { execArgv: [] });
  return { worker, answers: on(worker, "message") };
}

export class IntervalFiles {
  #cells: number = 0;
  #thread: Thread | undefined;
  /** The paths of the files that the thread has in hand, oldest first. */
  readonly #waiting: string[] = [];

  /** If the work `isLarge`, the thread starts at once. */
  constructor(
    private readonly change: Change,
    isLarge: boolean,
  ) {
    if (isLarge) this.#thread = startThread();
  }

  /** The file is in the change once finish() has resolved. `intervals` cannot be used again. */
  async put(path: string, intervals: PackedIntervals): Promise<void> {
    this.#cells += intervals.cells.length;
    if (!this.#thread && this.#cells <= CELLS_WITHOUT_THREAD) {
      await this.change.put(path, intervalsParquet(intervals));
      return;
    }
    this.#thread ??= startThread();
    this.#thread.worker.postMessage(intervals, [intervals.cells.buffer]);
    this.#waiting.push(path);
    await this.#collect(MOST_WAITING);
  }

  finish(): Promise<void> {
    return this.#collect(0);
  }

  async close(): Promise<void> {
    await this.#thread?.worker.terminate();
  }

  async #collect(mostLeft: number): Promise<void> {
    while (this.#thread && this.#waiting.length > mostLeft) {
      const { value } = await this.#thread.answers.next();
      await this.change.put(this.#waiting.shift() as string, value[0]);
    }
  }
}
