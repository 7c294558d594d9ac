// A change makes a work folder of its own, and then looks: it holds the lock if no other is at work. Two that come
// together may both step back, but cannot both go on.
//
// An owner that is taken for dead has its folder renamed. Every step that alters the register is a rename into or out of
// that folder, so an owner that was only slow can do no harm.
import { utimesSync } from "node:fs";
import { basename, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../../lib/input-error.js";
import { systemErrorCode } from "../../../lib/node/system-error.js";
import { disk } from "./disk.js";
import { ENDED_SUFFIX, HEAD_PATH, WORK_PATH } from "./layout.js";
import { statOf, workFolders } from "./look.js";
import { isAtWork, newName, type Owner, ownerNamed, ownIdentity } from "./owner.js";
import type { ChangeOptions } from "./types.js";

const BEAT_EVERY_MS: number = 2000;
/** For an owner whose process cannot be seen. It outlasts any one step that keeps its timers from running. */
const SILENT_FOR_MS: number = 120_000;
/** More than two computers' clocks differ by. */
const LONG_AGO_MS: number = 86_400_000;
const LOOK_EVERY_MS: number = 100;
const FIRST_NOTICE_MS: number = 1000;
const NOTICE_EVERY_MS: number = 30_000;
const GIVE_UP_MS: number = 1_800_000;

/** Folders that this process has done with, but could not remove or rename. */
const abandoned: Set<string> = new Set();

export class Lock {
  readonly #timer: NodeJS.Timeout = setInterval((): void => this.#beat(), BEAT_EVERY_MS).unref();

  constructor(
    readonly dir: string,
    readonly workFolder: string,
  ) {}

  get isTaken(): boolean {
    return !statOf(join(this.dir, this.workFolder));
  }

  /** Shows another computer that the work goes on. Staging a file does so too. */
  #beat(): void {
    try {
      utimesSync(join(this.dir, this.workFolder), new Date(), new Date());
    } catch {
      // The next write fails too, and reports it.
    }
  }

  /** Never throws. What is kept, or cannot be removed, is left to the next change. */
  release(keepsFiles: boolean): void {
    clearInterval(this.#timer);
    const path = join(this.dir, this.workFolder);
    try {
      disk.rename(path, path + ENDED_SUFFIX);
    } catch {
      abandoned.add(this.workFolder);
    }
    try {
      if (keepsFiles) return;
      for (const folder of [path, path + ENDED_SUFFIX]) disk.removeAll(folder);
      // Until there is a head, .work is all that makes the folder a register.
      if (statOf(join(this.dir, HEAD_PATH))) disk.removeIfEmpty(join(this.dir, WORK_PATH));
    } catch {
      // As after a crash.
    }
  }
}

/** Judges the other work folders, over the time that we wait. */
class Rivals {
  readonly #beats: Map<string, { mtimeMs: number; seenAtMs: number }> = new Map();

  constructor(
    private readonly dir: string,
    private readonly self: Owner,
  ) {}

  /** Says who is at work, if anyone is. */
  busyAmong(folders: readonly string[]): string | undefined {
    for (const folder of folders) {
      if (folder.endsWith(ENDED_SUFFIX) || abandoned.has(folder)) continue;
      const owner = ownerNamed(basename(folder));
      const isBusy = isAtWork(owner, this.self);
      if (isBusy) return `process ${owner.pid}`;
      if (isBusy === undefined && this.#beatsStill(folder)) {
        return `process ${owner.pid}, perhaps on another computer; ${SILENT_FOR_MS / 1000} s of silence ends its turn`;
      }
    }
    return undefined;
  }

  #beatsStill(folder: string): boolean {
    const mtimeMs = statOf(join(this.dir, folder))?.mtimeMs;
    if (mtimeMs === undefined || Date.now() - mtimeMs > LONG_AGO_MS) return false;
    const known = this.#beats.get(folder);
    if (known?.mtimeMs === mtimeMs) return performance.now() - known.seenAtMs < SILENT_FOR_MS;
    this.#beats.set(folder, { mtimeMs, seenAtMs: performance.now() });
    return true;
  }
}

/** Undefined if another came at the same time, or was just leaving. */
function tryLock(dir: string, self: Owner, rivals: Rivals): Lock | undefined {
  const work = join(dir, WORK_PATH);
  if (statOf(work)?.isDirectory() === false) throw new InputError(`${work}: this is not a folder: remove it`);
  const lock = new Lock(dir, `${WORK_PATH}/${newName(self)}`);
  try {
    disk.makeFolder(join(dir, lock.workFolder), { recursive: true });
    const others = workFolders(dir).filter((folder: string): boolean => folder !== lock.workFolder);
    if (rivals.busyAmong(others) === undefined) {
      for (const other of others)
        if (!other.endsWith(ENDED_SUFFIX)) disk.rename(join(dir, other), join(dir, other + ENDED_SUFFIX));
      return lock;
    }
  } catch (error: unknown) {
    if (systemErrorCode(error) !== "ENOENT") {
      lock.release(false);
      throw error;
    }
  }
  lock.release(false);
  return undefined;
}

export async function takeLock(dir: string, { onNotice }: ChangeOptions): Promise<Lock> {
  const self = await ownIdentity(dir);
  const rivals = new Rivals(dir, self);
  const startMs = performance.now();
  let noticeAtMs = FIRST_NOTICE_MS;
  for (;;) {
    const busy = rivals.busyAmong(workFolders(dir));
    const lock = busy === undefined ? tryLock(dir, self, rivals) : undefined;
    if (lock) return lock;
    const other = busy === undefined ? "another addition" : `another addition (${busy})`;
    const waitedMs = performance.now() - startMs;
    if (waitedMs > GIVE_UP_MS) {
      throw new InputError(`${dir}: nothing was added, after ${GIVE_UP_MS / 60_000} minutes of waiting for ${other}`);
    }
    if (waitedMs > noticeAtMs) {
      onNotice?.(`${dir}: waiting for ${other}`);
      noticeAtMs = waitedMs + NOTICE_EVERY_MS;
    }
    await sleep(LOOK_EVERY_MS * Math.random());
  }
}
