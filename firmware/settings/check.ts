// Whether a profile may be applied. It may come from a damaged flash or from anyone on the link, so nothing is assumed.
// Each record's check() holds its fields to their declared ranges. The rules that span several fields are here.
import { Probe, Profile } from "../contract/generated/records";
import { ApplyStatus, MAX_SPAN_MILLI_DB, MAX_TOP_MILLI_DB } from "../contract/setup";
import { BOARD } from "../status/board";
import { isFalling, lastPointOf, pointMilliDb, pointUv } from "./profile";

export function checkProfile(profile: Profile): ApplyStatus {
  let status = profile.check();
  if (status === ApplyStatus.Ok && profile.calibratedDay === 0 && profile.dueDay !== 0) return ApplyStatus.OutOfRange;
  for (let index = 0; status === ApplyStatus.Ok && index < profile.probeCount; index++) {
    status = checkProbe(profile.probes(index));
  }
  return status;
}

function checkProbe(probe: Probe): ApplyStatus {
  const status = probe.check();
  if (status !== ApplyStatus.Ok) return status;
  if (!isLawInOrder(probe)) return ApplyStatus.BadLaw;
  const topUv = pointUv(probe, lastPointOf(probe));
  return topUv >= 0 && topUv <= BOARD.adcFullScaleUv ? ApplyStatus.Ok : ApplyStatus.BeyondAdc;
}

function isLawInOrder(probe: Probe): bool {
  const last = lastPointOf(probe);
  const topMilliDb = pointMilliDb(probe, last);
  if (topMilliDb < -MAX_TOP_MILLI_DB || topMilliDb > MAX_TOP_MILLI_DB) return false;
  if (pointMilliDb(probe, 0) < topMilliDb - MAX_SPAN_MILLI_DB) return false;
  for (let point = 0; point <= last; point++) {
    if (probe.points(point).check() !== ApplyStatus.Ok) return false;
    if (point === 0) continue;
    const riseUv = pointUv(probe, point) - pointUv(probe, point - 1);
    if ((isFalling(probe) ? -riseUv : riseUv) <= 0) return false;
    if (pointMilliDb(probe, point) <= pointMilliDb(probe, point - 1)) return false;
  }
  return true;
}
