import { DEFAULT_POPULATION, DEFAULT_STANDARD } from "../../../lib/core/choices.js";
import { Levels } from "../../../lib/core/levels.js";
import { type Activity, LiveMeter } from "../../../sim/live/live-meter.js";
import { VirtualBoard } from "../../../sim/models/virtual/virtual-board.js";
import { readProbeTrace } from "../../../sim/replay/board/probe-trace.js";
import { readTrace } from "../../../sim/trace/read.js";
import { MeterClient } from "../../link/client.js";
import { PushedStream } from "../../link/stream.js";
import { piecesOf } from "../common/files.js";

/** What the meter's panel is doing. It needs answers even in a pause. */
export interface Demands {
  readonly isWorking: boolean;
  readonly isCalibrating: boolean;
}

export const STILL: Activity = { buzzerHz: 0, motor: false, led: false };
/** Any faster, and the meter's minute of calibration could run out between two reminders. */
const FASTEST_CALIBRATION: number = 10;

/** The firmware on a virtual board, with a cable that can be plugged into it. */
export class Bench {
  /** As chosen. 0 is a pause, which the end of a shift brings. */
  speed: number = 1;
  readonly live: LiveMeter;
  readonly #module: WebAssembly.Module;
  #cable: PushedStream | undefined;
  #isAsked: boolean = false;
  #isReplying: boolean = false;
  #isPlaying: boolean = false;

  constructor(module: WebAssembly.Module) {
    this.#module = module;
    // At speed, a screen that sleeps would hardly ever be lit.
    this.live = new LiveMeter(new VirtualBoard(module, { settings: { screenTimeoutS: 0 } }));
    this.live.surroundings.setTrueTime(Date.now());
  }

  get isPlugged(): boolean {
    return this.#cable !== undefined;
  }

  plug(): MeterClient {
    const send = (bytes: Uint8Array): void => {
      this.#isAsked = true;
      this.live.board.send(bytes);
    };
    this.#cable = new PushedStream({ send, close: (): void => {} });
    return new MeterClient(this.#cable);
  }

  unplug(): void {
    this.#cable?.end("the meter has stopped");
    this.#cable = undefined;
  }

  advance(wallMs: number, { isWorking, isCalibrating }: Demands): Activity {
    const { live } = this;
    const isNeeded = isWorking || isCalibrating || (this.isPlugged && (this.#isAsked || this.#isReplying));
    const speed = this.speed || Number(isNeeded);
    live.speed = isCalibrating ? Math.min(speed, FASTEST_CALIBRATION) : speed;
    live.endMs = (this.#isPlaying ? live.traceEndMs : null) ?? Number.POSITIVE_INFINITY;
    const activity = live.advance(wallMs);
    if (this.#isPlaying && live.hasTraceEnded) {
      this.#isPlaying = false;
      this.speed = 0;
    }
    const sent = live.board.take();
    this.#isReplying = sent.length > 0;
    if (this.#isReplying) this.#isAsked = false;
    this.#cable?.receive(sent);
    return this.speed === 0 ? STILL : activity;
  }

  /** Gives the notes on what the sensor cannot see of the trace. */
  async play(file: File): Promise<string[]> {
    const trace = readTrace(file.name, piecesOf(file));
    const limits = { standard: DEFAULT_STANDARD, population: DEFAULT_POPULATION, gainDb: 0 };
    const seen = await readProbeTrace(new Levels(this.#module), trace, this.live.board.sensor.profile, limits);
    this.live.play(seen);
    this.#isPlaying = true;
    return seen.account.notes;
  }
}
