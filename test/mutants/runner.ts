// The process that builds and tests in a scratch copy, which is its working folder. It keeps the compiler and the test
// runner loaded from one fault to the next. It imports none of the product, since any of that may have a fault.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import asc from "assemblyscript/asc";
import { transformWithOxc } from "vite";
import { BaseSequencer, createVitest } from "vitest/node";
import { TITLES_TO_RUN } from "./suites.js";

const { scripts } = JSON.parse(readFileSync("package.json", "utf8"));
const BUILD_STEPS = scripts["build:core"].split(" && ");
const [, ...SHIPPED_FLAGS] = BUILD_STEPS.at(-1).split(" ");
/** The optimiser takes nine tenths of the compiler's time. */
const TESTED_FLAGS = [
  ...SHIPPED_FLAGS,
  ...scripts["build:checked"].split(" -- ")[1].split(" "),
  "--optimizeLevel",
  "0",
];

class InTheOrderGiven extends BaseSequencer {
  override sort = async (files) => files;
}

let failure = null;
let finished = [];
let lastRunAtMs = 0;

const reporter = {
  onTestModuleQueued: ({ moduleId }) => process.send({ started: relative(".", moduleId) }),
  onTestModuleEnd(module) {
    const [failed] = module.children.allTests("failed");
    const file = relative(".", module.moduleId);
    finished.push(file);
    if (module.state() !== "failed" || failure !== null) return;
    failure = `${file}: ${failed?.fullName ?? module.errors()[0]?.message ?? "its set-up failed"}`;
    // `bail` does not count a file that fails to load.
    if (!failed) vitest.cancelCurrentRun("test-failure");
  },
};

const vitest = await createVitest("test", {
  ...{ watch: false, cache: false, silent: true, maxWorkers: 1, bail: 1 },
  testNamePattern: TITLES_TO_RUN,
  sequence: { sequencer: InTheOrderGiven },
  reporters: [reporter],
});

function forgetChangedFiles(): void {
  for (const file of vitest.vite.environments.ssr.moduleGraph.fileToModulesMap.keys()) {
    if (existsSync(file) && statSync(file).mtimeMs >= lastRunAtMs) vitest.invalidateFile(file);
  }
  lastRunAtMs = Date.now();
}

const digest = (content) => createHash("sha256").update(content).digest("hex");

/** What the scratch copy may be asked. A job that throws is answered with its message. */
const JOBS = {
  /** The pattern of the import that the tests' settings turn to the module with assertions. */
  moduleLoader: (): string =>
    vitest.vite.config.resolve.alias.find(({ replacement }) => replacement.startsWith(resolve("test"))).find.source,

  /** The steps of the build that come before the compiler. */
  generate(): void {
    for (const step of BUILD_STEPS.slice(0, -1)) execSync(step, { stdio: "pipe" });
  },

  /** Builds the module that tests load, or only works out the shipped one. Gives its digest. */
  async compile(isShipped: boolean): Promise<string> {
    let module = null;
    const writeFile = (name, content, folder) => {
      module = content;
      if (!isShipped) writeFileSync(resolve(folder, name), content);
    };
    const { error, stderr } = await asc.main(isShipped ? SHIPPED_FLAGS : TESTED_FLAGS, { writeFile });
    if (error) throw new Error(/^.*(?:ERROR|FAILURE).*/m.exec(String(stderr))?.[0] ?? error.message);
    return digest(module);
  },

  /** Brings one of the host's files up to date in dist/, for the tests that run the command. Gives its digest. */
  async transpile(file: string): Promise<string> {
    const { code } = await transformWithOxc(readFileSync(file, "utf8"), file);
    const built = `dist/${file.replace(/\.ts$/, ".js")}`;
    if (existsSync(built)) writeFileSync(built, code);
    return digest(code);
  },

  /** Gives the first failure, or null. */
  async test(files: string[]): Promise<string | null> {
    [failure, finished] = [null, []];
    forgetChangedFiles();
    const project = vitest.getRootProject();
    const { unhandledErrors } = await vitest.runTestSpecifications(
      files.map((file) => project.createSpecification(resolve(file))),
    );
    failure ??= unhandledErrors[0]?.message ?? null;
    if (failure === null && finished.length < files.length) throw new Error("some test files did not run");
    return failure;
  },
};

process.on("message", async ({ job, argument }) => {
  try {
    process.send({ result: await JOBS[job](argument) });
  } catch (error) {
    process.send({ error: error.message });
  }
});

// The parent was killed before it could clear up. This process leads the group that holds every test's processes.
function clearUp(): void {
  rmSync(dirname(process.cwd()), { recursive: true, force: true, maxRetries: 3 });
  process.kill(-process.pid, "SIGKILL");
}
process.on("disconnect", clearUp);
process.on("error", clearUp);
if (process.connected) process.send({ result: "ready" });
else clearUp();
