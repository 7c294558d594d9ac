import type { z } from "zod";
import {
  DEFAULT_CAUTION_PERCENT,
  DEFAULT_CHECK_WARNING_PERCENT,
  DEFAULT_INSTANT_MS,
  DEFAULT_WARNING_PERCENT,
  MAX_INSTANT_MS,
} from "../../firmware/contract/engine.js";
import * as layout from "../../firmware/contract/setup.js";
import { DEFAULT_POPULATION, DEFAULT_STANDARD } from "../core/choices.js";
import type { PopulationName, StandardId } from "../core/names.js";
import { InputError } from "../input-error.js";
import { readJson } from "../text/json.js";
import {
  checked,
  looseObject,
  POPULATION_FIELD,
  STANDARD_FIELD,
  textOfBytes,
  versioned,
  versionField,
  wholeNumberIn,
} from "./fields.js";

export interface MeterSettings {
  standard: StandardId;
  population: PopulationName;
  /** Thresholds on the instant reading. */
  cautionPercent: number;
  warningPercent: number;
  /** The threshold for `warning` on any check. */
  checkWarningPercent: number;
  instantMs: number;
  volumePercent: number;
  /** 0 keeps the screen on. */
  screenTimeoutS: number;
  quietLogS: number;
  fastLogS: number;
  wearer: string;
}

export const DEFAULT_SETTINGS: Readonly<MeterSettings> = {
  standard: DEFAULT_STANDARD,
  population: DEFAULT_POPULATION,
  cautionPercent: DEFAULT_CAUTION_PERCENT,
  warningPercent: DEFAULT_WARNING_PERCENT,
  checkWarningPercent: DEFAULT_CHECK_WARNING_PERCENT,
  instantMs: DEFAULT_INSTANT_MS,
  volumePercent: layout.DEFAULT_VOLUME_PERCENT,
  screenTimeoutS: layout.DEFAULT_SCREEN_TIMEOUT_S,
  quietLogS: layout.DEFAULT_QUIET_LOG_S,
  fastLogS: layout.DEFAULT_FAST_LOG_S,
  wearer: "",
};

type SettingsChanges = { [Name in keyof MeterSettings]?: MeterSettings[Name] | undefined };

const CHANGES: z.ZodType<SettingsChanges & { version?: number | undefined }> = looseObject({
  version: versionField(layout.SETTINGS_VERSION).optional(),
  standard: STANDARD_FIELD.optional(),
  population: POPULATION_FIELD.optional(),
  cautionPercent: wholeNumberIn(layout.MIN_THRESHOLD_PERCENT, layout.MAX_WARNING_PERCENT, "%").optional(),
  warningPercent: wholeNumberIn(layout.MIN_THRESHOLD_PERCENT, layout.MAX_WARNING_PERCENT, "%").optional(),
  checkWarningPercent: wholeNumberIn(layout.MIN_THRESHOLD_PERCENT, layout.MAX_CHECK_WARNING_PERCENT, "%").optional(),
  instantMs: wholeNumberIn(layout.MIN_INSTANT_MS, MAX_INSTANT_MS, "ms").optional(),
  volumePercent: wholeNumberIn(layout.MIN_VOLUME_PERCENT, layout.MAX_VOLUME_PERCENT, "%").optional(),
  screenTimeoutS: wholeNumberIn(0, layout.MAX_SCREEN_TIMEOUT_S, "s").optional(),
  quietLogS: wholeNumberIn(1, layout.MAX_LOG_INTERVAL_S, "s").optional(),
  fastLogS: wholeNumberIn(1, layout.MAX_LOG_INTERVAL_S, "s").optional(),
  wearer: textOfBytes(layout.WEARER_BYTES).optional(),
});

/** `base` with the changes that a file or a person gave, checked. `source` starts the message of a refusal. */
export function changeSettings(
  source: string,
  changes: unknown,
  base: MeterSettings = DEFAULT_SETTINGS,
): MeterSettings {
  const given = Object.entries(checked(source, versioned(layout.SETTINGS_VERSION, CHANGES), changes));
  const changed = given.filter(
    ([name, value]: [string, string | number | undefined]): boolean => name !== "version" && value !== undefined,
  );
  const settings: MeterSettings = { ...base, ...Object.fromEntries(changed) };
  const refuseAbove = (lower: keyof MeterSettings, upper: keyof MeterSettings): void => {
    if (settings[lower] <= settings[upper]) return;
    throw new InputError(`${source}: ${lower} (${settings[lower]}) must not be above ${upper} (${settings[upper]})`);
  };
  refuseAbove("cautionPercent", "warningPercent");
  refuseAbove("fastLogS", "quietLogS");
  return settings;
}

/** Reads a settings file. What it leaves out stays as in `base`. */
export function parseSettings(
  name: string,
  content: Uint8Array | string,
  base: MeterSettings = DEFAULT_SETTINGS,
): MeterSettings {
  return changeSettings(name, readJson(name, content), base);
}

export function formatSettings(settings: MeterSettings): string {
  return `${JSON.stringify({ version: layout.SETTINGS_VERSION, ...settings }, null, 2)}\n`;
}
