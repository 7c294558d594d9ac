// Queues records in RAM for the flash. A power cut loses the queue: a record is finished only once it has been read
// back. If a failing flash lets the queue fill, events are counted instead, and those that still hold are queued
// again once there is room.
import { SERIAL_NUMBER_BYTES } from "../../hal/constants";
import { clearWords, copyWords } from "../base/words";
import {
  droppedDetail,
  Kind,
  LASTING_KINDS,
  lastingIndexOf,
  PartField,
  SetupField,
  setupDetail,
} from "../contract/generated/log";
import { DESCRIPTION_BYTES, Description, PROFILE_BYTES, SETTINGS_BYTES } from "../contract/generated/records";
import { Field, PART_BYTES, RECORD_BYTES, RECORDS_PER_SECTOR, REPEATED } from "../contract/log";
import { FIELD_CHECK_COUNT } from "../contract/meter";
import { FIRMWARE_MAJOR, FIRMWARE_MINOR, FIRMWARE_PATCH } from "../contract/version";
import { elapsedTicks, hasCheck } from "../engine/readings";
import { PROFILE } from "../settings/profile";
import { SETTINGS } from "../settings/settings";
import { BOARD } from "../status/board";
import { UNSEALED_BYTES, writeEvent } from "./record";

/** A Setup record is followed by its description, in Parts: who and what is measuring, and against which limits. */
export const MAX_PARTS: i32 = (DESCRIPTION_BYTES + SETTINGS_BYTES + PROFILE_BYTES + PART_BYTES - 1) / PART_BYTES;
const MAX_SETUP_RECORDS: i32 = 1 + MAX_PARTS;

/** Room for two whole setups, and for the records that an alarm adds while the flash is busy erasing. */
const CAPACITY: i32 = 2 * MAX_SETUP_RECORDS + 14;

/** An interval can wait for room and an event cannot, so the end of the queue is kept for a setup and a few events. */
const ROOM_FOR_EVENTS: i32 = MAX_SETUP_RECORDS + 3;

/** The most that catchUp() queues: a missed event of each lasting kind, a Dropped record, and a setup. */
const CATCH_UP_RECORDS: i32 = LASTING_KINDS + 1 + MAX_SETUP_RECORDS;

@unmanaged
class Recorder {
  first: i32;
  length: i32;
  droppedEvents: u32;
  /** A bit for each place in MISSED. */
  missedKinds: i32;
  setupCount: u8;
  isSetupDue: bool;
}
const RECORDER: Recorder = changetype<Recorder>(memory.data(offsetof<Recorder>(), 4));

const QUEUE: usize = memory.data(CAPACITY * RECORD_BYTES, 4);
/** The last dropped record of each lasting kind. */
const MISSED: usize = memory.data(LASTING_KINDS * UNSEALED_BYTES, 4);
const DESCRIPTION: Description = changetype<Description>(memory.data(MAX_PARTS * PART_BYTES, 4));

function queueRoom(): i32 {
  return CAPACITY - RECORDER.length;
}

export function isQueueEmpty(): bool {
  return RECORDER.length === 0;
}

/**
 * Something was left out of a full queue. Nothing new may be queued before it, or it could be read under an old setup.
 */
export function isBehind(): bool {
  return RECORDER.droppedEvents > 0 || RECORDER.isSetupDue;
}

export function mayEnqueue(): bool {
  return !isBehind() && queueRoom() > 0;
}

export function hasRoomToSpare(): bool {
  return queueRoom() > ROOM_FOR_EVENTS;
}

/** A cleared record at the back, to fill in. */
export function enqueue(): usize {
  assert(queueRoom() > 0);
  const record: usize = QUEUE + ((RECORDER.first + RECORDER.length++) % CAPACITY) * RECORD_BYTES;
  clearWords(record, RECORD_BYTES);
  return record;
}

export function queueFront(): usize {
  assert(!isQueueEmpty());
  return QUEUE + RECORDER.first * RECORD_BYTES;
}

export function dequeue(): void {
  assert(!isQueueEmpty());
  RECORDER.first = (RECORDER.first + 1) % CAPACITY;
  RECORDER.length--;
}

/** Queues an event. `detail` comes from the kind's generated function, such as alarmDetail(). */
export function logEvent(kind: Kind, detail: u64 = 0): void {
  if (mayEnqueue()) {
    writeEvent(enqueue(), kind, elapsedTicks(), detail);
    return;
  }
  RECORDER.droppedEvents++;
  const index: i32 = lastingIndexOf(kind);
  if (index < 0) return;
  writeEvent(MISSED + index * UNSEALED_BYTES, kind | REPEATED, elapsedTicks(), detail);
  RECORDER.missedKinds |= 1 << index;
}

export function logSetup(): void {
  if (!isBehind() && queueRoom() >= MAX_SETUP_RECORDS) enqueueSetup();
  else RECORDER.isSetupDue = true;
}

/** Once there is room again, queues what was missed. */
export function catchUp(): void {
  if (!isBehind() || queueRoom() <= CATCH_UP_RECORDS) return;
  for (let index: i32 = 0; index < LASTING_KINDS; index++) {
    if (RECORDER.missedKinds & (1 << index)) copyWords(enqueue(), MISSED + index * UNSEALED_BYTES, UNSEALED_BYTES);
  }
  const dropped: u32 = RECORDER.droppedEvents;
  if (dropped > 0) writeEvent(enqueue(), Kind.Dropped, elapsedTicks(), droppedDetail(dropped));
  if (RECORDER.isSetupDue) enqueueSetup();
  RECORDER.droppedEvents = 0;
  RECORDER.missedKinds = 0;
  RECORDER.isSetupDue = false;
}

function enqueueSetup(): void {
  // Each sector repeats the parts, and must have room left for new records.
  if (MAX_PARTS > (3 * RECORDS_PER_SECTOR) / 4) ERROR("The settings and the profile have outgrown a sector of the log");
  const setup: usize = enqueue();
  const detail: u64 = setupDetail(SETTINGS.standard, SETTINGS.population, checkBits(), 0, RECORDER.setupCount++);
  writeEvent(setup, Kind.Setup, elapsedTicks(), detail);
  describe();
  let partCount: i32 = 0;
  for (let index: i32 = 0; index < MAX_PARTS; index++) {
    const bytes: usize = DESCRIPTION.address + index * PART_BYTES;
    if (isBlank(bytes)) continue;
    enqueuePart(bytes, index);
    partCount++;
  }
  store<u8>(setup, partCount, SetupField.PartCount);
}

/** A bit for each check that the probes feed under the limits in force. */
export function checkBits(): i32 {
  let bits: i32 = 0;
  for (let check: i32 = 0; check < FIELD_CHECK_COUNT; check++) {
    if (hasCheck(check)) bits |= 1 << check;
  }
  return bits;
}

function describe(): void {
  copyWords(DESCRIPTION.serialNumberAddress, BOARD.serialNumberAddress, SERIAL_NUMBER_BYTES);
  DESCRIPTION.setFirmwareVersion(0, FIRMWARE_MAJOR);
  DESCRIPTION.setFirmwareVersion(1, FIRMWARE_MINOR);
  DESCRIPTION.setFirmwareVersion(2, FIRMWARE_PATCH);
  DESCRIPTION.settingsBytes = SETTINGS_BYTES;
  DESCRIPTION.profileBytes = PROFILE_BYTES;
  copyWords(DESCRIPTION.address + DESCRIPTION_BYTES, SETTINGS.address, SETTINGS_BYTES);
  copyWords(DESCRIPTION.address + DESCRIPTION_BYTES + SETTINGS_BYTES, PROFILE.address, PROFILE_BYTES);
}

function isBlank(partBytes: usize): bool {
  for (let at: i32 = 0; at < PART_BYTES; at++) {
    if (load<u8>(partBytes + at) !== 0) return false;
  }
  return true;
}

function enqueuePart(bytes: usize, index: i32): void {
  const part: usize = enqueue();
  for (let at: i32 = 0; at < PART_BYTES; at++) store<u8>(part + at, load<u8>(bytes + at), PartField.Bytes);
  store<u8>(part, index, PartField.Index);
  store<u8>(part, Kind.Part, Field.Kind);
}
