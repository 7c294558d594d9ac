// Output is written under a temporary name, and renamed once it is whole. Nothing may leave such a file behind.
import { randomUUID } from "node:crypto";
import { rmSync } from "node:fs";
import { constants } from "node:os";
import { basename, dirname, join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";

const STOP_SIGNALS: readonly NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP"];

/** What shells add to a signal's number, for the status of a process that it ended. */
const SIGNAL_STATUS_BASE: number = 128;

const partPaths: Set<string> = new Set();

function removeQuietly(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch {
    // The folder has failed, and the write reports that.
  }
}

function removeAll(): void {
  for (const path of partPaths) removeQuietly(path);
}

function listen(method: "on" | "off"): void {
  for (const signal of STOP_SIGNALS) process[method](signal, stop);
  process[method]("exit", removeAll);
}

function stop(signal: NodeJS.Signals): void {
  removeAll();
  listen("off");
  // A shell ends a script's loop only if the child died of the signal. On Windows that would give status 1.
  if (process.platform !== "win32") process.kill(process.pid, signal);
  process.exit(SIGNAL_STATUS_BASE + constants.signals[signal]);
}

/** A name beside `destination`. Until it is removed, a signal waits for the event loop, so do no long work meanwhile. */
export class PartFile {
  readonly path: string;

  constructor(destination: string) {
    this.path = join(dirname(destination), `.${basename(destination).slice(0, 32)}.${randomUUID()}.part`);
    if (partPaths.size === 0) listen("on");
    partPaths.add(this.path);
  }

  /** The name is gone when this returns. Once it resolves, a signal ends the process at once again. */
  async remove(): Promise<void> {
    removeQuietly(this.path);
    // A signal that is waiting would be lost with its listener. Two turns have a look for signals between them.
    await nextTurn();
    await nextTurn();
    partPaths.delete(this.path);
    if (partPaths.size === 0) listen("off");
  }
}
