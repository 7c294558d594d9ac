import { describe, expect, it } from "vitest";
import { bandsOf, endsOf, lines, play, refusal, timed } from "./play.js";
import { NATIVE, PROBE_FLAGS } from "./samples.js";

const GAP = Number.NaN;

describe("the native trace", () => {
  it("holds each row until the next, and the last as long as the one before", async () => {
    const played = await play(NATIVE);
    expect(bandsOf(played)).toEqual(["E 88-108", "H 88-108", "S 3500-3500"]);
    expect(played.rows).toEqual([
      [0, 1.5, 12.5, 0.03, 1250.5],
      [1.5, 4, 13.125, 0.04, 0],
      [4, 6.5, 0, 0, 2000],
    ]);
    expect(played.notes).toEqual([]);
  });

  it("holds a row for days, however short the others are", async () => {
    expect(endsOf(await play(timed("time_s", "0,1", "1,1", "2,5", "900000,0")))).toEqual([1, 2, 900000, 1799998]);
  });

  it.each(["10,", "10", "10, "])("starts a gap at the row %j", async (row) => {
    const played = await play(timed("time_s", "0,1", row, "30,2"));
    expect(played.rows[1]).toEqual([10, 30, GAP]);
  });

  it("notes an empty cell, once for the whole file", async () => {
    const played = await play(lines("time_s,E 1GHz (V/m),E 2GHz (V/m)", "0,1,2", "1,,2", "2,,2"));
    expect(played.rows[1]).toEqual([1, 2, GAP, 2]);
    expect(played.notes).toEqual([expect.stringMatching(/^Line 3 and 1 more: "E 1GHz \(V\/m\)" is empty/)]);
  });

  it.each([
    ["time_s", "1766000000.000001", "1766000000.000003", "1766000000.25"],
    ["time_s", "1.766000000000001e9", "1.766000000000003E+09", "1766000000.25"],
    ["time_ms", "1766000000000.001", "1766000000000.003", "1766000000250"],
    ["time", "2026-03-04T10:00:00.000001Z", "2026-03-04T10:00:00.000003Z", "2026-03-04T10:00:00.25Z"],
  ])("keeps a 2 µs pulse under %s from %s", async (name, ...times) => {
    const [pulseS, restS] = endsOf(await play(timed(name, ...times.map((time) => `${time},1`))));
    expect(pulseS / 2e-6).toBeCloseTo(1, 9);
    expect(restS).toBeCloseTo(0.249999, 12);
  });

  it("passes on a row that holds for no time, so that its peak counts", async () => {
    const played = await play(timed("time_s", "0,1", "5,90", "5,2", "6,0"));
    expect(played.rows[1]).toEqual([5, 5, 90]);
    expect(played.notes[0]).toContain("the time repeats");
  });

  it("shows a file's own note", async () => {
    expect((await play(`# Note: Invented.\n# A remark\n${NATIVE}`)).notes).toEqual(["Invented."]);
  });

  it.each([
    ["E 1GHz (mV/m)", 2500, "E", 2.5],
    ["E 1GHz [kV/m]", 2, "E", 2000],
    ["e 1 ghz ( dBµV/m )", 140, "E", 10],
    ["E 1GHz (dB(uV/m))", -20, "E", 1e-7],
    ["E 1GHZ (DBΜV/M)", 120, "E", 1],
    ["E_1GHz_V/m", 3, "E", 3],
    ["1GHz (V m-1)", 3, "E", 3],
    ["H 1GHz (µT)", 1, "H", 0.7957747],
    ["B 1GHz (uT)", 2, "H", 1.5915494],
    ["S 1GHz (mW/cm²)", 2, "S", 20],
    ["S 1GHZ (MW/CM2)", 2, "S", 20],
    ["S 1GHz (μW/cm^2)", 200, "S", 2],
    ["S 1GHz (mW/m2)", 200, "S", 0.2],
    ["S 1GHz (dBm/m2)", 40, "S", 10],
    ["I 1000MHz (A)", 0.1, "I", 100],
    ["IC 1000 MHZ (MA)", 7, "Ic", 7],
    ["SAR head 1GHz (mW/g)", 2, "SARhead", 2],
    ["Sab 1GHz (W/m²)", 2, "Sab", 2],
  ])("reads %s", async (name, written, quantity, value) => {
    const played = await play(lines(`time_s,${name}`, `0,${written}`, "1,0"));
    expect(bandsOf(played)).toEqual([`${quantity} 1000-1000`]);
    expect(played.rows[0][2] / value).toBeCloseTo(1, 6);
  });

  it("does not take mega for milli, unless a flag says so", async () => {
    const text = lines("time_s,S 1GHz (MW/cm2)", "0,2", "1,0");
    expect(await refusal(text)).toMatch(/line 1: .*says mega.*--unit mW\/cm²/);
    expect((await play(text, { unit: "mW/cm2" })).rows[0][2]).toBe(20);
    expect(await refusal(text, { unit: "V/m" })).toContain("says mega");
  });

  it.each([
    ["", /^t.csv: the file is empty/],
    ["\n \n", /the file is empty/],
    ["Dear all,\nthe survey is done.\n", /the format is not known/],
    [timed("time_s"), /line 1: the file has no readings/],
    [timed("time_s", "0,", "1,"), /no readings/],
    [timed("time_s", "0,1"), /two times or more/],
    [timed("time_s", "0,1", "5,1", "4,1"), /line 4: time goes backwards, by 1 s/],
    [timed("time_s", "0,1", "1,-2"), /line 3: "-2" under "E 900MHz \(V\/m\)" is negative/],
    [timed("time_s", "0,1", "1,NaN"), /line 3: "NaN" .* not a number/],
    [timed("time_s", "0,1", "1,0x10"), /not a number/],
    [timed("time_s", "0,1", "1,10³"), /not a number/],
    [timed("time_s", "0,1", "1,1e999"), /too large/],
    [timed("time_s", "0,1", "#REF!,80", "2,1"), /line 3: "#REF!"/],
    [timed("time_s", "0,1", ",80"), /line 3: .*no time/],
    [timed("time_s", "0,1", "1e30,1"), /over 100 years/],
    [timed("time_s", "0,12,5", "1,13,5"), /line 2: .*more cells.*decimal commas/],
    [lines("time_s,E 1GHz (V/m),", "0,12,5", "1,13,5"), /more cells/],
    [lines("time_s,E 1GHz (V/m),Remark", '0,1,"', "1,80,", '2,1,"'), /line 2: a quote opens/],
    [lines("time_s,E 1GHz (furlongs)", "0,1"), /line 1: .*"furlongs" is not known/],
    [lines("time_s,E 1GHz (W/m2)", "0,1"), /E is not measured in W\/m²/],
    [lines("time_s,E 1GHz (V/m),Ex 2GHz (V/m)", "0,1,1"), /"Ex 2GHz \(V\/m\)" names no known quantity/],
    [lines("time_s,E 1GHz (V/m),E 2GHz", "0,1,1"), /"E 2GHz": it names no unit/],
    [lines("time_s,E 1GHz (V/m),Total (V/m)", "0,1,1"), /"Total \(V\/m\)": .*--band/],
    [lines("time_s,E 108-88MHz (V/m)", "0,1"), /low to high/],
  ])("refuses %j", async (text, message) => {
    expect(await refusal(text)).toMatch(message);
  });

  it.each([
    [{}, ["--band", "--unit"]],
    [{ band: { lowHz: 3e9, highHz: 3e9 } }, ["--unit"]],
    [{ unit: "V/m" }, ["--band"]],
  ])("asks only for what is still missing after %j", async (given, asked) => {
    const message = await refusal(lines("time_s,Level", "0,5"), given);
    expect([...new Set(message.match(/--\w+/g))]).toEqual(asked);
  });
});

describe("any other table", () => {
  const table = lines("Survey 7", "No.;When;FM;Panel;Battery", "1;10:00:00;1,5;20;98", "2;10:00:30;2,5;30;97");
  const columns = [
    { column: "fm", channel: "E 88-108MHz (V/m)" },
    { column: "4", channel: "S 3.5GHz (mW/cm2)" },
  ];

  it("is read by the columns that flags name, and the rest are noted", async () => {
    const played = await play(table, { timeColumn: "When", columns });
    expect(bandsOf(played)).toEqual(["E 88-108", "S 3500-3500"]);
    expect(played.rows).toEqual([
      [0, 30, 1.5, 200],
      [30, 60, 2.5, 300],
    ]);
    expect(played.notes).toEqual([expect.stringContaining('"No.", "Battery"')]);
  });

  it("lists its columns when flags name none, or a wrong one", async () => {
    expect(await refusal(table)).toMatch(/--column, from "No.", "When", "FM"/);
    expect(await refusal(table, { timeColumn: "Then", columns })).toMatch(/no column "Then"; the columns are "No."/);
  });

  it("needs only a band and a unit if it has one column of numbers", async () => {
    expect(bandsOf(await play(lines("seconds,level", "0,1", "1,2"), PROBE_FLAGS))).toEqual(["E 0.1-6000"]);
  });

  it("loses no row if it has no header", async () => {
    const options = { ...PROBE_FLAGS, timeColumn: "1", timeUnit: "min", columns: [{ column: "2" }] };
    expect((await play(lines("0,80", "1,2"), options)).rows).toEqual([
      [0, 60, 80],
      [60, 120, 2],
    ]);
  });

  it("joins a date and a time of day that flags name", async () => {
    const text = lines("Tag,Uhr,Wert", "2026-03-04,23:59:00,1", "2026-03-06,00:01:00,2");
    const played = await play(text, { ...PROBE_FLAGS, timeColumn: "Tag+Uhr", columns: [{ column: "Wert" }] });
    expect(played.rows[0]).toEqual([0, 86520, 1]);
  });

  it("does not take three axes for three views of one field", async () => {
    expect(await refusal(lines("time_s,Ex (V/m),Ey (V/m),Ez (V/m)", "0,1,1,1"), PROBE_FLAGS)).toContain('"Ex (V/m)"');
  });

  it("notes a column that has values but no name", async () => {
    const played = await play(lines("time_s,,E 1GHz (V/m)", "0,80,1", "1,80,1"));
    expect(played.notes).toEqual([
      expect.stringContaining('not read: "column 2"'),
      expect.stringContaining('"column 2" holds numbers'),
    ]);
  });

  it("notes a flag that the file had no need of", async () => {
    const played = await play(NATIVE, { unit: "mV/m" });
    expect(played.rows[0][2]).toBe(12.5);
    expect(played.notes).toEqual([expect.stringContaining("--unit was not used")]);
  });
});
