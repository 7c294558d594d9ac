// A plane wave on a wearer: as the virtual meter logs it, and as the reference judges it.
import { openVirtualMeter } from "../../../host/replay/boards.js";
import { downloadReplayed } from "../../../host/replay/day.js";
import { loadModule } from "../../../lib/node/load-module.js";
import { replayOnBoard } from "../../../sim/replay/board/replay.js";
import { readTrace } from "../../../sim/trace/read.js";
import { appliedLevel, Reference, spansOf, tablesOf } from "../../reference/index.js";

export const DEFAULT_LIMITS = { standard: "icnirp-2020", population: "occupational" };

const bandOf = (hz) => ({ lowHz: hz, highHz: hz });

/** The whole-body level in W/m². */
export const levelAt = (hz, limits = DEFAULT_LIMITS) => appliedLevel(tablesOf(limits), "wholeBody", "S", bandOf(hz));

/** `rows` are of seconds, and then W/m² at each frequency. */
export function csvOf(frequenciesHz, rows, timeOf = (atS) => atS.toFixed(3)) {
  let atS = 0;
  const lines = rows.map(([lengthS, ...values]) => {
    atS += lengthS;
    return [timeOf(atS - lengthS), ...values].join();
  });
  // The last row holds as long as the one before it.
  const ending = [atS, atS + 0.001].map((endS) => [timeOf(endS), ...frequenciesHz.map(() => 0)].join());
  const columns = frequenciesHz.map((hz) => `S ${hz}Hz (W/m2)`);
  return [[timeOf(0).includes("T") ? "time" : "time_s", ...columns].join(), ...lines, ...ending].join("\n");
}

export async function wornLog(frequenciesHz, rows, options = {}) {
  const bytes = (async function* () {
    yield Buffer.from(csvOf(frequenciesHz, rows));
  })();
  const trace = readTrace("t.csv", bytes, {});
  const replay = await replayOnBoard(loadModule(), trace, openVirtualMeter, {
    ...DEFAULT_LIMITS,
    events: [],
    ...options,
  });
  return { name: "worn.fblog", bytes: (await downloadReplayed(loadModule(), replay)).bytes };
}

/** Each check's highest value from `fromS` on. A meter does not judge the rule for pulses, so `peak` is left out. */
export function truthOf(frequenciesHz, rows, limits = DEFAULT_LIMITS, fromS = 0) {
  const channels = frequenciesHz.map((hz) => ({ quantity: "S", ...bandOf(hz) }));
  const reference = new Reference({ ...limits, channels }, spansOf(rows));
  const checks = reference.checks.filter((check) => check !== "peak");
  return Object.fromEntries(checks.map((check) => [check, reference.highest(check, fromS).exact]));
}
