// What each key does to the live meter.
import { GESTURES } from "../../sim/live/gestures.js";
import type { LiveMeter } from "../../sim/live/live-meter.js";
import type { ProbeTrace } from "../../sim/replay/board/probe-trace.js";

const SIGNALS: readonly number[] = [0, 0.01, 0.02, 0.05, 0.1, 0.2, 0.4, 0.6, 0.9, 1.2, 2, 5, 10, 20, 50, 200];
const SPEEDS: readonly number[] = [0.25, 0.5, 1, 2, 5, 10, 30, 60, 120, 300, 600];

const above = (steps: readonly number[], value: number): number =>
  steps.find((step: number): boolean => step > value) ?? value;
const below = (steps: readonly number[], value: number): number =>
  steps.findLast((step: number): boolean => step < value) ?? value;

export class Controls {
  /** The speed to go back to, while the meter is paused. */
  #pausedSpeed: number | null = null;

  constructor(
    private readonly live: LiveMeter,
    private readonly trace: ProbeTrace | null,
  ) {}

  get help(): string[] {
    return [
      "a b  tap   s  hold B (search)   o  hold both (off)   p  hold A (PIN)   q  quit",
      `↑ ↓  field   0  no field   ← →  speed   space  pause${this.trace ? "   t  restart the trace" : ""}`,
    ];
  }

  /** `key` is a name from node:readline. */
  handle(key: string): void {
    const { live, trace } = this;
    const gesture = GESTURES.get(key);
    if (gesture) live.press(...gesture);
    else if (key === "up") live.setSignal(above(SIGNALS, live.signal));
    else if (key === "down") live.setSignal(below(SIGNALS, live.signal));
    else if (key === "0") live.setSignal(0);
    else if (key === "right") this.#setSpeed(above(SPEEDS, this.#pausedSpeed ?? live.speed));
    else if (key === "left") this.#setSpeed(below(SPEEDS, this.#pausedSpeed ?? live.speed));
    else if (key === "space") this.#togglePause();
    else if (key === "t" && trace !== null) live.play(trace);
  }

  #setSpeed(speed: number): void {
    this.live.speed = speed;
    this.#pausedSpeed = null;
  }

  #togglePause(): void {
    if (this.#pausedSpeed !== null) {
      this.#setSpeed(this.#pausedSpeed);
    } else {
      this.#pausedSpeed = this.live.speed;
      this.live.speed = 0;
    }
  }
}
