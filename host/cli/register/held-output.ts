// An addition that replaces a table while it is being read makes the reading start again. So an answer is held back
// until it is whole, unless it is too long for that.
import { once } from "node:events";
import { tell, warn } from "../terminal/output.js";

/** About two years of a crew's shifts as JSON. */
const MOST_HELD_CHARACTERS: number = 32 << 20;

export class HeldOutput {
  /** They follow the answer, where a long one does not push them out of sight. */
  readonly warnings: string[] = [];
  readonly hints: string[] = [];

  readonly #chunks: string[] = [];
  #characters: number = 0;

  /** `noRerun` is that of `readRegister`. */
  constructor(private readonly noRerun: () => void) {}

  async write(chunk: string): Promise<void> {
    this.#chunks.push(chunk);
    this.#characters += chunk.length;
    if (this.#characters <= MOST_HELD_CHARACTERS) return;
    this.noRerun();
    await this.#flush();
  }

  async end(): Promise<void> {
    await this.#flush();
    for (const warning of this.warnings) warn(warning);
    tell(...this.hints);
  }

  async #flush(): Promise<void> {
    for (const chunk of this.#chunks.splice(0)) if (!process.stdout.write(chunk)) await once(process.stdout, "drain");
  }
}
