// Columns over one band are either views of one field, of which the largest counts, or sources that add.

import { isField } from "../../../lib/core/channel.js";
import { type Group, groupBy } from "../../../lib/group.js";
import { formatBand } from "../../../lib/text/frequency.js";
import { quote } from "../../../lib/text/quote.js";
import type { Source } from "../common/source.js";
import { type Column, statedIn } from "./channel-name.js";

const quotedLabels = (group: Group<Column>): string =>
  group.map(({ channel }: Column): string => quote(channel.label)).join(", ");

/** Only names that say nothing but quantity, band and unit are views. Uplink and downlink, or three axes, add. */
function joinAlike(group: Group<Column>, source: Source): Column[] {
  const [first, ...others] = group;
  if (others.length === 0) return group;
  const stated = group.map(({ channel }: Column): ReturnType<typeof statedIn> => statedIn(channel.label));
  const unitsDiffer = new Set(group.map(({ unit }: Column): string => unit.name)).size === group.length;
  if (stated.every(({ quantity, band }: ReturnType<typeof statedIn>): boolean => quantity && (band || unitsDiffer))) {
    const what = "columns of one quantity and band are one field: the largest counts";
    source.doubt(unitsDiffer ? "assumed" : "ambiguous", `${what} of ${quotedLabels(group)}`);
    return group;
  }
  source.doubt(
    "assumed",
    `${quotedLabels(group)} share a band, and were added in power. If they show one field, choose one with --column`,
  );
  return [{ ...first, added: others }];
}

export function joinFields(columns: readonly Column[], source: Source): Column[] {
  const kindOf = ({ channel }: Column): string =>
    JSON.stringify([channel.quantity, channel.lowHz, channel.highHz, channel.percentOf]);
  const joined = groupBy(columns, kindOf).flatMap((group: Group<Column>): Column[] => joinAlike(group, source));
  const fields = joined.filter(({ channel }: Column): boolean => isField(channel));
  for (const group of groupBy(fields, ({ channel }: Column): string => formatBand(channel))) {
    const isUnlike = group.some((column: Column): boolean => kindOf(column) !== kindOf(group[0]));
    if (isUnlike && !group.every(({ channel }: Column): boolean => statedIn(channel.label).quantity)) {
      source.doubt("assumed", `${quotedLabels(group)} share a band, and were taken as views of one field`);
    }
  }
  return columns.flatMap((column: Column): Column[] =>
    joined.filter(({ channel }: Column): boolean => channel === column.channel),
  );
}
