// Files into and out of the browser.
import { InputError } from "../../../lib/input-error.js";

/** Small, so that progress moves even through a trace that is slow to replay. */
const PIECE_BYTES: number = 16 * 1024;
/** How long a download's object URL is kept. The browser has taken the file long before. */
const KEEP_ADDRESS_MS: number = 60_000;
/** For settings and tables, which are read whole. */
const MAX_SMALL_FILE_BYTES: number = 4 * 1024 * 1024;

export async function bytesOf(file: File, from: number = 0, to: number = file.size): Promise<Uint8Array> {
  try {
    // An empty slice is never read from the disk, so it would hide a folder.
    return new Uint8Array(await (file.size === 0 ? file : file.slice(from, to)).arrayBuffer());
  } catch {
    throw new InputError(`${file.name}: it cannot be read; it may be a folder, or have changed since it was chosen`);
  }
}

export function smallFileBytes(file: File): Promise<Uint8Array> {
  if (file.size > MAX_SMALL_FILE_BYTES) throw new InputError(`${file.name}: it is too big to be the right file`);
  return bytesOf(file);
}

export async function* piecesOf(file: File, onRead?: (lengthBytes: number) => void): AsyncGenerator<Uint8Array> {
  let from = 0;
  do {
    const piece = await bytesOf(file, from, from + PIECE_BYTES);
    yield piece;
    onRead?.(piece.length);
    from += PIECE_BYTES;
  } while (from < file.size);
}

/** Hands the file to the browser, which does not say whether it was stored. */
export function saveFile(file: File): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(file);
  link.download = file.name;
  link.click();
  setTimeout((): void => URL.revokeObjectURL(link.href), KEEP_ADDRESS_MS);
}

interface Named {
  readonly name: string;
}

/** The folder that all these came from, if there is one. */
export function folderOf(files: readonly Named[]): string | undefined {
  const [folder] = files[0]?.name.split("/") ?? [];
  return files.every(({ name }: Named): boolean => name.startsWith(`${folder}/`)) ? folder : undefined;
}

/** A name for an output, taken from the folder or the first of the files that it was made from. */
export function nameAfter(files: readonly Named[], ending: string): string {
  const stem = files[0]?.name.replace(/^.*\/|\.[^./]*$/g, "") ?? "fieldbadge";
  return `${folderOf(files) ?? `${stem}${files.length > 1 ? `-and-${files.length - 1}-more` : ""}`}${ending}`;
}
