// The crew, worst first, and each recording.
import type { Choice } from "../../../lib/core/choices.js";
import { CHECK_TITLES } from "../../../lib/core/names.js";
import { groupBy } from "../../../lib/group.js";
import { judgeTogether, type Verdict } from "../../../lib/result/verdict.js";
import { counted, lengthText, percentText } from "../../../lib/text/amounts.js";
import { readsLow } from "../../text/verdict.js";
import { episodesIn } from "../common/alarms.js";
import { timeText } from "../common/clock.js";
import { type Content, html } from "../common/html.js";
import { firstExceededS, limitsIn, measuredS, worstCheck, worstFirst } from "../common/outcome.js";
import type { Recording } from "../common/recording.js";
import { caveatsOf } from "./caveats.js";
import { meterText } from "./checks.js";
import { badge, folded, gauge, limitsIfMixed, linkTo, nounOf, time } from "./parts.js";
import { boundsText, startText } from "./when.js";

const MOST_SITES: number = 3;

/** Some recordings, worst first. */
type Group = [Recording, ...Recording[]];

/** A date does not tell where an undated shift stands among its meter's, and only there is its order known. */
function placesOfUndated(recordings: readonly Recording[]): Map<Recording, string> {
  const shifts = recordings.filter(({ shift }: Recording) => shift);
  const meters = groupBy(shifts, ({ shift }: Recording): string => shift?.serialNumber ?? "");
  return new Map(
    meters.flatMap((own: Group) =>
      own.flatMap((recording: Recording, index: number): [Recording, string][] =>
        recording.shift?.startTime === null && own.length > 1
          ? [
              [
                recording,
                `${index + 1} of ${own.length} on ${meters.length > 1 ? `meter ${recording.shift.serialNumber}` : "its meter"}`,
              ],
            ]
          : [],
      ),
    ),
  );
}

function recordedText(group: Group, place: string | undefined): Content {
  const [{ shift }] = group;
  const bounds = group.length === 1 && shift && boundsText(shift);
  return html`${time(group.length > 1 ? counted(group.length, nounOf(group)) : startText(group[0]))}
    <small>${lengthText(measuredS(group))}${bounds && html`; ${bounds}`}${group.length === 1 && place && `; shift ${place}`}</small>`;
}

function sitesText(sites: readonly string[]): Content {
  if (sites.length > MOST_SITES) return html`<small>${sites.length} sites</small>`;
  return sites.map((site: string): Content => html`<small><bdi>${site}</bdi></small>`);
}

/** What each row needs of all the recordings. */
interface Whole {
  all: readonly Recording[];
  limits: readonly Choice[];
  places: ReadonlyMap<Recording, string>;
}

function row(group: Group, { all, limits: allLimits, places }: Whole): Content[] {
  const [worst] = group;
  const check = worstCheck(worst);
  const limits = check && limitsIfMixed(check, allLimits);
  const firstS = group.length === 1 && worst.result.outcome === "exceeded" ? firstExceededS(worst) : undefined;
  const alarmCount = group.reduce((sum: number, it: Recording): number => sum + episodesIn(it).length, 0);
  const remarks = [...caveatsOf(group), ...(alarmCount > 0 ? [counted(alarmCount, "alarm")] : [])];
  const { outcome } = judgeTogether(
    group.map(({ result }: Recording): Verdict => result),
    [],
  );
  const sites = [...new Set(group.flatMap(({ shift }: Recording) => shift?.site ?? []))];
  const earlier = check && worst.shift?.withEarlier?.[check.name];
  return [
    [linkTo(worst, all), sitesText(sites)],
    recordedText(group, places.get(worst)),
    check && [
      html`${gauge(check.maxRatio, readsLow(worst.result))}<small>${CHECK_TITLES[check.name]}${limits && `; ${limits}`}</small>`,
      meterText(worst, check),
      earlier !== undefined &&
        earlier > check.maxRatio &&
        html`<small>${percentText(earlier)} with the exposure before the handover</small>`,
    ],
    // A shift that was over range is incomplete.
    html`${badge(worst.shift && outcome === "overRange" ? "incomplete" : outcome)}
    ${firstS !== undefined && time(`from ${timeText(worst.clock, firstS)}`)}<small>${remarks.join("; ")}</small>`,
  ];
}

/** `#overview` is where each recording's section leads back to. */
export function overviewSections(recordings: readonly Recording[]): Content {
  const noun = nounOf(recordings);
  const whole = { all: recordings, limits: limitsIn(recordings), places: placesOfUndated(recordings) };
  const headings = [noun === "shift" ? "Wearer" : "Wearer or file", "Recorded", "Highest", "Result"];
  const section = (id: string, title: string, groups: readonly Group[]): Content => {
    const rows = groups.map((group: Group): Content[] => row(group, whole));
    const shown = rows.filter((_: Content[], index: number): boolean => !groups[index]?.[0].hasNoSection);
    return html`<section id="${id}" class="overview"><h2>${title}</h2>${folded(headings, rows, shown, "worst")}</section>`;
  };
  const crew = groupBy(worstFirst(recordings), ({ name }: Recording): string => name);
  const each = recordings.map((recording: Recording): Group => [recording]);
  const order = noun === "shift" ? ", in the order worked" : recordings[0]?.shift ? "" : ", worst first";
  const needsEach = recordings.length > crew.length || whole.places.size > 0;
  return html`<div id="overview">${crew.length > 1 && section("crew", "Crew overview, worst first", crew)}
    ${needsEach && section("recordings", `Each ${noun}${order}`, each)}</div>`;
}
