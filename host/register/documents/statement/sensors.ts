// The sensors and calibrations behind a person's shifts. The tables give each session's last, so an original is read again
// only where one is new on its meter: in such a session, a shift may have come before the change.
import { groupBy } from "../../../../lib/group.js";
import type { Calibration } from "../../../../lib/setup/detector.js";
import type { Setup } from "../../../log/log.js";
import type { ShiftStretch } from "../../../log/shift.js";
import type { Recording } from "../../../report/common/recording.js";
import type { TimeZone } from "../../../report/time-zone.js";
import type { Holdings } from "../../holdings.js";
import { openShifts } from "../../open/open-shifts.js";
import type { RegisteredSession, RegisteredShift } from "../../rows.js";
import { sessionsIn } from "../../tables/read.js";
import { shownOf } from "../common/opened.js";

/** Null where its record is lost. */
export type Sensor = { name: string; calibration: Calibration | null } | null;

export interface Sensors {
  /** By a shift's id. An export has none. */
  used: Map<string, Sensor[]>;
  notMeasured: string[];
}

interface InSession {
  sensor: Sensor;
  isNew: boolean;
}

const keyOf = (sourceId: string, session: number): string => `${sourceId} ${session}`;

async function sensorsBySession(holdings: Holdings, sourceIds: ReadonlySet<string>): Promise<Map<string, InSession>> {
  const sessions: Pick<RegisteredSession, "id" | "source" | "sensor">[] = [];
  for await (const { id, source, sensor } of sessionsIn(holdings.view))
    if (sourceIds.has(source.id)) sessions.push({ id, source, sensor });
  const found = new Map<string, InSession>();
  for (const ofLog of groupBy(
    sessions.sort((a, b): number => a.id - b.id),
    ({ source }): string => source.id,
  )) {
    for (const [index, { id, source, sensor }] of ofLog.entries())
      found.set(keyOf(source.id, id), {
        sensor,
        isNew: JSON.stringify(sensor) !== JSON.stringify(ofLog[index - 1]?.sensor),
      });
  }
  return found;
}

function sensorsIn({ shift }: Recording): Sensor[] {
  return (shift?.setups ?? []).map(
    ({ profile }: Setup): Sensor => profile && { name: profile.name, calibration: profile.calibration },
  );
}

export async function sensorsOf(
  holdings: Holdings,
  rows: readonly RegisteredShift[],
  zone: TimeZone,
): Promise<Sensors> {
  const logged = rows.filter(({ source }: RegisteredShift): boolean => source.kind === "log");
  const sessions = await sensorsBySession(
    holdings,
    new Set(logged.map(({ source }: RegisteredShift): string => source.id)),
  );
  const used = new Map<string, Sensor[]>();
  const seen = new Set<string>();
  const toOpen: RegisteredShift[] = [];
  for (const row of logged) {
    const own = row.stretches.map(({ session }: ShiftStretch) => sessions.get(keyOf(row.source.id, session)));
    const sensors = own.map((it: InSession | undefined): Sensor => it?.sensor ?? null);
    // The first shift with each sensor gives that sensor's bands.
    const sort = JSON.stringify([row.serialNumber, sensors[0]]);
    if (!seen.has(sort) || own.some((it: InSession | undefined): boolean => it?.isNew ?? true)) toOpen.push(row);
    seen.add(sort);
    used.set(row.id, sensors);
  }
  const notMeasured = new Set<string>();
  for await (const opened of openShifts(holdings, toOpen)) {
    const { row, recording } = shownOf(opened, zone);
    used.set(row.id, sensorsIn(recording));
    for (const text of recording.result.notMeasured) notMeasured.add(text);
  }
  return { used, notMeasured: [...notMeasured] };
}
