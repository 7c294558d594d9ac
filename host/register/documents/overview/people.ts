// The crew, a row for each person.
import type { Choice } from "../../../../lib/core/choices.js";
import { type Group, groupBy } from "../../../../lib/group.js";
import type { ShiftVerdict } from "../../../../lib/result/verdict.js";
import { counted } from "../../../../lib/text/amounts.js";
import { type Content, type Html, html } from "../../../report/common/html.js";
import { table } from "../../../report/sections/parts.js";
import type { TimeZone } from "../../../report/time-zone.js";
import { OUTCOME_LABELS } from "../../../text/verdict.js";
import type { RegisteredShift } from "../../rows.js";
import { nameOf } from "../common/row.js";
import { countOf, daysText, figuresOf, highestCell, highestOf, measuredText } from "../common/tally.js";

const NOTED: readonly ShiftVerdict[] = ["exceeded", "uncertain", "incomplete"];

type Person = Group<RegisteredShift>;

/** Worst first: by shifts exceeded, then uncertain, then by the highest figure. Shifts with no name go by their meter. */
export function peopleIn(rows: readonly RegisteredShift[]): Person[] {
  const ranked = groupBy(rows, ({ person, serialNumber }): string => JSON.stringify(person ?? [serialNumber])).map(
    (own: Person) => ({
      own,
      exceeded: countOf(own, "exceeded"),
      uncertain: countOf(own, "uncertain"),
      ratio: highestOf(own.flatMap(figuresOf))?.check.maxRatio ?? 0,
    }),
  );
  return ranked
    .sort((a, b): number => b.exceeded - a.exceeded || b.uncertain - a.uncertain || b.ratio - a.ratio)
    .map(({ own }) => own);
}

export function crewTitle(people: readonly Person[]): string {
  const named = people.flatMap(([{ person }]: Person) => person ?? []);
  const nameless = people.flat().filter(({ person }: RegisteredShift): boolean => person === null).length;
  const crew = named.length > 1 ? `Crew of ${named.length}` : named.join();
  return [crew, nameless > 0 && `${counted(nameless, "shift")} with no name`].filter(Boolean).join(", and ");
}

export function peopleSection(people: readonly Person[], limits: readonly Choice[], zone: TimeZone): Html {
  const line = (own: Person, index: number): Content[] => [
    html`<a href="#person-${index + 1}"><bdi>${nameOf(own[0])}</bdi></a>`,
    html`${counted(own.length, "shift")}, ${measuredText(own)}<small>${daysText(own, zone)}</small>`,
    highestCell(own, limits),
    ...NOTED.map((verdict: ShiftVerdict): Content => {
      const count = countOf(own, verdict);
      return count > 0 ? html`<span class="badge ${verdict}">${count}</span>` : "0";
    }),
  ];
  return html`<section id="people" class="part people"><h2>People, worst first</h2>
    ${table(["Person", "Recorded", "Highest", ...NOTED.map((verdict: ShiftVerdict): string => OUTCOME_LABELS[verdict])], people.map(line))}</section>`;
}
