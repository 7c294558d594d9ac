import { intervalRows, intervalsHeader } from "../csv.js";
import type { ShareColumns } from "../csv-shares.js";
import type { OpenLogs } from "./open.js";

/** A row for each interval, some rows at a time. `shares` must have noted every session as the logs were opened. */
export async function* csvOf(logs: OpenLogs, shares: ShareColumns): AsyncGenerator<string> {
  yield intervalsHeader(shares);
  for await (const { part, shiftNumbers } of logs.parts()) yield* intervalRows(part, shiftNumbers, shares);
}
