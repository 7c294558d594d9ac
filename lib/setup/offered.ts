// The declared settings in the orders that people and scripts see. A setting that is added later follows those named here.
import type { Setting } from "../../firmware/contract/declared/declaration.js";
import { SETTINGS } from "../../firmware/contract/declared/settings.js";
import type { ValuesOf } from "../contract/values.js";

export type SettingName = keyof ValuesOf<typeof SETTINGS>;
export type OfferedSetting = Setting & { readonly name: SettingName };

const { version: _, ...DECLARED } = SETTINGS.fields;

/** Every setting once: those that are named, and then the rest as they are declared. */
function settingsInOrder(first: readonly SettingName[]): OfferedSetting[] {
  const names = new Set([...first, ...(Object.keys(DECLARED) as SettingName[])]);
  return [...names].map((name: SettingName): OfferedSetting => ({ ...DECLARED[name], name }));
}

const LIMITS = ["standard", "population"] as const;
const ALARMS = ["cautionPercent", "warningPercent", "checkWarningPercent", "instantMs"] as const;
const TIMES = ["screenTimeoutS", "quietLogS", "fastLogS"] as const;

/** As the page, `configure --help` and the manual list them. */
export const SHOWN_SETTINGS: readonly OfferedSetting[] = settingsInOrder([
  "wearer",
  ...LIMITS,
  ...ALARMS,
  "volumePercent",
  ...TIMES,
]);

/** As a file is checked, and as an error lists the names that a file may hold. */
export const CHECKED_SETTINGS: readonly OfferedSetting[] = settingsInOrder([
  ...LIMITS,
  ...ALARMS,
  "volumePercent",
  ...TIMES,
]);

/** As the keys of JSON output. */
export const JSON_SETTINGS: readonly OfferedSetting[] = settingsInOrder([...LIMITS, ...ALARMS, ...TIMES]);
