// The alarms in a line, for beside a verdict.
import { counted } from "../../../lib/text/amounts.js";
import { fullTimeText, timeText } from "../common/clock.js";
import { type Content, html } from "../common/html.js";
import type { Recording } from "../common/recording.js";
import { gravestAlarms, type RankedAlarm } from "../common/strongest.js";
import { readingText } from "./heights.js";
import { levelBadge, linkTo, nounOf, time } from "./parts.js";

function countText(alarms: readonly RankedAlarm[], recordings: readonly Recording[]): string {
  const alarmed = [...new Set(alarms.map(({ recording }: RankedAlarm): Recording => recording))];
  const share = recordings.length > 1 ? ` in ${alarmed.length} of ${recordings.length} ${nounOf(recordings)}s` : "";
  const count = counted(alarms.length, "alarm") + share;
  const traces = alarmed.filter(({ trace }: Recording) => trace).length;
  if (traces === alarmed.length) return `A meter would have raised ${count}`;
  return traces > 0 ? `${count}, with those that a meter would have raised in a trace` : count;
}

export function alarmsLine(recordings: readonly Recording[]): Content {
  const alarms = gravestAlarms(recordings);
  if (!alarms[0]) return null;
  const { recording, episode, strongest } = alarms[0];
  const isAlone = recordings.length === 1;
  const who = !isAlone && html` for ${linkTo(recording, recordings)}`;
  const when = time((isAlone ? timeText : fullTimeText)(recording.clock, episode.highest.atS));
  const reading = strongest && html`, with an instant reading of ${readingText(recording, strongest)}`;
  return html`<p>${countText(alarms, recordings)}. ${alarms.length > 1 ? "The highest" : "It"} was
    ${levelBadge(episode.highest.level)}${who} at ${when}${reading}.</p>`;
}
