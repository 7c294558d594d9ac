import { describe, expect, it } from "vitest";
import { fieldbadge } from "../../support/cli.js";

describe("fieldbadge limits", () => {
  it("prints the levels as JSON, for workers under ICNIRP 2020 unless told", () => {
    expect(JSON.parse(fieldbadge(["limits", "900MHz", "--json"]).stdout)).toMatchObject({
      standard: "icnirp-2020",
      population: "occupational",
      frequencyHz: 900_000_000,
      wholeBody: { eVPerM: 90, hAPerM: 0.24, sWPerM2: 22.5, averagingS: 1800 },
      local: {
        eVPerM: expect.closeTo(197.2, 1),
        hAPerM: expect.closeTo(0.5106, 4),
        sWPerM2: expect.closeTo(100.7, 1),
        averagingS: 360,
      },
      peak: null,
    });
  });

  it("prints each level under its table, and marks what is converted or recalled", () => {
    const { stdout, status } = fieldbadge([
      "limits",
      "3,5",
      "ghz",
      "--population",
      "Pregnant",
      "--distance",
      "3m",
      "--antenna-size",
      "70cm",
    ]);
    expect(status).toBe(0);
    expect(stdout).toContain("public, 3.5 GHz");
    expect(stdout).toMatch(/Whole body \(Table 5\)\n +E +61\.4\* V\/m\n.*\n +S +10 W\/m²\n +averaged over +30 min/);
    expect(stdout).toMatch(/Brief \(Table 7; recalled, not verified\)[\s\S]*energy in 360 s +14\.4 kJ\/m²/);
    expect(stdout).toMatch(/head and torso SAR, 6 min +2 W\/kg/);
    expect(stdout).toContain("At 3 m from an antenna of 0.7 m: radiative near field");
  });

  it("sets the standards side by side, and says why one is missing", () => {
    const { stdout } = fieldbadge(["limits", "100", "--standard", "all", "--population", "public"]);
    expect(stdout).toMatch(/icnirp-2020 +icnirp-2018-draft +icnirp-1998 +fcc +sc6-2015\n/);
    expect(stdout).toMatch(/S \(W\/m²\) +2 +2 +2 +2 +1\.291\n/);
    expect(stdout).toMatch(/limit \(mA\) +- +- +20 +- +-\n/);
    expect(stdout).toContain("eu-2013-35 has no limits for the public");
  });

  it("gives an entry for every standard in JSON", () => {
    const compared = JSON.parse(fieldbadge(["limits", "200kHz", "--standard", "all", "--json"]).stdout);
    expect(compared.map(({ refused }) => refused !== undefined)).toEqual([false, false, false, false, true, false]);
  });

  it.each([
    [["50Hz", "--standard", "all"], "outside every standard"],
    [["900", "--standard", "ieee"], 'unknown standard "ieee"'],
    [["900", "1800"], '"900 1800" is not a number'],
  ])("ends with status 2 and one message for %j", (args, message) => {
    const { status, stdout, stderr } = fieldbadge(["limits", ...args]);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr.trim().split("\n")).toEqual([expect.stringContaining(message)]);
  });
});

describe("fieldbadge standards", () => {
  it("lists each standard with its range and how well each table is verified", () => {
    const { stdout } = fieldbadge(["standards"]);
    expect(stdout).toMatch(/^fcc: .*\n +300 kHz–100 GHz, occupational and public\n +Whole body +own text/m);
    expect(stdout).toMatch(/^eu-2013-35: .*\n +100 kHz–300 GHz, occupational\n/m);
    expect(stdout).toMatch(/Brief +recalled/);
  });
});
