// Builds dist/report/: the script and the style that every report carries, and those of the register's documents.
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { packageFile, packageInfo } from "../../lib/node/package-file.js";
import type { ReportAssets } from "../report/assets.js";
import { bundleScript, hashOf, readText } from "./bundle.js";

const uplotFile = (path: string): string => createRequire(import.meta.url).resolve(`uplot/${path}`);
const sheets: string[] = ["report", "plot", "print"].map((name: string): string =>
  packageFile(`host/report/viewer/${name}.css`),
);
const style: string = [uplotFile("dist/uPlot.min.css"), ...sheets].map(readText).join("\n").replace(/\s+/g, " ");
const version: string = packageInfo().version;

function assetsOf(script: string, sheet: string): ReportAssets {
  return { script, style: sheet, scriptHash: hashOf(script), styleHash: hashOf(sheet), version };
}

const assets: ReportAssets = assetsOf(await bundleScript("host/report/viewer/main.ts"), style);

/** A calendar has a column for each day of the month. */
const dayColumns: string[] = Array.from({ length: 31 }, (_, index) => `.d${index + 1}{grid-column:${index + 1}}`);
const ownStyle: string = readText(packageFile("host/register/documents/viewer/documents.css")).replace(/\s+/g, " ");
const documents: ReportAssets = assetsOf(
  await bundleScript("host/register/documents/viewer/main.ts"),
  style + ownStyle + dayColumns.join(""),
);

mkdirSync(packageFile("dist/report"), { recursive: true });
writeFileSync(packageFile("dist/report/assets.json"), JSON.stringify(assets));
writeFileSync(packageFile("dist/report/documents.json"), JSON.stringify(documents));
