// What stands at the top of each printed page, so that one that is taken out still says whose it is and when.
import { capitalised } from "../../../lib/text/case.js";
import { type Html, html } from "../common/html.js";
import type { Recording } from "../common/recording.js";
import { nounOf } from "./parts.js";
import { titleOf } from "./summary.js";
import { datesText, startText } from "./when.js";

function whoAndWhen(recording: Recording): Html {
  const { name, shift } = recording;
  const site = shift?.site && html`, <bdi>${shift.site}</bdi>`;
  return html`<span><b><bdi>${name}</bdi></b>${site} · ${startText(recording)}</span>`;
}

export function reportHeading(recordings: readonly Recording[]): Html {
  const [first, second] = recordings;
  if (first && !second) return whoAndWhen(first);
  return html`<span><b><bdi>${titleOf(recordings)}</bdi></b> · ${datesText(recordings) || "Date unknown"}</span>`;
}

export function recordingHeading(recording: Recording, index: number, count: number): Html {
  return html`${whoAndWhen(recording)}<span>${capitalised(nounOf([recording]))} ${index + 1} of ${count}</span>`;
}
