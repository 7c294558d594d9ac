import type { MeterSettings } from "../../../lib/setup/settings.js";

interface SettingFlag {
  readonly setting: keyof MeterSettings;
  readonly flag: string;
  readonly value: string;
  readonly help: string;
}

/** The options of `configure` that each give one setting, apart from the standard and the population. */
export const SETTING_FLAGS: readonly SettingFlag[] = [
  { setting: "wearer", flag: "--wearer", value: "name", help: "who wears the meter, for the log" },
  { setting: "cautionPercent", flag: "--caution", value: "percent", help: "the instant reading that raises caution" },
  { setting: "warningPercent", flag: "--warning", value: "percent", help: "the instant reading that raises warning" },
  { setting: "checkWarningPercent", flag: "--check-warning", value: "percent", help: "the same, for any check" },
  { setting: "instantMs", flag: "--instant", value: "ms", help: "the window of the instant reading" },
  { setting: "volumePercent", flag: "--volume", value: "percent", help: "the buzzer's volume" },
  { setting: "screenTimeoutS", flag: "--screen-timeout", value: "seconds", help: "0 keeps the screen on" },
  { setting: "quietLogS", flag: "--quiet-log", value: "seconds", help: "the log's interval with no alarm" },
  { setting: "fastLogS", flag: "--fast-log", value: "seconds", help: "the log's interval from caution up" },
];
