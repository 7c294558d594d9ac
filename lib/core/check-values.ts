import type { CheckName } from "./names.js";

/** A value for each check that is made. The other checks are absent. */
export type CheckValues<T> = Partial<Record<CheckName, T>>;
