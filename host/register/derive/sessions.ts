// From a part of a meter's log to what its sessions say of the meter itself.
import type { Damage, FaultStretch, Session, Setup } from "../../log/log.js";
import type { LogPart } from "../../log/parts/types.js";
import { timeAt } from "../../log/time.js";
import type { RegisteredSession } from "../rows.js";

export function sessionRows(sourceId: string, part: LogPart): RegisteredSession[] {
  return part.sessions.map((session: Session, index: number): RegisteredSession => {
    const { serialNumber, id, fromS, durationS, notBefore, notAfter, firmwareVersion } = session;
    const profile = session.setups.findLast((setup: Setup): boolean => setup.profile !== null)?.profile;
    return {
      serialNumber,
      id,
      source: { kind: "log", id: sourceId, positions: { from: id, to: part.sessionPositions[index]?.to ?? id } },
      startTime: timeAt(session, fromS),
      endTime: timeAt(session, fromS + durationS),
      ...{ notBefore, notAfter, firmwareVersion },
      sensor: profile ? { name: profile.name, calibration: profile.calibration } : null,
      faults: session.faults.map((fault: FaultStretch) => ({ ...fault, time: timeAt(session, fault.fromS) })),
      damaged: part.damaged
        .filter((_: Damage, at: number): boolean => part.damagedSessions[at] === index)
        .map(({ session: _, ...damage }: Damage) => ({
          ...damage,
          time: damage.atS === null ? null : timeAt(session, damage.atS),
        })),
      doubts: part.sessionDoubts[index] ?? [],
    };
  });
}
