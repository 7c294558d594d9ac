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

const byCheck = (secondsOf: (check: CheckName) => number): CheckValues<number> =>
  Object.fromEntries(LOGGED_CHECKS.map((check: CheckName): [CheckName, number] => [check, secondsOf(check)]));

/** What each check may reach back to, where the setup does not tell. */
const FURTHEST_S: CheckValues<number> = byCheck((check: CheckName): number => (check === "peak" ? 0 : HORIZON_S));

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

/** Each use of an engine starts it afresh, so all logs share them: thousands of small ones would be slow otherwise. */
interface Engines {
  spread: BandSpread;
  counting?: Recount;
  countingMeasured?: Recount;
  /** Another engine, so that a look at other limits never disturbs a count. */
  looking?: Recount;
}

const ENGINES: WeakMap<WebAssembly.Module, Engines> = new WeakMap();

export class Core {
  readonly #engines: Engines;
  readonly #reaches: WeakMap<Setup, CheckValues<number>> = new WeakMap();

  /** `withOwnReadings` asks for every interval to be counted again, and not only those that can be the highest. */
  constructor(
    readonly module: WebAssembly.Module,
    readonly withOwnReadings: boolean = false,
    readonly options: JudgeOptions = {},
  ) {
    this.#engines = ENGINES.get(module) ?? { spread: new BandSpread(module) };
    ENGINES.set(module, this.#engines);
  }

  get spread(): BandSpread {
    return this.#engines.spread;
  }

  get counting(): Recount {
    this.#engines.counting ??= new Recount(this.module);
    return this.#engines.counting;
  }

  get countingMeasured(): Recount {
    this.#engines.countingMeasured ??= new Recount(this.module);
    return this.#engines.countingMeasured;
  }

  /** An empty engine under this setup. Undefined if too little is known of that. */
  lookAt(setup: Setup | undefined): Recount | undefined {
    const judging = judgingOf(setup);
    if (judging === undefined) return undefined;
    this.#engines.looking ??= new Recount(this.module);
    const { looking } = this.#engines;
    looking.start();
    return looking.judge(judging) ? looking : undefined;
  }

  /** How far back a check's reading reaches under this setup. */
  reachS(setup: Setup | undefined, check: CheckName): number {
    return ((setup && (this.#reaches.get(setup) ?? this.#findReaches(setup))) ?? FURTHEST_S)[check] ?? 0;
  }

  #findReaches(setup: Setup): CheckValues<number> {
    const recount = this.lookAt(setup);
    const reaches = recount ? byCheck((name: CheckName): number => recount.reachS(name)) : FURTHEST_S;
    this.#reaches.set(setup, reaches);
    return reaches;
  }
}
