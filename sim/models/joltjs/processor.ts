// Time on the board. The interpreter runs one task at a time, to its end, so its own clock runs ahead of the world's.

/** Espruino runs about 4,000 simple statements a second on this chip. */
export const STATEMENTS_PER_SECOND: number = 4000;
const STATEMENT_MS: number = 1000 / STATEMENTS_PER_SECOND;

interface Timed {
  readonly atMs: number;
  readonly act: () => void;
}

export class Processor {
  /** The world's time. */
  nowMs: number = 0;
  /** When the interpreter will have done what it has begun. */
  freeAtMs: number = 0;
  statements: number = 0;
  /** The time for which the interpreter has been at work, or waiting within a call. */
  busyMs: number = 0;

  #timed: Timed[] = [];
  #tasks: (() => void)[] = [];
  #halts: { readonly fromMs: number; readonly toMs: number }[] = [];

  /** Makes something happen in the world, whatever the interpreter is doing. */
  at(atMs: number, act: () => void): void {
    const index = this.#timed.findLastIndex((other: Timed): boolean => other.atMs <= atMs) + 1;
    this.#timed.splice(index, 0, { atMs, act });
  }

  /** Makes something happen once the running task has got this far. */
  whenReached(act: () => void): void {
    this.at(this.freeAtMs, act);
  }

  /** Queues work for the interpreter. */
  post(task: () => void): void {
    this.#tasks.push(task);
  }

  countStatement(): void {
    this.statements++;
    this.spend(STATEMENT_MS);
  }

  spend(durationMs: number): void {
    this.freeAtMs += durationMs;
    this.busyMs += durationMs;
  }

  /** Stops interrupts too, as a flash write does. */
  halt(durationMs: number): void {
    this.#halts = this.#halts.filter(({ toMs }): boolean => toMs > this.nowMs);
    this.#halts.push({ fromMs: this.freeAtMs, toMs: this.freeAtMs + durationMs });
    this.spend(durationMs);
  }

  /** When an interrupt that is due at `atMs` gets to run. */
  afterHalts(atMs: number): number {
    let timeMs = atMs;
    for (const { fromMs, toMs } of this.#halts) if (timeMs >= fromMs && timeMs < toMs) timeMs = toMs;
    return timeMs;
  }

  /** Forgets all that was to happen. */
  reset(): void {
    this.#timed = [];
    this.#tasks = [];
    this.#halts = [];
    this.freeAtMs = this.nowMs;
  }

  runUntil(endMs: number): void {
    for (;;) {
      const taskMs = this.#tasks.length > 0 ? Math.max(this.nowMs, this.freeAtMs) : Infinity;
      const timedMs = this.#timed[0]?.atMs ?? Infinity;
      if (Math.min(taskMs, timedMs) > endMs) break;
      this.nowMs = Math.max(this.nowMs, Math.min(taskMs, timedMs));
      if (timedMs <= taskMs) {
        this.#timed.shift()?.act();
      } else {
        this.freeAtMs = this.nowMs;
        this.#tasks.shift()?.();
      }
    }
    this.nowMs = endMs;
  }
}
