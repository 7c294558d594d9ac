// npm run bench [-- --quick] [-- --json] [-- --only PART]. docs/performance.md gives each figure's method.
import { execFile } from "node:child_process";
import { parseArgs, promisify } from "node:util";
import { figuresText } from "./figures.js";
import { joltFigures } from "./joltjs.js";
import { logFigures } from "./log.js";
import { picoFigures } from "./pico.js";
import { registerFigures } from "./register.js";
import { engineStateBytes, replayFigures } from "./replay.js";
import { reportFigures } from "./report.js";
import { timesC } from "./times-c.js";
import { virtualFigures } from "./virtual.js";

async function inOtherProcess(file, name, isQuick) {
  const script = `
    const { ${name} } = await import(process.argv[1]);
    console.log(JSON.stringify(await ${name}(${isQuick})));`;
  const source = new URL(file, import.meta.url).href;
  const flags = [...process.execArgv, "--input-type=module", "-e", script, source];
  return JSON.parse((await promisify(execFile)(process.execPath, flags)).stdout);
}

/** Counts on the emulator do not depend on the computer's load, so these may run side by side. */
async function countedFigures(isQuick) {
  const parts = await Promise.all([
    inOtherProcess("pico-latency.ts", "latencyFigures", isQuick),
    inOtherProcess("pico-isotropic.ts", "isotropicFigures", isQuick),
    picoFigures(isQuick),
    timesC(),
  ]);
  return Object.assign({}, ...parts, { engineStateBytes: engineStateBytes() });
}

/** One at a time, so that none disturbs another's clock. */
const BENCHMARKS = {
  pico: countedFigures,
  replay: replayFigures,
  virtual: virtualFigures,
  log: logFigures,
  report: reportFigures,
  register: registerFigures,
  joltjs: joltFigures,
};

const { values: flags } = parseArgs({
  options: { quick: { type: "boolean" }, json: { type: "boolean" }, only: { type: "string", multiple: true } },
});
const parts = flags.only ?? Object.keys(BENCHMARKS);
if (!parts.every((part) => Object.hasOwn(BENCHMARKS, part))) {
  console.error(`--only takes one of ${Object.keys(BENCHMARKS).join(", ")}`);
  process.exit(2);
}
const figures = {};
for (const part of parts) Object.assign(figures, await BENCHMARKS[part](flags.quick === true));
console.log(flags.json ? JSON.stringify(figures, null, 2) : figuresText(figures));
