// The incident file: all that the register holds of a stretch of time.
import { InputError } from "../../../lib/input-error.js";
import { counted } from "../../../lib/text/amounts.js";
import { utcText } from "../../log/time.js";
import { html } from "../../report/common/html.js";
import type { Recording } from "../../report/common/recording.js";
import { certificatesSection } from "../../report/sections/sensor.js";
import { TimeZone } from "../../report/time-zone.js";
import type { Holdings } from "../holdings.js";
import { openShifts } from "../open/open-shifts.js";
import type { Filter } from "../questions/filter.js";
import { findShifts } from "../questions/find.js";
import { type Period, periodOf } from "../questions/period.js";
import type { RegisteredShift } from "../rows.js";
import { closingSection, commonFacts, heading, selectionText } from "./common/closing.js";
import { shownOf } from "./common/opened.js";
import { pageOf, type Sheet } from "./common/page.js";
import { allRows, refuseUnknownNames } from "./common/select.js";
import { limitsOf } from "./common/tally.js";
import { minuteText } from "./common/when.js";
import { hasReadingsIn, mayHideIn, spanIn } from "./incident/cover.js";
import { accountSection, originalsSection, signaturesSection } from "./incident/evidence.js";
import { type CutShift, cutShift, shiftSection } from "./incident/shift.js";
import { type Incident, periodText, summarySection } from "./incident/summary.js";

export interface IncidentOptions extends Filter {
  readonly from: string;
  readonly to: string;
  /** The officer's own words, as plain text. Without it there are ruled lines. */
  readonly account?: string | undefined;
}

/** Each has its plots, so more would make a file that nobody can open or sign. */
const MOST_SHIFTS: number = 100;
const MOST_NAMED: number = 10;

const hasDate = ({ datedBy, startTime }: RegisteredShift): boolean => datedBy !== null || startTime !== null;

/** A day runs to its last millisecond, which is shown as the midnight that follows. */
function stretchOf(options: IncidentOptions): Period {
  const { fromMs, toMs } = periodOf(options);
  if (!Number.isFinite(toMs - fromMs))
    throw new InputError("an incident file needs both ends of its stretch: from and to");
  if (toMs === fromMs) throw new InputError("the stretch has no length: --to must be later than --from");
  return { fromMs, toMs: (toMs + 1) % 60_000 === 0 ? toMs + 1 : toMs };
}

function noRecords({ period, shifts, undated, zone }: Incident, filter: Filter): InputError {
  const [from, to] = [period.fromMs, period.toMs].map((atMs: number): string => zone.text(utcText(atMs)));
  const whose = selectionText({ ...filter, from: undefined, to: undefined });
  const ids = undated.slice(0, MOST_NAMED).map(({ id }: RegisteredShift): string => id);
  const during = shifts[0] ? `: shift ${shifts[0].row.id} has time off or a gap there` : "";
  const maybe = `. ${counted(undated.length, "shift")} with no date may lie there: see \`fieldbadge register report ${ids.join(" ")}\``;
  return new InputError(
    `the register has no records from ${from} to ${to}${whose && ` for ${whose}`}${during}${ids.length > 0 ? maybe : ""}`,
  );
}

async function gather(holdings: Holdings, options: IncidentOptions): Promise<Incident> {
  const found: Incident = { period: stretchOf(options), shifts: [], undated: [], zone: new TimeZone(options.timeZone) };
  await refuseUnknownNames(holdings, options);
  const rows = await allRows(holdings, options);
  const dated = rows.filter(hasDate);
  if (dated.length > MOST_SHIFTS) {
    throw new InputError(
      `the stretch holds ${dated.length} shifts, and an incident file takes ${MOST_SHIFTS}: shorten it, or name a wearer or a site`,
    );
  }
  found.undated.push(...rows.filter((row: RegisteredShift): boolean => !hasDate(row)));
  for await (const opened of openShifts(holdings, dated)) {
    const shown = shownOf(opened, found.zone);
    const span = spanIn(shown, found.period);
    if (span) found.shifts.push(cutShift(shown, span));
    if (mayHideIn(shown, found.period, span)) found.undated.push(shown.row);
  }
  if (!found.shifts.some((it: CutShift): boolean => hasReadingsIn(it, found.period))) throw noRecords(found, options);
  return found;
}

/** The shifts that these are judged with, whose originals also stand behind their figures. */
async function partnersOf(holdings: Holdings, rows: readonly RegisteredShift[]): Promise<RegisteredShift[]> {
  const lacking = new Set(rows.flatMap(({ together }: RegisteredShift): string[] => together?.shifts ?? []));
  for (const { id } of rows) lacking.delete(id);
  const partners: RegisteredShift[] = [];
  for (const wearer of new Set(rows.flatMap(({ person, together }: RegisteredShift) => (together && person) ?? []))) {
    if (lacking.size === 0) break;
    for await (const row of findShifts(holdings, { wearer })) if (lacking.delete(row.id)) partners.push(row);
  }
  return partners;
}

export async function incident(holdings: Holdings, options: IncidentOptions): Promise<string> {
  const found = await gather(holdings, options);
  const { period, shifts, undated, zone } = found;
  const rows = shifts.map(({ row }: CutShift): RegisteredShift => row);
  const cuts = shifts.map(({ cut }: CutShift): Recording => cut);
  const names = [...new Set(cuts.map(({ name }: Recording): string => name))];
  const title = names.length > 3 ? `${names.length} wearers` : names.join("; ");
  const sites = [...new Set(rows.flatMap(({ site }: RegisteredShift) => site ?? []))];
  const { site, meter } = options;
  const people = [...new Set(rows.map(({ person }: RegisteredShift): string | null => person))];
  const opening = html`${heading("RF exposure incident file", title, [
    ["Stretch", periodText(period, zone)],
    ["Site", sites.length > 0 && html`<bdi>${sites.join("; ")}</bdi>`],
    ...commonFacts(holdings.view, { site, meter }, limitsOf(rows), zone),
  ])}${summarySection(found)}${accountSection(options.account)}${signaturesSection(people)}`;
  const notMeasured = cuts.flatMap(({ result }: Recording): string[] => result.notMeasured);
  const close = [
    certificatesSection(cuts),
    originalsSection(holdings, [...rows, ...(await partnersOf(holdings, rows)), ...undated], zone),
    closingSection(holdings.view, rows, notMeasured, zone),
  ];
  const own = shifts.map(
    (shift: CutShift, index: number): Sheet => ({ whose: shift.cut.name, content: shiftSection(shift, index, zone) }),
  );
  return pageOf({
    kind: `Incident file of ${minuteText(utcText(period.fromMs), zone)}`,
    sheets: [{ whose: title, content: opening }, ...own, { whose: title, content: close }],
    view: holdings.view,
    hasPlots: true,
  });
}
