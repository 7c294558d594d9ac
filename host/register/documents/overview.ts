// The crew overview. It is made from the tables alone.
import { counted } from "../../../lib/text/amounts.js";
import { type Html, html } from "../../report/common/html.js";
import { TimeZone } from "../../report/time-zone.js";
import { radarWarnings } from "../../text/sensor.js";
import type { Holdings } from "../holdings.js";
import type { Filter } from "../questions/filter.js";
import type { RegisteredShift } from "../rows.js";
import { closingSection, commonFacts, heading, NOT_MEASURED_BY_ANY } from "./common/closing.js";
import { overTable } from "./common/over.js";
import { pageOf } from "./common/page.js";
import { someRows } from "./common/select.js";
import { coverText, limitsOf, rowsSentence, verdictBox, worstVerdict } from "./common/tally.js";
import { calendarsSection } from "./overview/calendar.js";
import { cardsPart } from "./overview/cards.js";
import { metersOverview } from "./overview/meters.js";
import { crewTitle, peopleIn, peopleSection } from "./overview/people.js";

export interface OverviewOptions extends Filter {
  /** The name of a folder beside the overview that holds each shift's report as ID.html. The overview then links to them. */
  readonly pagesFolder?: string | undefined;
}

export async function overview(holdings: Holdings, options: OverviewOptions = {}): Promise<string> {
  const zone = new TimeZone(options.timeZone);
  const rows = await someRows(holdings, options);
  const [people, limits] = [peopleIn(rows), limitsOf(rows)];
  const meters = await metersOverview(holdings, options, zone);
  const title = crewTitle(people);
  const incomplete = rows.filter(({ complete }: RegisteredShift): boolean => !complete).length;
  const radar = radarWarnings(rows.filter(({ source }: RegisteredShift): boolean => source.kind === "log"));
  const details = html`<p>${incomplete > 0 && `Part of ${counted(incomplete, "shift")} is missing or may read low. `}${meters.sentence}</p>
    ${radar.map((warning: string): Html => html`<p class="radar">${warning}</p>`)}`;
  const body = html`${heading("RF exposure overview", title, [
    ["Covers", coverText(rows, zone)],
    ...commonFacts(holdings.view, options, limits, zone),
  ])}
    <section id="summary">${verdictBox(worstVerdict(rows), rowsSentence(rows), details)}
    <nav class="contents"><a href="#people">People</a> <a href="#meters">Meters</a> <a href="#calendars">Each person's shifts</a> <a href="#reference">What was measured</a></nav>
    <h2>Who was over what, and when</h2>
    ${overTable(rows, limits, zone, true) ?? html`<p>No shift was exceeded or uncertain.</p>`}</section>
    ${peopleSection(people, limits, zone)}${meters.section}${calendarsSection(people, zone)}
    ${closingSection(holdings.view, rows, NOT_MEASURED_BY_ANY, zone)}`;
  const ids = new Set(rows.map(({ id }: RegisteredShift): string => id));
  const cards = cardsPart(rows, { zone, ids, receipt: holdings.view.receipt, pagesFolder: options.pagesFolder });
  return pageOf({
    kind: "RF exposure overview",
    sheets: [{ whose: title, content: body }],
    after: cards,
    view: holdings.view,
  });
}
