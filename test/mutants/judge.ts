// Plants one fault at a time in a scratch copy, and finds what becomes of it.
import { type Fault, planted } from "./faults.js";
import { Hang, type Scratch } from "./scratch.js";
import { isFirmware, type Suites } from "./suites.js";

export type Verdict = "caught" | "hung" | "SURVIVED" | "no build" | "no change";

export interface Outcome {
  verdict: Verdict;
  detail: string;
}

/** Generous, since a busy computer must not turn a survivor into a hang. */
const hangMs = (usualMs: number) => 15_000 + 6 * usualMs;

export class Judge {
  /** The digests of the modules with no fault. */
  #tested: string | undefined;
  #shipped: string | undefined;
  /** The generated files, and the module, may still hold the last fault. */
  #isGeneratedStale = true;
  #isModuleStale = true;

  constructor(
    private readonly scratch: Scratch,
    private readonly suites: Suites,
    /** How long each test file takes with no fault. */
    private readonly durationsMs: Map<string, number>,
  ) {}

  /** Builds these files as it will with faults in them, and runs and times these tests. */
  async expectPassWithoutFaults(files: string[], tests: string[]): Promise<void> {
    await this.#buildWithoutFault();
    for (const file of files.filter((each) => !isFirmware(each))) await this.scratch.run("transpile", file);
    let last = null;
    const lap = (file) => {
      if (last) this.durationsMs.set(last.file, performance.now() - last.atMs);
      last = { file, atMs: performance.now() };
      return Infinity;
    };
    const failure = await this.scratch.run("test", tests, lap);
    lap("");
    if (failure) throw new Error(`A test fails with no fault planted. Is dist/ up to date?\n${failure}`);
  }

  async judge(fault: Fault): Promise<Outcome> {
    const text = this.scratch.read(fault.file);
    const plant = () => this.scratch.write(fault.file, planted(text, fault));
    const mend = () => this.scratch.write(fault.file, text);
    return isFirmware(fault.file) ? this.#inFirmware(fault, plant, mend) : this.#inHost(fault, plant, mend);
  }

  async #inHost({ file }: Fault, plant, mend): Promise<Outcome> {
    await this.#buildWithoutFault();
    const sound = await this.scratch.run("transpile", file);
    plant();
    try {
      const built = await this.scratch.run("transpile", file).catch((error) => error);
      if (built instanceof Error) return notBuilt(built);
      return built === sound ? { verdict: "no change", detail: "the same JavaScript" } : await this.#test(file);
    } finally {
      mend();
      await this.scratch.run("transpile", file);
    }
  }

  async #inFirmware({ file }: Fault, plant, mend): Promise<Outcome> {
    if (this.#tested === undefined) await this.#buildWithoutFault();
    // What the host imports from the firmware is the contract, from which part of the firmware is generated.
    const isContract = this.suites.isImported(file);
    plant();
    try {
      const built = await this.#build(isContract).catch((error) => error);
      if (built instanceof Error) return notBuilt(built);
      if (built === this.#tested && !isContract) return { verdict: "no change", detail: "the same module" };
      const outcome = await this.#test(file);
      if (outcome.verdict !== "SURVIVED" || isContract) return outcome;
      const shipped = await this.scratch.run("compile", true);
      mend();
      this.#shipped ??= await this.scratch.run("compile", true);
      return shipped === this.#shipped ? { verdict: "no change", detail: "the same module, once optimised" } : outcome;
    } finally {
      mend();
    }
  }

  async #build(isContractChanged: boolean): Promise<string> {
    const mustGenerate = this.#isGeneratedStale || isContractChanged;
    this.#isGeneratedStale = isContractChanged;
    this.#isModuleStale = true;
    if (mustGenerate) await this.scratch.run("generate");
    return this.scratch.run("compile", false);
  }

  async #buildWithoutFault(): Promise<void> {
    if (this.#isModuleStale) this.#tested = await this.#build(false);
    this.#isModuleStale = false;
  }

  async #test(file: string): Promise<Outcome> {
    const tests = this.suites.for(file, this.durationsMs);
    try {
      const failure = await this.scratch.run("test", tests, (test) => hangMs(this.durationsMs.get(test)));
      if (failure) return { verdict: "caught", detail: failure.split("\n")[0] };
      return { verdict: "SURVIVED", detail: `${tests.length} test files pass` };
    } catch (error) {
      if (error instanceof Hang) return { verdict: "hung", detail: error.message };
      throw error;
    }
  }
}

const notBuilt = (error: Error): Outcome => ({ verdict: "no build", detail: error.message.split("\n")[0] });

/** A hang is noticed, so it counts as caught. A fault that gives no new program counts neither way. */
export function tally(verdicts: Verdict[]): { caughtPercent: number; text: string } {
  const count = (verdict: Verdict) => verdicts.filter((each) => each === verdict).length;
  const caught = count("caught") + count("hung");
  const judged = caught + count("SURVIVED");
  const caughtPercent = (100 * caught) / judged;
  const share = judged === 0 ? "" : ` (${(Math.floor(caughtPercent * 10) / 10).toFixed(1)} %)`;
  return {
    caughtPercent,
    text:
      `Caught ${caught} of ${judged}${share}, ${count("hung")} of them by a hang. ` +
      `Not counted: ${count("no build")} that did not build, and ${count("no change")} that changed nothing.`,
  };
}
