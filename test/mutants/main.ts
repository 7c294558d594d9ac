// npm run mutants: plants a seeded sample of faults, one at a time, and expects the tests to notice each.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { constants } from "node:os";
import { join, posix, resolve } from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { packageFile } from "../../lib/node/package-file.js";
import { type Fault, faultsIn, sample } from "./faults.js";
import { Judge, tally } from "./judge.js";
import { Scratch } from "./scratch.js";
import { FIRMWARE_FOLDERS, isWithin, mayHaveFaults, Suites } from "./suites.js";

const CHECKOUT = resolve(packageFile("."));
const DEFAULT_COUNT = 100;

const wholeNumber = (least, most) => (text) => {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
};

const command = new Command("npm run mutants --")
  .argument("[paths...]", `the folders or files to make faults in (default: ${FIRMWARE_FOLDERS.join(" ")})`)
  .option("--seed <number>", "which sample to draw", wholeNumber(0, 2 ** 32), 1)
  .option("--count <faults>", `the sample's size (default: ${DEFAULT_COUNT}, or all with --list)`, wholeNumber(1, 1e6))
  .option("--id <ids...>", "only these faults, wherever they are")
  .option("--list", "print the faults, and run nothing")
  .option("--min-caught <percent>", "end with status 1 if fewer are caught", wholeNumber(0, 100), 90)
  .option("--workers <count>", "faults to try at once", wholeNumber(1, 99), 1)
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
  .parse();
const options = command.opts();

const read = (file) => readFileSync(join(CHECKOUT, file), "utf8");
const label = ({ id, file, line, operator, change }: Fault) => `${id} ${file}:${line} ${operator}: ${change}`;

/** Git ignores what the build writes, so generated code gets no faults. */
function listFiles(): string[] {
  const listed = execFileSync("git", ["ls-files", "-coz", "--exclude-standard"], { cwd: CHECKOUT, encoding: "utf8" });
  return [...new Set(listed.split("\0"))].filter((file) => file && existsSync(join(CHECKOUT, file))).sort();
}

function chooseFaults(files: string[]): Fault[] {
  const sources = files.filter(mayHaveFaults);
  const faultsOf = (chosen) => chosen.flatMap((file) => faultsIn(file, read(file)));
  if (options.id) {
    const byId = new Map(faultsOf(sources).map((fault) => [fault.id, fault]));
    const unknown = options.id.find((id) => !byId.has(id));
    if (unknown)
      throw new Error(`No fault has the id ${unknown}. An id changes with its line's text and its file's path`);
    return [...new Set(options.id)].map((id) => byId.get(id));
  }
  const paths = command.args.map((path) => posix.normalize(path).replace(/\/$/, ""));
  const empty = paths.find((path) => !sources.some((file) => isWithin(file, [path])));
  if (empty) throw new Error(`${empty} holds no source that can be given a fault`);
  const all = faultsOf(sources.filter((file) => isWithin(file, paths.length > 0 ? paths : FIRMWARE_FOLDERS)));
  const drawn = sample(all, options.seed, options.count ?? (options.list ? Infinity : DEFAULT_COUNT));
  console.error(`${drawn.length} of ${all.length} possible faults`);
  return drawn;
}

async function run(faults: Fault[], files: string[]): Promise<boolean> {
  if (!existsSync(join(CHECKOUT, "dist/checked")))
    throw new Error("There is no build to test. Run `npm run build` first");
  const copies = Array.from({ length: options.workers }, () => new Scratch(CHECKOUT));
  const suites = new Suites(files, read, new RegExp(await copies[0].run("moduleLoader")));
  const durationsMs = new Map();
  const judges = copies.map((copy) => new Judge(copy, suites, durationsMs));
  const faultyFiles = [...new Set(faults.map(({ file }) => file))];
  const tests = [...new Set(faultyFiles.flatMap((file) => suites.for(file)))];
  console.error(`Running ${tests.length} test files with no fault`);
  await judges[0].expectPassWithoutFaults(faultyFiles, tests);
  const startMs = performance.now();
  const secondsSince = (atMs) => ((performance.now() - atMs) / 1000).toFixed(1);
  console.error(`They pass, in ${secondsSince(0)} s`);

  const waiting = [...faults];
  const verdicts = new Map();
  const work = async (judge) => {
    for (let fault = waiting.shift(); fault; fault = waiting.shift()) {
      const atMs = performance.now();
      const { verdict, detail } = await judge.judge(fault);
      verdicts.set(fault, verdict);
      const place = `${verdicts.size}/${faults.length}`;
      console.log(`${verdict.padEnd(9)} ${label(fault)}\n${place.padStart(9)} ${secondsSince(atMs)} s, ${detail}`);
    }
  };
  await Promise.all(judges.map(work));

  const survivors = faults.filter((fault) => verdicts.get(fault) === "SURVIVED");
  if (survivors.length > 0) console.log(`\nSurvivors:\n${survivors.map(label).join("\n")}`);
  const { caughtPercent, text } = tally([...verdicts.values()]);
  console.log(`\n${text} The faults took ${secondsSince(startMs)} s.`);
  // With no fault to count, the share is not a number, and nothing has been shown.
  return caughtPercent >= options.minCaught;
}

// Leaving by exit() lets the copies be removed.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  process.on(signal, () => process.exit(128 + constants.signals[signal]));
}
process.stdout.on("error", () => process.exit(2));

try {
  const files = listFiles();
  const faults = chooseFaults(files);
  if (options.list) console.log(faults.map(label).join("\n"));
  else process.exit((await run(faults, files)) ? 0 : 1);
} catch (error) {
  console.error(error.message);
  process.exit(2);
}
