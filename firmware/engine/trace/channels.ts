// Sets the engine up for a trace: which checks each channel feeds, and by how much.

import { Log } from "../../base/logarithm";
import { Check, Coverage, MAX_CHANNELS, SetupStatus, SIX_MINUTES_MS } from "../../contract/engine";
import { Quantity, Rule, Table } from "../../contract/standards";
import { BandScan, inOwnUnit, isAmplitude, isField, scanBand, scanShaped, UNSHAPED } from "../../standards/band";
import { hasRule, Limits, limitsOf } from "../../standards/catalog";
import { NO_CURVE } from "../../standards/notation/curve";
import { NO_LEVEL } from "../../standards/notation/row";
import { arenaBytes, arenaEnd, hasRoomFor, reserve } from "../arena";
import { enableCheck, Method } from "../check";
import { CLOCK } from "../clock";
import { asSixMinuteLevel, checkChoice, fieldsAdd, findWindow, perLevel, Window } from "../levels";
import { Signal } from "../signal";
import { insertTerm, Law, Part, Term } from "../term";
import { startAdvance } from "./advance";
import { dropUnweightedChecks, intervalsSignal, meanSignal, mostBytesPerChannel } from "./lanes";
import { addPeakTerm, PeakSum, startRows } from "./rows";

/** What a channel measures, and over which band. Channels for which these are equal measure one field. */
@unmanaged
class Subject {
  lowHz: u64;
  /** The quantity in the low byte, with all fields as E; the band's upper edge in Hz above it. */
  highHzAndKind: u64;
}

@unmanaged
class Trace {
  limits: Limits;
  /** An array of a Subject for each channel. */
  subjects: usize;
  channelCapacity: i32;
  channelCount: i32;
}

/** The channel that is being added. */
@unmanaged
class Channel {
  lowHz: u64;
  highHz: u64;
  /**
   * The band of the field that the channel measures. It is wider than the channel's if another probe reaches further.
   */
  fieldLowHz: u64;
  fieldHighHz: u64;
  quantity: i32;
  /** The first channel with the same Subject. */
  field: i32;
  /** The limits whose whole-body level the channel's values are a share of, or UNSHAPED. */
  shape: Limits;
}

const TRACE = changetype<Trace>(memory.data(offsetof<Trace>(), 4));
const ADDING = changetype<Channel>(memory.data(offsetof<Channel>(), 8));
const SCAN = changetype<BandScan>(memory.data(offsetof<BandScan>(), 8));
const WINDOW = changetype<Window>(memory.data(offsetof<Window>(), 4));

/** Stands for an unknown quantity's table, in which no standard has a level. */
const NO_TABLE: Table = -1;

/** Forgets everything. Exactly this many channels are then added, before time starts. */
export function beginTrace(standard: i32, population: i32, capacity: i32): SetupStatus {
  const status = checkChoice(standard, population);
  if (status !== SetupStatus.Ok) return status;
  if (u32(capacity) > u32(MAX_CHANNELS)) return SetupStatus.OutOfMemory;
  startAdvance();
  startRows(capacity);
  TRACE.limits = limitsOf(standard, population);
  TRACE.subjects = reserve(usize(capacity) * arenaBytes(offsetof<Subject>()));
  TRACE.channelCapacity = capacity;
  TRACE.channelCount = 0;
  return SetupStatus.Ok;
}

function subjectOf(channel: i32): Subject {
  assert(u32(channel) < u32(TRACE.channelCapacity));
  return changetype<Subject>(TRACE.subjects + usize(channel) * arenaBytes(offsetof<Subject>()));
}

/** Stores the new channel's subject, and returns the first channel that has the same. */
function storeSubject(): i32 {
  const added = subjectOf(TRACE.channelCount);
  added.lowHz = ADDING.fieldLowHz;
  added.highHzAndKind = (ADDING.fieldHighHz << 8) | u64(u8(isField(ADDING.quantity) ? Quantity.E : ADDING.quantity));
  for (let channel = 0; channel < TRACE.channelCount; channel++) {
    const subject = subjectOf(channel);
    if (subject.lowHz === added.lowHz && subject.highHzAndKind === added.highHzAndKind) return channel;
  }
  return TRACE.channelCount;
}

/** The table's lowest level in the channel's band. It also fills in SCAN. */
function lowestLevel(table: Table): Log {
  if (ADDING.shape !== UNSHAPED)
    return scanShaped(SCAN, TRACE.limits, table, ADDING.quantity, ADDING.lowHz, ADDING.highHz, ADDING.shape);
  return scanBand(SCAN, TRACE.limits, table, ADDING.quantity, ADDING.lowHz, ADDING.highHz);
}

/** Whether the channel's values are in power terms already, as a share of a level is. */
function isPower(): bool {
  return ADDING.shape !== UNSHAPED || !isAmplitude(ADDING.quantity);
}

function powerTerm(levelLog: Log, part: Part = Part.Alone): Term {
  const scale = perLevel(isPower() ? levelLog : inOwnUnit(levelLog, ADDING.quantity));
  return Term.create(TRACE.channelCount, ADDING.field, scale, isPower() ? Law.Linear : Law.Square, part);
}

function feed(signal: Signal, term: Term): void {
  signal.firstTerm = insertTerm(signal.firstTerm, term);
}

function feedWholeBody(): void {
  const levelLog = lowestLevel(Table.WholeBody);
  const adds = ADDING.quantity !== Quantity.S && fieldsAdd(TRACE.limits, ADDING.fieldLowHz);
  const part = adds ? (ADDING.quantity === Quantity.E ? Part.AddedE : Part.AddedH) : Part.Alone;
  findWindow(WINDOW, SCAN, TRACE.limits, ADDING.fieldLowHz, ADDING.fieldHighHz);
  feed(meanSignal(Check.WholeBody, WINDOW.shortestTicks, WINDOW.longestTicks, ADDING.field), powerTerm(levelLog, part));
}

function feedMean(check: Check, table: Table, windowTicks: u32): void {
  const levelLog = lowestLevel(table);
  if (levelLog !== NO_LEVEL) feed(meanSignal(check, windowTicks, windowTicks, ADDING.field), powerTerm(levelLog));
}

/** No averaging time varies where there is a SAR limit, so the one at the band's lower end holds for all of it. */
function feedWholeBodySar(): void {
  lowestLevel(Table.WholeBodySar);
  findWindow(WINDOW, SCAN, TRACE.limits, SCAN.firstCoveredHz, SCAN.firstCoveredHz);
  assert(WINDOW.shortestTicks === WINDOW.longestTicks);
  feedMean(Check.WholeBodySar, Table.WholeBodySar, WINDOW.shortestTicks);
}

/**
 * A 6-minute check and its brief check.
 * Where only part of the band has an energy limit, that part sets the brief level.
 */
function feedLocal(check: Check, table: Table, briefCheck: Check, energyTable: Table): void {
  feedMean(check, table, SIX_MINUTES_MS);
  const energyLog = lowestLevel(energyTable);
  const curve = SCAN.curve;
  if (energyLog !== NO_LEVEL) {
    feed(intervalsSignal(briefCheck, curve), powerTerm(asSixMinuteLevel(energyLog, curve)));
    return;
  }
  const levelLog = lowestLevel(table);
  if (levelLog !== NO_LEVEL && hasRule(TRACE.limits, Rule.LowBandsJoinBrief)) {
    feed(intervalsSignal(briefCheck, NO_CURVE), powerTerm(levelLog));
  }
}

function feedPeak(): void {
  const pulseLog = lowestLevel(Table.Pulse);
  if (pulseLog !== NO_LEVEL) addPeakTerm(PeakSum.Pulse, powerTerm(pulseLog));
  const stimulationLog = lowestLevel(Table.Stimulation);
  if (stimulationLog === NO_LEVEL) return;
  // These ratios add as fields. A plane wave comes nearer to the E level than to the H level, so S counts as E.
  const scale = perLevel(isPower() ? stimulationLog >> 1 : inOwnUnit(stimulationLog, ADDING.quantity));
  const term = Term.create(TRACE.channelCount, ADDING.field, scale, isPower() ? Law.Root : Law.Linear, Part.Alone);
  addPeakTerm(ADDING.quantity === Quantity.H ? PeakSum.StimulationH : PeakSum.StimulationE, term);
}

function feedContact(): void {
  addPeakTerm(PeakSum.Contact, powerTerm(lowestLevel(Table.ContactCurrent)));
  enableCheck(Check.ContactCurrent, Method.Highest).isGuidance = hasRule(TRACE.limits, Rule.ContactIsGuidance);
}

/** The table that decides whether the standard has anything to say about the channel. */
// biome-ignore format: a list
function mainTable(): Table {
  switch (ADDING.quantity) {
    case Quantity.E:
    case Quantity.H:
    case Quantity.S:               return Table.WholeBody;
    case Quantity.LimbCurrent:     return Table.LimbCurrent;
    case Quantity.ContactCurrent:  return Table.ContactCurrent;
    case Quantity.WholeBodySar:    return Table.WholeBodySar;
    case Quantity.HeadTorsoSar:    return Table.HeadTorsoSar;
    case Quantity.LimbSar:         return Table.LimbSar;
    case Quantity.AbsorbedDensity: return Table.AbsorbedDensity;
    default:                       return NO_TABLE;
  }
}

function feedChecks(peakOnly: bool): void {
  const quantity = ADDING.quantity;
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
  if (scanBand(SCAN, TRACE.limits, Table.WholeBody, Quantity.S, ADDING.lowHz, ADDING.highHz) === NO_LEVEL)
    return Coverage.Outside;
  if (lowestLevel(mainTable()) === NO_LEVEL) return Coverage.NoLevel;
  return SCAN.coversWholeBand ? Coverage.Whole : Coverage.Part;
}

export function addChannel(measured: i32, fromHz: u64, toHz: u64, peakOnly: bool): Coverage {
  ADDING.shape = UNSHAPED;
  ADDING.fieldLowHz = fromHz;
  ADDING.fieldHighHz = toHz;
  return add(measured, fromHz, toHz, peakOnly);
}

/**
 * Adds a shaped probe's channel, whose value is 1 at the whole-body level of its shape.
 * Probes that measure the same field must be given the same `fieldFromHz` and `fieldToHz`.
 */
export function addShapedChannel(
  measured: i32,
  fromHz: u64,
  toHz: u64,
  shapeStandard: i32,
  shapePopulation: i32,
  fieldFromHz: u64,
  fieldToHz: u64,
): Coverage {
  ADDING.shape = limitsOf(shapeStandard, shapePopulation);
  ADDING.fieldLowHz = fieldFromHz;
  ADDING.fieldHighHz = fieldToHz;
  return add(measured, fromHz, toHz, false);
}

function add(measured: i32, fromHz: u64, toHz: u64, peakOnly: bool): Coverage {
  if (TRACE.channelCount === TRACE.channelCapacity || !hasRoomFor(mostBytesPerChannel())) return Coverage.NoRoom;
  assert(CLOCK.nowTicks === 0);
  const arenaBefore = arenaEnd();
  ADDING.quantity = measured;
  ADDING.lowHz = fromHz;
  ADDING.highHz = toHz;
  ADDING.field = storeSubject();
  const covered = coverage();
  if (covered === Coverage.Whole || covered === Coverage.Part) feedChecks(peakOnly);
  assert(arenaEnd() - arenaBefore <= mostBytesPerChannel());
  if (++TRACE.channelCount === TRACE.channelCapacity) dropUnweightedChecks();
  return covered;
}
