// What the link may do with the log.
import { DeviceStatus } from "../../hal/constants";
import { downloadedDetail, Kind } from "../contract/generated/log";
import { RECORD_BYTES, RECORDS_PER_SECTOR } from "../contract/log";
import { KEPT } from "../flash/image";
import { jobStatus, postRead, User } from "../flash/jobs";
import { saveStore } from "../flash/store";
import { logEvent } from "./recorder";
import {
  addressOf,
  downloadedPosition,
  endPosition,
  isLogMounted,
  nextPosition,
  oldestPosition,
  sectorBoundaryFrom,
  sectorStart,
} from "./ring";

/** Starts to read records into `bytes`. Returns how many: 0 if the log has none there. */
export function startLogRead(position: u32, bytes: usize, maxRecords: i32): i32 {
  assert(isLogMounted());
  if (position < oldestPosition() || position >= endPosition() || maxRecords <= 0) return 0;
  const end: u32 = min(endPosition(), sectorStart(position) + RECORDS_PER_SECTOR);
  const records: i32 = min<i32>(maxRecords, end - position);
  postRead(User.Download, addressOf(position), bytes, records * RECORD_BYTES);
  return records;
}

/** The records may have been overwritten while the read waited: compare their position with oldestPosition(). */
export function logReadStatus(): DeviceStatus {
  return jobStatus(User.Download);
}

/** Notes that the records before this position are saved elsewhere. Returns false if the log does not reach it. */
export function markDownloaded(position: u32): bool {
  assert(isLogMounted());
  if (position > endPosition()) return false;
  if (position <= downloadedPosition()) return true;
  KEPT.downloaded = position;
  saveStore();
  logEvent(Kind.Downloaded, downloadedDetail(position));
  return true;
}

/**
 * Hides every record so far from downloads, by storing a mark. The bytes stay until they are overwritten.
 * So the erase is one atomic write, and the averages can still be rebuilt at the next restart.
 */
export function eraseLog(): void {
  assert(isLogMounted());
  KEPT.erasedBefore = sectorBoundaryFrom(nextPosition());
  saveStore();
  logEvent(Kind.Erased);
}
