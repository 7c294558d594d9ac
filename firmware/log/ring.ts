// Where the log's records are. Positions only grow, and each sector's worth goes round the flash in turn.
import { BoardInfo, FLASH_SECTOR_BYTES } from "../../hal/constants";
import { RECORD_BYTES, RECORDS_PER_SECTOR } from "../contract/log";
import { STORE_SECTORS, Stored } from "../contract/store";
import { STORE } from "../flash/store";
import { BOARD } from "../status/status";

const MIN_SECTORS: i32 = 2;

/** The warning comes with this part of the log left: two shifts, in 2 MiB. */
const NEARLY_FULL_DIVISOR: i32 = 10;

let sectors: i32 = 0;
let warningRecords: u32 = 0;
let isMounted: bool = false;
let firstOfSession: u32 = 0;
let next: u32 = 0;
let end: u32 = 0;

export function startRing(): void {
  sectors = <i32>(load<u32>(BOARD, BoardInfo.FlashBytes) / FLASH_SECTOR_BYTES) - STORE_SECTORS;
  warningRecords = max(sectors / NEARLY_FULL_DIVISOR, 1) * RECORDS_PER_SECTOR;
}

export function hasRoomForLog(): bool {
  return sectors >= MIN_SECTORS;
}

export function sectorCount(): i32 {
  return sectors;
}

export function openRing(id: u32, firstFree: u32): void {
  if (id !== logId()) {
    store<u32>(STORE, id, Stored.LogId);
    store<u32>(STORE, 0, Stored.Downloaded);
    store<u32>(STORE, 0, Stored.ErasedBefore);
  }
  // A position that was ever handed out is not used again.
  const handedOut: u32 = firstUnsaved();
  next = firstFree >= handedOut ? firstFree : sectorBoundaryFrom(handedOut);
  end = next;
  firstOfSession = next;
  isMounted = true;
}

export function isLogMounted(): bool {
  return isMounted;
}

/** Tells this log from another that once had the same positions, before the chip was wiped. */
export function logId(): u32 {
  return load<u32>(STORE, Stored.LogId);
}

export function sessionId(): u32 {
  return firstOfSession;
}

/** Where the next record will go. */
export function nextPosition(): u32 {
  return next;
}

/** Just past the newest finished record. */
export function endPosition(): u32 {
  return end;
}

/** The sector that is being written has given up its old records, even if its erase is still to come. */
export function oldestOnFlash(): u32 {
  const kept: u32 = (sectors - 1) * RECORDS_PER_SECTOR;
  return max(sectorStart(next), kept) - kept;
}

export function oldestPosition(): u32 {
  return min(max(oldestOnFlash(), load<u32>(STORE, Stored.ErasedBefore)), end);
}

export function downloadedPosition(): u32 {
  return max(firstUnsaved(), oldestPosition());
}

/** How many records were overwritten without ever being downloaded, since the last download. */
export function overwrittenRecords(): u32 {
  return max(oldestOnFlash(), firstUnsaved()) - firstUnsaved();
}

export function isLogNearlyFull(): bool {
  return isMounted && next + warningRecords >= sectorStart(firstUnsaved()) + sectors * RECORDS_PER_SECTOR;
}

export function moveOn(isFinished: bool): void {
  next++;
  if (isFinished) end = next;
}

export function leaveSector(): void {
  next = sectorBoundaryFrom(next);
}

export function addressOf(position: u32): u32 {
  const index: u32 = position % <u32>(sectors * RECORDS_PER_SECTOR);
  return STORE_SECTORS * FLASH_SECTOR_BYTES + index * RECORD_BYTES;
}

export function sectorStart(position: u32): u32 {
  return position - (position % RECORDS_PER_SECTOR);
}

/** The first start of a sector at or after this position. */
export function sectorBoundaryFrom(position: u32): u32 {
  return sectorStart(position + RECORDS_PER_SECTOR - 1);
}

function firstUnsaved(): u32 {
  return max(load<u32>(STORE, Stored.Downloaded), load<u32>(STORE, Stored.ErasedBefore));
}
