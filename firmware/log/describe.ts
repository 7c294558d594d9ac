// Queues a Setup and its parts: who and what is measuring, and against which limits.
import { BoardInfo, SERIAL_NUMBER_BYTES } from "../../hal/constants";
import { copyWords } from "../base/words";
import { Description, Field, Kind, LOGGED_CHECKS, PART_BYTES, PartField, SetupField } from "../contract/log";
import { Profile, Settings } from "../contract/setup";
import { FIRMWARE_MAJOR, FIRMWARE_MINOR, FIRMWARE_PATCH } from "../contract/version";
import { elapsedTicks, hasCheck } from "../engine/readings";
import { PROFILE } from "../settings/profile";
import { populationInForce, SETTINGS, standardInForce } from "../settings/settings";
import { BOARD } from "../status/status";
import { enqueue } from "./queue";
import { writeEvent } from "./record";

const DESCRIPTION_BYTES: i32 = Description.Records + Settings.SizeBytes + Profile.SizeBytes;
export const MAX_PARTS: i32 = (DESCRIPTION_BYTES + PART_BYTES - 1) / PART_BYTES;
export const MAX_SETUP_RECORDS: i32 = 1 + MAX_PARTS;

const DESCRIPTION: usize = memory.data(MAX_PARTS * PART_BYTES, 4);

let setupCount: i32 = 0;

/** There must be room for MAX_SETUP_RECORDS. */
export function enqueueSetup(): void {
  const setup: usize = enqueue();
  writeEvent(setup, Kind.Setup, elapsedTicks(), 0);
  store<u8>(setup, standardInForce(), SetupField.Standard);
  store<u8>(setup, populationInForce(), SetupField.Population);
  store<u8>(setup, checkBits(), SetupField.Checks);
  store<u8>(setup, setupCount++, SetupField.Number);
  describe();
  let partCount: i32 = 0;
  for (let index: i32 = 0; index < MAX_PARTS; index++) {
    if (isPartBlank(index)) continue;
    enqueuePart(index);
    partCount++;
  }
  store<u8>(setup, partCount, SetupField.PartCount);
}

function checkBits(): i32 {
  let bits: i32 = 0;
  for (let check: i32 = 0; check < LOGGED_CHECKS; check++) {
    if (hasCheck(check)) bits |= 1 << check;
  }
  return bits;
}

function describe(): void {
  copyWords(DESCRIPTION + Description.SerialNumber, BOARD + BoardInfo.SerialNumber, SERIAL_NUMBER_BYTES);
  store<u32>(DESCRIPTION, FIRMWARE_MAJOR | (FIRMWARE_MINOR << 8) | (FIRMWARE_PATCH << 16), Description.FirmwareVersion);
  store<u16>(DESCRIPTION, Settings.SizeBytes, Description.SettingsBytes);
  store<u16>(DESCRIPTION, Profile.SizeBytes, Description.ProfileBytes);
  copyWords(DESCRIPTION + Description.Records, SETTINGS, Settings.SizeBytes);
  copyWords(DESCRIPTION + Description.Records + Settings.SizeBytes, PROFILE, Profile.SizeBytes);
}

function isPartBlank(index: i32): bool {
  for (let at: i32 = 0; at < PART_BYTES; at++) {
    if (load<u8>(DESCRIPTION + index * PART_BYTES + at) !== 0) return false;
  }
  return true;
}

function enqueuePart(index: i32): void {
  const part: usize = enqueue();
  for (let at: i32 = 0; at < PART_BYTES; at++) {
    store<u8>(part + at, load<u8>(DESCRIPTION + index * PART_BYTES + at), PartField.Bytes);
  }
  store<u8>(part, index, PartField.Index);
  store<u8>(part, Kind.Part, Field.Kind);
}
