// The alarms and what the wearer did, in one list.
import type { AlarmChange, Stretch } from "../../../../lib/result/result.js";
import { lengthText } from "../../../../lib/text/amounts.js";
import type { LogEvent } from "../../../log/log.js";
import { alarmStretches, type Episode, episodesIn } from "../../../report/common/alarms.js";
import { timeText } from "../../../report/common/clock.js";
import { type Content, type Html, html } from "../../../report/common/html.js";
import type { Peaks, Recording } from "../../../report/common/recording.js";
import { metresText } from "../../../report/plot/scale.js";
import { markerText } from "../../../report/sections/events.js";
import { levelBadge, table, time } from "../../../report/sections/parts.js";
import { CAUSE_WORDS } from "../../../text/words.js";

interface Entry {
  atS: number;
  /** When a climb ended. */
  untilS?: number;
  text: Content;
  /** The wearer did it, rather than the meter. */
  isDeed?: boolean;
}

interface Climb extends Stretch {
  fromM: number;
  toM: number;
}

/** Heights that differ by less may be the weather, or a stoop. */
const LEAST_CLIMB_M: number = 2;
/** A longer rest ends a climb. */
const LONGEST_REST_S: number = 60;
/** What follows an alarm's end by more than this is no answer to it. */
const ANSWER_S: number = 120;

const DEEDS: readonly LogEvent["kind"][] = ["silence", "retreat", "switchOff"];
const ENDS_OF_DEEDS: RegExp = /ended$/;
/** The name may be another person's, and the sites stand with the meter's other facts. */
const NAME_OR_SITE: RegExp = /(wearer|site) from "(\\.|[^"\\])*" to "(\\.|[^"\\])*"(, )?/g;

/** An interval's height is that at its highest reading, so a climb is timed only to the intervals on either side of it. */
function climbsOf(peaks: readonly Peaks[]): Climb[] {
  const climbs: Climb[] = [];
  let rest: { heightM: number; untilS: number } | undefined;
  for (const { heightM, fromS, toS } of peaks) {
    if (typeof heightM !== "number") continue;
    rest ??= { heightM, untilS: fromS };
    const stepM = heightM - rest.heightM;
    if (Math.abs(stepM) < LEAST_CLIMB_M) {
      rest.untilS = toS;
      continue;
    }
    const last = climbs.at(-1);
    const goesOn = last && rest.untilS - last.toS <= LONGEST_REST_S && stepM * (last.toM - last.fromM) > 0;
    if (goesOn) Object.assign(last, { toS, toM: heightM });
    else climbs.push({ fromS: rest.untilS, toS, fromM: rest.heightM, toM: heightM });
    rest = { heightM, untilS: toS };
  }
  return climbs;
}

function eventEntries({ atS, kind, message }: LogEvent): Entry[] {
  const text = kind === "settings" ? message.replace(NAME_OR_SITE, "").replace(/, $/, "") : message;
  return text.endsWith(": ") ? [] : [{ atS, text, isDeed: DEEDS.includes(kind) && !ENDS_OF_DEEDS.test(text) }];
}

function wearerEntries({ shift, peaks, clock }: Recording, span: Stretch): Entry[] {
  if (!shift) return [];
  const climb = ({ fromS, toS, fromM, toM }: Climb): Entry => ({
    atS: fromS < span.fromS && toS > span.fromS ? span.fromS : fromS,
    untilS: toS,
    text: `Climbed ${toM > fromM ? "up" : "down"} from ${metresText(fromM)} to ${metresText(toM)}, between ${timeText(clock, fromS)} and ${timeText(clock, toS)}`,
    isDeed: true,
  });
  return [
    ...shift.events.flatMap(eventEntries),
    ...shift.markers.map((marker): Entry => ({ atS: marker.atS, text: markerText(marker), isDeed: true })),
    ...shift.pauses.flatMap(({ cause, fromS }): Entry[] =>
      cause === "cut" ? [{ atS: fromS, text: "The meter lost its power, or restarted" }] : [],
    ),
    ...climbsOf(peaks).map(climb),
  ];
}

function alarmEntries(whole: Recording, episodes: readonly Episode[], span: Stretch, deeds: readonly Entry[]): Entry[] {
  const stretches = alarmStretches(whole);
  const level = ({ level: name, cause }: AlarmChange): Html => html`${levelBadge(name)} ${CAUSE_WORDS[cause]}`;
  return episodes.flatMap((episode: Episode): Entry[] => {
    if (episode.toS <= span.fromS || episode.fromS > span.toS) return [];
    const own = stretches.filter(
      ({ fromS, toS }: Stretch): boolean => fromS >= episode.fromS && toS <= episode.toS && toS > span.fromS,
    );
    const changes = own.filter((it, index: number): boolean => it.level !== own[index - 1]?.level);
    const opening = episode.fromS < span.fromS ? `Alarm, since ${timeText(whole.clock, episode.fromS)}:` : "Alarm:";
    const isAnswered = deeds.some(
      ({ atS, untilS = atS }: Entry): boolean => untilS >= episode.fromS && atS <= episode.toS,
    );
    const isPaused = whole.shift?.pauses.some(({ fromS }: Stretch): boolean => fromS === episode.toS);
    const cutOffBy =
      episode.toS === whole.span.toS ? "the shift's records end" : isPaused && "the shift was interrupted";
    const ending = cutOffBy ? `The alarm was still on as ${cutOffBy}.` : "The alarm ended.";
    const unanswered = !isAnswered && " No silence, marker, climb or retreat was logged during it.";
    return [
      ...changes.map(
        (it, index: number): Entry => ({
          atS: Math.max(it.fromS, span.fromS),
          text: html`${index === 0 ? html`<b>${opening}</b>` : "Now"} ${level(it)}`,
        }),
      ),
      episode.toS > span.toS
        ? { atS: span.toS, text: `The alarm went on past the stretch, until ${timeText(whole.clock, episode.toS)}.` }
        : { atS: episode.toS, text: [ending, unanswered] },
    ];
  });
}

/** Delays count from an alarm's true start, which may lie before the stretch. */
export function responsePart(whole: Recording, span: Stretch): Html {
  const title = html`<h3>What the wearer did</h3>`;
  if (!whole.shift) return html`${title}<p>An export does not tell.</p>`;
  const episodes = episodesIn(whole);
  const others = wearerEntries(whole, span);
  const deeds = others.filter(({ isDeed }: Entry) => isDeed);
  const delay = (atS: number): Content => {
    const episode = episodes.findLast(({ fromS }: Episode): boolean => fromS <= atS);
    if (!episode || atS === episode.fromS || atS > episode.toS + ANSWER_S) return null;
    const { atS: risenS, level } = episode.highest;
    const hasRisen = risenS - episode.fromS >= 1 && atS > risenS;
    return [
      time(lengthText(atS - episode.fromS)),
      hasRisen && html`<small>${lengthText(atS - risenS)} after ${level}</small>`,
    ];
  };
  const rows = [...alarmEntries(whole, episodes, span, deeds), ...others]
    .filter(({ atS }: Entry): boolean => atS >= span.fromS && atS <= span.toS)
    .sort((first: Entry, second: Entry): number => first.atS - second.atS)
    .map(({ atS, text, isDeed }: Entry): Content[] => [
      time(timeText(whole.clock, atS)),
      delay(atS),
      isDeed ? html`<span class="deed">${text}</span>` : text,
    ]);
  if (rows.length === 0)
    return html`${title}<p>Nothing was logged: no alarm, silence, marker, climb or switch-off.</p>`;
  return html`${title}<p class="lead">The meter knows only its buttons, its height and the field. A retreat is a field that stayed low
    for 5 s during an alarm. Heights drift with the weather.</p>
    <div class="response">${table(["Time", "After the alarm", "What happened"], rows)}</div>`;
}
