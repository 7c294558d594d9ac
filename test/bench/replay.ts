// The host's figures: how fast a shift replays, how that scales, and how much state the engine holds.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Engine } from "../../lib/core/engine.js";
import { instantiateWithoutBoard } from "../../lib/core/instantiate.js";
import { loadModule } from "../../lib/node/load-module.js";
import { packageFile } from "../../lib/node/package-file.js";

const SHIFT_S = 8 * 3600;
const CENTRES_MHZ = [98, 200, 630, 806, 847, 897, 942, 1747, 1842, 1890, 1950, 2140, 2442, 2655, 3500, 5500];

/** Every value changes in every row, and the sum wanders between nothing and the limit. */
function shiftText(rows) {
  const lines = [`time_s,${CENTRES_MHZ.map((mhz) => `E ${mhz - 10}-${mhz + 10}MHz (V/m)`)}`];
  let seed = 1;
  for (let row = 0; row < rows; row++) {
    const envelopeVPerM = 12 + 11 * Math.sin(row / 900);
    const values = CENTRES_MHZ.map(() => {
      seed = (seed * 48271) % 2147483647;
      return (envelopeVPerM * (0.5 + seed / 2147483647)).toFixed(3);
    });
    lines.push(`${row},${values}`);
  }
  return `${lines.join("\n")}\n`;
}

/**
 * One replay in a fresh process, so that it pays for its own warm-up and its memory is its own. That memory is sampled,
 * because on Linux a child's maxRSS starts at its parent's size.
 */
function replayOnce(path) {
  const script = `
    const { replay } = await import(process.argv[1]);
    let peakBytes = 0;
    const sample = () => (peakBytes = Math.max(peakBytes, process.memoryUsage.rss()));
    setInterval(sample, 5).unref();
    const startMs = performance.now();
    await replay(process.argv[2]);
    console.log(JSON.stringify({ ms: performance.now() - startMs, peakBytes: sample() }));`;
  const api = pathToFileURL(packageFile("dist/host/index.js")).href;
  return JSON.parse(
    execFileSync(process.execPath, ["--input-type=module", "-e", script, api, path], { encoding: "utf8" }),
  );
}

function medianReplay(folder, rows, runs) {
  const path = join(folder, `${rows}.csv`);
  writeFileSync(path, shiftText(rows));
  return Array.from({ length: runs }, () => replayOnce(path)).sort((a, b) => a.ms - b.ms)[Math.floor(runs / 2)];
}

export function replayFigures(isQuick) {
  const folder = mkdtempSync(join(tmpdir(), "fieldbadge-bench-"));
  try {
    const shift = medianReplay(folder, SHIFT_S, isQuick ? 3 : 5);
    const replayTimesRealTime = Math.round((SHIFT_S * 1000) / shift.ms);
    if (isQuick) return { replayTimesRealTime };
    const tenShifts = medianReplay(folder, 10 * SHIFT_S, 3);
    return {
      replayTimesRealTime,
      tenTimesRowsTime: Number((tenShifts.ms / shift.ms).toFixed(2)),
      tenTimesRowsMemory: Number((tenShifts.peakBytes / shift.peakBytes).toFixed(2)),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** 64 channels that feed all eleven checks, and every lane that the three brief sums can have. */
export function engineStateBytes() {
  const at = (quantity, mhz) => ({ quantity, lowHz: mhz * 1e6, highHz: mhz * 1e6, label: quantity });
  const others = [at("E", 1), at("H", 1), at("I", 27), at("Ic", 27), at("SARwb", 900), at("Sab", 28_000)];
  const sars = [100, 900].flatMap((mhz) => [at("SARhead", mhz), at("SARlimb", mhz)]);
  const fields = Array.from({ length: 64 - others.length - sars.length }, (_, index) => at("E", 500 + 50 * index));
  const core = instantiateWithoutBoard(loadModule());
  new Engine(core, "icnirp-2020", "occupational", [...others, ...sars, ...fields]);
  return core.engineMemoryBytes() - core.engineArenaStart();
}
