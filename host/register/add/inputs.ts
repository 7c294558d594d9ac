// The files that are offered to a register, and what becomes of each.
import { basename } from "node:path";
import { InputError } from "../../../lib/input-error.js";
import { openBytes } from "../../../sim/node/open-trace.js";
import type { LogFile } from "../../log/whole/read.js";
import { expandFolders } from "../../node/folders.js";
import { type LeftOut, leftOutSentence } from "../../report/folder-names.js";
import { InputFile } from "../../report/input-file.js";
import { sha256 } from "../store/hash.js";

/** A file's or a folder's path, or a file's content. */
export type RegisterInput = string | LogFile;

export interface AddedFile {
  /** As it was given. */
  name: string;
  /** known: the register had these very bytes already. */
  status: "added" | "known" | "refused";
  sha256?: string;
  /** Why it was refused. It names the file. */
  message?: string;
}

/** A file that has been read. */
export interface Offered extends LogFile {
  /** Without its folders, which say where the officer works and nothing of the records. */
  readonly shortName: string;
  readonly sha256: string;
  readonly isLog: boolean;
}

export const nameOf = (input: RegisterInput): string => (typeof input === "string" ? input : input.name);

/** Gives an InputError as the file's refusal, so that the others are still added. */
export function refusalOf(name: string, error: unknown): AddedFile {
  if (!(error instanceof InputError)) throw error;
  return { name, status: "refused", message: error.message };
}

export function listInputs(inputs: readonly RegisterInput[]): {
  files: RegisterInput[];
  refused: AddedFile[];
  warnings: string[];
} {
  const [leftOut, refused]: [LeftOut[], AddedFile[]] = [[], []];
  const files = inputs.flatMap((input: RegisterInput): RegisterInput[] => {
    try {
      return typeof input === "string" ? expandFolders([input], (it: LeftOut) => leftOut.push(it)) : [input];
    } catch (error: unknown) {
      refused.push(refusalOf(nameOf(input), error));
      return [];
    }
  });
  const sentence = leftOutSentence(leftOut);
  return { files, refused, warnings: sentence === undefined ? [] : [sentence] };
}

export async function readInput(input: RegisterInput): Promise<Offered> {
  const file = new InputFile(typeof input === "string" ? openBytes(input) : input);
  const isLog = await file.isLog();
  const bytes = isLog ? await file.wholeLog() : Buffer.concat(await listOf(file.chunks()));
  return { name: file.name, shortName: basename(file.name), bytes, sha256: await sha256(bytes), isLog };
}

async function listOf(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array[]> {
  const list: Uint8Array[] = [];
  for await (const chunk of chunks) list.push(chunk);
  return list;
}

/** An ending is kept only if it is a plain one, so that an original still opens in the program that made it. */
export function originalPath({ sha256: hash, isLog, shortName }: Offered): string {
  const ending = isLog ? ".fblog" : (/\.(?:csv|tsv|txt|xlsx|gz|zip)$/i.exec(shortName)?.[0].toLowerCase() ?? ".dat");
  return `originals/${hash.slice(0, 2)}/${hash}${ending}`;
}
