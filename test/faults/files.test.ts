// Levels are ICNIRP 2020's for workers: 61 V/m from 30 to 400 MHz, 3√f V/m up to 2 GHz, and 50 W/m² above, over 30 min.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { lines } from "../sim/trace/play.js";
import { EXPOM4, narda, nardaSample } from "../sim/trace/samples.js";
import { hasShared, sharedFile } from "../support/needs.js";
import { doubtsOf, expectRatio, fault, kindsOf, refused, replayed } from "../support/replayed.js";

const PROBE = { band: "900MHz", unit: "V/m" };
/** 120 V/m at 900 MHz. */
const HIGH = (120 / 90) ** 2;

const steady = (header, ...values) => lines(`time_s,${header}`, `0,${values}`, `900,${values}`);
const bandOf = ({ columns: { read } }) => [read[0].lowHz / 1e6, read[0].highHz / 1e6];

describe("a frequency in a name", () => {
  it("reads 88_108MHz as a band", async () => {
    const result = await replayed(fault("underscore-band.csv"));
    expectRatio(result.wholeBody, (100 / 61) ** 2);
    expect([result.outcome, doubtsOf(result)]).toEqual(["exceeded", expect.stringContaining("the band 88–108 MHz")]);
  });

  it.each([
    ["E_87.5_108MHz", [87.5, 108]],
    ["E_88MHz_108MHz", [88, 108]],
    ["E_88_108_MHz", [88, 108]],
    ["E_2_4GHz", [2000, 4000]],
    ["E_5_2GHz", [5200, 5200]],
    ["E 1 800 MHz", [1800, 1800]],
    ["E 2.400-2.483GHz", [2400, 2483]],
    ["E 800-1.800MHz", [800, 1800]],
    ["E 900MHz uplink", [900, 900]],
  ])("reads %s as %j MHz, whatever --band says", async (name, band) => {
    expect(bandOf(await replayed(steady(`${name} (V/m)`, 1), { band: "10GHz" }))).toEqual(band);
  });

  it.each(["E 88 108MHz", "E_1_800MHz", "E_87_5_108MHz", "E_150_285kHz", "E1 800MHz"])("refuses %s", async (name) => {
    expect(await refused(steady(`${name} (V/m)`, 1))).toMatch(/--column|write one of those/);
  });

  it("asks what 1.800MHz is beside decimal commas", async () => {
    expect(await refused(fault("german-mhz.csv"))).toMatch(/1.8 MHz or 1.8 GHz: give --decimal/);
    expectRatio((await replayed(fault("german-mhz.csv"), { decimal: "comma" })).wholeBody, 150.5 ** 2 / (9 * 1800));
  });

  it("takes its point as the rows do, and is in doubt where they show nothing", async () => {
    const outcomes = [];
    for (const value of [1.5, 1]) outcomes.push(await replayed(steady("E 1.800MHz (V/m)", value)));
    expect(outcomes.map((result) => [bandOf(result)[0], result.outcome])).toEqual([
      [1.8, "within"],
      [1.8, "incomplete"],
    ]);
    expect(await refused("time_s;E 1.800MHz (V/m)\n0;1\n900;1\n")).toContain("--decimal");
  });

  it("does not call a value of 45.000 within the limits while its point is in doubt", async () => {
    const result = await replayed("time_s;S 3GHz (mW/m2)\n0;95.000\n900;95.000\n");
    expect([result.outcome, doubtsOf(result)]).toEqual(["incomplete", expect.stringContaining("--decimal comma")]);
  });
});

describe("which columns are the field", () => {
  it("asks for the band of each of five named bands, and adds them once it is told", async () => {
    const options = { unit: "V/m", band: "791-5875MHz" };
    expect(await refused(fault("named-bands.csv"), options)).toMatch(/"900MHz_UL".*"WIFI_5G".*--column/);
    const columns = [
      ...["800MHz", "900MHz_UL", "900MHz_DL", "1800MHz_DL"].map((column) => ({ column })),
      { column: "WIFI_5G", channel: "E 5150-5875MHz" },
    ];
    const result = await replayed(fault("named-bands.csv"), { ...options, columns });
    expectRatio(result.wholeBody, 10 ** 2 / 7200 + (40 ** 2 + 50 ** 2) / 8100 + 60 ** 2 / 16_200 + 100 ** 2 / 377 / 50);
    expect(result.columns.read).toHaveLength(5);
  });

  it("asks which column is radio, and which is sunlight", async () => {
    const options = { band: "50MHz-8GHz" };
    expect(await refused(fault("sunlight.csv"), options)).toMatch(/"Solar.*"RF Density.*--column/);
    expect(await refused(fault("sunlight.csv").replace("RF Density (W m^(-2))", "RF"), options)).toContain("--column");
    const result = await replayed(fault("sunlight.csv"), { ...options, columns: [{ column: "3" }] });
    expectRatio(result.wholeBody, 0.002 / 10);
    expect(result.columns.leftOut).toEqual([{ name: "Solar (W m^(-2))", reason: "not chosen with --column" }]);
  });

  it("adds three axes, and two columns that a flag gives one band", async () => {
    const axes = await replayed(steady("E 900MHz x (V/m),E 900MHz y (V/m),E 900MHz z (V/m)", 60, 60, 60));
    expectRatio(axes.wholeBody, (3 * 60 ** 2) / 8100);
    expectRatio((await replayed(steady("E (V/m),E (V/m)", 60, 80), { band: "900MHz" })).wholeBody, 100 ** 2 / 8100);
    expect(doubtsOf(axes)).toContain("were added in power");
  });

  it("takes the larger of two columns with one native name, and is in doubt", async () => {
    const result = await replayed(steady("E 900MHz (V/m),E 900MHz (V/m)", 60, 80));
    expectRatio(result.wholeBody, 80 ** 2 / 8100);
    expect(result.outcome).toBe("incomplete");
  });

  it("doubts an unread column of numbers, unless its name rules out a field", async () => {
    const header = "E 900MHz (V/m),Battery (%),GPS Lat,Temp_C,Remark";
    expect(await replayed(steady(header, 9, 98, 50.1, 21, "roof"))).toMatchObject({ outcome: "within", doubts: [] });
    const result = await replayed(lines(`time_s,${header},WLAN`, "0,9,98,50.1,21,,", "900,9,98,50.1,21,,200"));
    expect([result.outcome, doubtsOf(result)]).toEqual([
      "incomplete",
      expect.stringMatching(/^Line 3: "WLAN" holds numbers/),
    ]);
  });

  it.each([
    ["Percent", "250", "incomplete"],
    ["pct", "250", "incomplete"],
    ["WLAN", "-.5", "incomplete"],
    ["battery_percent", "98", "within"],
    ["Humidity pct", "40", "within"],
  ])("with an unread column %s that holds %s, says %s", async (name, value, outcome) => {
    expect((await replayed(steady(`E 900MHz (V/m),${name}`, 9, value))).outcome).toBe(outcome);
  });

  it("doubts rows that stand above the header that it found", async () => {
    const result = await replayed(`Sek,Feld\n0,500\n900,500\n${steady("E 900MHz (V/m)", 1)}`);
    expect([result.outcome, doubtsOf(result)]).toEqual([
      "incomplete",
      expect.stringMatching(/^Line 2: .*above the header/),
    ]);
  });

  it("does not lose a band of an ExpoM-RF 4 whose column was renamed or removed", async () => {
    expect(await refused(EXPOM4.replace("2450 MHz (RMS)", "WLAN"))).toContain('"WLAN"');
    expect(doubtsOf(await replayed(EXPOM4.replace("2450 MHz (RMS)", "2450 MHz (6MIN AVG)")))).toContain(
      "has no (RMS) column",
    );
  });

  it("says so when --column overrules a name, or leaves out a band", async () => {
    const result = await replayed(steady("E 100MHz (V/m),E 3GHz (V/m)", 1, 1), {
      columns: [{ column: "2", channel: "E 2GHz (V/m)" }],
    });
    expect(doubtsOf(result)).toMatch(/"E 100MHz \(V\/m\)", was read as "E 2GHz[\s\S]*leaves out "E 3GHz/);
  });

  it.each(["kV/m", "E 900MHz (kV/m) rms", "E_kV/m_900MHz"])(
    "keeps the unit of %s, whatever --unit says",
    async (name) => {
      expectRatio((await replayed(steady(name, 0.09), PROBE)).wholeBody, 1);
    },
  );

  it("refuses a column with one unit in its name and another below", async () => {
    expect(await refused(lines("time_s,E 900MHz (V/m)", "s,kV/m", "0,1", "900,1"))).toContain(
      "has the unit kV/m below it",
    );
  });

  it("keeps the band of a probe that a capture names", async () => {
    const result = await replayed(narda(nardaSample("1.0", "10:00:00"), nardaSample("1.0", "10:00:01")), {
      band: "1-6GHz",
    });
    expect([bandOf(result), doubtsOf(result)]).toEqual([
      [0.1, 3000],
      expect.stringContaining("--band 1–6 GHz was not used"),
    ]);
  });

  it("takes an Overload column in any table, and -999 dB for no value", async () => {
    expect((await replayed(steady("E 900MHz (V/m),Overload", 1, "Yes"))).outcome).toBe("overRange");
    expect((await replayed(lines("time_s,E 900MHz (dBV/m)", "0,0", "1800,-999", "1900,0"))).gaps).toEqual([
      { fromS: 1800, toS: 1900 },
    ]);
  });
});

describe("a jump in time", () => {
  it("places a row with a wrong year between its neighbours", async () => {
    const result = await replayed(fault("stray-stamp.csv"), PROBE);
    expectRatio(result.wholeBody, (HIGH * 1200) / 1800);
    expect([result.durationS, result.gaps, result.notes]).toEqual([
      1200,
      [],
      [expect.stringMatching(/^Line 12: the stamp is out of line/)],
    ]);
  });

  it.each([
    ["a later year", /2000-03-04/, "2062-03-04"],
    ["a wrong month", /2000-03-04/, "2026-08-04"],
    ["a wrong hour", /2000-03-04 10/, "2026-03-04 19"],
    ["a year that is no year", /2000-03-04/, "9026-03-04"],
    ["three wrong years in a row", /2026(?=-03-04 10:1[12])/g, "2000"],
    ["a wrong year from there on", /2026(?=-03-04 10:1)/g, "2000"],
    ["a wrong year in the first row", /^(.*\n)2026([\s\S]*)2000/, "$11926$22026"],
    ["a wrong year in the last row", /2000([\s\S]*)2026/, "2026$12062"],
  ])("loses nothing to %s", async (_, pattern, replacement) => {
    const result = await replayed(fault("stray-stamp.csv").replace(pattern, replacement), PROBE);
    expect([result.durationS, result.verdict, result.gaps, result.doubts.length > 0]).toEqual([
      1200,
      "exceeded",
      [],
      true,
    ]);
  });

  it.each([undefined, "instrument"])(
    "closes the leap from 1970 when the clock is set, with --timing %s",
    async (timing) => {
      const result = await replayed(fault("clock-set-late.csv"), { timing });
      expectRatio(result.wholeBody, (HIGH * 120) / 1800);
      expect([result.durationS, result.complete, result.notes]).toEqual([
        120,
        false,
        [expect.stringMatching(/^Line 8: the clock leaps on by 20516 days/)],
      ]);
    },
  );

  it("does not make 72 years of three rows", async () => {
    const result = await replayed(fault("typo-year.csv"));
    expect([result.durationS, result.outcome, doubtsOf(result)]).toEqual([
      180,
      "incomplete",
      expect.stringContaining("--timing hold"),
    ]);
  });

  it("names --timing instrument for a count that restarts", async () => {
    const text = lines("time_s,E 900MHz (V/m)", "0,1", "10,1", "20,1", "0,1", "10,1");
    expect(await refused(text)).toMatch(/line 5: time goes backwards.*--timing instrument/);
    expect((await replayed(text, { timing: "instrument" })).durationS).toBe(50);
  });
});

describe("a file that is cut", () => {
  it.each([
    ["cut-in-value.csv", 70],
    ["cut-in-stamp.csv", 60],
    ["ctrl-z.csv", 90],
  ])("%s gives %i s at its full level, and says so", async (name, durationS) => {
    const result = await replayed(fault(name));
    expectRatio(result.wholeBody, (HIGH * durationS) / 1800);
    expect([result.durationS, kindsOf(result), result.notes]).toEqual([
      durationS,
      ["tooShort", "cut"],
      [expect.stringMatching(/^Line 8: /)],
    ]);
  });

  it("is read on where the logger went on in mid-line", async () => {
    const result = await replayed(fault("ctrl-z.csv").replace("120\n\x1a\x1a\x1a", `12${"\0".repeat(300)}`));
    expectRatio(result.wholeBody, (HIGH * 90) / 1800);
  });

  it("does not let a level in decibels rise as it loses its end", async () => {
    const text = `${lines("time_s,E 900MHz (dBV/m)", "0,-60.5", "1,-61.5", "2,-62.5")}3,-4`;
    expectRatio((await replayed(text)).instant, 10 ** -6.05 / 8100);
  });

  it.each(["0,100\n900,0", "0,100\n900,100\n\x1a", "0,12.5\n900,7"])("is not suspected of %j", async (rows) => {
    expect((await replayed(`time_s,E 3GHz (V/m)\n${rows}`)).doubts).toEqual([]);
  });

  it("shows by the count in its header, if it ends with a whole row", async () => {
    expect(doubtsOf(await replayed(`Number of samples:\t3\n${EXPOM4}`))).toContain("2 of the 3 rows");
  });

  it.skipIf(!hasShared())("is no lower than its whole rows: an ExpoM-RF 4 export at 50,000 bytes", async () => {
    const cut = readFileSync(sharedFile("recordings/expom4-station.csv")).subarray(0, 50_000);
    const [result, rows] = [await replayed(cut), await replayed(cut.subarray(0, cut.lastIndexOf("\n") + 1))];
    expect(result.wholeBody).toBeGreaterThanOrEqual(rows.wholeBody);
    expect([result.outcome, doubtsOf(result)]).toEqual(["incomplete", expect.stringContaining("looks cut short")]);
  });
});
