import { resolve } from "node:path";
import { InputError } from "../../lib/input-error.js";
import { type CsvColumn, csvHeader, csvRow } from "../log/csv-text.js";
import { type Added, addToRegister } from "../register/add/add.js";
import type { RegisterInput } from "../register/add/inputs.js";
import { type Joined, joinNames } from "../register/add/names.js";
import { type Rebuilt, rebuildRegister } from "../register/add/rebuild.js";
import { type IncidentOptions, incident } from "../register/documents/incident.js";
import { overview } from "../register/documents/overview.js";
import { shiftReport } from "../register/documents/shift-report.js";
import { type StatementOptions, statement } from "../register/documents/statement.js";
import { checkRegister, RegisterKeeper } from "../register/download/keeper.js";
import { Holdings } from "../register/holdings.js";
import { METER_COLUMNS, PERSON_COLUMNS, REGISTERED_SHIFT_COLUMNS } from "../register/questions/csv.js";
import type { Filter, ShiftQuery } from "../register/questions/filter.js";
import { findShifts } from "../register/questions/find.js";
import type { Meter as MeterHistory } from "../register/questions/meter.js";
import { metersOf } from "../register/questions/meters.js";
import { unknownNames } from "../register/questions/names.js";
import { type Person, peopleOf } from "../register/questions/people.js";
import type { RegisteredShift } from "../register/rows.js";
import { changeKey, type NewKey } from "../register/store/new-key.js";
import { readRegister } from "../register/store/read.js";
import type { View } from "../register/store/types.js";
import { type Verification, type VerifyOptions, verifyRegister } from "../register/store/verify.js";
import { checkKind, checkOptions } from "./arguments.js";
import { checkedAddOptions, checkedQuery, checkInputs, FILTER } from "./register-arguments.js";
import type { AddOptions, ProgressOptions, Register, RegisterOptions, RegisterQuestion } from "./register-types.js";

const warn = (message: string): void => process.emitWarning(message, "FieldbadgeNotice");

function csvOf<Row>(columns: readonly CsvColumn<Row>[], rows: readonly Row[]): string {
  return csvHeader(columns) + rows.map((row: Row, index: number): string => csvRow(columns, row, index)).join("");
}

/** An empty path would be the current folder. Made absolute, a path outlasts a change of that. */
function absolute(name: string, path: string): string {
  checkKind(name, path, "string");
  if (path === "") throw new InputError(`${name} is empty`);
  return resolve(path);
}

export class RegisterFolder implements Register {
  readonly dir: string;
  readonly #options: { keyPath: string | undefined; onNotice: (message: string) => void };

  constructor(dir: string, options: RegisterOptions) {
    checkOptions(options, { keyPath: "string", onNotice: "function" });
    const { keyPath, onNotice = warn } = options;
    this.dir = absolute("the register's folder", dir);
    this.#options = { keyPath: keyPath === undefined ? undefined : absolute("keyPath", keyPath), onNotice };
  }

  async add(inputs: readonly RegisterInput[], options: AddOptions = {}): Promise<Added> {
    checkInputs(inputs);
    return addToRegister(this.dir, inputs, { ...checkedAddOptions(options), ...this.#options });
  }

  async shifts(query: ShiftQuery = {}): Promise<RegisteredShift[]> {
    const checked = checkedQuery(query);
    return this.#ask(checked, async (holdings: Holdings): Promise<RegisteredShift[]> => {
      const shifts: RegisteredShift[] = [];
      for await (const shift of findShifts(holdings, checked)) shifts.push(shift);
      return shifts;
    });
  }

  async people(query: ShiftQuery = {}): Promise<Person[]> {
    const checked = checkedQuery(query);
    return this.#ask(checked, (holdings: Holdings): Promise<Person[]> => peopleOf(holdings, checked));
  }

  async meters(filter: Filter = {}): Promise<MeterHistory[]> {
    checkOptions(filter, FILTER);
    return this.#ask(filter, (holdings: Holdings): Promise<MeterHistory[]> => metersOf(holdings, filter));
  }

  async csv(question: RegisterQuestion, query: ShiftQuery = {}): Promise<string> {
    if (question === "shifts") return csvOf(REGISTERED_SHIFT_COLUMNS, await this.shifts(query));
    if (question === "people") return csvOf(PERSON_COLUMNS, await this.people(query));
    if (question === "meters") return csvOf(METER_COLUMNS, await this.meters(query));
    throw new InputError('the question must be "shifts", "people" or "meters"');
  }

  async overview(filter: Filter = {}): Promise<string> {
    checkOptions(filter, FILTER);
    return this.#ask(filter, (holdings: Holdings): Promise<string> => overview(holdings, filter));
  }

  async statement(options: StatementOptions): Promise<string> {
    checkOptions(options, FILTER);
    return this.#ask(options, (holdings: Holdings): Promise<string> => statement(holdings, options));
  }

  async incident(options: IncidentOptions): Promise<string> {
    checkOptions(options, { ...FILTER, account: "string" });
    if (!options.from || !options.to) throw new InputError("an incident file needs both from and to");
    return this.#ask(options, (holdings: Holdings): Promise<string> => incident(holdings, options));
  }

  async report(ids: readonly string[], options: Pick<Filter, "timeZone"> = {}): Promise<string> {
    if (!Array.isArray(ids) || ids.length === 0 || !ids.every((id: string): boolean => typeof id === "string"))
      throw new InputError("a report needs a list of shifts' ids");
    checkOptions(options, { timeZone: "string" });
    return this.#ask({}, (holdings: Holdings): Promise<string> => shiftReport(holdings, ids, options));
  }

  async alias(spelling: string, person: string | null): Promise<Joined> {
    checkKind("the spelling", spelling, "string");
    if (person !== null) checkKind("the person", person, "string");
    return joinNames(this.dir, spelling, person ?? spelling, this.#options);
  }

  async verify(options: VerifyOptions = {}): Promise<Verification> {
    checkOptions(options, { receipt: "string" });
    return verifyRegister(this.dir, options);
  }

  async rebuild(options: ProgressOptions = {}): Promise<Rebuilt> {
    checkOptions(options, { onProgress: "function" });
    return rebuildRegister(this.dir, { ...options, ...this.#options });
  }

  async newKey(oldKeyPath: string | null): Promise<NewKey> {
    if (oldKeyPath !== null) checkKind("the old key's path", oldKeyPath, "string");
    return changeKey(this.dir, { ...this.#options, oldKeyPath });
  }

  /** For a meter's download. It refuses a wrong folder or key before any record is fetched. */
  async keeperOf(name: string): Promise<RegisterKeeper> {
    await checkRegister(this.dir, this.#options);
    return new RegisterKeeper(this.dir, { ...this.#options, name });
  }

  /** A mistyped name would otherwise look like a person with no exposure. */
  async #ask<Answer>(filter: Filter, answer: (holdings: Holdings) => Promise<Answer>): Promise<Answer> {
    const [notices, result] = await readRegister(this.dir, async (view: View): Promise<[string[], Answer]> => {
      const holdings = new Holdings(view);
      return [await unknownNames(holdings, filter), await answer(holdings)];
    });
    for (const notice of notices) this.#options.onNotice(notice);
    return result;
  }
}
