// A sensor never reads less than its floor. An alarm falls only below 80 % of its threshold, so with a threshold too near
// the floor it would stand for ever, and teach the wearer to ignore it.

import { addSaturating, FIXED_ONE, multiplyUp } from "../base/fixed";
import { exp2, LOG_ONE } from "../base/logarithm";
import { RATIO_FRACTION_BITS } from "../contract/engine";
import { ApplyStatus, Settings } from "../contract/setup";
import { releaseLevel } from "../engine/alarm";
import { probesAddUnder, Weighing } from "../engine/probe-weighing";
import { percent, Ratio } from "../engine/units";
import { lastPointOf, pointMilliDb, probeCountOf, probeOf } from "../settings/profile";
import { SETTINGS } from "../settings/settings";
import { DetectorLaw, LAW_BYTES, log2OfMilliDb, TOP_BITS } from "./law";

const TRIAL_LAW: usize = memory.data(LAW_BYTES, 8);

/** Room for what the engine's rounding, and its stretching of windows, add to a steady reading. */
const MARGIN_PERCENT: u64 = 5;

// With no field: the instant reading, and the highest that any check settles at.
let trialInstant: Ratio = 0;
let trialCheck: Ratio = 0;
let instantInForce: Ratio = 0;
let checkInForce: Ratio = 0;

function restRatio(profile: usize, weighing: Weighing, index: i32): Ratio {
  if (index >= probeCountOf(profile)) return 0;
  const law = changetype<DetectorLaw>(TRIAL_LAW);
  const probe = probeOf(profile, index);
  // Scaled as in the table of codes, so that the top of the range fits.
  const log2Scale = (TOP_BITS - 1) * LOG_ONE - log2OfMilliDb(pointMilliDb(probe, lastPointOf(probe)));
  law.adopt(profile, index, log2Scale);
  return multiplyUp(law.restValue(), exp2(RATIO_FRACTION_BITS * LOG_ONE - log2Scale - weighing.wholeBodyLog(index)));
}

/** Works out what this profile reads with no field, once weighProbes() has weighed its probes. */
export function tryNoField(profile: usize, weighing: Weighing): void {
  const e = restRatio(profile, weighing, 0);
  const h = restRatio(profile, weighing, 1);
  trialInstant = probesAddUnder(weighing.limits) ? addSaturating(e, h) : max(e, h);
  const mean = multiplyUp(trialInstant, max(FIXED_ONE, max(weighing.localMultiple, weighing.briefMultiple)));
  trialCheck = max(mean, max(multiplyUp(e, weighing.peakMultipleOfE), multiplyUp(h, weighing.peakMultipleOfH)));
}

export function adoptNoField(): void {
  instantInForce = trialInstant;
  checkInForce = trialCheck;
}

export function abandonNoField(): void {
  trialInstant = instantInForce;
  trialCheck = checkInForce;
}

/** An alarm that stood already is let be, so that a meter which was stored with one can still be given a new wearer. */
function isNewlyStanding(reading: Ratio, readingInForce: Ratio, settings: usize, threshold: Settings): bool {
  const thresholdPercent = load<u16>(settings + threshold);
  if (reading === readingInForce && thresholdPercent === load<u16>(SETTINGS + threshold)) return false;
  return reading >= (releaseLevel(percent(thresholdPercent)) * 100) / (100 + MARGIN_PERCENT);
}

/** No other threshold of the instant reading is under caution, and none of a check is under its warning. */
export function checkNoField(settings: usize): ApplyStatus {
  if (isNewlyStanding(trialInstant, instantInForce, settings, Settings.CautionPercent))
    return ApplyStatus.StandingCaution;
  const isCheckStanding = isNewlyStanding(trialCheck, checkInForce, settings, Settings.CheckWarningPercent);
  return isCheckStanding ? ApplyStatus.StandingCheckWarning : ApplyStatus.Ok;
}
