// What was measured against each limit.
import { CHECK_NAMES, CHECK_TITLES, type CheckName } from "../../../lib/core/names.js";
import { rangeText } from "../../../lib/result/uncertainty.js";
import { judge } from "../../../lib/result/verdict.js";
import { percentText } from "../../../lib/text/amounts.js";
import { capitalised } from "../../../lib/text/case.js";
import { driversText } from "../../text/sensor.js";
import { limitWord, readsLow } from "../../text/verdict.js";
import { fullTimeText, timeText } from "../common/clock.js";
import { type Content, type Html, html } from "../common/html.js";
import { checksOf, decidingRatio, limitsIn, type NamedCheck } from "../common/outcome.js";
import type { Recording } from "../common/recording.js";
import { checkHeight } from "./heights.js";
import { badge, gauge, limitsIfMixed, linkTo, table, time } from "./parts.js";
import { carriedRatioOf } from "./reason.js";

interface Entry {
  recording: Recording;
  check: NamedCheck;
}

function isUncertain({ recording, check }: Entry): boolean {
  return recording.result.outcome === "uncertain" && decidingRatio(recording, check) >= 1;
}

function result(entry: Entry): Content {
  const { recording, check } = entry;
  const from = check.firstExceededS !== null && time(`from ${timeText(recording.clock, check.firstExceededS)}`);
  if (check.guidance) return html`${check.maxRatio >= 1 ? "Above guidance" : "Guidance only"} ${from}`;
  const { outcome } = judge({ [check.name]: check }, true, recording.result.doubts);
  return html`${badge(isUncertain(entry) ? "uncertain" : outcome)} ${from}`;
}

export function meterText(recording: Recording, check: NamedCheck): Content {
  const meterRatio = carriedRatioOf(recording, check);
  return meterRatio && html`<small>The meter read ${percentText(meterRatio)}</small>`;
}

const aside = (text: string | false | undefined): Content => text && html`<small>${text}</small>`;

function value({ recording, check }: Entry, all: readonly Recording[]): Html {
  const limits = limitsIfMixed(check, limitsIn(all));
  const range = recording.result.uncertainty?.ranges[check.name];
  return html`${gauge(check.maxRatio, readsLow(recording.result))}${[limits, range && `Truth: ${rangeText(range)}`].map(aside)}${meterText(recording, check)}`;
}

/** Where the field behind a value was strongest, and what drove it. */
function fieldText({ recording, check }: Entry): Content {
  const height = checkHeight(recording, check);
  const driver = driversText(recording.shift?.drivers?.checks[check.name]);
  return [height && html`<small>Strongest field ${height}</small>`, aside(driver && `Driven by ${driver}`)];
}

const heading = (recordings: readonly Recording[]): string => capitalised(limitWord(limitsIn(recordings)));

export function checksTable(recording: Recording): Content {
  const { clock, shift } = recording;
  const earlier = shift?.withEarlier;
  const rows = checksOf(recording).map((check: NamedCheck): Content[] => [
    CHECK_TITLES[check.name],
    value({ recording, check }, [recording]),
    ...(earlier ? [percentText(earlier[check.name] ?? check.maxRatio)] : []),
    [time(timeText(clock, check.atS)), fieldText({ recording, check })],
    result({ recording, check }),
  ]);
  const headings = [heading([recording]), "Highest", ...(earlier ? ["With earlier"] : []), "Reached at", "Result"];
  const handover =
    earlier &&
    html`<p class="aside">The shift began with a handover. “With earlier” adds the exposure from before it, in case
    it was the same person.</p>`;
  return rows.length > 0 && [table(headings, rows), handover];
}

/** For each limit, the recording that came nearest to it. One that read low or was uncertain may have come nearer, so it follows. */
export function highestOfAllTable(recordings: readonly Recording[]): Content {
  const all = recordings.flatMap((recording: Recording): Entry[] =>
    checksOf(recording).map((check: NamedCheck): Entry => ({ recording, check })),
  );
  all.sort((first: Entry, second: Entry): number => second.check.maxRatio - first.check.maxRatio);
  const row = (entry: Entry): Content[] => {
    const { recording, check } = entry;
    const where = html`${linkTo(recording, recordings)}<small>${time(fullTimeText(recording.clock, check.atS))}</small>${fieldText(entry)}`;
    return [CHECK_TITLES[check.name], value(entry, recordings), where, result(entry)];
  };
  const rows = CHECK_NAMES.flatMap((name: CheckName): Content[][] => {
    const found = all.filter(({ check }: Entry): boolean => check.name === name);
    const overRange = found.find(({ recording }: Entry): boolean => readsLow(recording.result));
    const uncertain = found.find(isUncertain);
    return found
      .filter((entry: Entry, index: number) => index === 0 || entry === overRange || entry === uncertain)
      .map(row);
  });
  return rows.length > 0 && table([heading(recordings), "Highest", "Reached by", "Result"], rows);
}
