// A recording's alarms.
import { ALARM_LEVELS, type AlarmLevelName } from "../../../lib/core/names.js";
import type { Stretch } from "../../../lib/result/result.js";
import { totalS } from "../../../lib/result/stretches.js";
import { counted, lengthText } from "../../../lib/text/amounts.js";
import { driversText } from "../../text/sensor.js";
import { CAUSE_WORDS } from "../../text/words.js";
import { alarmStretches, type Episode, episodesOf } from "../common/alarms.js";
import { timeText } from "../common/clock.js";
import { type Content, type Html, html } from "../common/html.js";
import type { Recording } from "../common/recording.js";
import { gravestAlarms, strongestInAlarm } from "../common/strongest.js";
import { readingText } from "./heights.js";
import { folded, levelBadge, shownRows, time, timeInPlot } from "./parts.js";

const MOST_ALARMS: number = 15;
/** No check raises an alarm from under this, at the default settings. */
const LEAST_ALARMING_RATIO: number = 0.8;

function shiftText({ shift, peaks }: Recording): Content {
  const { inFieldS = 0, waitingS = 0 } = shift?.danger ?? {};
  const length = (lengthS: number): string => (lengthS > 0 ? lengthText(lengthS) : "none");
  return [
    inFieldS + waitingS > 0 &&
      html`Of the time at danger, <b>${length(inFieldS)} was in the field</b>, and ${length(waitingS)} out of it, waiting
      for the average to fall. `,
    peaks.some(({ carriedRatio }) => (carriedRatio ?? 0) >= LEAST_ALARMING_RATIO) &&
      "The alarms followed the meter's reading, which held exposure that was carried over.",
  ];
}

/** With `plotId`, each alarm leads to its place in that plot. */
export function alarmsPart(recording: Recording, plotId?: string): Html {
  const { clock } = recording;
  const stretches = alarmStretches(recording);
  const episodes = episodesOf(stretches, recording.shift?.pauses);
  if (episodes.length === 0) return html`<h3>Alarms</h3><p>None.</p>`;
  const totals = ALARM_LEVELS.toReversed().flatMap((level: AlarmLevelName): string[] => {
    const atLevel = stretches.filter((stretch) => stretch.level === level);
    return atLevel.length > 0 ? [`${lengthText(totalS(atLevel))} at ${level}`] : [];
  });
  const drivers = new Map(recording.shift?.alarmDrivers.map(({ atS, shares }) => [atS, driversText(shares)]));
  const causeText = ({ fromS, toS, highest }: Episode): Content => {
    const driver = drivers.get(highest.atS);
    const hasPulses = recording.result.pulseStretches.some(
      (it: Stretch): boolean => it.fromS <= toS && it.toS >= fromS,
    );
    const pulses = highest.cause === "pulses" ? "The readings are too low" : "With pulses, so the readings are too low";
    return [
      CAUSE_WORDS[highest.cause],
      driver && html`<small>Driven by ${driver}</small>`,
      hasPulses && html`<small>${pulses}</small>`,
    ];
  };
  const row = (episode: Episode): Content[] => {
    const { fromS, toS, highest } = episode;
    const strongest = strongestInAlarm(recording, episode);
    return [
      timeInPlot(timeText(clock, fromS), episode, plotId, strongest && (strongest.fromS + strongest.toS) / 2),
      lengthText(toS - fromS),
      html`${levelBadge(highest.level)} ${highest.atS - fromS >= 1 && time(`from ${timeText(clock, highest.atS)}`)}`,
      causeText(episode),
      strongest && readingText(recording, strongest),
    ];
  };
  const rows = episodes.map(row);
  const gravest = gravestAlarms([recording]).slice(0, shownRows(recording, MOST_ALARMS));
  const shownS = new Set<number | undefined>(gravest.map(({ episode }): number => episode.fromS));
  const shown = rows.filter((_: Content[], index: number): boolean => shownS.has(episodes[index]?.fromS));
  const headings = ["Start", "Lasted", "Highest level", "Cause", "Highest reading"];
  return html`<h3>Alarms</h3><p class="lead">${counted(episodes.length, "alarm")}: ${totals.join(", ")}.
    ${recording.trace && "They are what a meter would have raised."}${shiftText(recording)}</p>
    ${folded(headings, rows, shown, "highest and longest", recording.abridged?.mostRows)}`;
}
