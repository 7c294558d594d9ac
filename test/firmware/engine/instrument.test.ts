// The engine against an ExpoM-RF 4's own 6-minute columns, which are read here apart from the product's reader.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { loadModule } from "../../../lib/node/load-module.js";
import { openTrace } from "../../../sim/node/open-trace.js";
import { replayTrace } from "../../../sim/replay/replay.js";
import { appliedLevel, tablesOf } from "../../reference/index.js";
import { hasShared, sharedFile } from "../../support/needs.js";

const WORKER = { standard: "icnirp-2020", population: "occupational", gainDb: 40 };
const GAIN = 10_000;

/** For each row, the local ratio of the columns of one kind. A row whose cells are still empty is left out. */
function localRatios(path, kind) {
  const rows = readFileSync(path, "latin1")
    .split(/\r?\n/)
    .map((line) => line.split("\t"));
  const [names, widths] = ["Date&Time", "Band Width"].map((title) => rows.find(([first]) => first === title));
  const bands = names.flatMap((name, column) => {
    if (!name.endsWith(`MHz (${kind})`)) return [];
    const centreHz = Number.parseFloat(name) * 1e6;
    const halfHz = Number.parseFloat(widths[names.indexOf(name.replace(kind, "RMS"))]) * 0.5e6;
    return [
      {
        column,
        level: appliedLevel(tablesOf(WORKER), "local", "E", { lowHz: centreHz - halfHz, highHz: centreHz + halfHz }),
      },
    ];
  });
  return rows
    .filter(([first]) => /^\d\d\/\d\d\/\d{4} /.test(first))
    .map((cells) =>
      bands.reduce((total, { column, level }) => total + GAIN * (Number.parseFloat(cells[column]) / level) ** 2, 0),
    )
    .filter(Number.isFinite);
}

const highestLocal = async (path) =>
  (await replayTrace(loadModule(), openTrace(path, {}), WORKER)).checks.local.maxRatio;

describe.runIf(hasShared())("an ExpoM-RF 4 recording", () => {
  it("has a highest 6-minute value within 4 % of the instrument's own", async () => {
    const path = sharedFile("recordings/expom4-station.csv");
    const ratio = (await highestLocal(path)) / Math.max(...localRatios(path, "6MIN AVG"));
    expect(Math.abs(ratio - 1)).toBeLessThan(0.04);
  });

  it("that is too short for the instrument to give one has its whole energy spread over 6 minutes", async () => {
    const path = sharedFile("recordings/expom4-indoors.csv");
    expect(localRatios(path, "6MIN AVG").filter((ratio) => ratio > 0)).toEqual([]);
    const sampleIntervalS = 7;
    const mean = localRatios(path, "RMS").reduce((total, ratio) => total + (ratio * sampleIntervalS) / 360, 0);
    expect(Math.abs((await highestLocal(path)) / mean - 1)).toBeLessThan(0.04);
  });
});
