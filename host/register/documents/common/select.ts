// The rows that a document is about.
import { InputError } from "../../../../lib/input-error.js";
import type { Doubt } from "../../../../lib/result/doubt.js";
import { uncapitalised } from "../../../../lib/text/case.js";
import { TimeZone } from "../../../report/time-zone.js";
import type { Holdings } from "../../holdings.js";
import type { Filter } from "../../questions/filter.js";
import { findShifts } from "../../questions/find.js";
import { unknownNames } from "../../questions/names.js";
import type { RegisteredShift } from "../../rows.js";
import { selectionText } from "./closing.js";

/** They are all in memory at once. It is over seven years of a crew of 25. */
const MOST_ROWS: number = 40_000;

/** In the order worked. Their positions are left out: a drive logs thousands, and no table here shows them. */
export async function allRows(holdings: Holdings, filter: Filter): Promise<RegisteredShift[]> {
  const rows: RegisteredShift[] = [];
  const { wearer, site, meter, from, to, timeZone } = filter;
  const zone = new TimeZone(timeZone);
  for await (const row of findShifts(holdings, { wearer, site, meter, from, to, timeZone })) {
    const doubts = row.doubts.map(({ kind, message }: Doubt): Doubt => ({ kind, message: zone.localise(message) }));
    if (rows.push({ ...row, doubts, positions: [] }) > MOST_ROWS)
      throw new InputError(`a document takes ${MOST_ROWS} shifts at most: choose some years with --from and --to`);
  }
  return rows;
}

export async function refuseUnknownNames(holdings: Holdings, filter: Filter): Promise<void> {
  const [sentence] = await unknownNames(holdings, filter);
  if (sentence !== undefined) throw new InputError(uncapitalised(sentence));
}

/** A document with no shifts would read as a clean record. */
export async function someRows(holdings: Holdings, filter: Filter): Promise<RegisteredShift[]> {
  await refuseUnknownNames(holdings, filter);
  const rows = await allRows(holdings, filter);
  if (rows.length > 0) return rows;
  const selection = selectionText(filter);
  throw new InputError(`the register has no shifts${selection && ` for ${selection}`}`);
}
