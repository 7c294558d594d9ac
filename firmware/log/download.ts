// What the link may do with the log.
import { DeviceStatus } from "../../hal/constants";
import { Kind, RECORD_BYTES, RECORDS_PER_SECTOR } from "../contract/log";
import { Stored } from "../contract/store";
import { jobStatus, postRead, User } from "../flash/jobs";
import { STORE, saveStore } from "../flash/store";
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

let readFrom: u32 = 0;

/** Starts to read records into `bytes`, unless a read is under way. Returns how many: 0 if the log has none there. */
export function startLogRead(position: u32, bytes: usize, maxRecords: i32): i32 {
  const isInLog: bool = isLogMounted() && position >= oldestPosition() && position < endPosition();
  if (!isInLog || maxRecords <= 0 || jobStatus(User.Download) === DeviceStatus.Busy) return 0;
  const end: u32 = min(endPosition(), sectorStart(position) + RECORDS_PER_SECTOR);
  const records: i32 = min<i32>(maxRecords, end - position);
  readFrom = position;
  postRead(User.Download, addressOf(position), bytes, records * RECORD_BYTES);
  return records;
}

/** Failed also if the records were overwritten while the read waited. */
export function logReadStatus(): DeviceStatus {
  const status: DeviceStatus = jobStatus(User.Download);
  return status === DeviceStatus.Ready && readFrom < oldestPosition() ? DeviceStatus.Failed : status;
}

/** Notes that the records before this position are saved elsewhere. Returns false if the log does not reach it. */
export function markDownloaded(position: u32): bool {
  if (!isLogMounted() || position > endPosition()) return false;
  if (position <= downloadedPosition()) return true;
  store<u32>(STORE, position, Stored.Downloaded);
  saveStore();
  logEvent(Kind.Downloaded, position);
  return true;
}

/**
 * No record so far can be downloaded again. The bytes stay until they are overwritten: so the erase is one atomic
 * write, and does not hand the wearer a fresh half hour at the next restart.
 */
export function eraseLog(): void {
  if (!isLogMounted()) return;
  store<u32>(STORE, sectorBoundaryFrom(nextPosition()), Stored.ErasedBefore);
  saveStore();
  logEvent(Kind.Erased, 0);
}
