// The plots and the verification table of docs/standards.md come from the core and the catalogue.
// `npm run docs:standards` rewrites them. Otherwise this fails when they are out of date.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { Table } from "../../firmware/contract/standards.js";
import { LIMIT_TITLES } from "../../host/limits/catalogue.js";
import { VERIFICATION_TITLES } from "../../host/limits/text.js";
import { standards } from "../../host/node/limits.js";
import { loadLevels } from "../../lib/node/load-levels.js";
import { packageFile } from "../../lib/node/package-file.js";
import { formatBand } from "../../lib/text/frequency.js";
import { levelPlot } from "./level-plot.js";

function panel(population, table, quantity, title, decades) {
  const series = standards()
    .filter(({ populations }) => populations.includes(population))
    .map(({ id }) => ({
      name: id,
      levelAt: (hz) => loadLevels().appliedLevel({ standard: id, population, table, quantity, lowHz: hz, highHz: hz }),
    }))
    .filter(({ levelAt }) => levelAt(1e9) !== null);
  return { title: `${title}, ${population}`, decades, series };
}

/** Padded as the formatter would. */
function markdownTable(head, rows) {
  const widths = head.map((_, column) => Math.max(...[head, ...rows].map((row) => row[column].length)));
  const line = (row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  return [head, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
}

function verificationTables() {
  return standards()
    .flatMap(({ id, title, populations, sources, leftOut, ...range }) => [
      `### \`${id}\`\n`,
      `${title}. ${formatBand(range)}, ${populations.join(" and ")}.\n`,
      markdownTable(
        ["Levels", "Printed in", "Verified", "Against"],
        Object.entries(sources).map(([kind, { table, verified, evidence }]) => [
          LIMIT_TITLES[kind],
          table,
          VERIFICATION_TITLES[verified],
          evidence,
        ]),
      ),
      leftOut.length > 0 ? `\n${leftOut.join(" ")}\n` : "",
    ])
    .join("\n");
}

describe("docs/standards.md", () => {
  it.each([
    ["whole-body-e", Table.WholeBody, "E", "Whole-body E (V/m)", [1, 5]],
    ["whole-body-h", Table.WholeBody, "H", "Whole-body H (A/m)", [-2, 2]],
    ["local-e", Table.Local, "E", "Local E (V/m)", [1, 5]],
  ])("plots the core's %s levels", async (name, table, quantity, title, decades) => {
    const panels = ["occupational", "public"].map((population) => panel(population, table, quantity, title, decades));
    await expect(levelPlot(`${title} against frequency`, panels)).toMatchFileSnapshot(
      packageFile(`docs/images/levels-${name}.svg`),
    );
  });

  it("says how well each table is verified, as the product does", async () => {
    const path = packageFile("docs/standards.md");
    const generated = /(<!-- generated -->\n)[\s\S]*(<!-- end -->)/;
    const page = readFileSync(path, "utf8");
    expect(page).toMatch(generated);
    await expect(page.replace(generated, `$1\n${verificationTables()}\n$2`)).toMatchFileSnapshot(path);
  });
});
