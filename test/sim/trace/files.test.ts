import { join } from "node:path";
import { Command } from "commander";
import { describe, expect, it } from "vitest";
import { addReadOptions } from "../../../host/cli/options/read.js";
import { toReadOptions } from "../../../host/cli/run/read-flags.js";
import { packageFile } from "../../../lib/node/package-file.js";
import { readSmallFile } from "../../../lib/node/read-file.js";
import { openTrace } from "../../../sim/node/open-trace.js";
import { scratchFile, scratchFolder } from "../../support/cli.js";
import { collect } from "./play.js";
import { NATIVE } from "./samples.js";

describe("opening a file", () => {
  it("refuses a missing file and a folder before anything is played", () => {
    expect(() => openTrace(join(scratchFolder(), "gone.csv"))).toThrow(/gone.csv: there is no such file/);
    expect(() => openTrace(scratchFolder())).toThrow(/a folder, not a file/);
  });

  it("reports progress in bytes", async () => {
    const calls = [];
    await collect(openTrace(scratchFile("t.csv", NATIVE), { onProgress: (...call) => calls.push(call) }));
    expect(calls).toEqual([[NATIVE.length, NATIVE.length]]);
  });

  it("reads a small file up to its limit, and not a byte more", () => {
    const path = scratchFile("small", "12345");
    expect(readSmallFile(path, 5)).toHaveLength(5);
    expect(() => readSmallFile(path, 4)).toThrow(/over the limit of 4 bytes/);
  });

  it.each(["rooftop", "mast", "radar"])(
    "shows that the %s example is synthetic, and notes nothing else",
    async (name) => {
      const { notes } = await collect(openTrace(packageFile(`sim/examples/${name}.csv`)));
      expect(notes).toEqual([expect.stringContaining("synthetic")]);
    },
  );
});

describe("the readers' flags", () => {
  const parse = (...args) => toReadOptions(addReadOptions(new Command()).parse(args, { from: "user" }).opts());

  it("are read as people type them", () => {
    const flags = [
      "--band",
      "88–108 mhz",
      "--unit",
      "uw/cm2",
      "--antenna-factor",
      "12,5 dB/m",
      "--level-offset-db",
      "-3",
    ];
    expect(parse(...flags, "--column", "FM=E 98MHz (V/m)", "--column", "3")).toEqual({
      band: { lowHz: 88e6, highHz: 108e6 },
      unit: "µW/cm²",
      antennaFactor: 12.5,
      levelOffsetDb: -3,
      columns: [{ column: "FM", channel: "E 98MHz (V/m)" }, { column: "3" }],
    });
  });

  it("take antenna factors from a file", () => {
    expect(parse("--antenna-factor", scratchFile("af.csv", "100,9\n200,11\n")).antennaFactor).toHaveLength(2);
  });

  it("are named when they are wrong", () => {
    expect(() => parse("--band", "loud")).toThrow(/^--band: "loud" is not a frequency/);
    expect(() => parse("--unit", "dBm")).toThrow(/^--unit: the unit "dBm" is not known/);
    expect(() => parse("--antenna-factor", "gone.csv")).toThrow(/^--antenna-factor: gone.csv: there is no such file/);
  });
});
