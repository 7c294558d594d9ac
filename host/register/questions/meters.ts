// Each meter's calibration, last download, faults and holes.
import { isoDate } from "../../../lib/text/date.js";
import { TimeZone } from "../../report/time-zone.js";
import { UNNAMED_MONITOR } from "../exports/shift.js";
import { type Holdings, plainName } from "../holdings.js";
import { sessionsIn } from "../tables/read.js";
import { type Filter, Selection } from "./filter.js";
import { findShifts } from "./find.js";
import { ATTENTION, type Meter } from "./meter.js";
import { MeterHistory } from "./meter-history.js";
import { mayLieIn } from "./period.js";
import { compareNames } from "./spellings.js";

function byNeed(first: Meter, second: Meter): number {
  const rank = ({ attention: [worst] }: Meter): number => (worst ? ATTENTION.indexOf(worst) : ATTENTION.length);
  return rank(first) - rank(second) || compareNames(first.serialNumber, second.serialNumber);
}

/**
 * The meters that the filter's shifts were on, or with no wearer or site named, all that ran in its period.
 * Those that need attention come first. A calibration is judged by the day of `nowMs` in the filter's zone.
 */
export async function metersOf(holdings: Holdings, filter: Filter = {}, nowMs: number = Date.now()): Promise<Meter[]> {
  const selection = new Selection(holdings, filter);
  const histories = new Map<string, MeterHistory>();
  const historyOf = (serialNumber: string): MeterHistory => {
    const history = histories.get(serialNumber) ?? new MeterHistory(holdings, serialNumber, selection.period);
    histories.set(serialNumber, history);
    return history;
  };
  for await (const shift of findShifts(holdings, { meter: filter.meter })) {
    historyOf(shift.serialNumber).takeShift(shift, selection.hasNamesOf(shift) && mayLieIn(selection.period, shift));
  }
  for await (const session of sessionsIn(holdings.view)) {
    const isAsked = selection.meter === undefined || plainName(session.serialNumber) === selection.meter;
    if (isAsked) historyOf(session.serialNumber).takeSession(session);
  }
  // Exports that were given no serial number may be of any number of monitors.
  histories.delete(UNNAMED_MONITOR);
  const needsShift = filter.wearer !== undefined || filter.site !== undefined;
  const today = isoDate(new TimeZone(filter.timeZone).wallMs(nowMs));
  return [...histories.values()]
    .filter(({ shifts, sessions }: MeterHistory): boolean => shifts > 0 || (sessions > 0 && !needsShift))
    .map((history: MeterHistory): Meter => history.meter(today))
    .sort(byNeed);
}
