// Which shifts a question is about.
import type { Holdings } from "../holdings.js";
import { plainName } from "../holdings.js";
import type { RegisteredShift } from "../rows.js";
import { mayLieIn, type Period, periodOf } from "./period.js";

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

/** A filter made ready for use. It refuses a date or a zone that cannot be read. */
export class Selection {
  readonly person: string | null | undefined;
  readonly site: string | undefined;
  readonly meter: string | undefined;
  readonly period: Period;

  constructor(holdings: Pick<Holdings, "personOf">, filter: Filter) {
    this.person = filter.wearer === undefined ? undefined : holdings.personOf(filter.wearer);
    this.site = filter.site === undefined ? undefined : plainName(filter.site);
    this.meter = filter.meter === undefined ? undefined : plainName(filter.meter);
    this.period = periodOf(filter);
  }

  has(shift: RegisteredShift): boolean {
    return (
      (this.person === undefined || shift.person === this.person) &&
      (this.site === undefined || plainName(shift.site ?? "") === this.site) &&
      (this.meter === undefined || plainName(shift.serialNumber) === this.meter) &&
      mayLieIn(this.period, shift)
    );
  }
}
