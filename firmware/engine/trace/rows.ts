// Drives the engine from a trace: values for the channels, and how long they hold. A row shorter than a tick adds its
// energy and its peak to that tick.
import { addSaturating, Fixed, multiplyUp, SATURATED } from "../../base/fixed";
import { Check } from "../../contract/engine";
import { assess } from "../assess";
import { enableCheck, findCheck, Method } from "../check";
import { firstSignal, wholeBody } from "../signal";
import { insertTerm, sumTerms, Term } from "../term";
import { MAX_LEVEL, Ratio, toRatio } from "../units";
import { advance, markUnsteady, setInputOverRange, setLevel, steadyTicks } from "./advance";

export enum PeakSum {
  Pulse = 0,
  StimulationE = 1,
  StimulationH = 2,
  Contact = 3,
}
const PEAK_SUM_COUNT: i32 = 4;
const PEAK_TERMS: usize = memory.data(PEAK_SUM_COUNT * sizeof<usize>(), 4);

const WHOLE_TICK: u64 = 0x1_0000_0000;

let values: usize = 0;
let valueCount: u32 = 0;
/** How much of the present tick has been filled, in 2³² parts. */
let tickFraction: u32 = 0;

let rowPeak: Ratio = 0;
let rowContact: Ratio = 0;
let isRowOverRange: bool = false;
let tickPeak: Ratio = 0;
let tickContact: Ratio = 0;
let isTickOverRange: bool = false;

export function startRows(valueMemory: usize, count: u32): void {
  values = valueMemory;
  valueCount = count;
  tickFraction = 0;
  for (let sum = 0; sum < PEAK_SUM_COUNT; sum++) store<usize>(PEAK_TERMS + usize(sum << 2), 0);
  startRow(false);
  clearTickPeaks();
}

function peakTerms(sum: PeakSum): Term | null {
  return load<Term | null>(PEAK_TERMS + usize(sum << 2));
}

export function addPeakTerm(sum: PeakSum, term: Term): void {
  store<Term>(PEAK_TERMS + usize(sum << 2), insertTerm(peakTerms(sum), term));
  if (sum !== PeakSum.Contact) enableCheck(Check.Peak, Method.Highest);
}

/** Takes effect at the next startRow(). */
export function setValue(channel: u32, whole: u32, fraction: u32): void {
  if (channel < valueCount) store<Fixed>(values + (channel << 3), (u64(whole) << 32) | fraction);
}

/** The instant reading's signal has no terms: it is all the whole-body lanes together. */
function sumWholeBody(): void {
  const check = findCheck(Check.WholeBody);
  if (!check) return;
  for (let lane = check.firstLane; lane; lane = lane!.next) {
    wholeBody.rowLevel = addSaturating(wholeBody.rowLevel, lane.signal.rowLevel);
  }
}

export function startRow(isOverRange: bool): void {
  const stimulation = max(
    sumTerms(peakTerms(PeakSum.StimulationE), values),
    sumTerms(peakTerms(PeakSum.StimulationH), values),
  );
  const peak = max(sumTerms(peakTerms(PeakSum.Pulse), values), multiplyUp(stimulation, stimulation));
  const contact = sumTerms(peakTerms(PeakSum.Contact), values);
  let highest = max(peak, contact);
  for (let signal = firstSignal; signal; signal = signal!.next) {
    signal.rowLevel = sumTerms(signal.firstTerm, values);
    highest = max(highest, signal.rowLevel);
  }
  sumWholeBody();
  rowPeak = toRatio(peak);
  rowContact = toRatio(contact);
  isRowOverRange = isOverRange || max(highest, wholeBody.rowLevel) === SATURATED;
  // Even a row of no length has its peak.
  addRowPeaks();
}

function addRowPeaks(): void {
  tickPeak = max(tickPeak, rowPeak);
  tickContact = max(tickContact, rowContact);
  isTickOverRange = isTickOverRange || isRowOverRange;
}

function clearTickPeaks(): void {
  tickPeak = 0;
  tickContact = 0;
  isTickOverRange = false;
}

/** Fills the present tick up to `untilFraction`. The remainder is carried, so that many short rows round up only once. */
function fillTick(untilFraction: u64): void {
  const share = untilFraction - tickFraction;
  if (share === 0) return;
  for (let signal = firstSignal; signal; signal = signal!.next) {
    const low = u64(u32(signal.rowLevel)) * share + signal.partialRest;
    signal.partialRest = u32(low);
    signal.partialTick = addSaturating(signal.partialTick, (signal.rowLevel >> 32) * share + (low >> 32));
  }
  tickFraction = u32(untilFraction);
  addRowPeaks();
}

function showPeak(id: Check, ratio: Ratio): void {
  const check = findCheck(id);
  if (!check || check.unseen === ratio) return;
  check.unseen = ratio;
  markUnsteady();
}

/** Runs ticks that are all alike: the present row's, or the one tick that short rows have filled. */
function runTicks(ticks: u32, isFilled: bool): u32 {
  addRowPeaks();
  for (let signal = firstSignal; signal; signal = signal!.next) {
    const value = isFilled ? addSaturating(signal.partialTick, u64(signal.partialRest !== 0)) : signal.rowLevel;
    const level = toRatio(value, signal.fineBits);
    const mostLevel = MAX_LEVEL << signal.fineBits;
    if (level > mostLevel) isTickOverRange = true;
    setLevel(signal, min(level, mostLevel));
    signal.partialTick = 0;
    signal.partialRest = 0;
  }
  showPeak(Check.Peak, tickPeak);
  showPeak(Check.ContactCurrent, tickContact);
  setInputOverRange(isTickOverRange);
  clearTickPeaks();
  return advance(ticks);
}

function holdsOtherRows(): bool {
  return tickFraction !== 0 || tickPeak > rowPeak || tickContact > rowContact || (isTickOverRange && !isRowOverRange);
}

/**
 * Holds the row through this many ends of ticks, and then to `fraction` of the next tick.
 * It stops early wherever the alarm level or the over-range state may have changed, and returns the ticks still to hold.
 */
export function holdRow(ticks: u32, fraction: u32): u32 {
  if (ticks > 0 && holdsOtherRows()) {
    fillTick(WHOLE_TICK);
    runTicks(1, true);
    ticks--;
  } else if (ticks > 0) {
    ticks = runTicks(ticks, false);
  }
  if (ticks === 0 && fraction > tickFraction) fillTick(fraction);
  return ticks;
}

/** Ends the trace: finishes its last tick with nothing, and reads every check. */
export function endTrace(): void {
  if (holdsOtherRows()) {
    for (let channel: u32 = 0; channel < valueCount; channel++) setValue(channel, 0, 0);
    startRow(false);
    holdRow(1, 0);
  }
  assess(steadyTicks);
}
