// One person's statement, with no one else's data.
import { InputError } from "../../../lib/input-error.js";
import type { Doubt } from "../../../lib/result/doubt.js";
import { type Html, html } from "../../report/common/html.js";
import { TimeZone } from "../../report/time-zone.js";
import { radarWarnings } from "../../text/sensor.js";
import type { Holdings } from "../holdings.js";
import type { Filter } from "../questions/filter.js";
import type { RegisteredShift } from "../rows.js";
import { closingSection, commonFacts, heading } from "./common/closing.js";
import { pageOf } from "./common/page.js";
import { someRows } from "./common/select.js";
import { coverText, limitsOf, rowsSentence, verdictBox, worstVerdict } from "./common/tally.js";
import { calibrationsSection } from "./statement/calibrations.js";
import { ownRows } from "./statement/own.js";
import { sensorsOf } from "./statement/sensors.js";
import { shiftsSection } from "./statement/shifts.js";
import { totalsPart } from "./statement/totals.js";

export interface StatementOptions extends Filter {
  readonly wearer: string;
}

const UNLESS_LACKING: string =
  ", but where some of their records are missing: a figure is then the meter's own, so as not to be low";

export async function statement(holdings: Holdings, options: StatementOptions): Promise<string> {
  const person = holdings.personOf(options.wearer ?? null);
  if (person === null) throw new InputError("a statement needs a wearer's name");
  const zone = new TimeZone(options.timeZone);
  const rows = await ownRows(holdings, person, await someRows(holdings, options));
  const sensors = await sensorsOf(holdings, rows, zone);
  const limits = limitsOf(rows);
  const spellings = [
    ...new Set(rows.flatMap(({ wearer }: RegisteredShift) => (wearer === person ? [] : (wearer ?? [])))),
  ];
  const logged = rows.filter(({ source }: RegisteredShift): boolean => source.kind === "log");
  const lacksRecords = logged.some(({ doubts }: RegisteredShift): boolean =>
    doubts.some(({ kind }: Doubt): boolean => kind === "lostRecords" || kind === "partial"),
  );
  const details = html`<p>These are the person's own figures. What a shared meter carried over from anyone else is left out${lacksRecords && UNLESS_LACKING}.</p>
    ${radarWarnings(logged).map((warning: string): Html => html`<p class="radar">${warning}</p>`)}`;
  const body = html`${heading("RF exposure statement", person, [
    [
      "Also as",
      spellings.length > 0 &&
        spellings.map((it: string, index: number): Html => html`${index > 0 && "; "}<bdi>${it}</bdi>`),
    ],
    ["Covers", coverText(rows, zone)],
    ...commonFacts(holdings.view, { ...options, wearer: undefined }, limits, zone),
  ])}
    <section id="summary">${verdictBox(worstVerdict(rows), rowsSentence(rows), details)}${totalsPart(rows, limits, zone)}</section>
    ${calibrationsSection(rows, sensors, zone)}${shiftsSection(rows, limits, zone)}
    ${closingSection(holdings.view, rows, sensors.notMeasured, zone)}`;
  return pageOf({ kind: "RF exposure statement", sheets: [{ whose: person, content: body }], view: holdings.view });
}
