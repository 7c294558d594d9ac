import type { DoubtKind } from "../../../lib/result/doubt.js";
import { splitCamelCase } from "../../../lib/text/plain.js";
import { splitAtCuts, withoutCuts } from "./cuts.js";
import { Ambiguity, Flaw } from "./flaw.js";
import { HEAD_LENGTH, HEAD_LINES, LOOK_AHEAD_LENGTH, LOOK_AHEAD_LINES, MAX_LINES_WITHOUT_READING } from "./limits.js";
import type { ReadOptions } from "./options.js";
import type { TraceSink } from "./trace.js";

/** One kind of file. To add a format, write one of these and list it in `formats/index.ts`. */
export interface TraceFormat {
  /** For a person. */
  readonly name: string;
  /** Gives the function that reads the file, if its first lines are of this format. */
  recognise(head: readonly string[], options: ReadOptions): ((source: Source) => Promise<void>) | undefined;
}

interface Tally {
  readonly firstLine: number;
  readonly doubt: DoubtKind | undefined;
  count: number;
}

/** The flags that are not spelled as their options are. */
const FLAG_NAMES: Partial<Record<keyof ReadOptions, string>> = { columns: "column", intervalS: "interval" };

/** What a format reads from and writes to: the lines of one file, the options, and the sink. */
export class Source {
  /** The line being read, from 1. */
  line: number = 0;
  /** What is being read has no line end, so it may stop anywhere. */
  mayBeCut: boolean = false;
  #lastReadingLine: number = 0;
  readonly #waiting: string[][] = [];
  readonly #notes: [text: string, doubt: DoubtKind | undefined][] = [];
  readonly #tallies: Map<string, Tally> = new Map();
  readonly #unusedOptions: Set<keyof ReadOptions>;

  constructor(
    private readonly batches: AsyncIterator<string[]>,
    private readonly options: ReadOptions,
    readonly sink: TraceSink,
    readonly isWorkbook: boolean,
  ) {
    const names = Object.keys(options) as (keyof ReadOptions)[];
    this.#unusedOptions = new Set(names.filter((name: keyof ReadOptions): boolean => options[name] !== undefined));
  }

  /** Gives an option, and marks it as used. The user is told of any option that the reader never asks for. */
  option<Name extends keyof ReadOptions>(name: Name): ReadOptions[Name] {
    this.#unusedOptions.delete(name);
    return this.options[name];
  }

  /** The first lines, which stay unread. */
  async head(): Promise<string[]> {
    const head: string[] = [];
    let length = 0;
    await this.#lookAhead(0, (line: string): boolean => {
      length += line.length;
      return head.push(withoutCuts(line)) >= HEAD_LINES || length > HEAD_LENGTH;
    });
    return head;
  }

  /** Reads to the end. `split` cuts a line into cells, for looking ahead when `read` meets an Ambiguity. */
  async eachLine(read: (line: string) => void, split: (line: string) => readonly string[] = () => []): Promise<void> {
    while (this.#waiting.length > 0 || (await this.#fetch())) {
      const batch = this.#waiting[0] ?? [];
      for (let at = 0; at < batch.length; at++) {
        if (++this.line - this.#lastReadingLine > MAX_LINES_WITHOUT_READING) {
          throw new Flaw(`${MAX_LINES_WITHOUT_READING} lines in a row hold no reading, which is the limit`);
        }
        const parts = splitAtCuts(batch[at] ?? "");
        for (const [index, part] of parts.entries()) {
          if (part === "" && parts.length > 1) continue;
          if (index > 0) this.doubt("cut", "the logger stopped here and went on, so rows may be missing");
          this.mayBeCut = index < parts.length - 1;
          for (let doubt = attempt(read, part); doubt; doubt = attempt(read, part))
            await this.#settle(doubt, at, split);
        }
      }
      this.#waiting.shift();
    }
  }

  /** Works on another line than the one being read, so that flaws and notes name it. */
  atLine<Result>(line: number, work: () => Result): Result {
    const present = this.line;
    this.line = line;
    const result = work();
    this.line = present;
    return result;
  }

  /** Tells that the line being read held a reading. */
  markReading(): void {
    this.#lastReadingLine = this.line;
  }

  /** Notes something about the whole file. */
  note(text: string, doubt?: DoubtKind): void {
    this.#notes.push([text, doubt]);
  }

  /** Notes something about a line. However often it happens, it makes one note, at the end. */
  tally(what: string, line: number = this.line, doubt?: DoubtKind): void {
    const tally = this.#tallies.get(what);
    if (tally) tally.count++;
    else this.#tallies.set(what, { firstLine: line, doubt, count: 1 });
  }

  /** As `tally`, for what could change the verdict. */
  doubt(kind: DoubtKind, what: string, line: number = this.line): void {
    this.tally(what, line, kind);
  }

  /** A file that is cut at the end of a line shows it only by the count in its header. */
  checkCount(found: number, stated: number, what: string): void {
    if (found < stated) this.note(`The file has ${found} of the ${stated} ${what} that its header states.`, "cut");
  }

  flushNotes(): void {
    for (const [text, doubt] of this.#notes) this.sink.note(text, doubt);
    for (const [what, { firstLine, doubt, count }] of this.#tallies) {
      this.sink.note(`Line ${firstLine}${count > 1 ? ` and ${count - 1} more` : ""}: ${what}.`, doubt);
    }
    for (const name of this.#unusedOptions) {
      const flag = FLAG_NAMES[name] ?? splitCamelCase(name, "-");
      this.sink.note(`--${flag} was not used: this file says so itself, or has no need of it.`);
    }
  }

  async #settle(doubt: Ambiguity, from: number, split: (line: string) => readonly string[]): Promise<void> {
    let isSettled = false;
    let length = 0;
    let count = 0;
    await this.#lookAhead(from, (line: string): boolean => {
      isSettled = doubt.learn(split(withoutCuts(line)));
      length += line.length;
      return isSettled || length > LOOK_AHEAD_LENGTH || ++count > (doubt.assume ? HEAD_LINES : LOOK_AHEAD_LINES);
    });
    if (isSettled) return;
    if (!doubt.assume) throw doubt;
    doubt.assume();
  }

  async #lookAhead(from: number, isEnough: (line: string) => boolean): Promise<void> {
    for (let index = 0; index < this.#waiting.length || (await this.#fetch()); index++) {
      const batch = this.#waiting[index] ?? [];
      for (let at = index === 0 ? from : 0; at < batch.length; at++) if (isEnough(batch[at] ?? "")) return;
    }
  }

  async #fetch(): Promise<boolean> {
    const { done, value } = await this.batches.next();
    if (!done) this.#waiting.push(value);
    return !done;
  }
}

function attempt(read: (line: string) => void, line: string): Ambiguity | undefined {
  try {
    read(line);
    return undefined;
  } catch (error: unknown) {
    if (error instanceof Ambiguity) return error;
    throw error;
  }
}
