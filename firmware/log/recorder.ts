// Queues events. If a failing flash lets the queue fill, they are counted instead, and what still holds is said again
// once there is room.

import { copyWords } from "../base/words";
import { Field, Kind, REPEATED } from "../contract/log";
import { elapsedTicks } from "../engine/readings";
import { enqueueSetup, MAX_SETUP_RECORDS } from "./describe";
import { isLasting, LASTING_KINDS } from "./preamble";
import { enqueue, queueRoom } from "./queue";
import { writeEvent } from "./record";

/** The last dropped record of each lasting kind. */
const MISSED: usize = memory.data(LASTING_KINDS * Field.Seal, 4);

let droppedEvents: u32 = 0;
let missedKinds: i32 = 0;
let isSetupDue: bool = false;

/** While this holds, nothing new may be queued, or it would be read under the wrong setup. */
export function isBehind(): bool {
  return droppedEvents > 0 || isSetupDue;
}

export function logEvent(kind: Kind, detail: u64): void {
  if (!isBehind() && queueRoom() > 0) {
    writeEvent(enqueue(), kind, elapsedTicks(), detail);
    return;
  }
  droppedEvents++;
  if (!isLasting(kind)) return;
  writeEvent(MISSED + (kind - Kind.Session) * Field.Seal, kind | REPEATED, elapsedTicks(), detail);
  missedKinds |= 1 << (kind - Kind.Session);
}

export function logSetup(): void {
  if (!isBehind() && queueRoom() >= MAX_SETUP_RECORDS) enqueueSetup();
  else isSetupDue = true;
}

export function catchUp(): void {
  if (!isBehind() || queueRoom() <= LASTING_KINDS + MAX_SETUP_RECORDS) return;
  for (let index: i32 = 0; index < LASTING_KINDS; index++) {
    if (missedKinds & (1 << index)) copyWords(enqueue(), MISSED + index * Field.Seal, Field.Seal);
  }
  if (droppedEvents > 0) writeEvent(enqueue(), Kind.Dropped, elapsedTicks(), droppedEvents);
  if (isSetupDue) enqueueSetup();
  droppedEvents = 0;
  missedKinds = 0;
  isSetupDue = false;
}
