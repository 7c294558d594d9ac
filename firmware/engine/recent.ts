// The whole-body signal's running total at each of the last ticks, which gives the exact energy of any short interval.
import { Fixed, multiplyUp } from "../base/fixed";
import { reserve } from "./arena";
import { Energy, Ratio } from "./units";

let totals: usize = 0;
let offsetMask: u32 = 0;
let newestOffset: u32 = 0;

/** It wraps, and only differences are used. */
export let recentTotal: Energy = 0;

/** The count is a power of two. */
export function startRecent(tickCount: u32): void {
  totals = reserve(tickCount << 3);
  offsetMask = (tickCount << 3) - 1;
  newestOffset = 0;
  recentTotal = 0;
}

function slotAt(agoTicks: u32): usize {
  return totals + ((newestOffset - (agoTicks << 3)) & offsetMask);
}

export function totalAgo(agoTicks: u32): Energy {
  return load<Energy>(slotAt(agoTicks));
}

export function pushTick(level: Ratio): void {
  recentTotal += level;
  newestOffset = (newestOffset + sizeof<Energy>()) & offsetMask;
  store<Energy>(totals + newestOffset, recentTotal);
}

export function rescaleRecent(factor: Fixed, mostPerTick: Ratio): void {
  let oldLater = recentTotal;
  for (let agoTicks: u32 = 1; agoTicks <= offsetMask >> 3; agoTicks++) {
    const old = totalAgo(agoTicks);
    store<Energy>(slotAt(agoTicks), totalAgo(agoTicks - 1) - min(multiplyUp(oldLater - old, factor), mostPerTick));
    oldLater = old;
  }
}
