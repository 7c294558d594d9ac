// The officer's account, the originals, and room to sign.
import { type Content, type Html, html } from "../../../report/common/html.js";
import { facts, time } from "../../../report/sections/parts.js";
import type { TimeZone } from "../../../report/time-zone.js";
import type { Original } from "../../facts.js";
import type { Holdings } from "../../holdings.js";
import type { RegisteredShift } from "../../rows.js";

const RULED_LINES: number = 8;

export function accountSection(account: string | undefined): Html {
  const text = (account ?? "").replaceAll("\t", "    ").trimEnd();
  const lines = text.split(/\r\n|[\n\r\f\u2028\u2029]/);
  return html`<section id="account"><h2>The officer's account</h2>
    ${
      text === ""
        ? html`<div class="ruled">${Array.from({ length: RULED_LINES }, (): Html => html`<div class="ruled-line"></div>`)}</div>`
        : html`<p class="aside">These are the officer's own words. They are no part of the register.</p>
          <blockquote>${lines.map((line: string): Html => html`<p class="line" dir="auto">${line}</p>`)}</blockquote>`
    }</section>`;
}

export function originalsSection(holdings: Holdings, rows: readonly RegisteredShift[], zone: TimeZone): Html {
  const originals = new Set(rows.flatMap(({ source }: RegisteredShift): Original[] => holdings.originalsOf(source)));
  const entry = ({ name, kind, sizeBytes, sha256, path }: Original): Html => {
    const added = holdings.addedTimes.get(sha256);
    return html`<div class="original">${facts([
      [
        "File",
        html`<bdi>${name}</bdi>: ${kind === "log" ? "a log" : "an export"} of ${sizeBytes.toLocaleString("en-US")} bytes`,
      ],
      ["SHA-256", html`<code>${sha256}</code>`],
      ["Added", added && time(zone.text(added))],
      ["Kept in", html`<code>${path.slice(0, path.lastIndexOf("/") + 1)}</code>, under its hash`],
    ])}</div>`;
  };
  return html`<section id="originals" class="part"><h2>The originals</h2>
    <p class="lead">The register keeps these byte for byte. A time of adding is by the clock of the officer's computer.</p>
    ${[...originals].map(entry)}</section>`;
}

/** A wearer is null where the shift has no name. */
export function signaturesSection(wearers: readonly (string | null)[]): Html {
  const block = (role: string, name: Content): Html => html`<div class="signature">
    <div><span><bdi>${name}</bdi></span>${role}</div><div><span></span>Date</div><div><span></span>Signature</div></div>`;
  return html`<section id="signatures"><h2>Signatures</h2>
    ${block("Officer", "")}${wearers.map((wearer: string | null): Html => block("Wearer", wearer))}</section>`;
}
