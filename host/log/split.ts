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

/** How a record is read depends on no more than this many others, before or after it. */
export const SPLIT_REACH_RECORDS: number = RECORDS_PER_SECTOR;

export interface SplitListener {
  /** Is called before each record but a sector's header is read, with the session so far. */
  onRecord(record: LogRecord, session: SessionReader | undefined): void;
  /** Is called as a session ends. */
  onSession(session: SessionReader, nextId: number | undefined): void;
}

/** Takes a log's records in order, any number at a time. The sessions that it gives keep no intervals. */
export class Splitter {
  #records: LogRecord[] = [];
  #next: number = 0;
  #session: SessionReader | undefined;
  #lastPosition: number = -1;
  #lostRecords: number = 0;

  constructor(
    private readonly from: number,
    private readonly listener: SplitListener,
  ) {}

  take(records: readonly LogRecord[]): void {
    const dropped = Math.max(this.#next - SPLIT_REACH_RECORDS, 0);
    this.#records = this.#records.slice(dropped).concat(records);
    this.#next -= dropped;
    while (this.#next < this.#records.length - SPLIT_REACH_RECORDS) this.#read(this.#next++);
  }

  /** Returns the last session, of which the listener is not told. */
  finish(): SessionReader | undefined {
    while (this.#next < this.#records.length) this.#read(this.#next++);
    return this.#session;
  }

  #read(index: number): void {
    const records = this.#records;
    const record = records[index] as LogRecord;
    const skipped = record.position - this.#lastPosition - 1;
    if (skipped > 0 && !areFailedWrites(records, index, skipped)) this.#lostRecords += skipped;
    this.#lastPosition = record.position;
    if (record.kind === Kind.Sector) return;
    this.listener.onRecord(record, this.#session);
    // A part has no time, and so cannot tell which session it is in.
    if (record.kind === Kind.Part) {
      this.#session?.read(record, false);
      return;
    }
    const id = sessionIdOf(records, index, this.#session, this.#lostRecords);
    if (id !== this.#session?.id) {
      if (this.#session) this.listener.onSession(this.#session, id);
      this.#session = new SessionReader(id, this.from, false);
    }
    this.#session.read(record, this.#lostRecords > 0);
    this.#lostRecords = 0;
  }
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
