import { Quantity, Rule, Table, VALUE_FRACTION_BITS } from "../../firmware/contract/standards.js";
import { InputError } from "../input-error.js";
import type { Band } from "../text/frequency.js";
import { QUANTITIES, type QuantityName } from "./channel.js";
import type { Choice } from "./choices.js";
import { instantiateWithoutBoard } from "./instantiate.js";
import { POPULATIONS, type PopulationName, STANDARD_IDS, type StandardId } from "./names.js";

interface TableExports {
  standardRules(standard: number): number;
  tableLevel(
    standard: number,
    population: number,
    table: Table,
    quantity: Quantity,
    lowHz: bigint,
    highHz: bigint,
    converts: boolean,
  ): bigint;
  tableShapedLevel(
    standard: number,
    population: number,
    quantity: Quantity,
    lowHz: bigint,
    highHz: bigint,
    shapeStandard: number,
    shapePopulation: number,
  ): bigint;
  tableEnergy(level: bigint, lengthMs: number): bigint;
  tableFromHz(): bigint;
  tableToHz(): bigint;
}

export interface LevelQuery extends Band {
  standard: StandardId;
  population: PopulationName;
  table: Table;
  /** Picks the column of a field table. */
  quantity: QuantityName | Quantity;
}

/** Frequencies are capped here: far above every standard, and still within what the firmware can hold. */
const HIGHEST_HZ: number = 1e15;

/**
 * A band's ends in whole hertz, as the firmware takes them, rounded outwards. A millihertz is forgiven, because a float
 * may hold a frequency such as 1.34 MHz just off its whole number.
 */
export function wholeHertz(band: Band): [bigint, bigint] {
  const clamp = (hz: number): bigint => BigInt(Math.min(Math.max(hz, 0), HIGHEST_HZ));
  return [clamp(Math.floor(band.lowHz + 1e-3)), clamp(Math.ceil(band.highHz - 1e-3))];
}

export function choiceCodes({ standard, population }: Choice): [standard: number, population: number] {
  return [STANDARD_IDS.indexOf(standard), POPULATIONS.indexOf(population)];
}

export function noSuchPopulation(standard: StandardId, population: PopulationName): InputError {
  return new InputError(`${standard} has no limits for the ${population}: it applies to workers only`);
}

function toNumber(fixed: bigint): number | null {
  return fixed === 0n ? null : Number(fixed) / 2 ** VALUE_FRACTION_BITS;
}

/** Looks levels up in the firmware's own tables. Each level is the lowest in the band, or null if there is none. */
export class Levels {
  readonly #core: TableExports;

  constructor(module: WebAssembly.Module) {
    this.#core = instantiateWithoutBoard<TableExports>(module);
  }

  /** The level in the table's own column for the quantity. Null if it has no such column. */
  level(query: LevelQuery): number | null {
    return toNumber(this.#lookUp(query, false));
  }

  /** As `level`, but if the table has no column for the quantity, its strictest column is converted, as for a plane wave. */
  appliedLevel(query: LevelQuery): number | null {
    return toNumber(this.#lookUp(query, true));
  }

  /**
   * What a probe shaped to the limits `shape` reads when the field reaches the whole-body level of `choice`: the lowest
   * such reading over the band.
   */
  shapedLevel(choice: Choice, quantity: QuantityName, band: Band, shape: Choice): number | null {
    const code = QUANTITIES.indexOf(quantity);
    return toNumber(
      this.#core.tableShapedLevel(...choiceCodes(choice), code, ...wholeHertz(band), ...choiceCodes(shape)),
    );
  }

  /** The limit of an energy table for an interval of up to 360 s, in J/m² or J/kg. */
  energyLimit(query: LevelQuery, durationS: number): number | null {
    const level = this.#lookUp(query, false);
    return level === 0n ? null : toNumber(this.#core.tableEnergy(level, Math.round(durationS * 1000)));
  }

  /** The part of the band in which the table has a level. */
  covered(query: LevelQuery): Band | null {
    if (this.#lookUp(query, true) === 0n) return null;
    return { lowHz: Number(this.#core.tableFromHz()), highHz: Number(this.#core.tableToHz()) };
  }

  range(standard: StandardId): Band {
    const everywhere: Band = { lowHz: 1, highHz: HIGHEST_HZ };
    const table = Table.WholeBody;
    return this.covered({ ...everywhere, standard, population: "occupational", table, quantity: Quantity.S }) as Band;
  }

  hasRule(standard: StandardId, rule: Rule): boolean {
    return (this.#core.standardRules(STANDARD_IDS.indexOf(standard)) & rule) !== 0;
  }

  #lookUp(query: LevelQuery, converts: boolean): bigint {
    const { standard, population, table, quantity } = query;
    if (population === "public" && !this.hasRule(standard, Rule.HasPublic))
      throw noSuchPopulation(standard, population);
    const code = typeof quantity === "string" ? QUANTITIES.indexOf(quantity) : quantity;
    return this.#core.tableLevel(...choiceCodes(query), table, code, ...wholeHertz(query), converts);
  }
}
