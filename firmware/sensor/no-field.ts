// Finds settings under which an alarm would never end. A sensor never reads less than its floor, and an alarm ends only
// below 80 % of its threshold, so a threshold too near the floor would teach the wearer to ignore the meter.

import { addSaturating, FIXED_ONE, multiplyUp } from "../base/fixed";
import { exp2, LOG_ONE } from "../base/logarithm";
import { RATIO_FRACTION_BITS } from "../contract/engine";
import { Profile, Settings } from "../contract/generated/records";
import { ApplyStatus } from "../contract/setup";
import { releaseLevel } from "../engine/alarm";
import { probesAddUnder, Weighing } from "../engine/probe-weighing";
import { percent, Ratio } from "../engine/units";
import { lastPointOf, pointMilliDb } from "../settings/profile";
import { SETTINGS } from "../settings/settings";
import { DetectorLaw, LAW_BYTES, log2OfMilliDb, TOP_BITS } from "./law";

const TRIAL_LAW: usize = memory.data(LAW_BYTES, 8);

/** Room for what the engine's rounding, and its stretching of windows, add to a steady reading. */
const MARGIN_PERCENT: u64 = 5;

/** What a profile reads with no field, under some limits. */
@unmanaged
export class NoField {
  instant: Ratio;
  /** The highest that any check settles at. */
  highestCheck: Ratio;
}

function restRatio(profile: Profile, weighing: Weighing, index: i32): Ratio {
  if (index >= profile.probeCount) return 0;
  const law = changetype<DetectorLaw>(TRIAL_LAW);
  const probe = profile.probes(index);
  // Scaled as in the table of codes, so that the top of the range fits.
  const log2Scale = (TOP_BITS - 1) * LOG_ONE - log2OfMilliDb(pointMilliDb(probe, lastPointOf(probe)));
  law.adopt(profile, index, log2Scale);
  return multiplyUp(law.restValue(), exp2(RATIO_FRACTION_BITS * LOG_ONE - log2Scale - weighing.wholeBodyLog(index)));
}

/** Works out what this profile reads with no field, once weighProbes() has weighed its probes. */
export function workOutNoField(result: NoField, profile: Profile, weighing: Weighing): void {
  const e = restRatio(profile, weighing, 0);
  const h = restRatio(profile, weighing, 1);
  result.instant = probesAddUnder(weighing.limits) ? addSaturating(e, h) : max(e, h);
  const mean = multiplyUp(result.instant, max(FIXED_ONE, max(weighing.localMultiple, weighing.briefMultiple)));
  result.highestCheck = max(
    mean,
    max(multiplyUp(e, weighing.peakMultipleOfE), multiplyUp(h, weighing.peakMultipleOfH)),
  );
}

/**
 * Whether a change would leave an alarm on with no field. If neither the reading nor the threshold changes it is
 * allowed, so that a meter which is in that state already can still take other settings, such as a new wearer.
 */
function isNewlyStanding(reading: Ratio, readingInForce: Ratio, thresholdPercent: i32, percentInForce: i32): bool {
  if (reading === readingInForce && thresholdPercent === percentInForce) return false;
  return reading >= (releaseLevel(percent(thresholdPercent)) * 100) / (100 + MARGIN_PERCENT);
}

/** Tests only the lowest threshold of each kind: caution for the instant reading, and warning for the checks. */
export function checkNoField(settings: Settings, proposed: NoField, inForce: NoField): ApplyStatus {
  if (isNewlyStanding(proposed.instant, inForce.instant, settings.cautionPercent, SETTINGS.cautionPercent)) {
    return ApplyStatus.StandingCaution;
  }
  const checkPercent = settings.checkWarningPercent;
  return isNewlyStanding(proposed.highestCheck, inForce.highestCheck, checkPercent, SETTINGS.checkWarningPercent)
    ? ApplyStatus.StandingCheckWarning
    : ApplyStatus.Ok;
}
