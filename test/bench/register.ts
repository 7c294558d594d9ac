// A crew's year in a register, and the commands that must cope with its logs.
import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { hasChromium, launchChromium } from "../support/chromium.js";
import { writeCrew } from "../support/crew.js";
import { timeCommand } from "./command.js";
import { hundredthsUp } from "./figures.js";

/** 23 days of a meter's log are just over 2 MiB. */
const FULL = { wearers: 25, days: 220, daysInFullLog: 23 };
const QUICK = { wearers: 2, days: 5, daysInFullLog: 2 };

/** It runs in the page, and ends once a frame has been drawn. */
const OPEN = "new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now()))))";

const sizeOf = (...path) => statSync(join(...path)).size;

function bytesUnder(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return entries.reduce((sum, { parentPath, name }) => sum + sizeOf(parentPath, name), 0);
}

function add(folder, dir, days, leastShifts) {
  const timed = timeCommand(folder, "register", "add", ...days, "--dir", dir, "--json");
  const { added } = JSON.parse(readFileSync(join(folder, "stdout"), "utf8")).shifts;
  assert(added >= leastShifts, `only ${added} shifts were added`);
  return { ...timed, added };
}

async function openMs(path) {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(pathToFileURL(path).href);
    return Math.ceil(await page.evaluate(OPEN));
  } finally {
    await browser.close();
  }
}

async function questionFigures(folder, dir, shiftCount) {
  const seconds = (...args) => hundredthsUp(timeCommand(folder, "register", ...args, "--dir", dir).seconds);
  const registerListS = Math.max(seconds("shifts"), seconds("shifts", "--json"));
  assert.equal(JSON.parse(readFileSync(join(folder, "stdout"), "utf8")).length, shiftCount);
  return {
    registerListS,
    registerVerifyS: seconds("verify"),
    overviewMakeS: seconds("overview", "--output", "overview.html"),
    overviewBytes: sizeOf(folder, "overview.html"),
    ...(hasChromium() && { overviewOpenMs: await openMs(join(folder, "overview.html")) }),
  };
}

async function yearFigures(folder, { wearers, days }) {
  const dayFolders = writeCrew(join(folder, "logs"), { wearers, days: 2 * days });
  const year = add(folder, "year", dayFolders.slice(0, days), wearers * days);
  const registerBytes = bytesUnder(join(folder, "year"));
  const week = dayFolders.slice(days, days + 5).map((day) => add(folder, "year", [day], wearers));
  const daysS = week.map(({ seconds }) => hundredthsUp(seconds)).sort((a, b) => a - b);
  const shiftCount = week.reduce((sum, { added }) => sum + added, year.added);
  const questions = await questionFigures(folder, "year", shiftCount);
  rmSync(join(folder, "year"), { recursive: true });
  const twice = add(folder, "twice", dayFolders, 2 * wearers * days);
  return {
    registerShifts: year.added,
    registerBytes,
    registerAddYearS: hundredthsUp(year.seconds),
    registerAddYearMiB: year.peakMiB,
    twiceShiftsTime: hundredthsUp(twice.seconds / year.seconds),
    twiceShiftsMemory: hundredthsUp(twice.peakMiB / year.peakMiB),
    registerAddDayS: daysS[2],
    registerAddSlowestDayS: daysS[4],
    ...questions,
  };
}

function fullLogsFigures(folder, { wearers, daysInFullLog: days }) {
  const [lastDay] = writeCrew(folder, { wearers, days, daysPerFile: days });
  const logs = readdirSync(lastDay).map((name) => join(lastDay, name));
  const csv = timeCommand(folder, "log", ...logs, "--csv", "logs.csv");
  const report = timeCommand(folder, "report", ...logs, "--output", "logs.html");
  return {
    fullLogsCsvS: hundredthsUp(csv.seconds),
    fullLogsCsvMiB: csv.peakMiB,
    fullLogsReportS: hundredthsUp(report.seconds),
    fullLogsReportMiB: report.peakMiB,
    fullLogsReportBytes: sizeOf(folder, "logs.html"),
  };
}

export async function registerFigures(isQuick) {
  const figures = {};
  for (const measure of [yearFigures, fullLogsFigures]) {
    const folder = mkdtempSync(join(tmpdir(), "fieldbadge-bench-"));
    try {
      Object.assign(figures, await measure(folder, isQuick ? QUICK : FULL));
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
  return figures;
}
