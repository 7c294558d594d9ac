import { Quantity, Table } from "../../firmware/contract/standards.js";
import type { Choice } from "../../lib/core/choices.js";
import type { Levels } from "../../lib/core/levels.js";
import type { Band } from "../../lib/text/frequency.js";
import type { FieldLevels } from "./result.js";

/** The core's logarithms blur the fifth digit. Four give back the table's own figure, within 0.05 %. */
const DIGITS: number = 4;

function tidy(value: number | null): number | null {
  return value === null ? null : Number(value.toPrecision(DIGITS));
}

function fieldLevels(cell: (quantity: Quantity) => number | null): FieldLevels | null {
  const levels: FieldLevels = { eVPerM: cell(Quantity.E), hAPerM: cell(Quantity.H), sWPerM2: cell(Quantity.S) };
  return Object.values(levels).some((level: number | null): boolean => level !== null) ? levels : null;
}

/** The cells of one standard, for one population and one band. */
export class Cells {
  constructor(
    private readonly levels: Levels,
    private readonly lookup: Choice & Band,
  ) {}

  value(table: Table, quantity: Quantity): number | null {
    return tidy(this.levels.level({ ...this.lookup, table, quantity }));
  }

  /** The whole-body averaging time in the part of the band where this table has a level. */
  averagingS(table: Table, quantity: Quantity): number | null {
    const covered = this.levels.covered({ ...this.lookup, table, quantity });
    return covered && new Cells(this.levels, { ...this.lookup, ...covered }).value(Table.AveragingTime, Quantity.S);
  }

  energy(table: Table, quantity: Quantity, durationS: number): number | null {
    return tidy(this.levels.energyLimit({ ...this.lookup, table, quantity }, durationS));
  }

  printedFields(table: Table): FieldLevels | null {
    return fieldLevels((quantity: Quantity): number | null => this.value(table, quantity));
  }

  appliedFields(table: Table): FieldLevels | null {
    return fieldLevels((quantity: Quantity): number | null =>
      tidy(this.levels.appliedLevel({ ...this.lookup, table, quantity })),
    );
  }
}
