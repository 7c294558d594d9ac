// Ed25519 signatures, and JSON files that end in one. Public keys and signatures are in lower-case hexadecimal.
import { sha256, toHex } from "./hash.js";

export const ALGORITHM: string = "Ed25519";

export interface Signer {
  readonly publicKey: string;
  readonly privateKey: CryptoKey;
}

const lastLines = (signature: string): string => `"signature": "${signature}"\n}\n`;
const SIGNATURE_DIGITS: number = 128;
const LAST_LINES_BYTES: number = lastLines("").length + SIGNATURE_DIGITS;

export async function sign({ privateKey }: Signer, text: string): Promise<string> {
  return toHex(await crypto.subtle.sign(ALGORITHM, privateKey, Buffer.from(text)));
}

export async function isSignedBy(publicKey: string, signature: string, bytes: Uint8Array): Promise<boolean> {
  const key = await crypto.subtle.importKey("raw", Buffer.from(publicKey, "hex"), ALGORITHM, false, ["verify"]);
  return crypto.subtle.verify(ALGORITHM, key, Buffer.from(signature, "hex"), bytes as Uint8Array<ArrayBuffer>);
}

/** JSON with a line for each field and each item of a list. The signature is over every byte before its own line. */
export async function seal(signer: Signer, fields: object): Promise<Uint8Array> {
  const valueText = (value: unknown): string =>
    Array.isArray(value) && value.length > 0
      ? `[\n${value.map((item: unknown): string => `  ${JSON.stringify(item)}`).join(",\n")}\n]`
      : JSON.stringify(value);
  const lines = Object.entries(fields).map(([name, value]: [string, unknown]) => `"${name}": ${valueText(value)},\n`);
  const text = `{\n${lines.join("")}`;
  return Buffer.from(text + lastLines(await sign(signer, text)));
}

/** The last lines are not signed, so only one spelling of them is accepted. */
export async function isSealedBy(publicKey: string, bytes: Uint8Array): Promise<boolean> {
  const end = Buffer.from(bytes.subarray(-LAST_LINES_BYTES)).toString("latin1");
  const signature = /[0-9a-f]{128}/.exec(end)?.[0];
  if (signature === undefined || end !== lastLines(signature)) return false;
  return isSignedBy(publicKey, signature, bytes.subarray(0, -LAST_LINES_BYTES));
}

/** The first 128 bits of the public key's hash, for a person to compare. */
export async function fingerprintOf(publicKey: string): Promise<string> {
  return (await sha256(Buffer.from(publicKey, "hex"))).slice(0, 32).replace(/.{4}(?!$)/g, "$&:");
}
