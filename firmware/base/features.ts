import { Feature } from "../../hal/features";

/** The Feature bits that this build leaves out. A board's build defines it with asc's `--use`. */
const LEFT_OUT: i32 = isDefined(LEFT_OUT_FEATURES) ? LEFT_OUT_FEATURES : 0;

export function hasFeature(feature: Feature): bool {
  return (LEFT_OUT & feature) === 0;
}
