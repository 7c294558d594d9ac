import { PROBE_QUANTITIES } from "../../firmware/contract/declared/choices.js";
import { RATIO_FRACTION_BITS, SetupStatus, TICKS_PER_S } from "../../firmware/contract/engine.js";
import type { Band } from "../text/frequency.js";
import type { CheckValues } from "./check-values.js";
import type { Choice } from "./choices.js";
import { instantiateWithoutBoard } from "./instantiate.js";
import { choiceCodes, wholeHertz } from "./levels.js";
import { CHECK_NAMES, type CheckName } from "./names.js";

/** firmware/engine/recount.ts, as JavaScript calls it. */
interface RecountExports {
  memory: WebAssembly.Memory;
  engineMemoryBytes(): number;
  engineHighestRatio(check: number): bigint;
  recountStart(): void;
  recountSetProbe(
    index: number,
    field: number,
    quantity: number,
    lowHz: bigint,
    highHz: bigint,
    shapeStandard: number,
    shapePopulation: number,
  ): void;
  recountJudge(standard: number, population: number): SetupStatus;
  recountReachTicks(check: number): number;
  recountWeigh(check: number, energy: bigint, ticks: number): bigint;
  recountRest(ticks: number): void;
  recountAdd(ticks: number, mean: bigint, highest: bigint, instantTicks: number): void;
  recountSetFloor(check: number, floor: bigint): void;
  recountTry(ticks: number, mean: bigint, highest: bigint, instantTicks: number): void;
}

/** What a meter judged by. The probes come by field, and E before H. One with no shape is flat. */
export interface Judging extends Choice {
  probes: readonly (Band & { readonly field: number; readonly quantity: "E" | "H"; readonly shape: Choice | null })[];
  instantMs: number;
}

/** A logged interval, in whole-body ratios. */
export interface Logged {
  lengthS: number;
  mean: number;
  highestInstant: number;
}

const FLAT: readonly [number, number] = [-1, 0];

/** Those that may take the worst of many lengths. */
const LADDER_CHECKS: readonly CheckName[] = ["wholeBody", "brief"];
const UNASKED_FLOOR: bigint = 255n << BigInt(RATIO_FRACTION_BITS);

const FIXED_ONE: number = 2 ** RATIO_FRACTION_BITS;

const toFixed = (ratio: number): bigint => BigInt(Math.ceil(ratio * FIXED_ONE));
const ratioOf = (fixed: bigint): number => Number(fixed) / FIXED_ONE;
/** The next ratio that the engine holds exactly, so that it comes back unchanged as a floor. */
export const roundedUp = (ratio: number): number => Math.ceil(ratio * FIXED_ONE) / FIXED_ONE;
const ticksOf = (lengthS: number): number => Math.round(lengthS * TICKS_PER_S);

/** Feeds logged intervals to the firmware's engine. This class only converts numbers: the firmware does the assessing. */
export class Recount {
  readonly #core: RecountExports;
  readonly #memory: Uint8Array;
  readonly #copy: Uint8Array;
  #instantTicks: number = 0;

  constructor(module: WebAssembly.Module) {
    this.#core = instantiateWithoutBoard<RecountExports>(module);
    this.#memory = new Uint8Array(this.#core.memory.buffer);
    this.#copy = new Uint8Array(this.#memory.length);
  }

  /** Empties the windows. judge() must follow. */
  start(): void {
    this.#core.recountStart();
  }

  /** Returns false, and changes nothing, if the limits do not apply to the probes. */
  judge(judging: Judging): boolean {
    for (const [index, probe] of judging.probes.entries()) {
      const shape = probe.shape ? choiceCodes(probe.shape) : FLAT;
      this.#core.recountSetProbe(
        index,
        probe.field,
        PROBE_QUANTITIES.indexOf(probe.quantity),
        ...wholeHertz(probe),
        ...shape,
      );
    }
    this.#instantTicks = judging.instantMs;
    return this.#core.recountJudge(...choiceCodes(judging)) === SetupStatus.Ok;
  }

  /** How far back the check's reading can reach. 0 if it has no window. */
  reachS(check: CheckName): number {
    return this.#core.recountReachTicks(CHECK_NAMES.indexOf(check)) / TICKS_PER_S;
  }

  /** The check's value for a window of this length and mean. 0 unless the check takes the worst of many lengths. */
  weigh(check: CheckName, lengthS: number, mean: number): number {
    const ticks = ticksOf(lengthS);
    return ratioOf(this.#core.recountWeigh(CHECK_NAMES.indexOf(check), toFixed(mean * ticks), ticks));
  }

  rest(lengthS: number): void {
    this.#core.recountRest(ticksOf(lengthS));
  }

  add(logged: Logged): void {
    this.#core.recountAdd(...this.#described(logged));
  }

  /** The most that each check of `floors` can read during the next interval, or its floor if that is higher. */
  highestIn(logged: Logged, floors: CheckValues<number>): CheckValues<number> {
    const used = this.#memory.subarray(0, this.#core.engineMemoryBytes());
    this.#copy.set(used);
    const names = Object.keys(floors) as CheckName[];
    // Searching the ladder is most of the work, and a high floor spares it.
    for (const name of LADDER_CHECKS) this.#core.recountSetFloor(CHECK_NAMES.indexOf(name), UNASKED_FLOOR);
    for (const name of names) this.#core.recountSetFloor(CHECK_NAMES.indexOf(name), toFixed(floors[name] ?? 0));
    this.#core.recountTry(...this.#described(logged));
    const highest: CheckValues<number> = {};
    for (const name of names) highest[name] = ratioOf(this.#core.engineHighestRatio(CHECK_NAMES.indexOf(name)));
    used.set(this.#copy.subarray(0, used.length));
    return highest;
  }

  #described({ lengthS, mean, highestInstant }: Logged): [number, bigint, bigint, number] {
    return [Math.max(ticksOf(lengthS), 1), toFixed(mean), toFixed(highestInstant), this.#instantTicks];
  }
}
