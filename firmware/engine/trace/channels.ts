// Sets the engine up for a trace: which checks each channel feeds, and by how much.
import { Fixed } from "../../base/fixed";
import { Log } from "../../base/logarithm";
import { Check, Coverage, MAX_CHANNELS, SetupStatus, SIX_MINUTES_MS } from "../../contract/engine";
import { Quantity, Rule, Table } from "../../contract/standards";
import {
  coversWholeBand,
  energyCurve,
  firstCoveredHz,
  inOwnUnit,
  isAmplitude,
  isField,
  scanBand,
  scanShaped,
  UNSHAPED,
} from "../../standards/band";
import { hasRule, Limits, limitsOf } from "../../standards/catalog";
import { NO_CURVE } from "../../standards/curve";
import { NO_LEVEL } from "../../standards/row";
import { hasRoomFor, reserve } from "../arena";
import { enableCheck, Method } from "../check";
import {
  asSixMinuteLevel,
  checkChoice,
  fieldsAdd,
  findWindow,
  longestWindowTicks,
  perLevel,
  shortestWindowTicks,
} from "../levels";
import { Signal } from "../signal";
import { insertTerm, Law, Part, Term } from "../term";
import { startAdvance } from "./advance";
import { dropUnweightedChecks, intervalsSignal, MOST_BYTES_PER_CHANNEL, meanSignal } from "./lanes";
import { addPeakTerm, PeakSum, startRows } from "./rows";

@unmanaged
class Channel {
  lowHz: u64;
  /** The quantity in the low byte, with all fields as E; the band's upper edge in Hz above it. */
  highHzAndKind: u64;
}

let limits: Limits = 0;
let channels: usize = 0;
let channelCapacity: i32 = 0;
let channelCount: i32 = 0;

// The channel that is being added.
let quantity: i32 = 0;
let lowHz: u64 = 0;
let highHz: u64 = 0;
let field: i32 = 0;
/** The limits whose whole-body level the channel's values are a share of, or UNSHAPED. */
let shape: Limits = UNSHAPED;
/** The band of the field that the channel measures. It is wider than the channel's if another probe reaches further. */
let fieldLowHz: u64 = 0;
let fieldHighHz: u64 = 0;

/** Forgets everything. Exactly this many channels are then added, before time starts. */
export function beginTrace(standard: i32, population: i32, capacity: i32): SetupStatus {
  const status = checkChoice(standard, population);
  if (status !== SetupStatus.Ok) return status;
  if (u32(capacity) > u32(MAX_CHANNELS)) return SetupStatus.OutOfMemory;
  startAdvance();
  startRows(reserve(capacity * sizeof<Fixed>()), capacity);
  limits = limitsOf(standard, population);
  channels = reserve(capacity * offsetof<Channel>());
  channelCapacity = capacity;
  channelCount = 0;
  return SetupStatus.Ok;
}

/** Stores the channel, and returns the first that measures the same thing over the same band. */
function storeChannel(): i32 {
  const highHzAndKind = (fieldHighHz << 8) | u64(isField(quantity) ? Quantity.E : quantity);
  const added = changetype<Channel>(channels + channelCount * offsetof<Channel>());
  added.lowHz = fieldLowHz;
  added.highHzAndKind = highHzAndKind;
  for (let index = 0; index < channelCount; index++) {
    const channel = changetype<Channel>(channels + index * offsetof<Channel>());
    if (channel.lowHz === fieldLowHz && channel.highHzAndKind === highHzAndKind) return index;
  }
  return channelCount;
}

function lowestLevel(table: Table): Log {
  if (shape !== UNSHAPED) return scanShaped(limits, table, quantity, lowHz, highHz, shape);
  return scanBand(limits, table, quantity, lowHz, highHz);
}

/** Whether the channel's values are in power terms already, as a share of a level is. */
function isPower(): bool {
  return shape !== UNSHAPED || !isAmplitude(quantity);
}

function powerTerm(levelLog: Log, part: Part = Part.Alone): Term {
  const scale = perLevel(isPower() ? levelLog : inOwnUnit(levelLog, quantity));
  return Term.create(channelCount, field, scale, isPower() ? Law.Linear : Law.Square, part);
}

function feed(signal: Signal, term: Term): void {
  signal.firstTerm = insertTerm(signal.firstTerm, term);
}

function feedWholeBody(): void {
  const levelLog = lowestLevel(Table.WholeBody);
  const adds = quantity !== Quantity.S && fieldsAdd(limits, fieldLowHz);
  const part = adds ? (quantity === Quantity.E ? Part.AddedE : Part.AddedH) : Part.Alone;
  findWindow(limits, fieldLowHz, fieldHighHz);
  feed(meanSignal(Check.WholeBody, shortestWindowTicks, longestWindowTicks, field), powerTerm(levelLog, part));
}

function feedMean(check: Check, table: Table, windowTicks: u32): void {
  const levelLog = lowestLevel(table);
  if (levelLog !== NO_LEVEL) feed(meanSignal(check, windowTicks, windowTicks, field), powerTerm(levelLog));
}

/** No averaging time varies where there is a SAR limit, so the one at the band's lower end holds for all of it. */
function feedWholeBodySar(): void {
  lowestLevel(Table.WholeBodySar);
  findWindow(limits, firstCoveredHz, firstCoveredHz);
  feedMean(Check.WholeBodySar, Table.WholeBodySar, shortestWindowTicks);
}

/** A 6-minute check and its brief companion. A band that reaches the energy table is judged by that part alone. */
function feedLocal(check: Check, table: Table, briefCheck: Check, energyTable: Table): void {
  feedMean(check, table, SIX_MINUTES_MS);
  const energyLog = lowestLevel(energyTable);
  const curve = energyCurve;
  if (energyLog !== NO_LEVEL) {
    feed(intervalsSignal(briefCheck, curve), powerTerm(asSixMinuteLevel(energyLog, curve)));
    return;
  }
  const levelLog = lowestLevel(table);
  if (levelLog !== NO_LEVEL && hasRule(limits, Rule.LowBandsJoinBrief)) {
    feed(intervalsSignal(briefCheck, NO_CURVE), powerTerm(levelLog));
  }
}

function feedPeak(): void {
  const pulseLog = lowestLevel(Table.Pulse);
  if (pulseLog !== NO_LEVEL) addPeakTerm(PeakSum.Pulse, powerTerm(pulseLog));
  const stimulationLog = lowestLevel(Table.Stimulation);
  if (stimulationLog === NO_LEVEL) return;
  // These ratios add as fields. A plane wave comes nearer to the E level than to the H level, so S counts as E.
  const scale = perLevel(isPower() ? stimulationLog >> 1 : inOwnUnit(stimulationLog, quantity));
  const term = Term.create(channelCount, field, scale, isPower() ? Law.Root : Law.Linear, Part.Alone);
  addPeakTerm(quantity === Quantity.H ? PeakSum.StimulationH : PeakSum.StimulationE, term);
}

function feedContact(): void {
  addPeakTerm(PeakSum.Contact, powerTerm(lowestLevel(Table.ContactCurrent)));
  enableCheck(Check.ContactCurrent, Method.Highest).isGuidance = hasRule(limits, Rule.ContactIsGuidance);
}

/** The table that decides whether the standard has anything to say about the channel. */
// biome-ignore format: a list
function mainTable(): Table {
  switch (quantity) {
    case Quantity.LimbCurrent:     return Table.LimbCurrent;
    case Quantity.ContactCurrent:  return Table.ContactCurrent;
    case Quantity.WholeBodySar:    return Table.WholeBodySar;
    case Quantity.HeadTorsoSar:    return Table.HeadTorsoSar;
    case Quantity.LimbSar:         return Table.LimbSar;
    case Quantity.AbsorbedDensity: return Table.AbsorbedDensity;
    default:                       return Table.WholeBody;
  }
}

function feedChecks(peakOnly: bool): void {
  const table = mainTable();
  const isAbsorbed = quantity === Quantity.AbsorbedDensity;
  if (isField(quantity)) feedPeak();
  if (quantity === Quantity.ContactCurrent) feedContact();
  if (peakOnly) return;
  if (isField(quantity)) {
    feedWholeBody();
    feedLocal(Check.Local, Table.Local, Check.Brief, Table.Brief);
  }
  if (quantity === Quantity.LimbCurrent) feedMean(Check.LimbCurrent, table, SIX_MINUTES_MS);
  if (quantity === Quantity.WholeBodySar) feedWholeBodySar();
  if (quantity === Quantity.HeadTorsoSar || isAbsorbed) {
    feedLocal(Check.HeadTorso, table, Check.HeadTorsoBrief, isAbsorbed ? Table.AbsorbedEnergy : Table.HeadTorsoEnergy);
  }
  if (quantity === Quantity.LimbSar || isAbsorbed) {
    feedLocal(Check.Limb, table, Check.LimbBrief, isAbsorbed ? Table.AbsorbedEnergy : Table.LimbEnergy);
  }
}

function coverage(): Coverage {
  if (scanBand(limits, Table.WholeBody, Quantity.S, lowHz, highHz) === NO_LEVEL) return Coverage.Outside;
  if (lowestLevel(mainTable()) === NO_LEVEL) return Coverage.NoLevel;
  return coversWholeBand ? Coverage.Whole : Coverage.Part;
}

export function addChannel(measured: i32, fromHz: u64, toHz: u64, peakOnly: bool): Coverage {
  shape = UNSHAPED;
  fieldLowHz = fromHz;
  fieldHighHz = toHz;
  return add(measured, fromHz, toHz, peakOnly);
}

/** A shaped probe's channel: 1 is the whole-body level of its own standard. Probes of one field give the same field band. */
export function addShapedChannel(
  measured: i32,
  fromHz: u64,
  toHz: u64,
  shapeStandard: i32,
  shapePopulation: i32,
  fieldFromHz: u64,
  fieldToHz: u64,
): Coverage {
  shape = limitsOf(shapeStandard, shapePopulation);
  fieldLowHz = fieldFromHz;
  fieldHighHz = fieldToHz;
  return add(measured, fromHz, toHz, false);
}

function add(measured: i32, fromHz: u64, toHz: u64, peakOnly: bool): Coverage {
  if (channelCount === channelCapacity || !hasRoomFor(MOST_BYTES_PER_CHANNEL)) return Coverage.NoRoom;
  quantity = measured;
  lowHz = fromHz;
  highHz = toHz;
  field = storeChannel();
  const covered = coverage();
  if (covered === Coverage.Whole || covered === Coverage.Part) feedChecks(peakOnly);
  if (++channelCount === channelCapacity) dropUnweightedChecks();
  return covered;
}
