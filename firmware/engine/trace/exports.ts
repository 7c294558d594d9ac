// The engine on its own, as a host drives it. A board's build leaves these out.
export { alarmCause as engineAlarmCause, alarmLevel as engineAlarmLevel } from "../alarm";
export { arenaEnd as engineMemoryBytes, arenaStart as engineArenaStart } from "../arena";
export {
  exceededAtTicks as engineExceededAtTicks,
  hasCheck as engineHasCheck,
  highestAtTicks as engineHighestAtTicks,
  highestRatio as engineHighestRatio,
  isGuidance as engineIsGuidance,
  isOverRange as engineIsOverRange,
  presentRatio as enginePresentRatio,
  takeIntervalHighest as engineTakeIntervalHighest,
  timeLeftMs as engineTimeLeftMs,
} from "../readings";
export {
  addChannel as engineAddChannel,
  addShapedChannel as engineAddShapedChannel,
  beginTrace as engineBeginTrace,
} from "./channels";
export {
  endTrace as engineEndTrace,
  holdRow as engineHoldRow,
  setValue as engineSetValue,
  startRow as engineStartRow,
} from "./rows";
