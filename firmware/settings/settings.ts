// The settings in force. They change only through applySettings() in apply.ts.

import { Settings } from "../contract/setup";
import { Population, Standard } from "../contract/standards";

export const SETTINGS: usize = memory.data(Settings.SizeBytes, 4);

export function standardInForce(): Standard {
  return load<u8>(SETTINGS, Settings.Standard);
}

export function populationInForce(): Population {
  return load<u8>(SETTINGS, Settings.Population);
}

export function volumePercent(): i32 {
  return load<u8>(SETTINGS, Settings.VolumePercent);
}

export function cautionPercent(): i32 {
  return load<u16>(SETTINGS, Settings.CautionPercent);
}

export function warningPercent(): i32 {
  return load<u16>(SETTINGS, Settings.WarningPercent);
}

/** 0 keeps the screen on. */
export function screenTimeoutS(): i32 {
  return load<u16>(SETTINGS, Settings.ScreenTimeoutS);
}

export function quietLogS(): i32 {
  return load<u16>(SETTINGS, Settings.QuietLogS);
}

export function fastLogS(): i32 {
  return load<u16>(SETTINGS, Settings.FastLogS);
}

export function checkWarningPercent(): i32 {
  return load<u16>(SETTINGS, Settings.CheckWarningPercent);
}

export function instantWindowMs(): i32 {
  return load<u16>(SETTINGS, Settings.InstantMs);
}
