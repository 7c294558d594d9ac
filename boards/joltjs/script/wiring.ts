// What is connected where, and how it is switched.
import type { Pin, Qwiic } from "./espruino.js";

declare const H0: Pin;
declare const H1: Pin;
declare const H2: Pin;
declare const LED1: Pin;
declare const Jolt: { setDriverMode(driver: 0, isOn: boolean): void };
declare const Q0: Qwiic;
declare const Q1: Qwiic;
declare const Q3: Qwiic;

export const motor: Pin = H0;
export const buzzer: Pin = H1;
/** Nothing is wired to it. Driven high, it shows the supply to its own analog input. */
export const supplyProbe: Pin = H2;
export const led: Pin = LED1;
export const detectors: Qwiic = Q0;
/** The display, and any other part on the I²C bus. */
export const bus: Qwiic = Q1;
/** Not the board's own button: if that is down at a reset, Espruino does not start the meter. */
export const buttons: Qwiic = Q3;

/** A piezo is loudest at half duty. */
const DUTY_PER_PERCENT: number = 0.005;
/** The pitch of the meter's own fault sound. */
const FAULT_PITCH_HZ: number = 1000;

export function setOutputs(pitchHz: number, volumePercent: number, isMotorOn: number, isLedOn: number): void {
  motor.write(isMotorOn);
  if (pitchHz) buzzer.pwm(volumePercent * DUTY_PER_PERCENT, { freq: pitchHz });
  else buzzer.write(0);
  led.write(isLedOn);
}

/** For when the meter itself cannot say that it has failed. */
export function soundFailure(isOn: number): void {
  Jolt.setDriverMode(0, true);
  setOutputs(isOn * FAULT_PITCH_HZ, 100, isOn, isOn);
}

export function setPower(isOn: boolean): void {
  setOutputs(0, 0, 0, 0);
  Jolt.setDriverMode(0, isOn);
  supplyProbe.write(isOn);
  detectors.setPower(isOn);
  bus.setPower(isOn);
}
