// The settings in force. Only app/setup.ts changes them.
import { copyWords } from "../base/words";
import { SETTINGS_BYTES, SETTINGS_VERSION, Settings } from "../contract/generated/records";

export const SETTINGS: Settings = changetype<Settings>(memory.data(SETTINGS_BYTES, 4));

const PROPOSED: Settings = changetype<Settings>(memory.data(SETTINGS_BYTES, 4));

export function useDefaultSettings(): void {
  SETTINGS.upgradeFrom(0);
}

/**
 * The settings in force with their first bytes replaced, not yet checked. A host that knows only an older version sends
 * a shorter record, and so leaves the newer settings alone. The result holds until the next call.
 */
export function settingsStartingWith(bytes: usize, lengthBytes: i32): Settings {
  assert(lengthBytes <= SETTINGS_BYTES);
  copyWords(PROPOSED.address, SETTINGS.address, SETTINGS_BYTES);
  copyWords(PROPOSED.address, bytes, lengthBytes);
  PROPOSED.version = SETTINGS_VERSION;
  return PROPOSED;
}
