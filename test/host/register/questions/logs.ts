// Logs of one steady shift after another, on a meter of any name.
import { writeLogFile } from "../../../../host/log/write-file.js";
import { serialNumberBytes } from "../../../../host/text/identity.js";
import { chunk } from "../../../support/log-by-hand.js";
import { Day } from "../../log/day-by-hand.js";

/** The whole log, or some of its positions. */
export function fileOn(serialNumber, { records }, from = 0, to = records.length) {
  const chunks = [chunk(from, records.slice(from, to))];
  const bytes = writeLogFile({ serialNumber: serialNumberBytes(serialNumber), logId: 7, from, to, chunks });
  return { name: `${serialNumber}-${from}.fblog`, bytes };
}

/** Each shift is `{ start, ratio, lengthS, ...settings }`, whose field gives that whole-body ratio by its end. */
export function dayOf(...shifts) {
  let day = null;
  for (const { start, ratio = 0.25, lengthS = 60, heightM = 0, ...settings } of shifts) {
    if (day) Object.assign(day.off().settings, settings);
    day = day?.start() ?? new Day(settings);
    if (start) day.clockSet(start);
    day.height(heightM).field((ratio * 1800) / lengthS, lengthS, ratio);
  }
  return day;
}
