// Prints the figures of docs/shifts.md: how far above the truth a log is once it is judged under other limits.
import { readLog } from "../../../host/node/log.js";
import { ISOTROPIC_PROFILE } from "../../../sim/profiles/shipped.js";
import { ALL_RULES } from "../../reference/index.js";
import { levelAt, truthOf, wornLog } from "./worn.js";

const checksOf = ({ name, bytes }, limits = {}) => readLog(name, bytes, limits).shifts[0].checks;

function raise(table, { standard }, check, factor) {
  table[standard] ??= {};
  table[standard][check] = Math.max(table[standard][check] ?? 0, Math.ceil(100 * factor) / 100);
}

const overTruth = {};
for (const hz of [40e6, 100e6, 300e6, 400e6, 900e6, 1.5e9, 2e9, 3.5e9, 6e9]) {
  const rows = [[400, 0.5 * levelAt(hz)]];
  const file = await wornLog([hz], rows);
  for (const limits of ALL_RULES) {
    const checks = checksOf(file, limits);
    for (const [check, exact] of Object.entries(truthOf([hz], rows, limits)))
      raise(overTruth, limits, check, checks[check].maxRatio / exact);
  }
}
console.log("reference, over the truth");
console.table(overTruth);

const overMeter = {};
for (const [hz, ratio] of [
  [900e6, 0],
  [900e6, 0.2],
  [7e6, 0.02],
]) {
  const logUnder = (limits) => wornLog([hz], [[400, ratio * levelAt(hz)]], { profile: ISOTROPIC_PROFILE, ...limits });
  const file = await logUnder({});
  for (const limits of ALL_RULES.filter(({ population }) => population === "occupational")) {
    const checks = checksOf(file, limits);
    for (const [check, { maxRatio }] of Object.entries(checksOf(await logUnder(limits))))
      raise(overMeter, limits, check, checks[check].maxRatio / maxRatio);
  }
}
console.log("isotropic, over a meter set to those limits");
console.table(overMeter);
