// Reads as little of the tables as will show who may be joined with a month's shifts.
import type { Holdings } from "../holdings.js";
import type { RegisteredShift } from "../rows.js";
import { type Contents, contentsByPath } from "../tables/contents.js";
import { UNDATED } from "../tables/partition.js";
import { shiftsIn } from "../tables/read.js";
import { REACH_MS, type Span } from "./spans.js";

/** The calendar's month, or as many months from its start. */
function calendarSpan(month: string, months: number = 1): Span {
  const fromMs = Date.parse(`${month}-01T00:00Z`);
  const end = new Date(fromMs);
  return { fromMs, toMs: end.setUTCMonth(end.getUTCMonth() + months) };
}

const isNear = (one: Span, other: Span): boolean =>
  one.fromMs < other.toMs + REACH_MS && other.fromMs < one.toMs + REACH_MS;

export class Months {
  /** What each month's shifts cover. A shift may run on long after the month in which it began. */
  readonly #spans: Map<string, Span> = new Map();

  private constructor(
    private readonly holdings: Holdings,
    private readonly contents: ReadonlyMap<string, Contents>,
  ) {
    for (const [path, { span }] of contents) {
      const month = /month=([^/]+)/.exec(path)?.[1] ?? UNDATED;
      if (month === UNDATED) continue;
      const spans = [this.#spans.get(month) ?? [], span ?? calendarSpan(month, 2)].flat();
      const fromMs = Math.min(...spans.map((it: Span): number => it.fromMs));
      this.#spans.set(month, { fromMs, toMs: Math.max(...spans.map((it: Span): number => it.toMs)) });
    }
  }

  static async open(holdings: Holdings): Promise<Months> {
    return new Months(holdings, await contentsByPath(holdings.view));
  }

  /** The month itself, and those with a shift that may be near one that it has, or had. */
  around(month: string): string[] {
    if (month === UNDATED) return [month];
    const { fromMs, toMs } = calendarSpan(month);
    const span = { fromMs, toMs: Math.max(toMs, this.#spans.get(month)?.toMs ?? toMs) };
    const near = [...this.#spans].flatMap(([other, its]: [string, Span]): string[] =>
      isNear(span, its) ? [other] : [],
    );
    return [...new Set([month, ...near])];
  }

  /** The shifts around a month, from the files that hold any of these people's. */
  async rowsAround(month: string, isAbout: (person: string | null) => boolean): Promise<RegisteredShift[]> {
    const { holdings } = this;
    const isWanted = (path: string): boolean =>
      this.contents.get(path)?.wearers.some((wearer: string): boolean => isAbout(holdings.personOf(wearer))) ?? true;
    const rows: RegisteredShift[] = [];
    for await (const row of shiftsIn(holdings.view, this.around(month), isWanted)) rows.push(row);
    return rows;
  }
}
