// What the safety officer does over the link, while the shift and its events go on.
import { MeterClient } from "../../host/link/client.js";
import { Download } from "../../host/link/download.js";
import { steppedStream } from "../../host/link/stream.js";
import { STANDARD_IDS } from "../../lib/core/names.js";
import { InputError } from "../../lib/input-error.js";
import { DEFAULT_SETTINGS } from "../../lib/setup/settings.js";
import { REFERENCE_PROFILE } from "../../sim/profiles/shipped.js";
import { NOON_MS, unreliable } from "../support/link.js";

const YEAR_MS = 365 * 86_400_000;
const TRIES = 3;

export function connect(run, rate = run.dice.pick([0, 0, 1e-4, 2e-3])) {
  const { board, dice } = run;
  const stepped = {
    send: (bytes) => board.send(bytes),
    take: () => board.take(),
    runMs: (ms) => run.sampleTo(run.nowMs + ms),
    nowMs: () => run.nowMs,
  };
  const clean = steppedStream(stepped, board.hardware.blockMs);
  const stream = rate === 0 ? clean : unreliable(clean, { seed: dice.whole(0, 1e9), rate, echoRate: 0.05 });
  const clockErrorMs = dice.pick([-1, 1]) * Math.round(dice.spread(1, YEAR_MS));
  return new MeterClient(stream, {
    firstSequence: dice.whole(0, 1e9),
    utcMs: () => NOON_MS + run.nowMs + clockErrorMs,
  });
}

/** Whether it worked. A dead link or a refusal is in order, as the meter may be off or its flash broken. */
async function attempt(work) {
  try {
    await work();
    return true;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return false;
  }
}

/** Tries again after a pause, as a person would. */
async function insist(run, work) {
  for (let tries = 0; tries < TRIES; tries++) {
    if (await attempt(() => work(connect(run)))) return true;
    run.passTo(run.nowMs + run.dice.spread(1000, 60_000));
  }
  return false;
}

function drawSettings(dice) {
  const warningPercent = dice.pick([100, 100, 20, 200]);
  const quietLogS = dice.pick([10, 10, 1, 60]);
  const standard = dice.pick(STANDARD_IDS);
  return {
    ...DEFAULT_SETTINGS,
    standard,
    population: standard === "eu-2013-35" || dice.chance(0.7) ? "occupational" : "public",
    warningPercent,
    cautionPercent: dice.pick([warningPercent / 2, dice.whole(5, warningPercent)]),
    checkWarningPercent: dice.pick([80, dice.whole(5, 100)]),
    instantMs: dice.pick([30, 30, 1000, dice.whole(30, 1000)]),
    volumePercent: dice.whole(10, 100),
    screenTimeoutS: dice.pick([0, 5, 30]),
    quietLogS,
    fastLogS: dice.pick([1, 1, dice.whole(1, quietLogS)]),
  };
}

export function configure(run, settings = drawSettings(run.dice)) {
  return insist(run, async (client) => {
    run.settings.offer(settings);
    await client.writeSettings(settings);
    run.settings.confirm(settings);
  });
}

function calibrate(run) {
  const calibration = { date: "2026-01-05", due: `20${run.dice.whole(27, 99)}-01-05` };
  return insist(run, (client) => client.writeProfile({ ...REFERENCE_PROFILE, calibration }));
}

/** A download that breaks off is resumed. Whatever came is saved and marked as saved, whole or not. */
export async function download(run, all = run.dice.chance(0.15)) {
  const job = new Download({ all });
  const owedBefore = run.ledger.end;
  const isWhole = await insist(run, (client) => job.fetch(client));
  if (job.records === 0 && !isWhole) return false;
  run.ledger.noteDownload(job.file(), isWhole ? owedBefore : 0, run.nowMs);
  await attempt(() => job.markSaved(connect(run)));
  return isWhole;
}

async function erase(run) {
  await attempt(() => connect(run).eraseLog());
  run.ledger.noteErase();
}

export const ERRANDS = {
  configure: { weight: 8, run: (run) => configure(run) },
  download: { weight: 6, run: (run) => download(run) },
  setClock: { weight: 3, run: (run) => attempt(() => connect(run).setClock()) },
  calibrate: { weight: 2, run: calibrate },
  erase: { weight: 1, run: erase },
};
