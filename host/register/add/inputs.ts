// The files that are offered to a register, and what becomes of each.

import { readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { InputError } from "../../../lib/input-error.js";
import { fileError } from "../../../lib/node/read-file.js";
import { MAX_LOG_BYTES } from "../../log/file-layout.js";
import { isLogFile } from "../../log/unpack.js";
import type { LogFile } from "../../log/whole/read.js";
import { expandFolders } from "../../node/folders.js";
import { type LeftOut, leftOutSentence } from "../../report/folder-names.js";
import { checkFileSize, InputFile } from "../../report/input-file.js";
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

/** An ordinary file is read at once. A pipe or a large export goes through the traces' opener, which is slow to load. */
async function contentOf(path: string): Promise<LogFile> {
  try {
    const status = statSync(path);
    if (path !== "-" && status.isFile() && status.size <= MAX_LOG_BYTES)
      return { name: path, bytes: readFileSync(path) };
  } catch (error: unknown) {
    if (path !== "-") throw fileError(path, error);
  }
  const file = new InputFile((await import("../../../sim/node/open-trace.js")).openBytes(path));
  const chunks: Uint8Array[] = [];
  for await (const chunk of file.chunks()) {
    checkFileSize(file.name, file.sizeBytes, false);
    chunks.push(chunk);
  }
  return { name: file.name, bytes: Buffer.concat(chunks) };
}

export async function readInput(input: RegisterInput): Promise<Offered> {
  const { name, bytes } = typeof input === "string" ? await contentOf(input) : input;
  const isLog = isLogFile(bytes);
  checkFileSize(name, bytes.length, isLog);
  return { name, shortName: basename(name), bytes, sha256: await sha256(bytes), isLog };
}

/** An ending is kept only if it is a plain one, so that an original still opens in the program that made it. */
export function originalPath({ sha256: hash, isLog, shortName }: Offered): string {
  const ending = isLog ? ".fblog" : (/\.(?:csv|tsv|txt|xlsx|gz|zip)$/i.exec(shortName)?.[0].toLowerCase() ?? ".dat");
  return `originals/${hash.slice(0, 2)}/${hash}${ending}`;
}
