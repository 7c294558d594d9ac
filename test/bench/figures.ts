// The benchmark's targets, and how its figures are shown.
import { alignColumns } from "../../host/text/columns.js";

const TARGETS = {
  worstCyclesPerSecond: { atMost: 4_000_000 },
  quietCyclesPerSecond: { atMost: 1_500_000 },
  timesC: { atMost: 1.3 },
  alarmLatencyMs: { atMost: 20 },
  isotropicAlarmLatencyMs: { atMost: 25 },
  isotropicGuardLatencyMs: { atMost: 20 },
  ramBytes: { atMost: 40_960 },
  flashBytes: { atMost: 98_304 },
  engineStateBytes: { atMost: 32_768 },
  replayTimesRealTime: { atLeast: 50_000 },
  tenTimesRowsTime: { atMost: 12 },
  tenTimesRowsMemory: { atMost: 2 },
  virtualTimesRealTime: { atLeast: 500 },
  shiftsIn2MiB: { atLeast: 20 },
  isotropicShiftsIn2MiB: { atLeast: 17 },
  registerAddYearS: { atMost: 300 },
  twiceShiftsTime: { atMost: 2.4 },
  twiceShiftsMemory: { atMost: 1.25 },
  registerAddDayS: { atMost: 3 },
  registerAddSlowestDayS: { atMost: 3 },
  registerListS: { atMost: 3 },
  overviewBytes: { atMost: 3_000_000 },
  overviewOpenMs: { atMost: 2000 },
};

export const hundredthsUp = (value) => Math.ceil(value * 100) / 100;

function row([key, value]) {
  const { atMost = Infinity, atLeast = 0 } = TARGETS[key] ?? {};
  const target = atLeast > 0 ? `at least ${atLeast}` : atMost < Infinity ? `at most ${atMost}` : "";
  return [key, String(value), target, value > atMost || value < atLeast ? "MISSED" : ""];
}

/** A table of the plain figures, and then one for each group, such as a profile. */
export function figuresText(figures) {
  const entries = Object.entries(figures);
  const isGroup = ([, value]) => typeof value === "object";
  const table = (rows) => alignColumns(rows.map(row)).join("\n");
  const groups = entries.filter(isGroup).map(([key, group]) => `${key}\n${table(Object.entries(group))}`);
  return [table(entries.filter((entry) => !isGroup(entry))), ...groups].join("\n\n");
}
