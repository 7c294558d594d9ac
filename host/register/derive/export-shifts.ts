// From another monitor's export to its shifts' rows.
import type { Stretch } from "../../../lib/result/result.js";
import { DEFAULT_SETTINGS } from "../../../lib/setup/settings.js";
import { type AlarmStretch, alarmStretches, episodesOf, severity } from "../../report/common/alarms.js";
import type { Peaks } from "../../report/common/recording.js";
import { type ExportShift, replayExport } from "../exports/replay.js";
import { exportShift } from "../exports/shift.js";
import type { ExportOriginal } from "../facts.js";
import type { Holdings } from "../holdings.js";
import type { RowSource } from "../rows.js";
import { Intervals } from "../tables/intervals.js";
import type { Tabled } from "../tables/meter-tables.js";
import { shiftIdOf, tabledOf } from "./tabled.js";

/** For stretches that are asked about in order, gives those of `all` that overlap each. */
function overlapsIn<Item extends Stretch>(all: readonly Item[]): (asked: Stretch) => Item[] {
  let first = 0;
  return ({ fromS, toS }: Stretch): Item[] => {
    while ((all[first]?.toS ?? fromS) < fromS) first++;
    let end = first;
    while ((all[end]?.fromS ?? toS) < toS) end++;
    return all.slice(first, end);
  };
}

function intervalsOf({ recording }: ExportShift, utcMsAt: (atS: number) => number | null): Intervals {
  const [alarmsIn, overloadsIn] = [
    overlapsIn(alarmStretches(recording)),
    overlapsIn(recording.result.overRangeStretches),
  ];
  const gapsIn = overlapsIn(recording.result.gaps);
  const isMeasured = (peaks: Peaks): boolean =>
    !gapsIn(peaks).some(({ fromS, toS }: Stretch): boolean => fromS < peaks.fromS && toS >= peaks.toS);
  const measured = recording.peaks.filter(isMeasured);
  const rows = new Intervals(measured.length);
  for (const peaks of measured) {
    const { fromS, toS, highestInstant, highest } = peaks;
    const [top] = alarmsIn(peaks).sort((a: AlarmStretch, b: AlarmStretch) => severity(b.level) - severity(a.level));
    const values = { mean: null, highestInstant, highest, heightM: null, alarm: top?.level ?? "clear" };
    rows.add(utcMsAt(toS), toS, toS - fromS, values, overloadsIn(peaks).length > 0);
  }
  return rows;
}

/** Its intervals are as long as a quiet meter's. */
export async function tabledExport(holdings: Holdings, original: ExportOriginal, bytes: Uint8Array): Promise<Tabled[]> {
  const tabled: Promise<Tabled>[] = [];
  async function table(replayed: ExportShift): Promise<Tabled> {
    const { index, startMs, recording } = replayed;
    const source: RowSource = { kind: "export", id: original.sourceId, positions: { from: index, to: index + 1 } };
    const utcMsAt = (atS: number): number | null => (startMs === null ? null : startMs + Math.round(atS * 1000));
    return tabledOf({
      id: await shiftIdOf(source, 0),
      source,
      person: holdings.personOf(original.wearer),
      shift: exportShift(original, replayed),
      intervals: intervalsOf(replayed, utcMsAt),
      alarms: recording.result.alarms,
      episodes: episodesOf(alarmStretches(recording)),
      events: [],
      utcMsAt,
    });
  }
  await replayExport(
    { ...original, everyS: DEFAULT_SETTINGS.quietLogS },
    bytes,
    (replayed: ExportShift): void => void tabled.push(table(replayed)),
  );
  return Promise.all(tabled);
}
