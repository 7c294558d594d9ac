// What every document says of its selection, of what was measured, and of how it can be checked.
import type { Choice } from "../../../../lib/core/choices.js";
import { notMeasuredBySensors } from "../../../../lib/result/not-measured.js";
import { type Content, type Html, html } from "../../../report/common/html.js";
import type { Recording } from "../../../report/common/recording.js";
import { facts, limitsText, list, time } from "../../../report/sections/parts.js";
import { glossary, standardPart } from "../../../report/sections/reference.js";
import type { TimeZone } from "../../../report/time-zone.js";
import { BODY_REMINDER } from "../../../text/sensor.js";
import { limitWord } from "../../../text/verdict.js";
import type { Filter } from "../../questions/filter.js";
import type { RegisteredShift } from "../../rows.js";
import type { View } from "../../store/types.js";
import { rowRecording } from "./row.js";
import { limitsOf } from "./tally.js";

export type Facts = [string, Content][];

export function selectionText({ wearer, site, meter, from, to }: Filter): string {
  return Object.entries({ wearer, site, meter, from, to })
    .flatMap(([term, value]): string[] => (value === undefined ? [] : [`${term} ${value}`]))
    .join(", ");
}

export function heading(kind: string, title: string, entries: Facts): Html {
  return html`<header><h1><small>${kind}</small> <bdi>${title}</bdi></h1>${facts(entries)}</header>`;
}

/** The facts with which each heading ends. */
export function commonFacts(view: View, filter: Filter, limits: readonly Choice[], zone: TimeZone): Facts {
  const selection = selectionText(filter);
  return [
    ["Only", selection && html`<bdi>${selection}</bdi>`],
    ["Limits", limits.map(limitsText).join("; ")],
    ["Time zone", zone.name],
    ["Receipt", html`<code>${view.receipt}</code>`],
  ];
}

function measuredPart(rows: readonly RegisteredShift[], notMeasured: readonly string[]): Html {
  const hasExports = rows.some(({ source }: RegisteredShift): boolean => source.kind === "export");
  const limit = limitWord(limitsOf(rows));
  return facts([
    [
      "Measured",
      `The field at the sensor, while it was on. 100 % is the ${limit}, in terms of power. Values are rounded up.`,
    ],
    [
      "Not measured",
      list([
        ...new Set([
          "Any time with no meter, or with the meter off, and any shift that was never added to the register.",
          ...notMeasured,
          ...(hasExports
            ? ["What another monitor's export lacks. Its calibration is not known, and it may not hold short pulses."]
            : []),
        ]),
      ]),
    ],
    [
      "Uncertainty",
      `“Truth” is the range in which the true value may lie, where the sensor states one. ${BODY_REMINDER}`,
    ],
  ]);
}

export function receiptPart({ receipt, additions }: View, zone: TimeZone): Html {
  const last = additions.at(-1);
  return html`<div class="conditions"><h3>How to check this</h3>
    <p>It was made from the register as that stood after addition ${last?.number}, of ${last && time(zone.text(last.time))}.
    This command shows whether the register still holds all that it held then, unchanged:</p>
    <p class="command"><code>fieldbadge register verify --dir REGISTER --receipt ${receipt}</code></p>
    <p>It cannot show that a file was true before it was added. This document is not itself signed by the register's key: to check
    its figures, make it again from the register.</p></div>`;
}

/** For where no sensor's profile is at hand. */
export const NOT_MEASURED_BY_ANY: readonly string[] = [
  "Fields outside each sensor's bands, and H where a sensor has only E. A shift's full report gives its bands.",
  ...notMeasuredBySensors([]),
];

export function closingSection(
  view: View,
  rows: readonly RegisteredShift[],
  notMeasured: readonly string[],
  zone: TimeZone,
): Html {
  const standards = new Set(limitsOf(rows).map(({ standard }: Choice) => standard));
  // One shift of each sort gives the glossary all its terms.
  const sorts = new Map(rows.map((row: RegisteredShift) => [`${row.standard} ${Object.keys(row.checks)}`, row]));
  const samples = [...sorts.values()].map((row: RegisteredShift): Recording => rowRecording(row, zone));
  return html`<section id="reference"><h2>What was measured, and what was not</h2>
    ${measuredPart(rows, notMeasured)}
    <h3>Terms</h3>${glossary(samples)}
    ${[...standards].map(standardPart)}
    ${receiptPart(view, zone)}</section>`;
}
