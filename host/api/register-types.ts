// A crew's register, as a program sees it. docs/api.md is the reference.
import type { GivenReadOptions } from "../node/api-options.js";
import type { Added } from "../register/add/add.js";
import type { RegisterInput } from "../register/add/inputs.js";
import type { Joined } from "../register/add/names.js";
import type { ExportDetails } from "../register/add/place-export.js";
import type { Rebuilt } from "../register/add/rebuild.js";
import type { IncidentOptions } from "../register/documents/incident.js";
import type { StatementOptions } from "../register/documents/statement.js";
import type { Filter, ShiftQuery } from "../register/questions/filter.js";
import type { Meter as MeterHistory } from "../register/questions/meter.js";
import type { Person } from "../register/questions/people.js";
import type { RegisteredShift } from "../register/rows.js";
import type { NewKey } from "../register/store/new-key.js";
import type { Verification, VerifyOptions } from "../register/store/verify.js";

export interface RegisterOptions {
  /** The officer's private key, which only a change needs. Left out, it is the one that the command uses. */
  readonly keyPath?: string | undefined;
  /** Is told what a person should know, such as that a key was made. Left out, that is a warning of the process. */
  readonly onNotice?: ((message: string) => void) | undefined;
}

export interface ProgressOptions {
  /** `done` and `total` are in no particular unit. */
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

/** All but `onProgress` describe another monitor's exports. A log says these things itself. */
export interface AddOptions extends ProgressOptions, Omit<ExportDetails, "read"> {
  readonly read?: GivenReadOptions | undefined;
}

export type RegisterQuestion = "shifts" | "people" | "meters";

/** Each call sees the register as it then is, and gives what its subcommand of `fieldbadge register` prints as JSON. */
export interface Register {
  /** An absolute path. */
  readonly dir: string;
  /** A bad file does not make it reject: that one is `refused` in the result's `files`, and the rest are added. */
  add(inputs: readonly RegisterInput[], options?: AddOptions): Promise<Added>;
  /** In the order worked. */
  shifts(query?: ShiftQuery): Promise<RegisteredShift[]>;
  people(query?: ShiftQuery): Promise<Person[]>;
  meters(filter?: Filter): Promise<MeterHistory[]>;
  /** The answer of one of those three, as `--csv` writes it. */
  csv(question: RegisterQuestion, query?: ShiftQuery): Promise<string>;
  /** The crew's overview. This and the next three give one self-contained page of HTML. */
  overview(filter?: Filter): Promise<string>;
  /** One person's, with no one else's data. */
  statement(options: StatementOptions): Promise<string>;
  incident(options: IncidentOptions): Promise<string>;
  /** The full report on the shifts with these ids. */
  report(ids: readonly string[], options?: Pick<Filter, "timeZone">): Promise<string>;
  /** From now on the spelling means that person. With null, it stands alone again. */
  alias(spelling: string, person: string | null): Promise<Joined>;
  /** A change does not make it reject: look at `isIntact`. */
  verify(options?: VerifyOptions): Promise<Verification>;
  /** Makes every table again from the originals. */
  rebuild(options?: ProgressOptions): Promise<Rebuilt>;
  /** Goes on with the key at `keyPath`. The old key signs the change, and null says that it is lost. */
  newKey(oldKeyPath: string | null): Promise<NewKey>;
}
