// What register.json and the chain's files say.
import { z } from "zod";
import { isOriginal, isStorable } from "./layout.js";
import { isSealedBy, isSignedBy } from "./signing.js";
import type { Addition, StoredFile } from "./types.js";

export const FORMAT: number = 1;
export const HEAD_KIND: string = "fieldbadge register";
export const ENTRY_KIND: string = "fieldbadge addition";

/** register.json. */
export interface Head {
  kind: string;
  format: number;
  key: string;
  additions: number;
  /** The hash of the newest chain file. */
  last: string;
}

/** A chain file. */
export interface Entry extends Addition {
  kind: string;
  format: number;
  key: string;
  /** The hash of the chain file before. Null in the first. */
  previous: string | null;
  /** Set if `key` is new. The signature is the old key's, over `handoverText`, or null if that key was lost. */
  handover: { from: string; signature: string | null } | null;
  put: StoredFile[];
  removed: string[];
}

const HEX_256: z.ZodString = z.string().regex(/^[0-9a-f]{64}$/);
const PATH: z.ZodString = z.string().refine(isStorable);

/** Every format keeps these, and the signature, so that a newer file can be told from an edited one. */
const ANY_FORMAT: z.ZodType<{ format: number; key: string }> = z.object({ format: z.int(), key: HEX_256 });

const HEAD: z.ZodType<Head> = z.object({
  kind: z.literal(HEAD_KIND),
  format: z.literal(FORMAT),
  key: HEX_256,
  additions: z.int().positive(),
  last: HEX_256,
});

const ENTRY: z.ZodType<Entry> = z.object({
  kind: z.literal(ENTRY_KIND),
  format: z.literal(FORMAT),
  key: HEX_256,
  number: z.int().positive(),
  time: z.iso.datetime(),
  previous: HEX_256.nullable(),
  handover: z
    .object({
      from: HEX_256,
      signature: z
        .string()
        .regex(/^[0-9a-f]{128}$/)
        .nullable(),
    })
    .nullable(),
  put: z.array(z.object({ path: PATH, sha256: HEX_256, sizeBytes: z.int().nonnegative() })),
  removed: z.array(PATH.refine((path: string): boolean => !isOriginal(path))),
  facts: z.array(z.unknown()),
});

function jsonIn(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}

/** Undefined if it is not of this format. Neither looks at the signature. */
export const parseHead = (bytes: Uint8Array): Head | undefined => HEAD.safeParse(jsonIn(bytes)).data;
export const parseEntry = (bytes: Uint8Array): Entry | undefined => ENTRY.safeParse(jsonIn(bytes)).data;

/** Whether the key that the file names has signed it. */
export async function isSealed(bytes: Uint8Array): Promise<boolean> {
  const key = ANY_FORMAT.safeParse(jsonIn(bytes)).data?.key;
  return key !== undefined && isSealedBy(key, bytes);
}

/** Why a file cannot be read, if it claims a format after ours. */
export function newerFormat(bytes: Uint8Array): string | undefined {
  const format = z.object({ format: z.int().gt(FORMAT) }).safeParse(jsonIn(bytes)).data?.format;
  if (format === undefined) return undefined;
  return `it says that it has format ${format}, and this release knows ${FORMAT}: update fieldbadge`;
}

export const handoverText = (previous: string | null, newKey: string): string =>
  `fieldbadge key change after ${previous} to ${newKey}\n`;

/** Whether an addition has the key of the one before it, or says truly that it has another. */
export async function followsKey({ key, previous, handover }: Entry, keyBefore: string): Promise<boolean> {
  if (handover === null) return key === keyBefore;
  if (handover.from !== keyBefore) return false;
  return (
    handover.signature === null || isSignedBy(keyBefore, handover.signature, Buffer.from(handoverText(previous, key)))
  );
}
