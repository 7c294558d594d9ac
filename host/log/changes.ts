// What differs from one setup to the next, as events.
import type { MeterSettings } from "../../lib/setup/settings.js";
import { calibrationText } from "../text/words.js";
import type { LogEvent, Setup } from "./log.js";

export function changeEvents(before: Setup | undefined, { atS, settings, profile, ...limits }: Setup): LogEvent[] {
  if (before === undefined) return [];
  const events: LogEvent[] = [];
  const changes = before.settings && settings ? differences(before.settings, settings) : differences(before, limits);
  if (changes.length > 0) events.push({ atS, kind: "settings", message: `Settings changed: ${changes.join(", ")}` });
  if (profile && JSON.stringify(profile) !== JSON.stringify(before.profile)) {
    events.push({ atS, kind: "profile", message: `The sensor is now ${profile.name}, ${calibrationText(profile)}` });
  }
  return events;
}

function differences(before: Partial<MeterSettings>, after: Partial<MeterSettings>): string[] {
  const names = (Object.keys(after) as (keyof MeterSettings)[]).filter(
    (name: keyof MeterSettings): boolean => before[name] !== after[name],
  );
  return names.map(
    (name: keyof MeterSettings): string =>
      `${name} from ${JSON.stringify(before[name])} to ${JSON.stringify(after[name])}`,
  );
}
