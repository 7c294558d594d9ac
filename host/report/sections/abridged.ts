// What a long report leaves out, and where to find it.
import { type Content, html } from "../common/html.js";
import type { Recording } from "../common/recording.js";
import { nounOf } from "./parts.js";

export function abridgedPart(recordings: readonly Recording[]): Content {
  const noun = nounOf(recordings);
  const sectionCount = recordings.filter(({ hasNoSection }: Recording): boolean => !hasNoSection).length;
  const sentences = [
    sectionCount < recordings.length &&
      `Every ${noun} counts in the verdict and has a row below, but only ${sectionCount} of the ${recordings.length} have a section: the worst of all, and of each wearer.`,
    recordings.some(({ thinned, hasNoSection }: Recording) => thinned && !hasNoSection) &&
      "Its plots have longer steps than the records. Each step is drawn at its highest value, so no peak is lost, and every figure comes from the records themselves.",
  ].filter(Boolean);
  if (sentences.length === 0) return null;
  return html`<p class="abridged"><b>This is a long report.</b> ${sentences.join(" ")} A report on fewer files has all the detail.
    For years of records, keep a register: see <code>fieldbadge register</code>.</p>`;
}
