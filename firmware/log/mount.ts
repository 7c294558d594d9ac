// Finds where the log ends, a read at a time, while the meter is already measuring.

import { areWordsErased } from "../base/words";
import { Kind, SectorField } from "../contract/generated/log";
import { Field, LOG_FORMAT, RECORD_BYTES, RECORDS_PER_SECTOR } from "../contract/log";
import { totalEnergy } from "../engine/readings";
import { isSealed } from "../flash/seal";
import { nowMs } from "../status/status";
import { addressOf, logId, openRing, sectorCount } from "./ring";
import { SCAN_RECORDS, SCANNED, scan } from "./scan";

enum Stage {
  ReadingHeaders = 0,
  /** Looks for a newer sector whose header is damaged. Taking that for the oldest would erase the newest records. */
  LookingBeyond = 1,
  FindingEnd = 2,
}

@unmanaged
class Mount {
  stage: Stage;
  headersRead: i32;
  /** The end of the newest sector. It then moves back over the records that are blank. */
  end: u32;
  /** The log's id, from the newest sector's header. */
  id: u32;
  isOtherFormat: bool;
}
const MOUNT: Mount = changetype<Mount>(memory.data(offsetof<Mount>(), 4));

export function pollMount(): void {
  // The second step posts the next read at once, so that it is ready by the next poll.
  if (takeStep()) takeStep();
}

/** Returns whether the step is done and there is another. */
function takeStep(): bool {
  if (MOUNT.stage === Stage.ReadingHeaders) return readHeader();
  if (MOUNT.stage === Stage.LookingBeyond) return lookBeyond();
  return findEnd();
}

function readHeader(): bool {
  const firstLapPosition: u32 = MOUNT.headersRead * RECORDS_PER_SECTOR;
  if (!scan(firstLapPosition, 1)) return false;
  const position: u32 = load<u32>(SCANNED, SectorField.Position);
  const isHeader: bool = load<u8>(SCANNED, Field.Kind) === Kind.Sector && isSealed(SCANNED, position);
  if (isHeader && position >= MOUNT.end && addressOf(position) === addressOf(firstLapPosition)) {
    MOUNT.end = position + RECORDS_PER_SECTOR;
    MOUNT.id = load<u32>(SCANNED, SectorField.LogId);
    MOUNT.isOtherFormat = load<u8>(SCANNED, SectorField.Format) !== LOG_FORMAT;
  }
  if (++MOUNT.headersRead === sectorCount()) MOUNT.stage = Stage.LookingBeyond;
  return true;
}

function lookBeyond(): bool {
  if (!scan(MOUNT.end, SCAN_RECORDS)) return false;
  for (let index: i32 = 0; index < SCAN_RECORDS; index++) {
    if (!isSealed(SCANNED + index * RECORD_BYTES, MOUNT.end + index)) continue;
    MOUNT.end += RECORDS_PER_SECTOR;
    return true;
  }
  MOUNT.stage = Stage.FindingEnd;
  return MOUNT.end === 0 || MOUNT.isOtherFormat ? open() : true;
}

/** Searches back from the sector's end, so that a blank place left by a failed write is not taken for the log's end. */
function findEnd(): bool {
  if (!scan(MOUNT.end - SCAN_RECORDS, SCAN_RECORDS)) return false;
  for (let index: i32 = SCAN_RECORDS - 1; index >= 0; index--) {
    if (!areWordsErased(SCANNED + index * RECORD_BYTES, RECORD_BYTES)) return open();
    MOUNT.end--;
  }
  return MOUNT.end % RECORDS_PER_SECTOR === 0 ? open() : true;
}

/** Returns false: there is no further step. */
function open(): bool {
  openRing(MOUNT.id === 0 ? newId() : MOUNT.id, MOUNT.end);
  return false;
}

/** The HAL has no source of random numbers, so the detector's noise in the total energy serves as one. */
function newId(): u32 {
  return max<u32>(logId() + 1 + ((<u32>totalEnergy() ^ nowMs()) << 8), 1);
}
