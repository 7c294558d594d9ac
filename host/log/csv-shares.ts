// The columns of a log's CSV that keep E and H, and each band, apart.
import type { ProbeShare } from "../../lib/result/shares.js";
import { formatFrequency } from "../../lib/text/frequency.js";
import { ratioCell } from "../text/csv-cells.js";
import type { Interval, Session } from "./log.js";
import { LEAST_SHARED_RATIO } from "./shares.js";

const TOTALS: readonly string[] = ["mean_e_ratio", "mean_h_ratio"];

/** The total that a probe adds to, and its own column, such as mean_e_40mhz_6ghz_ratio. */
function columnsOf({ quantity, lowHz, highHz }: ProbeShare): string[] {
  const band = [lowHz, highHz].map(formatFrequency).join("_").replaceAll(" ", "");
  return [`mean_${quantity}_ratio`, `mean_${quantity}_${band}_ratio`].map((name: string): string => name.toLowerCase());
}

/** For each column, the shares that add to it. */
type Row = Map<string, number[]>;

export class ShareColumns {
  /** The totals, and then one for each probe that the sessions tell of. */
  readonly header: string[] = [...TOTALS];
  /** Many intervals have one list of shares. */
  readonly #rows: WeakMap<readonly ProbeShare[], Row> = new WeakMap();

  /** Call it for every session before any row is written. */
  note({ intervals }: Session): void {
    for (const { shares } of intervals) if (shares) this.#rowOf(shares);
  }

  #rowOf(shares: readonly ProbeShare[]): Row {
    const known = this.#rows.get(shares);
    if (known) return known;
    const row: Row = new Map();
    for (const probe of shares)
      for (const name of columnsOf(probe)) row.set(name, [...(row.get(name) ?? []), probe.share]);
    for (const name of row.keys()) if (!this.header.includes(name)) this.header.push(name);
    this.#rows.set(shares, row);
    return row;
  }

  /** Each share is rounded up, so several may add to more than the whole, which no part can be. */
  cells({ shares, mean }: Interval): string[] {
    const row = shares && this.#rowOf(shares);
    const most = (share: number): number => Math.max(mean * share, LEAST_SHARED_RATIO);
    return this.header.map((name: string): string => {
      const sum = row?.get(name)?.reduce((all: number, share: number): number => all + most(share), 0);
      return ratioCell(sum && Math.min(sum, mean));
    });
  }
}
