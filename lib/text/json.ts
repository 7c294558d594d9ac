import { InputError } from "../input-error.js";
import { decodeText } from "./decode.js";
import { quote } from "./quote.js";

export const MAX_JSON_BYTES: number = 1 << 20;
const MAX_DEPTH: number = 32;

/** Space, comments and code fences; then strings, punctuation, and any other run of characters. */
const TOKEN: RegExp =
  /(\s+|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|```.*)|"(?:[^"\\\n]|\\.)*"?|“[^”\n]*”?|[{}[\]:,]|[^\s{}[\]:,"][^\s{}[\]:,"/]*/gy;

interface Token {
  readonly text: string;
  readonly line: number;
}

function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  let line = 1;
  for (const [token, ignored] of text.replace(/\r\n?/g, "\n").matchAll(TOKEN)) {
    if (ignored === undefined) tokens.push({ text: token, line });
    else line += ignored.split("\n").length - 1;
  }
  return tokens;
}

/** `JSON.parse` alone would not name the line, and would let the last of two equal keys win unseen. */
class JsonReader {
  #at: number = 0;

  constructor(
    private readonly name: string,
    private readonly tokens: readonly Token[],
  ) {}

  document(): unknown {
    const value = this.#value(0);
    if (this.#at < this.tokens.length) this.#fail(`${quote(this.#take())} follows the end of the JSON`);
    return value;
  }

  #value(depth: number): unknown {
    const token = this.#take();
    if (depth > MAX_DEPTH) this.#fail(`the JSON is nested more than ${MAX_DEPTH} deep`);
    if (token === "{") return this.#object(depth);
    if (token !== "[") return this.#scalar(token);
    const items: unknown[] = [];
    this.#eachItem("]", () => items.push(this.#value(depth + 1)));
    return items;
  }

  #object(depth: number): Record<string, unknown> {
    const entries = new Map<string, unknown>();
    this.#eachItem("}", (): void => {
      const token = this.#take();
      if (!/^["“]/.test(token)) this.#fail(`expected a name in double quotes, not ${quote(token)}${this.#commaHint()}`);
      const key = String(this.#scalar(token));
      if (entries.has(key)) this.#fail(`${quote(key)} is given twice`);
      if (this.#take() !== ":") this.#fail(`expected a colon after ${quote(key)}`);
      entries.set(key, this.#value(depth + 1));
    });
    return Object.fromEntries(entries);
  }

  #commaHint(): string {
    return /^\d+,\d+$/.test(this.#recentText(3)) ? "; JSON numbers take a decimal point" : "";
  }

  #recentText(count: number): string {
    return this.tokens
      .slice(Math.max(0, this.#at - count), this.#at)
      .map((token: Token): string => token.text)
      .join("");
  }

  #eachItem(close: string, readItem: () => void): void {
    while (!this.#skip(close)) {
      readItem();
      if (this.#skip(close)) return;
      const next = this.#take();
      if (next !== ",") this.#fail(`expected a comma or ${close} before ${quote(next)}`);
    }
  }

  #scalar(token: string): unknown {
    let value: unknown;
    try {
      value = JSON.parse(token.replace(/^“(.*)”$/, '"$1"'));
    } catch {
      this.#fail(`${quote(token)} is not a JSON value; text needs double quotes at both ends`);
    }
    if (typeof value === "number" && !Number.isFinite(value)) this.#fail(`${quote(token)} is too large`);
    return typeof value === "string" ? value.normalize("NFC") : value;
  }

  #skip(text: string): boolean {
    const isThere = this.tokens[this.#at]?.text === text;
    if (isThere) this.#at++;
    return isThere;
  }

  #take(): string {
    const token = this.tokens[this.#at] ?? this.#fail("the JSON ends too early");
    this.#at++;
    return token.text;
  }

  #fail(cause: string): never {
    throw new InputError(`${this.name}, line ${this.tokens[this.#at - 1]?.line ?? 1}: ${cause}`);
  }
}

/** Reads JSON as editors save it: in any common encoding, with comments, trailing commas and curly quotes. */
export function readJson(name: string, content: Uint8Array | string): unknown {
  if (content.length > MAX_JSON_BYTES) throw new InputError(`${name} is larger than ${MAX_JSON_BYTES} bytes`);
  const text = typeof content === "string" ? content : decodeText(content);
  if (text.includes("\0")) throw new InputError(`${name} is a binary file, not JSON`);
  const tokens = tokenize(text);
  if (tokens.length === 0) throw new InputError(`${name} is empty`);
  return new JsonReader(name, tokens).document();
}
