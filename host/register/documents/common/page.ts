// A document as one HTML file.
import { readFileSync } from "node:fs";
import { packageFile } from "../../../../lib/node/package-file.js";
import { loadReportAssets } from "../../../node/report.js";
import type { ReportAssets } from "../../../report/assets.js";
import { type Content, html } from "../../../report/common/html.js";
import { documentOf, sheet } from "../../../report/document.js";
import type { View } from "../../store/types.js";

/** On paper each starts a page, and each of its pages says whose it is. */
export interface Sheet {
  whose: string;
  content: Content;
}

export interface Page {
  /** Such as "RF exposure statement". */
  kind: string;
  /** The first names the document. */
  sheets: readonly [Sheet, ...Sheet[]];
  view: View;
  hasPlots?: boolean;
  /** What follows the sheets. */
  after?: Content;
}

export function pageOf({ kind, sheets, view, hasPlots = false, after }: Page): string {
  const own: ReportAssets = JSON.parse(readFileSync(packageFile("dist/report/documents.json"), "utf8"));
  const { script, scriptHash } = hasPlots ? loadReportAssets() : own;
  const footer = html`<footer><p class="aside">Made by fieldbadge ${own.version}, which is not a certified instrument.</p></footer>`;
  const body = sheets.map(
    ({ whose, content }: Sheet, index: number): Content =>
      sheet(html`<span>${kind}: <b><bdi>${whose}</bdi></b></span><span class="time">Receipt ${view.receipt}</span>`, [
        content,
        index === sheets.length - 1 && footer,
      ]),
  );
  return documentOf(`${kind}: ${sheets[0].whose}`, [body, after], { ...own, script, scriptHash });
}
