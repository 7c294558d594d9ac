// Drives the engine from a trace: values for the channels, and how long they hold. A row shorter than a tick adds its
// energy and its peak to that tick.

import { addSaturating, Fixed, multiplyUp, SATURATED } from "../../base/fixed";
import { Items } from "../../base/items";
import { Check } from "../../contract/engine";
import { reserve } from "../arena";
import { enableCheck, findCheck, Method } from "../check";
import { SIGNALS } from "../signal";
import { insertTerm, sumTerms, Term } from "../term";
import { MAX_LEVEL, Ratio, toRatio } from "../units";
import { advance, assessNow, markUnsteady, setInputOverRange, setLevel } from "./advance";

/** The sums that are judged by their highest value, with no averaging. */
export enum PeakSum {
  Pulse = 0,
  StimulationE = 1,
  StimulationH = 2,
  Contact = 3,
}
const PEAK_SUM_COUNT: i32 = PeakSum.Contact + 1;

const WHOLE_TICK: u64 = 0x1_0000_0000;

@unmanaged
class Rows {
  /** The present row's peak and contact current ratios. */
  rowPeak: Ratio;
  rowContact: Ratio;
  /** The highest of those in any row that has touched the present tick. */
  tickPeak: Ratio;
  tickContact: Ratio;
  /** Each channel's value. */
  values: Items<Fixed>;
  valueCount: u32;
  /** How much of the present tick has been filled, in units of 2⁻³². */
  tickFraction: u32;
  isRowOverRange: bool;
  isTickOverRange: bool;
}

const ROWS = changetype<Rows>(memory.data(offsetof<Rows>(), 8));
/** A list of terms for each PeakSum. */
const PEAK_TERMS = changetype<Items<Term | null>>(memory.data(PEAK_SUM_COUNT * sizeof<Term>(), 4));

export function startRows(channelCount: u32): void {
  ROWS.values = changetype<Items<Fixed>>(reserve(channelCount * sizeof<Fixed>()));
  ROWS.valueCount = channelCount;
  ROWS.tickFraction = 0;
  for (let sum = 0; sum < PEAK_SUM_COUNT; sum++) PEAK_TERMS[sum] = null;
  startRow(false);
  clearTickPeaks();
}

export function addPeakTerm(sum: PeakSum, term: Term): void {
  assert(u32(sum) < u32(PEAK_SUM_COUNT) && term.channel < ROWS.valueCount);
  PEAK_TERMS[sum] = insertTerm(PEAK_TERMS[sum], term);
  if (sum !== PeakSum.Contact) enableCheck(Check.Peak, Method.Highest);
}

/** Takes effect at the next startRow(). */
export function setValue(channel: u32, whole: u32, fraction: u32): void {
  if (channel < ROWS.valueCount) ROWS.values[channel] = (u64(whole) << 32) | fraction;
}

/** The instant reading's signal has no terms: it is all the whole-body lanes together. */
function sumWholeBody(): void {
  const check = findCheck(Check.WholeBody);
  if (!check) return;
  for (let lane = check.firstLane; lane; lane = lane!.next) {
    SIGNALS.wholeBody.rowLevel = addSaturating(SIGNALS.wholeBody.rowLevel, lane.signal.rowLevel);
  }
}

export function startRow(isOverRange: bool): void {
  const stimulation = max(
    sumTerms(PEAK_TERMS[PeakSum.StimulationE], ROWS.values),
    sumTerms(PEAK_TERMS[PeakSum.StimulationH], ROWS.values),
  );
  const peak = max(sumTerms(PEAK_TERMS[PeakSum.Pulse], ROWS.values), multiplyUp(stimulation, stimulation));
  const contact = sumTerms(PEAK_TERMS[PeakSum.Contact], ROWS.values);
  let highest = max(peak, contact);
  for (let signal = SIGNALS.first; signal; signal = signal!.next) {
    signal.rowLevel = sumTerms(signal.firstTerm, ROWS.values);
    highest = max(highest, signal.rowLevel);
  }
  sumWholeBody();
  ROWS.rowPeak = toRatio(peak);
  ROWS.rowContact = toRatio(contact);
  ROWS.isRowOverRange = isOverRange || max(highest, SIGNALS.wholeBody.rowLevel) === SATURATED;
  // Even a row of no length has its peak.
  addRowPeaks();
}

function addRowPeaks(): void {
  ROWS.tickPeak = max(ROWS.tickPeak, ROWS.rowPeak);
  ROWS.tickContact = max(ROWS.tickContact, ROWS.rowContact);
  ROWS.isTickOverRange = ROWS.isTickOverRange || ROWS.isRowOverRange;
}

function clearTickPeaks(): void {
  ROWS.tickPeak = 0;
  ROWS.tickContact = 0;
  ROWS.isTickOverRange = false;
}

/**
 * Fills the present tick up to `untilFraction`. The remainder is carried, so that many short rows round up only once.
 */
function fillTick(untilFraction: u64): void {
  assert(untilFraction >= ROWS.tickFraction && untilFraction <= WHOLE_TICK);
  const share = untilFraction - ROWS.tickFraction;
  if (share === 0) return;
  for (let signal = SIGNALS.first; signal; signal = signal!.next) {
    const low = u64(u32(signal.rowLevel)) * share + signal.partialRest;
    signal.partialRest = u32(low);
    signal.partialTick = addSaturating(signal.partialTick, (signal.rowLevel >> 32) * share + (low >> 32));
  }
  ROWS.tickFraction = u32(untilFraction);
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
  for (let signal = SIGNALS.first; signal; signal = signal!.next) {
    const value = isFilled ? addSaturating(signal.partialTick, u64(signal.partialRest !== 0)) : signal.rowLevel;
    const level = toRatio(value, signal.fineBits);
    const mostLevel = MAX_LEVEL << signal.fineBits;
    if (level > mostLevel) ROWS.isTickOverRange = true;
    setLevel(signal, min(level, mostLevel));
    signal.partialTick = 0;
    signal.partialRest = 0;
  }
  showPeak(Check.Peak, ROWS.tickPeak);
  showPeak(Check.ContactCurrent, ROWS.tickContact);
  setInputOverRange(ROWS.isTickOverRange);
  clearTickPeaks();
  return advance(ticks);
}

/** Whether the present tick holds anything from earlier rows. */
function holdsOtherRows(): bool {
  return (
    ROWS.tickFraction !== 0 ||
    ROWS.tickPeak > ROWS.rowPeak ||
    ROWS.tickContact > ROWS.rowContact ||
    (ROWS.isTickOverRange && !ROWS.isRowOverRange)
  );
}

/**
 * Holds the row until `ticks` more ticks have ended, and then up to `fraction` (in 2⁻³²) of the next. It stops early
 * wherever the alarm level or the over-range state may have changed, and returns the ticks still to hold.
 */
export function holdRow(ticks: u32, fraction: u32): u32 {
  if (ticks > 0 && holdsOtherRows()) {
    fillTick(WHOLE_TICK);
    runTicks(1, true);
    ticks--;
  } else if (ticks > 0) {
    ticks = runTicks(ticks, false);
  }
  if (ticks === 0 && fraction > ROWS.tickFraction) fillTick(fraction);
  return ticks;
}

/** Ends the trace: fills the rest of its last tick with no field, and reads every check. */
export function endTrace(): void {
  if (holdsOtherRows()) {
    for (let channel: u32 = 0; channel < ROWS.valueCount; channel++) setValue(channel, 0, 0);
    startRow(false);
    holdRow(1, 0);
  }
  assessNow();
}
