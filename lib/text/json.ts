import { type JSONVisitor, type ParseErrorCode, printParseErrorCode, visit } from "jsonc-parser";
import { InputError } from "../input-error.js";
import { decodeText } from "./decode.js";
import { quote } from "./quote.js";

export const MAX_JSON_BYTES: number = 1 << 20;
const MAX_DEPTH: number = 32;

/** A string, a punctuation mark, or a word, whether or not it is valid. An error quotes one of these. */
const TOKEN: RegExp = /"(?:[^"\\\n]|\\.)*"?|“[^”\n]*”?|[{}[\]:,]|[^\s{}[\]:,"][^\s{}[\]:,"/]*/y;
const COMMENT: RegExp = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/;
/** A Markdown code fence, or any kind of space, such as a no-break one. */
const FILLER: RegExp = /```.*|[^\S\n\u2028\u2029]+/;
const CURLY_STRING: RegExp = /“((?:[^"”\\\n]|\\[^”\n])*)”/;
const PIECE: RegExp = new RegExp(
  `(${FILLER.source})|${COMMENT.source}|${CURLY_STRING.source}|${TOKEN.source}|\\s`,
  "g",
);

/** Rewrites what chats and word processors do to JSON, which jsonc-parser would refuse. Nothing changes its offset. */
function straighten(text: string): string {
  return text.replace(PIECE, (piece: string, filler?: string, inCurlyQuotes?: string): string => {
    if (filler !== undefined) return " ".repeat(filler.length);
    if (inCurlyQuotes !== undefined) return `"${inCurlyQuotes}"`;
    return /^\s/.test(piece) ? "\n" : piece;
  });
}

/** An object or an array that is not yet closed. An array has no `names`. */
interface Open {
  readonly names?: Set<string>;
  readonly values: unknown[];
}

/**
 * Builds the value as jsonc-parser walks the text. The library's own `parse` would go on after an error, let the last of
 * two equal names win unseen, and overflow the stack on deep nesting.
 */
class JsonReader {
  readonly #open: Open[] = [];
  #value: unknown;
  /** What may come next, which words the error if something else does. */
  #expected: "name" | "colon" | "value" | "comma" | "nothing" = "value";
  #lastName: string = "";
  /** Where the last good token starts, or undefined before the first. */
  #lastOffset: number | undefined;

  constructor(
    private readonly name: string,
    private readonly text: string,
  ) {}

  read(): unknown {
    const visitor: JSONVisitor = {
      onObjectBegin: (offset: number): void => this.#begin({ names: new Set(), values: [] }, offset),
      onArrayBegin: (offset: number): void => this.#begin({ values: [] }, offset),
      onObjectEnd: (offset: number): void => this.#end(offset),
      onArrayEnd: (offset: number): void => this.#end(offset),
      onObjectProperty: (name: string, offset: number): void => this.#addName(name.normalize("NFC"), offset),
      onLiteralValue: (value: unknown, offset: number, length: number): void => this.#addLiteral(value, offset, length),
      onSeparator: (mark: string, offset: number): void => {
        this.#expected = mark === "," && this.#open.at(-1)?.names ? "name" : "value";
        this.#lastOffset = offset;
      },
      onError: (code: ParseErrorCode, offset: number): void => {
        if (printParseErrorCode(code) !== "UnexpectedEndOfComment") this.#refuse(offset);
      },
    };
    visit(straighten(this.text), visitor, { allowTrailingComma: true });
    return this.#value;
  }

  #begin(open: Open, offset: number): void {
    this.#checkDepth(offset);
    this.#open.push(open);
    this.#expected = open.names ? "name" : "value";
    this.#lastOffset = offset;
  }

  #end(offset: number): void {
    // The library also ends what is still open when the text runs out.
    if (offset >= this.text.length) this.#refuse(offset);
    const { names, values = [] } = this.#open.pop() ?? {};
    const entry = (name: string, index: number): [string, unknown] => [name, values[index]];
    this.#add(names ? Object.fromEntries([...names].map(entry)) : values, offset);
  }

  #addName(name: string, offset: number): void {
    const names = this.#open.at(-1)?.names;
    if (names?.has(name)) this.#fail(offset, `${quote(name)} is given twice`);
    names?.add(name);
    this.#lastName = name;
    this.#expected = "colon";
    this.#lastOffset = offset;
  }

  #addLiteral(value: unknown, offset: number, length: number): void {
    this.#checkDepth(offset);
    const token = this.#tokenAt(offset);
    // The library takes a word such as 01 or 5kHz for a number and something after it.
    if (token.length > length) this.#refuse(offset);
    if (typeof value === "number" && !Number.isFinite(value)) this.#fail(offset, `${quote(token)} is too large`);
    this.#add(typeof value === "string" ? value.normalize("NFC") : value, offset);
  }

  #add(value: unknown, offset: number): void {
    const parent = this.#open.at(-1);
    if (parent) parent.values.push(value);
    else this.#value = value;
    this.#expected = parent ? "comma" : "nothing";
    this.#lastOffset = offset;
  }

  #checkDepth(offset: number): void {
    if (this.#open.length > MAX_DEPTH) this.#fail(offset, `the JSON is nested more than ${MAX_DEPTH} deep`);
  }

  #tokenAt(offset: number): string {
    TOKEN.lastIndex = offset;
    return TOKEN.exec(this.text)?.[0] ?? "";
  }

  #refuse(offset: number): never {
    if (offset < this.text.length) this.#fail(offset, this.#objectionTo(this.#tokenAt(offset), offset));
    if (this.#lastOffset === undefined) throw new InputError(`${this.name} is empty`);
    this.#fail(this.#lastOffset, "the JSON ends too early");
  }

  #objectionTo(token: string, offset: number): string {
    if (this.#expected === "nothing") return `${quote(token)} follows the end of the JSON`;
    if (this.#expected === "colon") return `expected a colon after ${quote(this.#lastName)}`;
    if (this.#expected === "comma") {
      return `expected a comma or ${this.#open.at(-1)?.names ? "}" : "]"} before ${quote(token)}`;
    }
    if (this.#expected === "value" || /^["“]/.test(token)) {
      return `${quote(token)} is not a JSON value; text needs double quotes at both ends`;
    }
    const hasDecimalComma = /^\d+$/.test(token) && /\d\s*,\s*$/.test(this.text.slice(Math.max(offset - 8, 0), offset));
    const hint = hasDecimalComma ? "; JSON numbers take a decimal point" : "";
    return `expected a name in double quotes, not ${quote(token)}${hint}`;
  }

  #fail(offset: number, cause: string): never {
    throw new InputError(`${this.name}, line ${this.text.slice(0, offset).split("\n").length}: ${cause}`);
  }
}

/** Reads JSON as editors save it: in any common encoding, with comments, trailing commas and curly quotes. */
export function readJson(name: string, content: Uint8Array | string): unknown {
  if (content.length > MAX_JSON_BYTES) throw new InputError(`${name} is larger than ${MAX_JSON_BYTES} bytes`);
  const text = typeof content === "string" ? content : decodeText(content);
  if (text.includes("\0")) throw new InputError(`${name} is a binary file, not JSON`);
  return new JsonReader(name, text.replace(/\r\n?/g, "\n")).read();
}
