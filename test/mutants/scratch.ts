// A copy of the checkout in a temporary folder, and the process that builds and tests there.
import { type ChildProcess, fork } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";

const RUNNER = fileURLToPath(new URL("runner.ts", import.meta.url));

/** The compiler is loaded ahead of tsx, which would take half a minute to look through it. */
const PRELOADS = ["assemblyscript/asc", "vitest/node", "tsx"].flatMap((name) => ["--import", name]);

const LONGEST_JOB_MS = 600_000;

export class Hang extends Error {}

/** Called as each test file starts. Gives the time that the file may take, in milliseconds. */
type Watch = (file: string) => number;

export class Scratch {
  readonly #folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "fieldbadge-mutants-")));
  readonly #root = join(this.#folder, "checkout");
  #runner: ChildProcess | null = null;

  constructor(private readonly checkout: string) {
    process.on("exit", () => this.remove());
    const isCopied = (path) => !["node_modules", ".git"].includes(relative(checkout, path));
    fs.cpSync(checkout, this.#root, { recursive: true, dereference: true, filter: isCopied });
    // The packages are linked one by one, so that the caches which tools keep beside them stay in the copy.
    fs.mkdirSync(join(this.#root, "node_modules"));
    for (const name of fs.readdirSync(join(checkout, "node_modules")).filter((name) => /^([^.]|\.bin$)/.test(name))) {
      fs.symlinkSync(join(checkout, "node_modules", name), join(this.#root, "node_modules", name));
    }
    const shared = join(dirname(checkout), "shared");
    if (fs.existsSync(shared)) fs.symlinkSync(shared, join(this.#folder, basename(shared)));
    fs.mkdirSync(join(this.#folder, "tmp"));
  }

  read(file: string): string {
    return fs.readFileSync(join(this.#root, file), "utf8");
  }

  write(file: string, text: string): void {
    fs.writeFileSync(join(this.#root, file), text);
  }

  /** Runs one of runner.ts's jobs. If it takes too long, all its processes are killed and this throws a Hang. */
  async run(job: string, argument?: unknown, watch?: Watch) {
    if (this.#runner === null) await this.#start();
    this.#runner.send({ job, argument });
    return this.#answer(job, watch);
  }

  remove(): void {
    this.#stop();
    fs.rmSync(this.#folder, { recursive: true, force: true, maxRetries: 3 });
  }

  #start() {
    const PATH = join(this.#root, "node_modules/.bin") + delimiter + process.env.PATH;
    this.#runner = fork(join(this.#root, relative(this.checkout, RUNNER)), {
      cwd: this.#root,
      env: { ...process.env, PATH, TMPDIR: join(this.#folder, "tmp"), NO_COLOR: "1" },
      execArgv: PRELOADS,
      // In a group of its own, so that a test's process that loops can be killed with it.
      detached: true,
      stdio: ["ignore", "ignore", "inherit", "ipc"],
    });
    return this.#answer("the runner's start");
  }

  #stop(): void {
    try {
      if (this.#runner !== null) process.kill(-this.#runner.pid, "SIGKILL");
    } catch (error) {
      if (error.code !== "ESRCH") throw error;
    }
    this.#runner = null;
  }

  async #answer(job: string, watch?: Watch) {
    const runner = this.#runner;
    let timer = null;
    try {
      return await new Promise((resolve, reject) => {
        const giveUp = (error) => {
          this.#stop();
          reject(error);
        };
        const allow = (what, ms) => {
          clearTimeout(timer);
          timer = setTimeout(() => giveUp(new Hang(`${what} did not end in ${Math.round(ms / 1000)} s`)), ms);
        };
        allow(job, LONGEST_JOB_MS);
        runner.on("exit", () => giveUp(new Error(`the runner died in ${job}`)));
        runner.on("message", ({ started, error, result }) => {
          if (started) allow(started, Math.min(watch(started), LONGEST_JOB_MS));
          else if (error) reject(new Error(error));
          else resolve(result);
        });
      });
    } finally {
      clearTimeout(timer);
      runner.removeAllListeners("exit").removeAllListeners("message");
    }
  }
}
