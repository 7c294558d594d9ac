// The instant reading: the whole-body ratio over the last few ticks. It is watched at every tick, for the quick alarms.
import { divideUp } from "../base/fixed";
import { DEFAULT_CAUTION_PERCENT, DEFAULT_INSTANT_MS, DEFAULT_WARNING_PERCENT } from "../contract/engine";
import { Latch, nextEdge, releaseLevel, updateLatch } from "./alarm";
import { recentTotal, totalAgo } from "./recent";
import { Energy, percent, RATIO_ONE, Ratio } from "./units";

/** 10,000, and room for what rounding up adds to it. */
const TOP_OF_RANGE: Ratio = 10_020 * RATIO_ONE;

/** The reading keeps a record for each of its readers. */
export enum Keeper {
  Shift = 0,
  Log = 1,
  Screen = 2,
  Readout = 3,
}
const KEEPER_COUNT: i32 = 4;
const RECORDS: usize = memory.data(KEEPER_COUNT * sizeof<Ratio>(), 8);

export let isInstantOverRange: bool = false;
export let instantTicks: u32 = 0;

let caution: Ratio = 0;
let warning: Ratio = 0;

// The reading and its thresholds are kept as energies in the window, so that a tick needs no division.
let energy: Energy = 0;
/** The highest since the records were last brought up to date. */
let highestEnergy: Energy = 0;
let cautionEnergy: Energy = 0;
let cautionRelease: Energy = 0;
let warningEnergy: Energy = 0;
let warningRelease: Energy = 0;
let topEnergy: Energy = 0;
/** No latch changes while the energy stays in this range. */
let zoneFromEnergy: Energy = 0;
let zoneToEnergy: Energy = 0;

export function startInstant(): void {
  isInstantOverRange = false;
  instantTicks = DEFAULT_INSTANT_MS;
  energy = 0;
  highestEnergy = 0;
  for (let keeper = 0; keeper < KEEPER_COUNT; keeper++) store<Ratio>(RECORDS + usize(keeper << 3), 0);
  setInstantThresholds(DEFAULT_CAUTION_PERCENT, DEFAULT_WARNING_PERCENT);
}

/** The new thresholds count from the next tick. */
function scaleThresholds(): void {
  cautionEnergy = caution * instantTicks;
  cautionRelease = releaseLevel(cautionEnergy);
  warningEnergy = warning * instantTicks;
  warningRelease = releaseLevel(warningEnergy);
  topEnergy = TOP_OF_RANGE * instantTicks;
  zoneToEnergy = 0;
}

export function setInstantThresholds(cautionPercent: u32, warningPercent: u32): void {
  caution = percent(cautionPercent);
  warning = percent(warningPercent);
  scaleThresholds();
}

export function setInstantWindow(ticks: u32): void {
  updateRecords();
  instantTicks = ticks;
  highestEnergy = 0;
  scaleThresholds();
  readInstant();
}

export function instantRatio(): Ratio {
  return divideUp(energy, instantTicks);
}

function updateRecords(): void {
  const highest = divideUp(highestEnergy, instantTicks);
  for (let record = RECORDS; record < RECORDS + KEEPER_COUNT * sizeof<Ratio>(); record += sizeof<Ratio>()) {
    store<Ratio>(record, max(load<Ratio>(record), highest));
  }
  highestEnergy = energy;
}

/** The highest reading since this keeper last took it. The shift's record is never reset. */
export function takeHighestInstant(keeper: Keeper): Ratio {
  updateRecords();
  const record = RECORDS + usize(keeper << 3);
  const highest = load<Ratio>(record);
  if (keeper !== Keeper.Shift) store<Ratio>(record, 0);
  return highest;
}

/** Sets the threshold's latch, and narrows the zone to its edges. */
function judge(latch: Latch, raiseEnergy: Energy, releaseEnergy: Energy): void {
  const isRaised = energy >= raiseEnergy;
  const isHeld = energy >= releaseEnergy;
  updateLatch(latch, isRaised, isHeld);
  zoneToEnergy = min(zoneToEnergy, nextEdge(energy, raiseEnergy, releaseEnergy));
  if (isHeld) zoneFromEnergy = max(zoneFromEnergy, isRaised ? raiseEnergy : releaseEnergy);
}

export function judgeInstant(): void {
  isInstantOverRange = energy >= topEnergy;
  zoneFromEnergy = isInstantOverRange ? topEnergy : 0;
  zoneToEnergy = isInstantOverRange ? u64.MAX_VALUE : topEnergy;
  judge(Latch.InstantCaution, cautionEnergy, cautionRelease);
  judge(Latch.InstantWarning, warningEnergy, warningRelease);
}

/** Takes in the newest tick. Returns whether judgeInstant() is due. */
export function readInstant(): bool {
  energy = recentTotal - totalAgo(instantTicks);
  if (energy > highestEnergy) highestEnergy = energy;
  return energy < zoneFromEnergy || energy >= zoneToEnergy;
}
