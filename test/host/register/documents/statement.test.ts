import { describe, expect, it } from "vitest";
import { joinNames } from "../../../../host/register/add/names.js";
import { statement } from "../../../../host/register/documents/statement.js";
import { REFERENCE_PROFILE } from "../../../../sim/profiles/shipped.js";
import { Day } from "../../log/day-by-hand.js";
import { newRegister } from "../add/bench.js";
import { dayOf, fileOn } from "../questions/logs.js";
import { csvFile, made, textOf } from "./read.js";

const wearer = "Rigger 7";
const [POSITION, MARKER] = [0x9a, 0x9b];

/** Another person wears the meter before each of two shifts: it is handed over once, and once only renamed. */
async function sharedMeter({ other, site, ratio, heightM }) {
  const day = new Day({ wearer: other, site }).clockSet("2026-06-03T06:00Z");
  const theirs = () =>
    day
      .height(heightM)
      .add(POSITION, heightM * 1000)
      .add(MARKER, 1 + heightM * 10 * 2 ** 16)
      .field(ratio * 15, 120, ratio)
      .height(0);
  theirs().name(wearer, true).field(0.5, 70, 0.02).change({ site: "North mast" }).field(0.5, 200, 0.075);
  day.name(other, true).change({ site });
  theirs()
    .name(wearer)
    .change({ site: "North mast" })
    .field(3, 120, ratio + 0.2);
  // In a later shift of their own, two records lie in neither file.
  day
    .off()
    .start(8 * 3600)
    .field(0.1, 120);
  const hole = day.records.length - 4;
  const register = newRegister();
  await register.add([
    { ...fileOn("FB-1", day, 0, hole), name: `${other} (1).fblog` },
    { ...fileOn("FB-1", day, hole + 2), name: `${site}.fblog` },
  ]);
  const remark = csvFile("", "2026-06-04T06:00:00Z,1", "2026-06-04T06:01:00Z,1");
  await register.add(
    [{ name: `${other}.csv`, bytes: Buffer.concat([Buffer.from(`# Note: Lent by ${other}.\n`), remark.bytes]) }],
    { wearer },
  );
  return { rows: await register.shifts(), html: await made(register, statement, { wearer }) };
}

describe("a statement", () => {
  it("is the same whatever another wearer of the meter was called, met or marked", async () => {
    const [first, second] = [
      await sharedMeter({ other: "Quux Zed", site: "Secret silo", ratio: 1.25, heightM: 77 }),
      await sharedMeter({ other: "Xyzzy Plugh", site: "Hidden roof", ratio: 1.75, heightM: 55 }),
    ];
    // The rows do hold what must not get out.
    const own = JSON.stringify(first.rows.filter(({ person }) => person === wearer));
    for (const leak of [
      "Quux Zed (1).fblog",
      "Lent by Quux Zed",
      "Secret silo",
      "The meter read up to 14",
      '"withEarlier":{',
    ])
      expect(own).toContain(leak);

    expect(first.html).not.toMatch(/Quux|Secret/);
    const withoutHashes = (html) => html.replace(/\b[\da-f]{12}\b|\d-(\w{4}-){5}\w{4}|addition \d.*?UTC|byte \d+/g, "");
    expect(withoutHashes(first.html)).toBe(withoutHashes(second.html));
    const text = textOf(first.html);
    expect(text).toContain("4 shifts");
    expect(text).toMatch(/Uncertain Whole body 2\d\.\d % .*? A limit may have been exceeded/);
    expect(text).toContain("There is a hole of 2 records between this file and [a file]");
  });

  it("takes in every spelling and export, with each year's totals", async () => {
    const register = newRegister();
    const day = dayOf(
      { wearer, site: "North mast", start: "2025-12-30T06:00Z", ratio: 1.49, heightM: 42 },
      { wearer: "rigger 7", start: "2026-01-05T06:00Z", ratio: 0.49, lengthS: 120 },
      { wearer: "Rigger 8", start: "2026-01-06T06:00Z", ratio: 1.9 },
    );
    await register.add([fileOn("FB-1", day)]);
    await register.add([csvFile("a.csv", "2026-02-03T06:00:00Z,11.25", "2026-02-03T06:15:00Z,0")], { wearer });
    const { receipt } = await joinNames(register.dir, "rigger 7", wearer, register);
    const text = textOf(await made(register, statement, { wearer: "rigger 7", timeZone: "Europe/Oslo" }));

    expect(text).toContain(
      `RF exposure statement Rigger 7 Also as rigger 7 Covers 3 shifts, 33 min in all; 2025-12-30 to 2026-02-03`,
    );
    expect(text).toContain(`--receipt ${receipt}`);
    // The log rounds 1.49 up to its next code, 1.5.
    expect(text).toMatch(
      /2025 \| 1 \| 1 min \| 150\.0 % .* 2026 \| 2 \| 32 min \| .* In all \| 3 \| 33 min \| 150\.0 %/,
    );
    expect(text).toMatch(
      /2025-12-30 07:00 to 07:01 1 min, North mast\. Meter FB-1\. .*?Exceeded Whole body 150\.0 % 07:00, 42 m/,
    );
    expect(text).toMatch(/2026-02-03 07:00 to 07:30 30 min\. Another monitor's export\. .*? Whole body 25\.[01] %/);
    expect(text).toContain("H outside 40–400 MHz.");
  });

  it("gives the calibration that was in force, though the session ended with a later one", async () => {
    const sensorOf = (date, due) => ({ sensor: { ...REFERENCE_PROFILE, calibration: { date, due } } });
    const old = sensorOf("2025-06-01", "2026-06-01");
    const day = dayOf(
      { wearer, start: "2026-05-04T06:00Z", ...old },
      { start: "2026-05-05T06:00Z" },
      { start: "2026-06-03T06:00Z" },
    );
    day.name("Rigger 8", true).change(sensorOf("2026-06-03", "2027-06-03")).field(0.1, 60);
    const register = newRegister();
    await register.add([fileOn("FB-1", day)]);
    const text = textOf(await made(register, statement, { wearer }));
    expect(text).toContain("3 shifts 2026-05-04 to 2026-06-03 | On 2025-06-01, due on 2026-06-01. Overdue in 1 shift");
    expect(text).not.toContain("2027");
  });

  it("is refused where it would be empty, and so read as a clean record", async () => {
    const register = newRegister();
    await register.add([fileOn("FB-1", dayOf({ wearer, start: "2026-05-04T06:00Z" }))]);
    await expect(made(register, statement, { wearer: "Riger 7" })).rejects.toThrow('Did you mean "Rigger 7"?');
    await expect(made(register, statement, { wearer, from: "2027" })).rejects.toThrow(
      "no shifts for wearer Rigger 7, from 2027",
    );
    await expect(made(register, statement, { wearer: " " })).rejects.toThrow("needs a wearer's name");
  });
});
