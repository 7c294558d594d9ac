// What was measured against each limit.
import { CHECK_NAMES, CHECK_TITLES, type CheckName } from "../../../lib/core/names.js";
import { judge } from "../../../lib/result/verdict.js";
import { capitalised } from "../../../lib/text/case.js";
import { limitWord } from "../../text/verdict.js";
import { fullTimeText, timeText } from "../common/clock.js";
import { type Content, type Html, html } from "../common/html.js";
import { checksOf, limitsIn, type NamedCheck } from "../common/outcome.js";
import type { Recording } from "../common/recording.js";
import { badge, gauge, limitsIfMixed, linkTo, table, time } from "./parts.js";

interface Entry {
  recording: Recording;
  check: NamedCheck;
}

function result({ recording, check }: Entry): Content {
  if (check.guidance) return check.maxRatio >= 1 ? "Above guidance" : "Guidance only";
  return badge(judge({ [check.name]: check }, true, recording.result.doubts).outcome);
}

function value({ recording, check }: Entry, all: readonly Recording[]): Html {
  const limits = limitsIfMixed(check, limitsIn(all));
  return html`${gauge(check.maxRatio, recording.result.overRange)}${limits && html`<small>${limits}</small>`}`;
}

const heading = (recordings: readonly Recording[]): string => capitalised(limitWord(limitsIn(recordings)));

export function checksTable(recording: Recording): Content {
  const { clock } = recording;
  const rows = checksOf(recording).map((check: NamedCheck): Content[] => [
    CHECK_TITLES[check.name],
    value({ recording, check }, [recording]),
    time(timeText(clock, check.atS)),
    html`${result({ recording, check })}
      ${check.firstExceededS !== null && time(`from ${timeText(clock, check.firstExceededS)}`)}`,
  ]);
  return rows.length > 0 && table([heading([recording]), "Highest", "Reached at", "Result"], rows);
}

/** For each limit, the recording that came nearest to it. One that was over range may have come nearer, so it follows. */
export function highestOfAllTable(recordings: readonly Recording[]): Content {
  const all = recordings.flatMap((recording: Recording): Entry[] =>
    checksOf(recording).map((check: NamedCheck): Entry => ({ recording, check })),
  );
  all.sort((first: Entry, second: Entry): number => second.check.maxRatio - first.check.maxRatio);
  const row = (entry: Entry): Content[] => {
    const { recording, check } = entry;
    const where = html`${linkTo(recording, recordings)}<small>${time(fullTimeText(recording.clock, check.atS))}</small>`;
    return [CHECK_TITLES[check.name], value(entry, recordings), where, result(entry)];
  };
  const rows = CHECK_NAMES.flatMap((name: CheckName): Content[][] => {
    const found = all.filter(({ check }: Entry): boolean => check.name === name);
    const overRange = found.find(({ recording }: Entry): boolean => recording.result.overRange);
    return found.filter((entry: Entry, index: number): boolean => index === 0 || entry === overRange).map(row);
  });
  return rows.length > 0 && table([heading(recordings), "Highest", "Reached by", "Result"], rows);
}
