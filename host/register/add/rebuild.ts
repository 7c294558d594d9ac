// `register rebuild`: every table again, from the originals and the chain's facts.
import type { Range } from "../../log/ranges.js";
import { deriveRows, EVERYWHERE } from "../derive/derive.js";
import { Holdings } from "../holdings.js";
import { judgeTogether } from "../judge/together.js";
import { changeRegister } from "../store/change.js";
import { readRegister } from "../store/read.js";
import type { Change } from "../store/types.js";
import type { WorkOptions } from "./add.js";
import { Tally } from "./tally.js";

export interface Rebuilt {
  receipt: string | null;
  /** False if the tables came out as the chain has them. A damaged one is put back all the same. */
  isChanged: boolean;
  shifts: number;
}

async function rebuild(change: Change, { onProgress }: WorkOptions): Promise<number> {
  const holdings = new Holdings(change);
  for (const path of [...change.files.keys()]) if (path.startsWith("tables/")) change.remove(path);
  const changed = new Map([...holdings.sources.keys()].map((id: string): [string, Range] => [id, EVERYWHERE]));
  const tally = new Tally();
  let done = 0;
  await deriveRows(change, holdings, changed, tally.note.bind(tally), (): void => onProgress?.(++done, changed.size));
  await judgeTogether(change, holdings, tally.touched);
  return tally.counts.added;
}

export async function rebuildRegister(dir: string, options: WorkOptions = {}): Promise<Rebuilt> {
  // A mistyped folder must not become a new register.
  await readRegister(dir, async (): Promise<void> => {});
  const { result, ...outcome } = await changeRegister(dir, options, (change: Change) => rebuild(change, options));
  return { ...outcome, shifts: result };
}
