// The shaped E and H probes of a personal monitor, which read in percent of a standard.

import { spanOf } from "../../../lib/core/bands.js";
import type { Band } from "../../../lib/text/frequency.js";
import { quote } from "../../../lib/text/quote.js";
import { Flaw } from "../common/flaw.js";
import type { Source } from "../common/source.js";
import { findUnit, PERCENT_EXAMPLE, parseUnit, type Unit } from "../common/units.js";
import { type Column, makeColumn } from "../table/channel-name.js";

/** What a file says of one probe. Flags give what it leaves out. */
export interface StatedProbe {
  readonly index: number;
  readonly label: string;
  readonly quantity: "E" | "H";
  readonly band: Band | undefined;
  /** The standard that its percent is of. */
  readonly limitName: string | undefined;
  /** Set if it reads in a unit other than percent. */
  readonly unit?: Unit | undefined;
}

function unitOf({ limitName, unit }: StatedProbe, source: Source): Unit | undefined {
  const stated = unit ?? findUnit(`% ${limitName ?? ""}`);
  const given = stated ? undefined : source.option("unit");
  if (given === undefined) return stated;
  if (!parseUnit(given).percentOf) return undefined;
  if (limitName)
    source.doubt("assumed", `the file's limit, ${quote(limitName)}, was taken for ${quote(given)}, as --unit says`);
  return parseUnit(given);
}

function refuse(lacksBand: boolean, lacksUnit: boolean, limitName: string | undefined): never {
  const standard = limitName
    ? `is in percent of ${quote(limitName)}, which is not known here`
    : "does not say which standard its percent is of";
  const lacks = [lacksUnit && standard, lacksBand && "does not give the probe's band"].filter(Boolean).join(", and ");
  const flags = [lacksBand && "--band", lacksUnit && "--unit"].filter(Boolean).join(" and ");
  const examples = [lacksBand && "--band 3MHz-60GHz", lacksUnit && PERCENT_EXAMPLE].filter(Boolean).join(" ");
  throw new Flaw(`the file ${lacks}: give ${flags}, such as ${examples}`);
}

/** The probes measure one field, even where their bands differ. */
export function probeColumns(probes: readonly StatedProbe[], source: Source): Column[] {
  const columns = probes.map((probe: StatedProbe): Column => {
    const { index, label, quantity } = probe;
    const [band, unit] = [probe.band ?? source.option("band"), unitOf(probe, source)];
    if (!band || !unit) refuse(!band, !unit, probe.limitName);
    const measured = unit.quantities.includes(quantity) ? quantity : unit.quantities[0];
    if (measured !== quantity && measured !== "S") throw new Flaw(`${quantity} is not measured in ${unit.name}`);
    return makeColumn(index, { ...band, quantity: measured, label }, unit, source);
  });
  const field = spanOf(columns.map(({ channel }: Column): Band => channel));
  return columns.map((column: Column): Column => ({ ...column, channel: { ...column.channel, field } }));
}
