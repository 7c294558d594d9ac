// Makes the tables' rows again wherever the originals have changed.
import { groupBy } from "../../../lib/group.js";
import { loadModule } from "../../../lib/node/load-module.js";
import { readParts } from "../../log/parts/read.js";
import type { Range } from "../../log/ranges.js";
import type { Holdings } from "../holdings.js";
import type { RegisteredShift } from "../rows.js";
import type { Change } from "../store/types.js";
import { allDone } from "../tables/all-done.js";
import { IntervalFiles } from "../tables/interval-files.js";
import { MeterTables, type Tabled } from "../tables/meter-tables.js";
import { meterKeyOf } from "../tables/partition.js";
import { tabledExport } from "./export-shifts.js";
import { tabledShift } from "./log-shifts.js";
import { sessionRows } from "./sessions.js";

export const EVERYWHERE: Range = { from: 0, to: Number.POSITIVE_INFINITY };

/** By source, the positions at which it has new records. */
export type Changed = ReadonlyMap<string, Range>;

/** Is told of each stretch of a source as it is replaced: the shifts that were there, and those that are. */
export type OnReplaced = (before: readonly RegisteredShift[], after: readonly RegisteredShift[]) => void;

/** So many have enough shifts between them to pay for a second thread. */
const METERS_FOR_THREAD: number = 8;

const shiftOf = ({ shift }: Tabled): RegisteredShift => shift;

async function deriveSource(
  holdings: Holdings,
  tables: MeterTables,
  [id, changed]: [string, Range],
  onReplaced: OnReplaced,
): Promise<void> {
  const original = holdings.longestExport(id);
  if (original) {
    const tabled = await tabledExport(holdings, original, await holdings.view.read(original.path));
    onReplaced(await tables.replace({ id, positions: EVERYWHERE }, tabled, []), tabled.map(shiftOf));
    return;
  }
  const options = { withOwnReadings: true, changed: changed === EVERYWHERE ? undefined : changed };
  for await (const part of readParts(loadModule(), holdings.logFiles(id), options)) {
    const tabled: Tabled[] = [];
    for (const shift of part.shifts) tabled.push(await tabledShift(holdings, id, part, shift));
    const before = await tables.replace({ id, positions: part.positions }, tabled, sessionRows(id, part));
    onReplaced(before, tabled.map(shiftOf));
  }
}

/** `onSource` is called as each is finished. */
export async function deriveRows(
  change: Change,
  holdings: Holdings,
  changed: Changed,
  onReplaced: OnReplaced,
  onSource: (sourceId: string) => void,
): Promise<void> {
  const keyOf = ([id]: [string, Range]): string => meterKeyOf({ id });
  const byMeter = groupBy([...changed], keyOf);
  const intervalFiles = new IntervalFiles(change, byMeter.length >= METERS_FOR_THREAD);
  try {
    let finished: MeterTables | undefined;
    for (const sources of byMeter) {
      const tables = await MeterTables.open(change, intervalFiles, keyOf(sources[0]));
      const derive = async (): Promise<void> => {
        for (const source of sources) {
          await deriveSource(holdings, tables, source, onReplaced);
          onSource(source[0]);
        }
      };
      // Each waits for hashes at times, and the other works meanwhile.
      await allDone([derive(), ...(finished ? [finished.close()] : [])]);
      finished = tables;
    }
    await finished?.close();
    await intervalFiles.finish();
  } finally {
    await intervalFiles.close();
  }
}
