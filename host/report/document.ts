// What every document shares: one HTML file that needs nothing else, on sheets that say whose they are.
import type { ReportAssets } from "./assets.js";
import { type Content, Html, html } from "./common/html.js";

function policy({ scriptHash, styleHash }: ReportAssets): string {
  return `default-src 'none'; script-src '${scriptHash}'; style-src '${styleHash}'; base-uri 'none'; form-action 'none'`;
}

/** It starts a new page on paper, and `heading` stands at the top of each of its pages. */
export function sheet(heading: Content, content: Content): Html {
  return html`<div class="sheet"><div class="running"><p>${heading}</p></div><div class="content">${content}</div></div>`;
}

export function documentOf(title: string, body: Content, assets: ReportAssets): string {
  return html`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${new Html(policy(assets))}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title}</title>
    <style>${new Html(assets.style)}</style>
    </head>
    <body>
    <main>
    ${body}
    </main>
    <script>${new Html(assets.script)}</script>
    </body>
    </html>\n`.markup;
}
