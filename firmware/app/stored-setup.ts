// The settings and the sensor profile, between the meter and the store.

import { areWordsEqual, copyWords } from "../base/words";
import { ApplyStatus, Profile, Settings } from "../contract/setup";
import { Stored } from "../contract/store";
import { isStoreLoaded, STORE, saveStore } from "../flash/store";
import { PROFILE } from "../settings/profile";
import { SETTINGS } from "../settings/settings";
import { applyBoth } from "./setup";

let wasRefused: bool = false;

export function applyStoredSetup(): void {
  const hasSettings: bool = load<u8>(STORE, Stored.Settings + Settings.Version) !== 0;
  const hasProfile: bool = load<u8>(STORE, Stored.Profile + Profile.Version) !== 0;
  if (!hasSettings && !hasProfile) return;
  const settings: usize = hasSettings ? STORE + Stored.Settings : SETTINGS;
  wasRefused = applyBoth(settings, hasProfile ? STORE + Stored.Profile : PROFILE) !== ApplyStatus.Ok;
}

/** The meter is not running as it was set up, as after a change to older firmware. */
export function isStoredSetupRefused(): bool {
  return wasRefused;
}

export function keepSettings(): void {
  keep(STORE + Stored.Settings, SETTINGS, Settings.SizeBytes);
}

export function keepProfile(): void {
  keep(STORE + Stored.Profile, PROFILE, Profile.SizeBytes);
}

function keep(stored: usize, inForce: usize, lengthBytes: i32): void {
  if (!isStoreLoaded()) return;
  if (wasRefused) {
    // Only a pair that is known to work together ends the fault.
    wasRefused = false;
    keepSettings();
    keepProfile();
  }
  if (areWordsEqual(stored, inForce, lengthBytes)) return;
  copyWords(stored, inForce, lengthBytes);
  saveStore();
}
