// Finds where the log ends, a read at a time, while the meter is already measuring.

import { areWordsErased } from "../base/words";
import { Field, Kind, LOG_FORMAT, RECORD_BYTES, RECORDS_PER_SECTOR, SectorField } from "../contract/log";
import { totalEnergy } from "../engine/readings";
import { isSealed } from "../flash/seal";
import { nowMs } from "../status/status";
import { addressOf, logId, openRing, sectorCount } from "./ring";
import { SCAN_RECORDS, SCANNED, scan } from "./scan";

enum Stage {
  ReadingHeaders = 0,
  /** A newer sector may have lost its header. Taking it for the oldest would erase the newest records. */
  LookingBeyond = 1,
  FindingEnd = 2,
}

let stage: Stage = Stage.ReadingHeaders;
let headersRead: i32 = 0;
/** The end of the newest sector, and then of the part of it that has not proved to be blank. */
let end: u32 = 0;
let id: u32 = 0;
let isOtherFormat: bool = false;

export function pollMount(): void {
  // Whenever a read has been dealt with, the next is posted at once.
  if (takeStep()) takeStep();
}

function takeStep(): bool {
  if (stage === Stage.ReadingHeaders) return readHeader();
  if (stage === Stage.LookingBeyond) return lookBeyond();
  return findEnd();
}

function readHeader(): bool {
  const firstLapPosition: u32 = headersRead * RECORDS_PER_SECTOR;
  if (!scan(firstLapPosition, 1)) return false;
  const position: u32 = load<u32>(SCANNED, SectorField.Position);
  const isHeader: bool = load<u8>(SCANNED, Field.Kind) === Kind.Sector && isSealed(SCANNED, position);
  if (isHeader && position >= end && addressOf(position) === addressOf(firstLapPosition)) {
    end = position + RECORDS_PER_SECTOR;
    id = load<u32>(SCANNED, SectorField.LogId);
    isOtherFormat = load<u8>(SCANNED, SectorField.Format) !== LOG_FORMAT;
  }
  if (++headersRead === sectorCount()) stage = Stage.LookingBeyond;
  return true;
}

function lookBeyond(): bool {
  if (!scan(end, SCAN_RECORDS)) return false;
  for (let index: i32 = 0; index < SCAN_RECORDS; index++) {
    if (!isSealed(SCANNED + index * RECORD_BYTES, end + index)) continue;
    end += RECORDS_PER_SECTOR;
    return true;
  }
  stage = Stage.FindingEnd;
  return end === 0 || isOtherFormat ? open() : true;
}

/** Goes backwards, so that a half-written record and a blank one that a failure left are both passed over. */
function findEnd(): bool {
  if (!scan(end - SCAN_RECORDS, SCAN_RECORDS)) return false;
  for (let index: i32 = SCAN_RECORDS - 1; index >= 0; index--) {
    if (!areWordsErased(SCANNED + index * RECORD_BYTES, RECORD_BYTES)) return open();
    end--;
  }
  return end % RECORDS_PER_SECTOR === 0 ? open() : true;
}

/** Returns false: there is no further step. */
function open(): bool {
  openRing(id === 0 ? newId() : id, end);
  return false;
}

/** No board has a source of random numbers, but the detector's noise is in the energy. */
function newId(): u32 {
  const id: u32 = logId() + 1 + ((<u32>totalEnergy() ^ nowMs()) << 8);
  return max<u32>(id, 1);
}
