// A receipt is an addition's number, 100 bits of its chain file's hash, and 20 bits that catch a slip of the pen.
// That file holds the key and the hash of the one before, so the receipt stands for the whole chain up to it.
import { InputError } from "../../../lib/input-error.js";
import { quote } from "../../../lib/text/quote.js";
import { sha256 } from "./hash.js";

/** Crockford's base 32, which has no I, L, O or U. */
const SYMBOLS: string = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";
const HASH_SYMBOLS: number = 20;
const CHECK_SYMBOLS: number = 4;

export interface Receipt {
  number: number;
  /** As `receiptOf` writes it. */
  text: string;
}

function firstSymbols(hash: string, count: number): string {
  const bits = BigInt(`0x${hash}`);
  const symbolAt = (_: unknown, index: number): string =>
    SYMBOLS.charAt(Number((bits >> BigInt(251 - 5 * index)) & 31n));
  return Array.from({ length: count }, symbolAt).join("");
}

const grouped = (number: number, symbols: string): string => `${number}${symbols.replace(/.{4}/g, "-$&")}`;

async function withCheck(number: number, symbols: string): Promise<string> {
  const check = firstSymbols(await sha256(Buffer.from(grouped(number, symbols))), CHECK_SYMBOLS);
  return grouped(number, symbols + check);
}

export function receiptOf(number: number, chainFileSha256: string): Promise<string> {
  return withCheck(number, firstSymbols(chainFileSha256, HASH_SYMBOLS));
}

/** Forgives case, spaces, dashes, and letters that look like 0 and 1. */
export async function readReceipt(typed: string): Promise<Receipt> {
  const plain = typed
    .toUpperCase()
    .replace(/[\s\p{Pd}]/gu, "")
    .replaceAll("O", "0")
    .replace(/[IL]/g, "1");
  const [, digits, symbols] = /^(\d{1,9})([0-9A-Z]{24})$/.exec(plain) ?? [];
  const refuse = (cause: string): InputError => new InputError(`the receipt ${quote(typed)} is mistyped: ${cause}`);
  if (symbols === undefined) throw refuse("a receipt is a number, and six groups of four letters or digits");
  const number = Number(digits);
  const text = grouped(number, symbols);
  if (text !== (await withCheck(number, symbols.slice(0, HASH_SYMBOLS)))) {
    throw refuse("its last group does not fit the rest. This says nothing about the register");
  }
  return { number, text };
}
