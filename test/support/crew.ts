// Made-up logs for a crew, from docs/log-format.md. Each wearer has a meter, which is downloaded each evening.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { downloadName } from "../../host/link/download.js";
import { isoDate } from "../../lib/text/date.js";
import { REFERENCE_PROFILE } from "../../sim/profiles/shipped.js";
import { Kind } from "./crew-log.js";
import { CrewMeter, dice } from "./crew-meter.js";

const DAY_MS = 86_400_000;
const SITES = ["North mast", "Harbour roof", "Water tower", "Ridge relay", "Stadium", "Grain silo", "Hospital roof"];
const STUCK_SENSOR = 2;

const DEFAULTS = {
  wearers: 25,
  /** Working days. 220 make a year. */
  days: 220,
  /** The time worn, in two halves with the meter switched off for lunch. At least 240. */
  shiftS: 8 * 3600,
  /** Two days off follow each five from this one. */
  firstDay: "2026-01-05",
  nameOf: (index) => `Rigger ${index + 1}`,
  /** How many days lie between a meter's downloads. 24 about fill a log of 2 MiB. */
  daysPerFile: 1,
  seed: 1,
};

/**
 * Each of these befalls every nth shift, counted across the crew, so a small crew has none unless `every` says so.
 * A handover lends the meter for the afternoon to a workmate, who then wears two. In a swap, two trade meters for good.
 */
const EVERY = { exceedance: 61, fault: 149, handover: 101, swap: 97 };

/** Yearly, on a day of its own. One meter in 12 is forgotten. */
function sensorOf(index, firstMs, nowMs) {
  const sinceMs = firstMs - (20 + ((index * 67) % 320)) * DAY_MS;
  const years = index % 12 === 11 ? 0 : Math.floor((nowMs - sinceMs) / (365 * DAY_MS));
  const [date, due] = [years, years + 1].map((year) => isoDate(sinceMs + year * 365 * DAY_MS));
  return { ...REFERENCE_PROFILE, calibration: { date, due } };
}

/** Two masts, each with stays of a minute or two in a beam, and a weak field between them. */
function workHalf(meter, lengthS, { hasExceedance = false, hasFault = false }) {
  const { random } = meter;
  const legs = Math.max(Math.round(lengthS / 1200), 2);
  const endS = meter.dayS + lengthS;
  for (let leg = 0; leg < legs; leg++) {
    const legS = Math.floor((endS - meter.dayS) / (legs - leg));
    const isLast = leg === legs - 1;
    const heightM = isLast || leg % 6 === 5 ? 0 : Math.round(10 + 13 * (leg % 6) + 10 * random());
    const isTooLong = hasExceedance && leg === 0;
    const stayS = Math.ceil(legS * (isTooLong ? 0.5 : 0.04 + 0.06 * random()));
    const ratio = isTooLong ? (1800 * (1.1 + 0.3 * random())) / stayS : random() < 0.1 ? 1.3 : 0.6;
    const restS = Math.ceil(legS / 20);
    if (hasFault && isLast) meter.event(Kind.Faults, STUCK_SENSOR);
    meter.expose(heightM > 0 ? 0.01 + 0.1 * random() : 0, legS - stayS - restS, heightM);
    if (hasFault && isLast) meter.event(Kind.Faults, 0);
    meter.expose(ratio, stayS);
    if (isTooLong || random() < 0.1) meter.mark();
    meter.expose(0.02, restS);
  }
}

function workDay(meter, shiftS, { startMs, site, wearer, afternoonWearer, ...mishaps }) {
  const [morningS, lunchS] = [Math.floor(shiftS / 2), Math.ceil(shiftS / 16)];
  const siteIndex = SITES.indexOf(site);
  meter.beginDay(startMs, shiftS + lunchS + 60);
  meter.expose(0, 2);
  if (meter.settings.wearer !== wearer) meter.handOver(wearer);
  if (meter.settings.site !== site) meter.configure({ site });
  meter.event(Kind.Position, 2_660_000 + 900 * siteIndex + (2 ** 24 - 170_000 + 1300 * siteIndex) * 2 ** 24);
  workHalf(meter, morningS - 2, { hasFault: mishaps.hasFault });
  meter.switchOff(lunchS);
  meter.switchOn();
  meter.expose(0, 20);
  if (afternoonWearer !== wearer) meter.handOver(afternoonWearer);
  workHalf(meter, shiftS - morningS - 20, { hasExceedance: mishaps.hasExceedance });
}

/**
 * The downloads in the order taken, each `{ name, bytes, day, date, serialNumber }`. A meter still runs during its
 * download, so the next file holds the last half minute of that shift. More `days` leave the daily files as they were.
 */
export function* crewFiles({ every = {}, ...options } = {}) {
  const { wearers, days, shiftS, firstDay, nameOf, daysPerFile, seed } = { ...DEFAULTS, ...options };
  const firstMs = Date.parse(`${firstDay}T06:00Z`);
  const names = Array.from({ length: wearers }, (_, index) => nameOf(index));
  const meters = names.map((_, index) => new CrewMeter(index + 1, dice(`${seed} ${index}`)));
  for (let day = 0; day < days; day++) {
    const week = Math.floor(day / 5);
    const dayMs = firstMs + (day + 2 * week) * DAY_MS;
    const befalls = (mishap, index) => (day * wearers + index + 1) % (every[mishap] ?? EVERY[mishap]) === 0;
    const mateOf = (index) => (index + 1) % wearers;
    const morning = [...names];
    for (const index of names.keys())
      if (befalls("swap", index)) [names[index], names[mateOf(index)]] = [names[mateOf(index)], names[index]];

    for (const [index, meter] of meters.entries()) {
      const site = SITES[(Math.floor(index / 3) + week) % SITES.length];
      if (day === 0) Object.assign(meter.settings, { wearer: morning[index], site });
      meter.sensor = sensorOf(index, firstMs, dayMs);
      workDay(meter, shiftS, {
        startMs: dayMs + Math.floor(meter.random() * shiftS * 20),
        site,
        wearer: morning[index],
        afternoonWearer: names[befalls("handover", index) ? mateOf(index) : index],
        hasExceedance: befalls("exceedance", index),
        hasFault: befalls("fault", index),
      });
      if ((day + 1) % daysPerFile === 0 || day === days - 1) {
        const { serialNumber, nowMs } = meter;
        const name = `${downloadName(serialNumber, new Date(nowMs))}.fblog`;
        yield { name, bytes: meter.download(), day, date: isoDate(dayMs), serialNumber };
      }
      meter.expose(0, 30);
      meter.switchOff();
    }
  }
}

/** Saves them with a folder for each date, and gives those folders in order. */
export function writeCrew(dir, options) {
  const folders = new Set();
  for (const { name, bytes, date } of crewFiles(options)) {
    const folder = join(dir, date);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, name), bytes);
    folders.add(folder);
  }
  return [...folders];
}
