// The engine, for a log's setups. It is started only when first needed, and most shifts never need it.
import { THIRTY_MINUTES_MS } from "../../../firmware/contract/engine.js";
import type { CheckValues } from "../../../lib/core/check-values.js";
import type { OtherLimits } from "../../../lib/core/choices.js";
import type { CheckName } from "../../../lib/core/names.js";
import { type Judging, Recount } from "../../../lib/core/recount.js";
import { BandSpread } from "../../../lib/result/band-spread.js";
import { probesOf } from "../../../lib/setup/probes.js";
import { DEFAULT_SETTINGS } from "../../../lib/setup/settings.js";
import type { Setup } from "../log.js";
import { LOGGED_CHECKS } from "../record.js";

/** No reading reaches back further than this: the longest window, and the bucket in which it begins. */
export const HORIZON_S: number = THIRTY_MINUTES_MS / 1000 + 10;

/** Undefined where the sensor's profile is lost. */
export function judgingOf(setup: Setup | undefined): Judging | undefined {
  if (!setup?.profile) return undefined;
  const { standard, population, profile, settings } = setup;
  return { standard, population, probes: probesOf(profile), instantMs: (settings ?? DEFAULT_SETTINGS).instantMs };
}

/** For a second judgement of a log's shifts. */
export interface JudgeOptions {
  /** Other limits than the meter had. What is left out stays as it was. */
  readonly limits?: OtherLimits | undefined;
  /** Names that give the same person count as one wearer's. */
  readonly personOf?: ((wearer: string) => string | null) | undefined;
}

export class Core {
  readonly spread: BandSpread;
  #counting: Recount | undefined;
  #countingMeasured: Recount | undefined;
  /** Another engine, so that a look at other limits never disturbs a count. */
  #looking: Recount | undefined;
  readonly #reaches: Map<Setup | undefined, CheckValues<number>> = new Map();

  /** `withOwnReadings` asks for every interval to be counted again, and not only those that can be the highest. */
  constructor(
    readonly module: WebAssembly.Module,
    readonly withOwnReadings: boolean = false,
    readonly options: JudgeOptions = {},
  ) {
    this.spread = new BandSpread(module);
  }

  get counting(): Recount {
    this.#counting ??= new Recount(this.module);
    return this.#counting;
  }

  get countingMeasured(): Recount {
    this.#countingMeasured ??= new Recount(this.module);
    return this.#countingMeasured;
  }

  /** An empty engine under this setup. Undefined if too little is known of that. */
  lookAt(setup: Setup | undefined): Recount | undefined {
    const judging = judgingOf(setup);
    if (judging === undefined) return undefined;
    this.#looking ??= new Recount(this.module);
    this.#looking.start();
    return this.#looking.judge(judging) ? this.#looking : undefined;
  }

  /** How far back a check's reading reaches under this setup. */
  reachS(setup: Setup | undefined, check: CheckName): number {
    if (!this.#reaches.has(setup)) {
      const recount = this.lookAt(setup);
      const reachS = (name: CheckName): number => recount?.reachS(name) ?? (name === "peak" ? 0 : HORIZON_S);
      this.#reaches.set(
        setup,
        Object.fromEntries(LOGGED_CHECKS.map((name: CheckName): [CheckName, number] => [name, reachS(name)])),
      );
    }
    return this.#reaches.get(setup)?.[check] ?? 0;
  }
}
