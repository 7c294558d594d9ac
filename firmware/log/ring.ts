// Maps the log's positions to the flash. Positions only grow, and the sectors are reused in a circle.
import { RECORD_BYTES, RECORDS_PER_SECTOR } from "../contract/log";
import { SECTOR_BYTES, STORE_SECTORS } from "../contract/store";
import { KEPT } from "../flash/image";
import { isGeometryUsable } from "../flash/jobs";
import { BOARD } from "../status/board";

const MIN_SECTORS: i32 = 2;

/** The log is nearly full when a tenth of it is left before records that were never downloaded are overwritten. */
const NEARLY_FULL_DIVISOR: i32 = 10;

@unmanaged
class Ring {
  sectors: i32;
  warningRecords: u32;
  firstOfSession: u32;
  next: u32;
  end: u32;
  isMounted: bool;
}
const RING: Ring = changetype<Ring>(memory.data(offsetof<Ring>(), 4));

export function startRing(): void {
  RING.sectors = isGeometryUsable() ? <i32>(BOARD.flashBytes / SECTOR_BYTES) - STORE_SECTORS : 0;
  RING.warningRecords = max(RING.sectors / NEARLY_FULL_DIVISOR, 1) * RECORDS_PER_SECTOR;
}

export function hasRoomForLog(): bool {
  return RING.sectors >= MIN_SECTORS;
}

export function sectorCount(): i32 {
  return RING.sectors;
}

export function openRing(id: u32, firstFree: u32): void {
  if (id !== logId()) {
    KEPT.logId = id;
    KEPT.downloaded = 0;
    KEPT.erasedBefore = 0;
  }
  // A position that a host has already been given is not used again.
  const handedOut: u32 = firstUnsaved();
  RING.next = firstFree >= handedOut ? firstFree : sectorBoundaryFrom(handedOut);
  RING.end = RING.next;
  RING.firstOfSession = RING.next;
  RING.isMounted = true;
}

export function isLogMounted(): bool {
  return RING.isMounted;
}

/** Tells this log from another that once had the same positions, before the chip was wiped. */
export function logId(): u32 {
  return KEPT.logId;
}

/** The position at which this session began to write. */
export function sessionId(): u32 {
  return RING.firstOfSession;
}

/** Where the next record will go. */
export function nextPosition(): u32 {
  return RING.next;
}

/** Just past the newest finished record. */
export function endPosition(): u32 {
  return RING.end;
}

/** The old records of the sector that is being written count as gone, even if its erase is still to come. */
export function oldestOnFlash(): u32 {
  const kept: u32 = (RING.sectors - 1) * RECORDS_PER_SECTOR;
  return max(sectorStart(RING.next), kept) - kept;
}

/** The oldest that may be downloaded. */
export function oldestPosition(): u32 {
  return min(max(oldestOnFlash(), KEPT.erasedBefore), RING.end);
}

export function downloadedPosition(): u32 {
  return max(firstUnsaved(), oldestPosition());
}

/** How many records were overwritten without ever being downloaded, since the last download. */
export function overwrittenRecords(): u32 {
  return max(oldestOnFlash(), firstUnsaved()) - firstUnsaved();
}

export function isLogNearlyFull(): bool {
  const overwritesAt: u32 = sectorStart(firstUnsaved()) + RING.sectors * RECORDS_PER_SECTOR;
  return RING.isMounted && RING.next + RING.warningRecords >= overwritesAt;
}

export function moveOn(isFinished: bool): void {
  RING.next++;
  if (isFinished) RING.end = RING.next;
}

export function leaveSector(): void {
  RING.next = sectorBoundaryFrom(RING.next);
}

export function addressOf(position: u32): u32 {
  assert(hasRoomForLog());
  const index: u32 = position % <u32>(RING.sectors * RECORDS_PER_SECTOR);
  return STORE_SECTORS * SECTOR_BYTES + index * RECORD_BYTES;
}

export function sectorStart(position: u32): u32 {
  return position - (position % RECORDS_PER_SECTOR);
}

/** The first start of a sector at or after this position. */
export function sectorBoundaryFrom(position: u32): u32 {
  return sectorStart(position + RECORDS_PER_SECTOR - 1);
}

function firstUnsaved(): u32 {
  return max(KEPT.downloaded, KEPT.erasedBefore);
}
