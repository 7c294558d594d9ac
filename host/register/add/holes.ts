// Tells the officer of a missing download while the meter may still hold its records.
import { counted } from "../../../lib/text/amounts.js";
import { Positions, type Range } from "../../log/ranges.js";
import type { Holdings } from "../holdings.js";

/** Of the holes between a log's files that touch its new records. `changed` has those, by source. */
export function holeWarnings(holdings: Holdings, changed: ReadonlyMap<string, Range>): string[] {
  return [...changed].flatMap(([sourceId, { from, to }]: [string, Range]): string[] => {
    const outlines = holdings.logFiles(sourceId).map(({ outline }) => outline);
    const held = new Positions();
    for (const { positions } of outlines) if (positions.to > positions.from) held.add(positions);
    const holes = held
      .lacking({ from: held.first ?? 0, to: held.end })
      .filter((hole: Range): boolean => hole.to >= from && hole.from <= to);
    if (holes.length === 0) return [];
    const meter = outlines.find(({ serialNumber }): boolean => serialNumber !== null)?.serialNumber ?? "with no number";
    return [
      `the records of meter ${meter} have ${counted(holes.length, "hole")}: add the missing files, or download with --all`,
    ];
  });
}
