import { expect, it } from "vitest";
import { unexportedTypes } from "../support/declared-types.js";

it("exports every type that the API mentions", () => {
  expect(unexportedTypes("dist/host/index.d.ts")).toEqual([]);
});

it("would notice one that is left out", () => {
  expect(unexportedTypes("dist/host/index.d.ts", ["MeterStatus", "CalibrationPoint"]).sort()).toEqual([
    "CalibrationPoint in dist/lib/setup/detector.d.ts",
    "MeterStatus in dist/host/link/status.d.ts",
  ]);
});
