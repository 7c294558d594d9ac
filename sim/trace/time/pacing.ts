import type { Timing } from "../common/options.js";
import { ClockMender } from "./clock-mender.js";
import { HeldRows } from "./held-rows.js";
import { InstrumentRows } from "./instrument-rows.js";
import type { Pacing, Spans } from "./spans.js";

/** `statedIntervalS` serves an instrument's file that has no two stamps. */
export function pacingOf(spans: Spans, timing: Timing, statedIntervalS?: number): Pacing {
  const rows = timing === "hold" ? new HeldRows(spans) : new InstrumentRows(spans, statedIntervalS);
  return new ClockMender(spans, rows, timing);
}
