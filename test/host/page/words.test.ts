// The page's own names for the command's flags.
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { loadReportAssets } from "../../../host/node/report.js";
import { nameAfter } from "../../../host/page/common/files.js";
import { FLAG_FIELDS, fieldsNamedIn, inPageWords } from "../../../host/page/common/flags.js";
import { pageReport } from "../../../host/page/work/report.js";
import { packageFile } from "../../../lib/node/package-file.js";
import { parseReadFlags } from "../../../sim/trace/typed-options.js";
import { filesUnder } from "../../support/import-graph.js";
import { wordsOf } from "../../support/report.js";

const source = (path) => readFileSync(packageFile(path), "utf8");

it.each([
  ["give --band and --unit, such as --band 1GHz --unit V/m", "give “Band” and “Unit”, such as 1GHz and V/m"],
  ['with --column, such as --column "A=E 1GHz (V/m)"', 'with “Columns”, such as "A=E 1GHz (V/m)"'],
  ["give --decimal point or --decimal comma", "give “Decimal mark: point” or “Decimal mark: comma”"],
  ["read as seconds; --time-unit changes that.", "read as seconds; “Time unit” changes that."],
  ["read a part with --band.", "read a part with “Band”."],
  ["download it again with --all", "download it again with “Whole log”"],
  ['my --band.csv: column "a --unit b": give --sheet', 'my --band.csv: column "a --unit b": give “Sheet”'],
])("rewords %j", (message, reworded) => {
  expect(inPageWords(message)).toBe(reworded);
});

it("asks for each field once, and not for one that only the user's text names", () => {
  const asked = fieldsNamedIn('column "--unit": give --band, such as --band 1GHz');
  expect(asked.map(({ name }) => name)).toEqual(["band"]);
});

it("has a name for every flag that the readers speak of, which is its field's label", () => {
  const paths = [
    ...filesUnder("sim/trace").filter((path) => path.endsWith(".ts")),
    "sim/replay/gain.ts",
    "host/log/unpack.ts",
  ];
  const flags = new Set(paths.flatMap((path) => source(path).match(/--[a-z][a-z-]+/g) ?? []));
  expect(flags.size).toBeGreaterThan(12);
  expect([...flags].filter((flag) => inPageWords(flag) === flag)).toEqual([]);
  const markup = source("host/page/open/open.html");
  for (const { name, label } of FLAG_FIELDS.values())
    expect(markup).toMatch(new RegExp(`>${label}<\\w+ name="${name}"`));
});

it.each([
  [["a.b.csv"], "a.b.html"],
  [["June/1/a.fblog", "June/b.csv"], "June.html"],
  [["June/a.fblog", "July/b.csv"], "a-and-1-more.html"],
])("names the output of %j %s", (names, expected) => {
  expect(
    nameAfter(
      names.map((name) => ({ name })),
      ".html",
    ),
  ).toBe(expected);
});

it("rewords why a column was left out, in the report", async () => {
  const file = new File(["time_s,E 900MHz (V/m),E 2GHz (V/m)\n0,1,2\n60,1,2\n"], "a.csv");
  const job = {
    ...{ inputs: [{ name: "a.csv", file }], leftOut: [], notes: [], dates: {}, assets: loadReportAssets() },
    choices: { read: parseReadFlags({ column: ["E 900MHz (V/m)"] }) },
    wasmBase64: readFileSync(packageFile("dist/fieldbadge.wasm"), "base64"),
  };
  const text = wordsOf((await pageReport(job, () => {})).html);
  expect(text).toContain("not chosen with “Columns”");
  expect(text).not.toMatch(/--[a-z]/);
});
