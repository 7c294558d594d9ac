// Sorts a log's records into sessions.

import { SETTINGS } from "../../firmware/contract/declared/settings.js";
import { TICKS_PER_S } from "../../firmware/contract/engine.js";
import { RECORDS_PER_SECTOR } from "../../firmware/contract/log.js";
import { Fault } from "../../firmware/contract/meter.js";
import { Kind, LOG_FIELDS } from "../../lib/contract/codes.js";
import type { LogRecord } from "./record.js";
import { SessionReader } from "./session-reader.js";

/** The longest interval, with a second for the block of samples that ends it. */
const LONGEST_INTERVAL_MS: number = (SETTINGS.fields.quietLogS.range[1] + 1) * TICKS_PER_S;

/** After more failures than this in a row, the meter moves on to a new sector, which says where its intervals begin. */
const MOST_FAILED_WRITES: number = 3;

/** The record of a flash fault waits behind the meter's whole queue. */
const FAULT_WITHIN_RECORDS: number = 100;

/** `onRecord` is called before each record but a sector's header is read, with the session so far. */
export function splitSessions(
  records: readonly LogRecord[],
  from: number,
  onRecord: (record: LogRecord, session: SessionReader | undefined) => void,
): SessionReader[] {
  const sessions: SessionReader[] = [];
  let lastPosition = -1;
  let lostRecords = 0;
  for (const [index, record] of records.entries()) {
    if (record.position === lastPosition) continue;
    const skipped = record.position - lastPosition - 1;
    if (skipped > 0 && !areFailedWrites(records, index, skipped)) lostRecords += skipped;
    lastPosition = record.position;
    let session = sessions.at(-1);
    if (record.kind === Kind.Sector) continue;
    onRecord(record, session);
    // A part has no time, and so cannot tell which session it is in.
    if (record.kind === Kind.Part) {
      session?.read(record, false);
      continue;
    }
    const id = sessionIdOf(records, index, session, lostRecords);
    if (session === undefined || id !== session.id) {
      session = new SessionReader(id, from);
      sessions.push(session);
    }
    session.read(record, lostRecords > 0);
    lostRecords = 0;
  }
  return sessions;
}

/** A write that fails is tried again in the next place, so the place that it leaves has lost nothing. */
function areFailedWrites(records: readonly LogRecord[], index: number, skipped: number): boolean {
  if (skipped > MOST_FAILED_WRITES) return false;
  const nearby = records.slice(Math.max(index - FAULT_WITHIN_RECORDS, 0), index + FAULT_WITHIN_RECORDS);
  return nearby.some(
    (near: LogRecord): boolean => near.kind === Kind.Faults && (near.get(LOG_FIELDS.Faults.faults) & Fault.Flash) !== 0,
  );
}

function sessionIdOf(
  records: readonly LogRecord[],
  index: number,
  session: SessionReader | undefined,
  lostRecords: number,
): number {
  const record = records[index] as LogRecord;
  if (record.kind === Kind.Session) return record.get(LOG_FIELDS.Session.id);
  if (session !== undefined && lostRecords === 0) return session.id;

  // An opening may be among the lost records. The next sector tells, unless yet another session starts before it.
  const next = records
    .slice(index, index + RECORDS_PER_SECTOR)
    .find((later: LogRecord): boolean => later.kind === Kind.Session);
  if (next !== undefined && next.get(LOG_FIELDS.Session.id) < record.position) return next.get(LOG_FIELDS.Session.id);
  if (session !== undefined && canFollow(record, session, lostRecords)) return session.id;
  return record.position - 1;
}

function canFollow(record: LogRecord, { latestMs, hasSetup }: SessionReader, lostRecords: number): boolean {
  if (record.isInterval) return record.endMs(latestMs) - latestMs <= (lostRecords + 1) * LONGEST_INTERVAL_MS;
  if (record.isRepeated) return true;
  const isSecondOpening = record.kind === Kind.Setup && record.get(LOG_FIELDS.Setup.number) === 0 && hasSetup;
  return record.timeMs >= latestMs && !isSecondOpening;
}
