// Reads shifts from their originals, under the limits that were asked for.
import type { Choice, OtherLimits } from "../../../lib/core/choices.js";
import { InputError } from "../../../lib/input-error.js";
import { choiceText } from "../../log/again/caveats.js";
import { isSameChoice, limitsFor } from "../../log/again/conversion.js";
import { withDoubts } from "../../log/again/judgement.js";
import { HORIZON_S } from "../../log/shifts/core.js";
import { withSessionIds } from "../derive/log-shifts.js";
import { type ExportShift, replayExport } from "../exports/replay.js";
import { exportShift } from "../exports/shift.js";
import type { ExportOriginal } from "../facts.js";
import type { Holdings } from "../holdings.js";
import { openShifts } from "../open/open-shifts.js";
import type { OpenedLogShift } from "../opened.js";
import type { RegisteredShift } from "../rows.js";

/** Partners are asked for again when their own turn comes, which is soon. */
const MOST_KEPT: number = 6;

class Recent<Value> {
  readonly #kept: Map<string, Value> = new Map();

  async get(key: string, make: () => Promise<Value>): Promise<Value> {
    const value = this.#kept.get(key) ?? (await make());
    this.#kept.delete(key);
    this.#kept.set(key, value);
    if (this.#kept.size > MOST_KEPT) this.#kept.delete(this.#kept.keys().next().value as string);
    return value;
  }
}

export class Opener {
  readonly #logs: Recent<OpenedLogShift> = new Recent();
  readonly #exports: Recent<ExportShift | InputError> = new Recent();

  constructor(
    private readonly holdings: Holdings,
    readonly limits: OtherLimits,
  ) {}

  /** With `asPerson`, the shift's figures hold what its meter measured under the person's other spellings too. */
  log(row: RegisteredShift, asPerson: boolean = false): Promise<OpenedLogShift> {
    const { holdings, limits } = this;
    const personOf = asPerson ? holdings.personOf.bind(holdings) : undefined;
    return this.#logs.get(`${row.id} ${asPerson}`, async (): Promise<OpenedLogShift> => {
      const opened = await openShifts(holdings, [row], { limits, personOf, withOwnReadings: false }).next();
      return opened.value;
    });
  }

  /** Its readings run on until its windows are empty. Gives the refusal if the limits do not apply to it. */
  export(row: RegisteredShift, limits: Choice, tailS: number = HORIZON_S): Promise<ExportShift | InputError> {
    return this.#exports.get(`${row.id} ${choiceText(limits)} ${tailS}`, async () => {
      const original = this.#originalOf(row);
      const bytes = await this.holdings.view.read(original.path);
      let found: ExportShift | InputError = new InputError(`${original.name} no longer gives shift ${row.id}`);
      const keep = (shift: ExportShift): void => {
        found = shift;
      };
      try {
        await replayExport({ ...original, ...limits, tailS }, bytes, keep, row.source.positions.from);
      } catch (error: unknown) {
        if (!(error instanceof InputError)) throw error;
        return error;
      }
      return found;
    });
  }

  /** The row under the limits, with no other shift counted that its meter did not count. */
  async alone(row: RegisteredShift, asPerson: boolean = false): Promise<RegisteredShift> {
    if (row.source.kind === "log") {
      const { shift, part } = await this.log(row, asPerson);
      return { ...row, ...withSessionIds(shift, part) };
    }
    const limits = limitsFor(row, this.limits);
    if (isSameChoice(row, limits)) return row;
    const replayed = await this.export(row, limits, 0);
    if (replayed instanceof InputError) {
      const message = `It cannot be judged under ${choiceText(limits)}, and keeps its own limits: ${replayed.message}.`;
      return withDoubts(row, [{ kind: "unread", message }], {});
    }
    const shift = exportShift(this.#originalOf(row), replayed);
    const note = `Judged again under ${choiceText(limits)}, by replaying the export, which was added under ${choiceText(row)}.`;
    return { ...row, ...shift, danger: row.danger, notes: [note, ...shift.notes] };
  }

  #originalOf({ source }: RegisteredShift): ExportOriginal {
    return this.holdings.longestExport(source.id) as ExportOriginal;
  }
}
