// A small register with the awkward cases, and what the manual's queries must say of it. DuckDB and Spark share it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { openRegister } from "../../host/index.js";
import { INTERVAL_COLUMNS, MONTHLY_TABLES } from "../../host/register/tables/columns.js";
import { packageFile } from "../../lib/node/package-file.js";
import { Day } from "../host/log/day-by-hand.js";
import { fieldbadge } from "../support/cli.js";
import { crewFiles } from "../support/crew.js";

/** The manual's queries name this folder. */
export const REGISTER = "crew";

export const TABLES = { ...MONTHLY_TABLES, intervals: INTERVAL_COLUMNS };

const NAMES = ["../month=1999-01/x", "=1+1'; DROP TABLE shifts;--", '<b>"Zoë"\\ 作业员', "NULL"];
const CHECKS = { whole_body: "wholeBody", local: "local", brief: "brief" };
const EXPORT = "time,S 3500MHz (W/m2)\n2026-05-29T09:00:00Z,20\n2026-05-29T09:02:00Z,70\n2026-05-29T09:04:00Z,1\n";

/** The last day of May and the first of June. On the second, a handover puts one person on two meters. */
const crew = () => [
  ...crewFiles({
    wearers: NAMES.length,
    days: 2,
    shiftS: 240,
    firstDay: "2026-05-31",
    nameOf: (index) => NAMES[index],
    every: { exceedance: 3, handover: 5 },
  }),
];

/** With no date, a change of name that leaves exposure in the meter's windows, and a cut that loses an interval. */
const undated = () =>
  new Day({ wearer: "Rigger 7" })
    .field(0.9, 600, 0.3)
    .name("Rigger 8")
    .field(0.2, 300, 0.34)
    .start(5, { estimate: { lengthS: 10, mean: 0.2 } })
    .field(0.01, 60, 0.34).file;

/** Grows a register in `folder`, and stops after each addition with what `register shifts --json` then prints. */
export async function* growSample(folder) {
  const dir = join(folder, REGISTER);
  const register = await openRegister(dir, { keyPath: join(folder, "key"), onNotice: () => {} });
  const listed = () => JSON.parse(fieldbadge(["register", "shifts", "--dir", dir, "--json"]).stdout);
  const files = crew();
  await register.add(files.filter(({ day }) => day === 0));
  const first = listed();
  // An engine might take the partition for a date while every folder's name looks like one.
  assert.deepEqual([...new Set(first.map(monthOf))], ["2026-05"]);
  yield first;

  await register.add([...files.filter(({ day }) => day === 1), { name: "undated.fblog", bytes: undated() }]);
  // The FCC has no brief check, so that column is all nulls in the export's files.
  await register.add([{ name: "export.csv", bytes: Buffer.from(EXPORT) }], { wearer: NAMES[1], standard: "fcc" });
  const shifts = listed();
  const completed = shifts.find(({ id }) => id === first[0].id);
  assert(completed.durationS > first[0].durationS, "no shift was completed");
  assert.deepEqual([...new Set(shifts.map(monthOf))].sort(), ["2026-05", "2026-06", "undated"]);
  assert(
    NAMES.every((name) => shifts.some(({ person }) => person === name)),
    "a name was changed",
  );
  assert(
    shifts.some(({ source }) => source.kind === "export"),
    "the export is missing",
  );
  const isRaised = ({ checks, together }) => together?.alone.checks.wholeBody.maxRatio < checks.wholeBody.maxRatio;
  assert(shifts.some(isRaised), "no shift was raised by another");
  yield shifts;
}

/** The two in the manual's block that begins with a comment of the engine's name. */
export function manualQueries(engine) {
  const manual = readFileSync(packageFile("docs/register.md"), "utf8");
  const [, block] = new RegExp(`\`\`\`sql\\n-- ${engine}\\n([^]*?);\\n\`\`\``).exec(manual);
  const [ofShifts, ofIntervals] = block.split(";\n");
  return { ofShifts, ofIntervals };
}

const monthOf = ({ startTime, notBefore, endTime, notAfter }) =>
  (startTime ?? notBefore ?? endTime ?? notAfter)?.slice(0, 7) ?? "undated";
const byText = (rows) => rows.toSorted((a, b) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1));

function maximaOf(judgements) {
  const highest = (check) => {
    const ratios = judgements.flatMap(({ checks }) => checks[check]?.maxRatio ?? []);
    return ratios.length > 0 ? Math.max(...ratios) : null;
  };
  return Object.fromEntries(Object.entries(CHECKS).map(([column, check]) => [column, highest(check)]));
}

/** Each answer is a list of rows, as objects. The numbers must be the same to the last bit. */
export function checkAnswers(shifts, { ofShifts, ofIntervals }) {
  const groups = new Map(shifts.map((shift) => [`${monthOf(shift)} ${shift.person}`, []]));
  for (const shift of shifts) groups.get(`${monthOf(shift)} ${shift.person}`).push(shift);
  const byPerson = [...groups.values()].map((group) => ({
    person: group[0].person,
    month: monthOf(group[0]),
    ...maximaOf(group),
  }));
  assert.deepEqual(byText(ofShifts), byText(byPerson));
  const byShift = shifts.map((shift) => ({ shift_id: shift.id, ...maximaOf([shift.together?.alone ?? shift]) }));
  assert.deepEqual(byText(ofIntervals), byText(byShift));
}

/** Rows of `id` and `start_ms`: an engine must take a time for the same moment, whatever its own zone. */
export function checkStarts(shifts, rows) {
  const starts = shifts.map(({ id, startTime }) => ({ id, start_ms: startTime && Date.parse(startTime) }));
  assert.deepEqual(byText(rows), byText(starts));
}

/** `found` gives each table's columns with their types, and `names` the engine's name for each of ours. */
export function checkTypes(found, names) {
  for (const [table, columns] of Object.entries(TABLES)) {
    const declared = [...columns, { name: "month", type: "STRING" }].map(({ name, type }) => [name, names[type]]);
    assert.deepEqual(found[table], Object.fromEntries(declared));
  }
}
