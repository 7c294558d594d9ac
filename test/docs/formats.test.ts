// The manual's tables of settings, messages and records come from firmware/contract/declared/, and the register's from its columns.
// `npm run docs:formats` rewrites them. Otherwise this fails when they are out of date.
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { packageFile } from "../../lib/node/package-file.js";
import { FORMAT_TABLES } from "./format-tables.js";

const GENERATED = /<!-- generated: ([\w ]+) -->\n[\s\S]*?<!-- end -->/g;

const pages = readdirSync(packageFile("docs"))
  .filter((name) => name.endsWith(".md"))
  .map((name) => ({ name, text: readFileSync(packageFile(`docs/${name}`), "utf8") }));
const tablesIn = ({ text }) => [...text.matchAll(GENERATED)].map(([, table]) => table);

describe("the tables of the declared formats", () => {
  it("each stand in the manual exactly once, between <!-- generated: NAME --> and <!-- end -->", () => {
    expect(pages.flatMap(tablesIn).sort()).toEqual(Object.keys(FORMAT_TABLES).sort());
  });

  it.each(pages.filter((page) => tablesIn(page).length > 0))("are up to date in $name", async ({ name, text }) => {
    const fresh = text.replace(
      GENERATED,
      (_, table) => `<!-- generated: ${table} -->\n\n${FORMAT_TABLES[table]}\n\n<!-- end -->`,
    );
    await expect(fresh).toMatchFileSnapshot(packageFile(`docs/${name}`));
  });
});
