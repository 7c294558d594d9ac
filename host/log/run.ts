// A run is a session as its records give it, before it is dated and summed up.

import { Kind } from "../../lib/contract/codes.js";
import type { Choice } from "../../lib/core/choices.js";
import type { Stretch } from "../../lib/result/result.js";
import type { ClockRecords } from "./clock-records.js";
import type { Earlier } from "./doubts.js";
import type { Estimate, Resumed } from "./events.js";
import type { Damage, Session } from "./log.js";
import type { NameChange } from "./names.js";
import type { Range } from "./ranges.js";
import { SessionReader } from "./session-reader.js";
import { recordAt, type Span, spansIn } from "./spans.js";

export type PlacedDamage = Omit<Damage, "session">;

/** All of a run that bears on the others. It holds no record or interval, so years of them fit in memory. */
export interface RunOutline {
  id: number;
  positions: Range;
  /** The positions of the records that follow a loss. */
  afterLoss: number[];
  /** Just past the records that say how it began. Undefined if the files lack any, or later records can add to them. */
  openingTo: number | undefined;
  span: Stretch;
  /** Where its last interval ended. */
  lastEndMs: number;
  hasIntervals: boolean;
  clock: ClockRecords;
  resumed: Resumed | undefined;
  /** For the open interval that the run before it lost. */
  estimate: Estimate | null;
  names: NameChange[];
  /** The last in force. Undefined if every setup is lost. */
  limits: Choice | undefined;
  endedBy: Session["endedBy"];
  /** How many records are missing between it and the next run. 0 if there is only what a power cut leaves. */
  missingAfter: number;
  /** What became of the records that it lacks at its start, or before it. */
  earlier: Earlier;
  /** In it, or before the next run. One with no `atS` lies among records that only say what was in force. */
  damaged: PlacedDamage[];
  lossesDuring: PlacedDamage[];
  /** What is lost after the meter was switched off takes nothing from the session. */
  lossesAfter: PlacedDamage[];
}

export interface Run extends RunOutline {
  reader: SessionReader;
}

/** Reads a run again, with its intervals. Records before `from` only say what was in force. */
export function readRun(outline: RunOutline, spans: readonly Span[], from: number): Run {
  const reader = new SessionReader(outline.id, from, true);
  const { positions, afterLoss } = outline;
  for (const span of spansIn(spans, positions)) {
    for (let position = span.from; position < span.to; position++) {
      const record = recordAt(span, position);
      if (record.kind !== Kind.Sector) reader.read(record, afterLoss[reader.afterLoss.length] === position);
    }
  }
  return { ...outline, reader };
}
