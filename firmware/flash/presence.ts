// A quiet log may not write for a minute, so a small read each second shows whether the flash still answers.
import { DeviceStatus } from "../../hal/constants";
import { msSince, nowMs } from "../status/status";
import { jobStatus, postRead, User } from "./jobs";

const ASK_EVERY_MS: u32 = 1000;
const ANSWER_BYTES: i32 = 4;
const ANSWER: usize = memory.data(ANSWER_BYTES, 4);

@unmanaged
class Presence {
  askedAtMs: u32;
  isSilent: bool;
}
const PRESENCE: Presence = changetype<Presence>(memory.data(offsetof<Presence>(), 4));

export function startPresence(): void {
  PRESENCE.askedAtMs = nowMs();
}

export function pollPresence(): void {
  const status = jobStatus(User.Presence);
  if (status === DeviceStatus.Busy) return;
  PRESENCE.isSilent = status === DeviceStatus.Failed;
  if (msSince(PRESENCE.askedAtMs) < ASK_EVERY_MS) return;
  PRESENCE.askedAtMs = nowMs();
  postRead(User.Presence, 0, ANSWER, ANSWER_BYTES);
}

export function isFlashSilent(): bool {
  return PRESENCE.isSilent;
}
