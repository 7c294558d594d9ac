import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { packageFile } from "../../lib/node/package-file.js";
import { hasShared, sharedFile } from "../support/needs.js";

export function readTable(name) {
  const text = readFileSync(packageFile(`test/cases/${name}`), "utf8");
  return Papa.parse(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
}

const isRecording = (trace) => trace.startsWith("../recordings/");

/** Each replay that expected.csv names, with the range of each of its checks. Recordings count only where they are. */
export function expectedReplays() {
  const replays = new Map();
  for (const { trace, standard, population, gain_db, check, at_least, at_most } of readTable("expected.csv")) {
    if (isRecording(trace) && !hasShared()) continue;
    const title = `${trace}, ${standard}, ${population}`;
    const path = isRecording(trace) ? sharedFile(`cases/${trace}`) : packageFile(`test/cases/${trace}`);
    if (!replays.has(title))
      replays.set(title, { title, path, options: { standard, population, gainDb: gain_db }, ranges: [] });
    replays.get(title).ranges.push({ check, atLeast: at_least, atMost: at_most });
  }
  return [...replays.values()];
}
