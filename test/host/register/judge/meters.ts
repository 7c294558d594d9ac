// A person's meters and exports for a register. Ratios are of the occupational whole-body level.
import { Holdings } from "../../../../host/register/holdings.js";
import { judgeAgain } from "../../../../host/register/judge/again.js";
import { readRegister } from "../../../../host/register/store/read.js";
import { CrewMeter } from "../../../support/crew-meter.js";
import { csvOf, levelAt } from "../../log/worn.js";
import { listOf } from "../add/bench.js";

export const WEARER = "Rigger 7";
export const MORNING_MS = Date.parse("2026-06-03T06:00Z");

/** Made-up logs, whose field wavers by nothing and whose instant readings are 17.5 % above their means. */
export function meterOf(number, fromS, work, { wearer = WEARER, originMs = MORNING_MS } = {}) {
  const meter = new CrewMeter(number, () => 0.5);
  meter.settings.wearer = wearer;
  meter.beginDay(originMs + fromS * 1000, 20_000);
  work(meter);
  return { name: `${number}.fblog`, bytes: meter.download() };
}

export const steady = (number, fromS, lengthS, ratio, options) =>
  meterOf(number, fromS, (meter) => meter.expose(ratio, lengthS), options);

export function exported(fromS, hz, rows) {
  const timeOf = (atS) => new Date(Math.round(MORNING_MS + (fromS + atS) * 1000)).toISOString();
  return { name: `${fromS}.csv`, bytes: Buffer.from(csvOf([hz], rows, timeOf)) };
}

export const exportOf = (fromS, lengthS, ratio, hz = 900e6) => exported(fromS, hz, [[lengthS, ratio * levelAt(hz)]]);

export const again = (register, rows, limits) =>
  readRegister(register.dir, (view) => listOf(judgeAgain(new Holdings(view), rows, limits)));

export const wholeBodyOf = ({ checks }) => checks.wholeBody.maxRatio;
export const verdictsOf = (shifts) => shifts.map(({ verdict }) => verdict);
