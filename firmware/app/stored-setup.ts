// Loads the settings and the sensor profile from the store, and saves them to it.
import { areWordsEqual, copyWords } from "../base/words";
import {
  PROFILE_BYTES,
  Profile,
  profileBytesIn,
  SETTINGS_BYTES,
  Settings,
  settingsBytesIn,
} from "../contract/generated/records";
import { loadedBytes, Section, STORED_PROFILE, STORED_SETTINGS } from "../flash/image";
import { isStoreLoaded, saveStore } from "../flash/store";
import { PROFILE } from "../settings/profile";
import { SETTINGS } from "../settings/settings";

const NEVER_SAVED: i32 = 0;

/** The version given to a stored record that has lost its end. No firmware has it, so the record is refused. */
const CUT_SHORT: i32 = 255;

@unmanaged
class StoredSetup {
  isRefused: bool;
}
const STORED: StoredSetup = changetype<StoredSetup>(memory.data(offsetof<StoredSetup>(), 4));

// These two bring an older record up to date in RAM. The flash keeps the old copy until a later save is whole.
// A record loses its end when older firmware saves the store, as that drops the fields which it does not know.

/** The stored settings, or those in force if none were ever saved. */
export function openStoredSettings(): Settings {
  const version = STORED_SETTINGS.version;
  if (version === NEVER_SAVED) return SETTINGS;
  if (settingsBytesIn(version) > loadedBytes(Section.Settings)) STORED_SETTINGS.version = CUT_SHORT;
  else if (settingsBytesIn(version) !== 0) STORED_SETTINGS.upgradeFrom(version);
  return STORED_SETTINGS;
}

export function openStoredProfile(): Profile {
  const version = STORED_PROFILE.version;
  if (version === NEVER_SAVED) return PROFILE;
  if (profileBytesIn(version) > loadedBytes(Section.Profile)) STORED_PROFILE.version = CUT_SHORT;
  else if (profileBytesIn(version) !== 0) STORED_PROFILE.upgradeFrom(version);
  return STORED_PROFILE;
}

export function noteStoredSetupRefused(): void {
  STORED.isRefused = true;
}

/** The stored setup could not be used, as after a downgrade of the firmware, so the meter is not running as set up. */
export function isStoredSetupRefused(): bool {
  return STORED.isRefused;
}

export function keepSettings(): void {
  keep(STORED_SETTINGS.address, SETTINGS.address, SETTINGS_BYTES);
}

export function keepProfile(): void {
  keep(STORED_PROFILE.address, PROFILE.address, PROFILE_BYTES);
}

function keep(stored: usize, inForce: usize, lengthBytes: i32): void {
  if (!isStoreLoaded()) return;
  if (STORED.isRefused) {
    // Save both: only settings and a profile that are known to work together may end the fault.
    STORED.isRefused = false;
    keepSettings();
    keepProfile();
  }
  if (areWordsEqual(stored, inForce, lengthBytes)) return;
  copyWords(stored, inForce, lengthBytes);
  saveStore();
}
