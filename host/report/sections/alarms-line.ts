// The alarms in a line, for beside a verdict.
import { counted, lengthText } from "../../../lib/text/amounts.js";
import { byGravity, type Episode, episodesIn } from "../common/alarms.js";
import { fullTimeText, timeText } from "../common/clock.js";
import { type Content, html } from "../common/html.js";
import type { Recording } from "../common/recording.js";
import { alarmHeight } from "./heights.js";
import { levelBadge, linkTo, nounOf, time } from "./parts.js";

export function alarmsLine(recordings: readonly Recording[]): Content {
  const all = recordings.flatMap((recording: Recording) =>
    episodesIn(recording).map((episode: Episode) => ({ recording, episode })),
  );
  const [gravest] = all.toSorted((a, b): number => byGravity(a.episode, b.episode));
  if (!gravest) return null;
  const { recording, episode } = gravest;
  const alarmed = [...new Set(all.map((it): Recording => it.recording))];
  const isAlone = recordings.length === 1;
  const count = `${counted(all.length, "alarm")}${isAlone ? "" : ` in ${alarmed.length} of ${recordings.length} ${nounOf(recordings)}s`}`;
  const traces = alarmed.filter(({ trace }: Recording) => trace).length;
  const which = all.length > 1 ? "The highest was" : "It was";
  const when = time((isAlone ? timeText : fullTimeText)(recording.clock, episode.highest.atS));
  const height = alarmHeight(recording, episode);
  return html`<p>${traces === alarmed.length ? `A meter would have raised ${count}` : count}${
    traces > 0 && traces < alarmed.length && ", with those that a meter would have raised in a trace"
  }. ${which} ${levelBadge(episode.highest.level)}${!isAlone && html` for ${linkTo(recording, recordings)}`}
    at ${when}${height && html`, ${height}`}, in an alarm of ${time(lengthText(episode.toS - episode.fromS))}.</p>`;
}
