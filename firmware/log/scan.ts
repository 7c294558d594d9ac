// Reads records for the two jobs that follow each other after a start: mounting, then rebuilding the averages.
import { DeviceStatus } from "../../hal/constants";
import { RECORD_BYTES } from "../contract/log";
import { jobStatus, mayRetry, postRead, User } from "../flash/jobs";
import { nowMs } from "../status/status";
import { addressOf } from "./ring";

export const SCAN_RECORDS: i32 = 16;
export const SCANNED: usize = memory.data(SCAN_RECORDS * RECORD_BYTES, 4);

@unmanaged
class Scan {
  failures: i32;
  lastFailureMs: u32;
  isPosted: bool;
}
const SCAN: Scan = changetype<Scan>(memory.data(offsetof<Scan>(), 4));

/** Call this with the same arguments until it says that the records are in SCANNED. It retries a read that fails. */
export function scan(position: u32, records: i32): bool {
  if (!SCAN.isPosted) {
    SCAN.isPosted = mayRetry(SCAN.failures, SCAN.lastFailureMs);
    if (SCAN.isPosted) postRead(User.Scan, addressOf(position), SCANNED, records * RECORD_BYTES);
    return false;
  }
  const status: DeviceStatus = jobStatus(User.Scan);
  if (status === DeviceStatus.Busy) return false;
  SCAN.isPosted = false;
  SCAN.failures = status === DeviceStatus.Failed ? SCAN.failures + 1 : 0;
  SCAN.lastFailureMs = nowMs();
  return SCAN.failures === 0;
}

export function isScanFailing(): bool {
  return SCAN.failures > 0;
}
