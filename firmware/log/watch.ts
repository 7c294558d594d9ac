// A quiet log may not write for a minute, so a small read each second shows whether the flash still works.
import { DeviceStatus } from "../../hal/constants";
import { RECORD_BYTES } from "../contract/log";
import { jobStatus, postRead, User } from "../flash/jobs";
import { isSealed } from "../flash/seal";
import { msSince, nowMs } from "../status/status";
import { addressOf, endPosition, isLogMounted } from "./ring";
import { isAllWritten } from "./writer";

const READ_EVERY_MS: u32 = 1000;

@unmanaged
class Watch {
  readAtMs: u32;
  position: u32;
  /** The read is of a record that this session has finished, so its seal must hold. */
  expectsSeal: bool;
  isPosted: bool;
  hasFailed: bool;
}
const WATCH: Watch = changetype<Watch>(memory.data(offsetof<Watch>(), 4));
const RECORD: usize = memory.data(RECORD_BYTES, 4);

export function startWatch(): void {
  WATCH.readAtMs = nowMs();
}

export function pollWatch(): void {
  if (WATCH.isPosted) {
    const status: DeviceStatus = jobStatus(User.Watch);
    if (status === DeviceStatus.Busy) return;
    WATCH.isPosted = false;
    WATCH.hasFailed = status === DeviceStatus.Failed || (WATCH.expectsSeal && !isSealed(RECORD, WATCH.position));
  }
  if (msSince(WATCH.readAtMs) < READ_EVERY_MS) return;
  WATCH.readAtMs = nowMs();
  WATCH.expectsSeal = isLogMounted() && isAllWritten();
  WATCH.position = WATCH.expectsSeal ? endPosition() - 1 : 0;
  WATCH.isPosted = true;
  postRead(User.Watch, addressOf(WATCH.position), RECORD, RECORD_BYTES);
}

/** The flash does not answer, or no longer gives back what it was given. */
export function hasWatchFailed(): bool {
  return WATCH.hasFailed;
}
