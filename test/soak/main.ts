// npm run soak: the fifty days and the seeded shifts.
import { fork } from "node:child_process";
import { readFileSync } from "node:fs";
import { Command, InvalidArgumentError, Option } from "commander";
import { loadModule } from "../../lib/node/load-module.js";
import { runFiftyDays } from "./fifty-days.js";
import { HOUR_MS, planShift } from "./plan.js";
import { describeBreach, FIFTY_DAYS, runPlan } from "./shift.js";

const ALL_SEEDS = [1, 1000];
const PROGRESS_EVERY = 50;
const DIARY_MS = 100_000;

function parseSeeds(text) {
  const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(text) ?? [];
  if (!(Number(first) <= Number(last))) throw new InvalidArgumentError("Give a seed or a range, such as 17 or 1-100.");
  return [Number(first), Number(last)];
}

function parseWorkers(text) {
  if (!/^[1-9]\d?$/.test(text)) throw new InvalidArgumentError("Give a number from 1 to 99.");
  return Number(text);
}

const options = new Command("npm run soak --")
  .option("--seeds <range>", "only these shifts, such as 17 or 1-100", parseSeeds)
  .option("--fifty-days", "only the run of fifty days, or that too")
  .option("--workers <count>", "processes to share the work", parseWorkers, 1)
  .option("--module <file>", "a built module to test in place of dist/fieldbadge.wasm")
  .option("--diary", "print what led up to each failure")
  .addOption(new Option("--worker").hideHelp())
  .parse()
  .opts();

const module = options.module ? new WebAssembly.Module(readFileSync(options.module)) : loadModule();

function diaryBefore(run, atMs) {
  const steps = run.plan.field.map(({ atMs, e, h }) => ({
    atMs,
    text: `field: ${e.toPrecision(4)}, ${h.toPrecision(4)}`,
  }));
  return [...run.diary, ...steps]
    .filter((entry) => entry.atMs > atMs - DIARY_MS && entry.atMs < atMs + DIARY_MS / 20)
    .sort((one, other) => one.atMs - other.atMs)
    .map((entry) => `\n  ${(entry.atMs / 1000).toFixed(3)} ${entry.text}`);
}

async function runJob(job) {
  const { run, breaches } = await (job === FIFTY_DAYS ? runFiftyDays(module) : runPlan(planShift(job), module));
  for (const breach of breaches) {
    console.log([describeBreach(breach, job), ...(options.diary ? diaryBefore(run, breach.atMs) : [])].join(""));
  }
  return {
    runs: 1,
    failed: Number(breaches.length > 0),
    hours: run.nowMs / HOUR_MS,
    "hours sampled": (run.nowMs - run.hurriedMs) / HOUR_MS,
    starts: run.sessions.length,
    faults: run.faults.length,
    readouts: run.looks.length,
    records: run.ledger.finished.length,
    downloads: run.ledger.downloads.length,
  };
}

function startWorker() {
  const child = fork(process.argv[1], [...process.argv.slice(2), "--worker"]);
  child.on("exit", (status) => status === 0 || process.exit(1));
  const run = (job) => new Promise((resolve) => child.once("message", resolve).send(job));
  return { run, stop: () => child.disconnect() };
}

async function runAll(jobs) {
  const totals = {};
  const summary = () =>
    Object.entries(totals)
      .map(([name, total]) => `${Number(total.toFixed(1))} ${name}`)
      .join(", ");
  const work = async (worker) => {
    while (jobs.length > 0) {
      for (const [name, count] of Object.entries(await worker.run(jobs.shift())))
        totals[name] = (totals[name] ?? 0) + count;
      if (totals.runs % PROGRESS_EVERY === 0 && jobs.length > 0) console.log(`so far: ${summary()}`);
    }
    worker.stop?.();
  };
  await Promise.all([{ run: runJob }, ...Array.from({ length: options.workers - 1 }, startWorker)].map(work));
  console.log(summary());
  process.exitCode = totals.failed > 0 ? 1 : 0;
}

if (options.worker) {
  process.on("message", async (job) => process.send(await runJob(job)));
} else {
  const { seeds, fiftyDays } = options.seeds || options.fiftyDays ? options : { seeds: ALL_SEEDS, fiftyDays: true };
  const shifts = seeds ? Array.from({ length: seeds[1] - seeds[0] + 1 }, (_, index) => seeds[0] + index) : [];
  await runAll([...(fiftyDays ? [FIFTY_DAYS] : []), ...shifts]);
}
