// The report's close: what its words mean, where its limits come from, and what it was made from.
import { CHECK_NAMES, CHECK_TITLES, type CheckName, type StandardId } from "../../../lib/core/names.js";
import { CATALOGUE, LIMIT_KINDS, LIMIT_TITLES, type Verification } from "../../limits/catalogue.js";
import { limitWord } from "../../text/verdict.js";
import { type Content, type Html, html } from "../common/html.js";
import { limitsIn } from "../common/outcome.js";
import type { Findings, Recording, SourceFile } from "../common/recording.js";
import { damageText, damageTitle } from "./interruptions.js";
import { facts, list } from "./parts.js";

const CHECK_MEANINGS: Readonly<Record<CheckName, string>> = {
  wholeBody: "The field, averaged over the standard's averaging time, against its level for the whole body.",
  local: "The field, averaged over 6 minutes, against the level for a part of the body.",
  brief: "The energy in any stretch of up to 6 minutes, against the limit for a stretch of that length.",
  peak: "The highest field, however short, against the levels for pulses and nerve stimulation.",
  limbCurrent: "The current in a limb, averaged over 6 minutes.",
  contactCurrent: "The highest current on touching a conductor.",
  wholeBodySar: "The power absorbed by the whole body, averaged over the standard's averaging time.",
  headTorso: "The power absorbed in the head or torso, averaged over 6 minutes.",
  limb: "The power absorbed in a limb, averaged over 6 minutes.",
  headTorsoBrief: "The energy absorbed in the head or torso in any stretch of up to 6 minutes.",
  limbBrief: "The energy absorbed in a limb in any stretch of up to 6 minutes.",
};

const VERIFICATIONS: readonly [Verification, string][] = [
  ["original", "Checked against its own text"],
  ["secondary", "Checked against reprints or transcriptions"],
  ["recalled", "Not checked against any source"],
];

export function glossary(recordings: readonly Recording[]): Html {
  const used = CHECK_NAMES.filter((name: CheckName): boolean => recordings.some(({ result }) => result.checks[name]));
  const limit = limitWord(limitsIn(recordings));
  const hasShifts = recordings.some(({ shift }: Recording) => shift);
  return facts([
    ...used.map((name: CheckName): [string, string] => [CHECK_TITLES[name], CHECK_MEANINGS[name]]),
    [
      "Instant reading",
      `The field at that moment, against the whole-body level. It may pass 100 % for a while before any ${limit} is exceeded.`,
    ],
    [
      "Action level",
      limit.includes("action") &&
        "Above one, the employer must act, or show that the exposure limit values are still kept. Those are not measured here.",
    ],
    [
      "Shift",
      hasShifts &&
        "One wearer's stretch of work on one meter. It ends at a handover or a change of name, at a break of 6 hours or more, and at a switch-off of unknown length.",
    ],
    [
      "Own figures",
      hasShifts &&
        "They hold what was measured in the shift, and in the same wearer's earlier shifts if the time between is known. The meter's own reading may hold more.",
    ],
    ["Plots", "Each point is the highest value in its stretch of time, so no peak is thinned away."],
    ["Results", "They hold for what was measured, where the sensor was. A gap counts as no exposure."],
  ]);
}

export function standardPart(standard: StandardId): Html {
  const { title, sources, leftOut } = CATALOGUE[standard];
  const groups = VERIFICATIONS.flatMap(([verification, words]: [Verification, string]): string[] => {
    const kinds = LIMIT_KINDS.filter((kind) => sources[kind]?.verified === verification);
    const tables = kinds.map((kind) => `${LIMIT_TITLES[kind].toLowerCase()} (${sources[kind]?.table})`);
    return tables.length > 0 ? [`${words}: ${tables.join("; ")}.`] : [];
  });
  return html`<h3>Source of the limits: ${title}</h3>${list([...groups, ...leftOut])}`;
}

function fileText({ name, kind, sizeBytes }: SourceFile): Html {
  if (kind === "unread") return html`<bdi>${name}</bdi>: <b>could not be read</b>`;
  return html`<bdi>${name}</bdi>: a ${kind} of ${sizeBytes.toLocaleString("en-US")} bytes`;
}

export function referenceSections({ recordings, files, looseDamage, notes }: Findings, version: string): Content {
  const standards = new Set(limitsIn(recordings).map(({ standard }): StandardId => standard));
  return html`<section id="reference"><h2>How to read this report</h2>
    ${glossary(recordings)}
    ${[...standards].map(standardPart)}
    <h3>Files</h3>
    ${list([...files.map(fileText), ...looseDamage.map((damage) => html`<b>${damageTitle(damage)}</b> ${damageText(damage)}`), ...notes])}
    </section>
    <footer>
    <div class="sign-off on-paper"><span>Reviewed by</span><span>Date</span><span>Signature</span></div>
    <p class="aside">Made by fieldbadge ${version}, which is not a certified instrument.</p>
    </footer>`;
}
