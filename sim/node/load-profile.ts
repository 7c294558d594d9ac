import { existsSync } from "node:fs";
import { InputError } from "../../lib/input-error.js";
import { readJsonFile } from "../../lib/node/read-file.js";
import type { SensorProfile } from "../../lib/setup/detector.js";
import { profileFromJson } from "../../lib/setup/profile.js";
import { nameKey } from "../../lib/text/plain.js";
import { SHIPPED_PROFILES } from "../profiles/shipped.js";

/** A profile file, or a shipped profile by its name. `adcErrorMv` applies unless the profile gives its own. */
export function loadProfile(nameOrPath: string, adcErrorMv: number = 0): SensorProfile {
  if (!existsSync(nameOrPath) && !/[\\/.]/.test(nameOrPath)) {
    const shipped = SHIPPED_PROFILES.find(({ name }: SensorProfile): boolean => nameKey(name) === nameKey(nameOrPath));
    if (shipped) return { ...shipped, adcErrorMv };
    const names = SHIPPED_PROFILES.map(({ name }: SensorProfile): string => name).join(", ");
    throw new InputError(`${nameOrPath}: there is no such file, and the shipped sensor profiles are ${names}`);
  }
  return profileFromJson(nameOrPath, readJsonFile(nameOrPath), adcErrorMv);
}
