// Chooses what the buzzer, the motor and the LED do.
import { setBuzzer, setLed, setMotor } from "../../hal/hal";
import { AlarmLevel } from "../contract/engine";
import { faultsDetail, Kind, silenceDetail } from "../contract/generated/log";
import { Fault, MeterFlag } from "../contract/meter";
import { alarmLevel } from "../engine/readings";
import { logEvent } from "../log/recorder";
import { SETTINGS } from "../settings/settings";
import { activeFaults, hasFault, hasFlag, meterFlags, msSince, nowMs, setFlag } from "../status/status";
import { CLICK_HZ, pollClicks } from "./clicks";
import { BAR_STEPS, isOn, PATTERN_STEPS, Part, pitchHz, Rhythm, SELF_TEST_STEPS, STEP_MS } from "./rhythms";

const FULL_VOLUME_PERCENT: i32 = 100;
const SILENCE_MS: u32 = 60_000;

/** A fault takes one bar of its own after the level's pattern, so that neither hides the other. */
const FAULT_STEP: i32 = PATTERN_STEPS;
const STEPS_WITH_FAULT: i32 = PATTERN_STEPS + BAR_STEPS;

let step: i32 = 0;
let stepAtMs: u32 = 0;
let silencedAtMs: u32 = 0;
/** The fault's bar comes straight after the first, so that a level which keeps rising anew cannot put it off. */
let isFaultNext: bool = false;
/** A new fault is owed one whole bar, even if it is over by then, or if the wearer has silenced the alarm before it. */
let owedFaultSteps: i32 = 0;

// What the outputs were last set for.
let level: AlarmLevel = AlarmLevel.Clear;
let faults: i32 = 0;
let flags: i32 = 0;
let isClicking: bool = false;

export function startAlerts(): void {
  setFlag(MeterFlag.SelfTesting, !hasFault(Fault.Firmware));
  goToStep(0);
}

export function isAlarmActive(): bool {
  return activeFaults() !== 0 || (alarmLevel() !== AlarmLevel.Clear && !hasFlag(MeterFlag.FieldGone));
}

export function isFaultUnheard(): bool {
  return owedFaultSteps > 0;
}

function hasFaultToSound(): bool {
  return faults !== 0 || isFaultUnheard();
}

export function startSilence(): void {
  silencedAtMs = nowMs();
  setSilenced(true);
}

function setSilenced(isSilenced: bool): void {
  if (isSilenced === hasFlag(MeterFlag.Silenced)) return;
  setFlag(MeterFlag.Silenced, isSilenced);
  logEvent(Kind.Silence, silenceDetail(<u32>isSilenced));
}

function goToStep(next: i32): void {
  step = next;
  stepAtMs = nowMs();
}

export function pollAlerts(): void {
  const wasClicking = isClicking;
  isClicking = pollClicks();
  const isStepDue = msSince(stepAtMs) >= STEP_MS;
  const hasNews = alarmLevel() !== level || activeFaults() !== faults || meterFlags() !== flags;
  if (isStepDue) advance();
  if (hasNews) takeNews();
  if (isStepDue || hasNews || isClicking !== wasClicking) driveOutputs();
}

function advance(): void {
  // After a stall the rhythm goes on from now, rather than hurrying to catch up.
  stepAtMs = msSince(stepAtMs) < 2 * STEP_MS ? stepAtMs + STEP_MS : nowMs();
  if (isFaultUnheard() && rhythmNow() === Rhythm.Fault) owedFaultSteps--;
  step++;
  if (hasFlag(MeterFlag.SelfTesting) && step === SELF_TEST_STEPS) {
    setFlag(MeterFlag.SelfTesting, false);
    if (hasFaultToSound()) step = FAULT_STEP;
  }
  if ((isFaultNext || isFaultUnheard()) && step === BAR_STEPS) step = FAULT_STEP;
  if (step >= FAULT_STEP) isFaultNext = false;
  if (step >= (hasFaultToSound() ? STEPS_WITH_FAULT : PATTERN_STEPS)) step = 0;
  if (msSince(silencedAtMs) >= SILENCE_MS) setSilenced(false);
}

function takeNews(): void {
  const hasRisen = alarmLevel() > level;
  const hasNewFault = (activeFaults() & ~faults) !== 0;
  const isFieldBack = (flags & ~meterFlags() & MeterFlag.FieldGone) !== 0 && level !== AlarmLevel.Clear;
  if (activeFaults() !== faults) logEvent(Kind.Faults, faultsDetail(activeFaults()));
  if (hasRisen || hasNewFault) setSilenced(false);
  if (hasNewFault) owedFaultSteps = BAR_STEPS;
  if (hasRisen) setFlag(MeterFlag.SelfTesting, false);
  level = alarmLevel();
  faults = activeFaults();
  flags = meterFlags();
  // News starts its rhythm at once, except that a fault lets the first bar of an alarm finish.
  const isInFirstBar = step < BAR_STEPS && (level !== AlarmLevel.Clear || hasFlag(MeterFlag.SelfTesting));
  isFaultNext = hasFaultToSound() && (isFaultNext || hasRisen || isFieldBack || hasNewFault);
  if (hasRisen || isFieldBack) goToStep(0);
  else if (hasNewFault && !isInFirstBar && step < FAULT_STEP) goToStep(FAULT_STEP);
  else if (!hasFaultToSound() && step >= FAULT_STEP) goToStep(0);
}

function rhythmNow(): Rhythm {
  if (hasFlag(MeterFlag.SelfTesting)) return Rhythm.SelfTest;
  if (!hasFaultToSound()) return <Rhythm>level;
  const isSecondBar = step >= BAR_STEPS && step < 2 * BAR_STEPS;
  return step >= FAULT_STEP || (level === AlarmLevel.Clear && isSecondBar) ? Rhythm.Fault : <Rhythm>level;
}

function driveOutputs(): void {
  const rhythm = rhythmNow();
  const beat = step < PATTERN_STEPS ? step : step - PATTERN_STEPS;
  const isUrgent = rhythm === Rhythm.Danger || rhythm === Rhythm.Fault;
  const isQuiet = hasFlag(MeterFlag.FieldGone) && rhythm !== Rhythm.Fault;
  const isSilenced = hasFlag(MeterFlag.Silenced) && !(rhythm === Rhythm.Fault && isFaultUnheard());
  const alarmHz = isQuiet || isSilenced ? 0 : pitchHz(rhythm, beat);
  if (alarmHz !== 0) setBuzzer(alarmHz, isUrgent ? FULL_VOLUME_PERCENT : SETTINGS.volumePercent);
  else setBuzzer(isClicking ? CLICK_HZ : 0, SETTINGS.volumePercent);
  setMotor(!isQuiet && (isUrgent || !isSilenced) && isOn(rhythm, Part.Motor, beat));
  // The heartbeat says that all is working, so a fault stops it.
  setLed(isOn(rhythm, Part.Led, beat) && (rhythm !== Rhythm.Heartbeat || faults === 0));
}
