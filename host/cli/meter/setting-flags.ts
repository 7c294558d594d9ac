import { Option } from "commander";
import { type OfferedSetting, SHOWN_SETTINGS } from "../../../lib/setup/offered.js";
import { uncapitalised } from "../../../lib/text/case.js";

/** The settings whose options belong to `configure` alone. Other commands take --standard and --population too. */
export const FLAGGED_SETTINGS: readonly OfferedSetting[] = SHOWN_SETTINGS.filter(
  ({ name }: OfferedSetting): boolean => name !== "standard" && name !== "population",
);

const UNIT_WORDS: Readonly<Record<string, string>> = { "%": "percent", s: "seconds" };

function valueWord({ type, unit = "number" }: OfferedSetting): string {
  if (type === "text") return "name";
  return type === "choice" ? "choice" : (UNIT_WORDS[unit] ?? unit);
}

export function settingOption(setting: OfferedSetting): Option {
  const help = setting.flagHelp ?? uncapitalised(setting.help);
  const choices = setting.type === "choice" ? `: ${setting.choices.join(", ")}` : "";
  return new Option(`${setting.flag} <${valueWord(setting)}>`, help + choices);
}
