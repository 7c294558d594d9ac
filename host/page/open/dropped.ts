// The files of a drop, with those in its folders and their subfolders.
import { InputError } from "../../../lib/input-error.js";

/** A file under its path from what the user chose, such as "June/meter 1/day.fblog". */
export interface Listed {
  readonly path: string;
  readonly open: () => Promise<File>;
}

/** Browsers have two ways to a dropped folder. This is what they share. */
export type Item =
  | { readonly name: string; readonly open: () => Promise<File> }
  | { readonly name: string; readonly list: () => AsyncIterable<Item>; readonly hidesOddNames?: true };

export const ODD_NAMES_HIDDEN: string =
  "In a dropped folder, this browser hides any file whose name is odd, as with “:” or “?” in it. “Choose a folder” finds those too.";

interface WithHandle {
  getAsFileSystemHandle?: () => Promise<FileSystemDirectoryHandle>;
}

function fromEntry(entry: FileSystemEntry): Item {
  const { name } = entry;
  if (entry.isFile) return { name, open: () => new Promise((...ends) => (entry as FileSystemFileEntry).file(...ends)) };
  async function* list(): AsyncGenerator<Item> {
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    // They come a hundred at a time.
    const next = (): Promise<FileSystemEntry[]> => new Promise((...ends) => reader.readEntries(...ends));
    for (let batch = await next(); batch.length > 0; batch = await next()) yield* batch.map(fromEntry);
  }
  return { name, list };
}

function fromHandle(name: string, folder: Promise<FileSystemDirectoryHandle>): Item {
  async function* list(): AsyncGenerator<Item> {
    for await (const inner of (await folder).values()) {
      if (inner.kind === "file") yield { name: inner.name, open: (): Promise<File> => inner.getFile() };
      else yield fromHandle(inner.name, Promise.resolve(inner));
    }
  }
  return { name, list, hidesOddNames: true };
}

/** Call it during the drop's event: the browser takes the items back after that. */
export function itemsOf({ items }: DataTransfer): Item[] {
  return [...items].flatMap((item: DataTransferItem & WithHandle): Item | [] => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (!entry?.isDirectory) return file ? { name: file.name, open: async (): Promise<File> => file } : [];
    // Chromium lists no entries for a page that was opened from the disk.
    const handle = location.protocol === "file:" && item.getAsFileSystemHandle?.();
    return handle ? fromHandle(entry.name, handle) : fromEntry(entry);
  });
}

export async function filesIn(item: Item, path: string, signal: AbortSignal): Promise<Listed[]> {
  if ("open" in item) return [{ path, open: item.open }];
  const found: Listed[][] = [];
  try {
    for await (const inner of item.list()) {
      signal.throwIfAborted();
      found.push(await filesIn(inner, `${path}/${inner.name}`, signal));
    }
  } catch {
    signal.throwIfAborted();
    // It may hold records, so it is named as a bad file is.
    const refusal = new InputError(`${path}: the folder cannot be read: try “Choose a folder”`);
    return [{ path, open: (): Promise<File> => Promise.reject(refusal) }];
  }
  return found.flat();
}
