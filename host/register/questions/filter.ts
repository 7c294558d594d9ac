// Which shifts a question is about.
import type { OtherLimits } from "../../../lib/core/choices.js";
import type { ShiftVerdict } from "../../../lib/result/verdict.js";
import type { Holdings } from "../holdings.js";
import { plainName } from "../holdings.js";
import type { RegisteredShift } from "../rows.js";
import type { Contents } from "../tables/contents.js";
import { type Period, periodOf } from "./period.js";

/** What is left out rules out nothing. */
export interface Filter {
  /** Any spelling of the person. */
  readonly wearer?: string | undefined;
  readonly site?: string | undefined;
  /** A serial number. */
  readonly meter?: string | undefined;
  /** A year, a month or a day, such as 2026-06-03, or a time. Both ends are included, each whole. */
  readonly from?: string | undefined;
  readonly to?: string | undefined;
  /** Of `from` and `to`, unless they name their own. Without it, it is this computer's. */
  readonly timeZone?: string | undefined;
}

/** With `standard` or `population`, each shift is judged again. Of the two, one that is left out stays the shift's own. */
export interface ShiftQuery extends Filter, OtherLimits {
  /** Only shifts with one of these, after any second judgement. */
  readonly verdicts?: readonly ShiftVerdict[] | undefined;
  /** Is told of each shift that lacks a date, and is left out only because its bounds lie outside `from` and `to`. */
  readonly onUndatedLeftOut?: ((shift: RegisteredShift) => void) | undefined;
}

/** A filter made ready for use. It refuses a date or a zone that cannot be read. */
export class Selection {
  readonly person: string | null | undefined;
  readonly site: string | undefined;
  readonly meter: string | undefined;
  readonly period: Period;

  constructor(
    private readonly holdings: Pick<Holdings, "personOf">,
    filter: Filter,
  ) {
    this.person = filter.wearer === undefined ? undefined : holdings.personOf(filter.wearer);
    this.site = filter.site === undefined ? undefined : plainName(filter.site);
    this.meter = filter.meter === undefined ? undefined : plainName(filter.meter);
    this.period = periodOf(filter);
  }

  /** Whatever its dates. */
  hasNamesOf({ wearer, site, serialNumber }: RegisteredShift): boolean {
    return this.#hasNames({ wearers: [wearer ?? ""], sites: [site ?? ""], serialNumbers: [serialNumber] });
  }

  /** False if a file with these contents can hold none of the shifts. */
  mayBeIn({ span, ...names }: Contents): boolean {
    return (
      this.#hasNames(names) && (span === null || (span.fromMs <= this.period.toMs && span.toMs >= this.period.fromMs))
    );
  }

  #hasNames({ wearers, sites, serialNumbers }: Omit<Contents, "span">): boolean {
    const { person, site, meter } = this;
    return (
      (person === undefined || wearers.some((wearer: string): boolean => this.holdings.personOf(wearer) === person)) &&
      (site === undefined || sites.map(plainName).includes(site)) &&
      (meter === undefined || serialNumbers.map(plainName).includes(meter))
    );
  }
}
