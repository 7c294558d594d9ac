import { PIN_RESET_HOLD_S } from "../../firmware/contract/protocol.js";
import type { Button } from "../../hal/constants.js";
import type { VirtualBoard } from "../models/virtual/virtual-board.js";
import type { ProbeTrace } from "../replay/board/probe-trace.js";
import { Surroundings } from "./surroundings.js";

/** What was on at any time in a stretch, so that a short beep is not lost between two pictures. */
export interface Activity {
  /** 0 is silence. */
  buzzerHz: number;
  motor: boolean;
  led: boolean;
}

/** Shorter than any beep or flash. */
export const SLICE_MS: number = 10;
/** After a longer wait, as in a hidden tab, the meter does not race to catch up. */
const LONGEST_WAIT_MS: number = 250;
/** One call to advance() keeps the processor for no longer. A speed that needs more is not reached. */
const WORK_BUDGET_MS: number = 40;
const TAP_MS: number = 100;
/** The self-test and its screen are over by then. */
export const SELF_TEST_MS: number = 2000;

interface ButtonChange {
  readonly atMs: number;
  readonly buttons: number;
}

/** Runs a virtual meter against the wall clock, in a field that is set by hand or played from a trace. */
export class LiveMeter {
  /** Meter time for each unit of wall time. 0 is a pause. */
  speed: number = 1;
  /** The meter's time goes no further than this. */
  endMs: number = Number.POSITIVE_INFINITY;
  readonly surroundings: Surroundings;

  #owedMs: number = 0;
  #handSignal: number = 0;
  #trace: ProbeTrace | null = null;
  #traceFromMs: number = 0;
  #nextStep: number = 0;
  #buttonChanges: ButtonChange[] = [];
  #pinHoldEndMs: number = 0;

  constructor(readonly board: VirtualBoard) {
    this.surroundings = new Surroundings(board);
  }

  /** What the probes see now. With the reference sensor, 1 is the ICNIRP 2020 occupational level. */
  get signal(): number {
    if (this.#trace === null) return this.#handSignal;
    return this.#trace.steps.levelOf(this.#nextStep - 1);
  }

  /** How far the trace has played, or null if the field is set by hand. It stops at the trace's end. */
  get traceS(): number | null {
    if (this.#trace === null) return null;
    return Math.min(Math.max(this.board.nowMs - this.#traceFromMs, 0) / 1000, this.#trace.durationS);
  }

  /** When the trace ends, on the board's clock. */
  get traceEndMs(): number | null {
    return this.#trace && this.#traceFromMs + this.#trace.durationS * 1000;
  }

  get hasTraceEnded(): boolean {
    return this.board.nowMs >= (this.traceEndMs ?? Number.POSITIVE_INFINITY);
  }

  get isFinished(): boolean {
    return this.board.nowMs >= this.endMs;
  }

  /** What is left of a hold that can remove a PIN. A host must ask at its start and its end, so it is never hurried. */
  get pinHoldLeftMs(): number {
    return Math.max(this.#pinHoldEndMs - this.board.nowMs, 0);
  }

  /** Ends a trace, and holds a plane wave at this signal, which both probes see. */
  setSignal(signal: number): void {
    this.#trace = null;
    this.#handSignal = signal;
    this.board.sensor.setSignal(signal, signal, this.board.nowMs);
  }

  /** Plays a trace from its start, once the meter has had time for its self-test. After it there is no field. */
  play(trace: ProbeTrace): void {
    this.setSignal(0);
    this.#trace = trace;
    this.#traceFromMs = Math.max(this.board.nowMs, SELF_TEST_MS);
    this.#nextStep = 0;
  }

  /** For a keyboard, which cannot hold: presses buttons for a time, after any press that is still to come. */
  press(buttons: Button, forMs: number = TAP_MS): void {
    const atMs = this.#buttonChanges.at(-1)?.atMs ?? this.board.nowMs;
    const upMs = atMs + forMs;
    if (forMs >= PIN_RESET_HOLD_S * 1000) this.#pinHoldEndMs = upMs;
    this.#buttonChanges.push({ atMs, buttons }, { atMs: upMs, buttons: 0 }, { atMs: upMs + TAP_MS, buttons: 0 });
  }

  /** Call it often, with the wall time since the last call. */
  advance(wallMs: number): Activity {
    const speed = this.pinHoldLeftMs > 0 ? Math.min(this.speed, 1) : this.speed;
    this.#owedMs += Math.min(wallMs, LONGEST_WAIT_MS) * speed;
    const dueMs = this.#owedMs - (this.#owedMs % SLICE_MS);
    this.#owedMs -= dueMs;
    return this.run(dueMs, performance.now() + WORK_BUDGET_MS);
  }

  /** Runs for a length of meter time as fast as it can, or until `performance.now()` passes the deadline. */
  run(meterMs: number, deadlineMs: number = Number.POSITIVE_INFINITY): Activity {
    const activity: Activity = { buzzerHz: 0, motor: false, led: false };
    let leftMs = Math.min(meterMs, this.endMs - this.board.nowMs);
    do {
      if (leftMs > 0) this.runSlice();
      leftMs -= SLICE_MS;
      const { buzzerHz, motor, led } = this.board.outputs;
      activity.buzzerHz = buzzerHz || activity.buzzerHz;
      activity.motor ||= motor;
      activity.led ||= led;
    } while (leftMs > 0 && performance.now() < deadlineMs);
    return activity;
  }

  /** Runs for SLICE_MS, even in a pause or past the end. */
  runSlice(): void {
    const { board } = this;
    while (this.#buttonChanges[0] !== undefined && this.#buttonChanges[0].atMs <= board.nowMs) {
      board.setButtons(this.#buttonChanges[0].buttons);
      this.#buttonChanges.shift();
    }
    this.#planField(board.nowMs + SLICE_MS);
    board.run(SLICE_MS);
  }

  /** Each step goes to the sensor with its own time, so a pulse shorter than a slice keeps its energy. */
  #planField(untilMs: number): void {
    if (this.#trace === null) return;
    this.#nextStep = this.#trace.steps.play(this.board.sensor, this.#nextStep, this.#traceFromMs, untilMs);
  }
}
