// Builds dist/page/index.html: one file that holds all it needs, so that it also works straight from a disk.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { packageFile } from "../../lib/node/package-file.js";
import { loadReportAssets } from "../node/report.js";
import { PAGE_FILE } from "../node/serve.js";
import { PARTS_ID, type PageParts } from "../page/common/parts.js";
import { bundleScript, hashOf, readText } from "./bundle.js";

const SHEETS: readonly string[] = ["base", "controls", "meter", "badge"];

const source = (path: string): string => readText(packageFile(`host/page/${path}`));

/** Nothing may be fetched or sent. A report in a frame inherits this, so its script is named too. */
function policy(scriptHashes: readonly string[]): string {
  return [
    "default-src 'none'",
    `script-src ${scriptHashes.map((hash: string): string => `'${hash}'`).join(" ")} 'wasm-unsafe-eval'`,
    // @espruino-tools/core writes style sheets as it runs. A style has nowhere to load anything from.
    "style-src 'unsafe-inline'",
    "img-src data:",
    "worker-src blob:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

async function gatherParts(): Promise<PageParts> {
  const examples = readdirSync(packageFile("sim/examples")).filter((name: string): boolean => name.endsWith(".csv"));
  return {
    wasmBase64: readFileSync(packageFile("dist/fieldbadge.wasm"), "base64"),
    workerScript: await bundleScript("host/page/work/worker.ts"),
    reportAssets: loadReportAssets(),
    joltFirmware: JSON.parse(readText(packageFile("dist/joltjs/firmware.json"))),
    examples: Object.fromEntries(
      examples.map((name: string): [string, string] => [name, readText(packageFile(`sim/examples/${name}`))]),
    ),
  };
}

const parts: PageParts = await gatherParts();
const script: string = await bundleScript("host/page/main.ts");
const partsJson: string = JSON.stringify(parts).replaceAll("<", "\\u003c");
const made: Readonly<Record<string, string>> = {
  policy: `<meta http-equiv="Content-Security-Policy" content="${policy([hashOf(script), parts.reportAssets.scriptHash])}">`,
  style: `<style>${SHEETS.map((name: string): string => source(`style/${name}.css`)).join("\n")}</style>`,
  script: `<script type="application/json" id="${PARTS_ID}">${partsJson}</script>\n<script>${script}</script>`,
};

// Each comment in index.html stands for something made here, or for a file of markup.
const html: string = source("index.html").replace(
  /<!-- (\S+) -->/g,
  (_: string, name: string): string => made[name] ?? source(name),
);
mkdirSync(dirname(PAGE_FILE), { recursive: true });
writeFileSync(PAGE_FILE, html);
