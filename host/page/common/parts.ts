import type { ReportAssets } from "../../report/assets.js";

/** All that the page would otherwise fetch. The build puts it into the HTML, as JSON. */
export interface PageParts {
  readonly wasmBase64: string;
  readonly workerScript: string;
  readonly reportAssets: ReportAssets;
  readonly joltFirmware: unknown;
  /** The text of each example trace, by its file's name. */
  readonly examples: Readonly<Record<string, string>>;
}

export const PARTS_ID: string = "parts";

let parts: PageParts | undefined;

export function pageParts(): PageParts {
  parts ??= JSON.parse(document.getElementById(PARTS_ID)?.textContent ?? "") as PageParts;
  return parts;
}

export function exampleFile(name: string): File {
  const text = pageParts().examples[name];
  if (text === undefined) throw new Error(`The page has no example ${name}`);
  return new File([text], name);
}
