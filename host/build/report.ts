// Builds dist/report/assets.json: the script and the style that every report carries.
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
const script: string = await bundleScript("host/report/viewer/main.ts");
const version: string = packageInfo().version;
const assets: ReportAssets = { script, style, scriptHash: hashOf(script), styleHash: hashOf(style), version };

mkdirSync(packageFile("dist/report"), { recursive: true });
writeFileSync(packageFile("dist/report/assets.json"), JSON.stringify(assets));
