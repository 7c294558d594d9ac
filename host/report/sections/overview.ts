// The crew, and each recording, worst first.
import { CHECK_TITLES } from "../../../lib/core/names.js";
import { groupBy } from "../../../lib/group.js";
import { totalS } from "../../../lib/result/stretches.js";
import { judgeTogether, type Verdict } from "../../../lib/result/verdict.js";
import { counted, lengthText } from "../../../lib/text/amounts.js";
import { type Content, html } from "../common/html.js";
import { limitsIn, worstCheck } from "../common/outcome.js";
import type { Recording } from "../common/recording.js";
import { caveatsOf } from "./caveats.js";
import { badge, gauge, limitsIfMixed, linkTo, startText, table, time } from "./parts.js";

/** Some recordings, worst first. */
type Group = [Recording, ...Recording[]];

function row(group: Group, all: readonly Recording[]): Content[] {
  const [worst] = group;
  const check = worstCheck(worst);
  const limits = check && limitsIfMixed(check, limitsIn(all));
  const { outcome } = judgeTogether(
    group.map(({ result }: Recording): Verdict => result),
    [],
  );
  return [
    linkTo(worst, all),
    html`${time(group.length > 1 ? counted(group.length, "recording") : startText(worst))}
      <small>${lengthText(totalS(group.map(({ span }: Recording) => span)))}</small>`,
    check &&
      html`${gauge(check.maxRatio, worst.result.overRange)}<small>${CHECK_TITLES[check.name]}${limits && `; ${limits}`}</small>`,
    html`${badge(outcome)}<small>${caveatsOf(group).join("; ")}</small>`,
  ];
}

export function overviewSections(recordings: readonly Recording[]): Content {
  const section = (id: string, title: string, groups: readonly Group[]): Content => {
    const rows = groups.map((group: Group): Content[] => row(group, recordings));
    return html`<section id="${id}" class="overview"><h2>${title}</h2>
      ${table(["Wearer or file", "Recorded", "Highest", "Result"], rows)}</section>`;
  };
  const crew = groupBy(recordings, ({ name }: Recording): string => name);
  const each = recordings.map((recording: Recording): Group => [recording]);
  return [
    crew.length > 1 && section("crew", "Crew overview, worst first", crew),
    recordings.length > crew.length && section("recordings", "Each recording, worst first", each),
  ];
}
