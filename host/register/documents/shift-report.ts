// The full report on some of a register's shifts.
import { InputError } from "../../../lib/input-error.js";
import { judgeTogether, type Verdict } from "../../../lib/result/verdict.js";
import { quote } from "../../../lib/text/quote.js";
import { loadReportAssets } from "../../node/report.js";
import type { ReportAssets } from "../../report/assets.js";
import type { Recording, SourceFile } from "../../report/common/recording.js";
import { renderReport } from "../../report/report.js";
import { TimeZone } from "../../report/time-zone.js";
import type { Original } from "../facts.js";
import type { Holdings } from "../holdings.js";
import { openShifts } from "../open/open-shifts.js";
import type { Filter } from "../questions/filter.js";
import { findShifts } from "../questions/find.js";
import type { RegisteredShift } from "../rows.js";
import { asRegistered, type Shown, shownOf } from "./common/opened.js";
import { allRows } from "./common/select.js";

export interface ShiftPage {
  id: string;
  html: string;
  /** How many there are in all. */
  count: number;
}

/** Each has all its intervals in the file. */
const MOST_SHIFTS: number = 50;

function reportOn(holdings: Holdings, shifts: readonly Shown[], zone: TimeZone, assets: ReportAssets): string {
  const recordings = shifts.map(asRegistered).map(
    ({ shift, ...rest }: Recording, index: number): Recording => ({
      ...rest,
      ...(shift && { shift: { ...shift, number: index + 1 } }),
    }),
  );
  const originals = [...new Set(shifts.flatMap(({ row }: Shown): Original[] => holdings.originalsOf(row.source)))];
  const findings = {
    verdict: judgeTogether(
      recordings.map(({ result }: Recording): Verdict => result),
      [],
    ),
    recordings,
    calibrations: [],
    files: originals.map(
      ({ name, kind, sizeBytes }: Original): SourceFile => ({ name, sizeBytes, kind: kind === "log" ? kind : "trace" }),
    ),
    looseDamage: [],
    unread: [],
    notes: [
      ...originals.map(({ name, sha256 }: Original): string => `The SHA-256 of ${name} is ${sha256}.`),
      `From a register whose receipt was then ${holdings.view.receipt}: shift ${shifts.map(({ row }: Shown): string => row.id).join(", ")}.`,
    ],
    timeZone: zone.name,
  };
  return renderReport(findings, assets);
}

/** The shifts come in the order worked. */
export async function shiftReport(
  holdings: Holdings,
  ids: readonly string[],
  options: Pick<Filter, "timeZone"> = {},
): Promise<string> {
  const zone = new TimeZone(options.timeZone);
  // The overview's address for a shift ends in its id.
  const lacking = new Set(
    ids.map((id: string): string =>
      id
        .trim()
        .toLowerCase()
        .replace(/^.*#shift-/, ""),
    ),
  );
  if (lacking.size === 0 || lacking.size > MOST_SHIFTS)
    throw new InputError(`a report takes the ids of 1 to ${MOST_SHIFTS} shifts`);
  const rows: RegisteredShift[] = [];
  for await (const row of findShifts(holdings)) {
    if (lacking.delete(row.id)) rows.push(row);
    if (lacking.size === 0) break;
  }
  const [unknown] = lacking;
  if (unknown !== undefined)
    throw new InputError(`the register has no shift ${quote(unknown)}: \`fieldbadge register shifts\` lists their ids`);
  const shifts: Shown[] = [];
  for await (const opened of openShifts(holdings, rows)) shifts.push(shownOf(opened, zone));
  return reportOn(holdings, shifts, zone, loadReportAssets());
}

/** A report on each shift that the filter matches, a log at a time. */
export async function* shiftPages(holdings: Holdings, filter: Filter): AsyncGenerator<ShiftPage> {
  const [zone, assets] = [new TimeZone(filter.timeZone), loadReportAssets()];
  const rows = (await allRows(holdings, filter)).sort(
    ({ source: a }: RegisteredShift, { source: b }: RegisteredShift): number =>
      a.id.localeCompare(b.id) || a.positions.from - b.positions.from,
  );
  for await (const opened of openShifts(holdings, rows))
    yield { id: opened.row.id, html: reportOn(holdings, [shownOf(opened, zone)], zone, assets), count: rows.length };
}
