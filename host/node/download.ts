// A whole download, for the command and the API: fetch the records, keep them, and only then mark them on the meter.
import { join } from "node:path";
import { InputError } from "../../lib/input-error.js";
import type { MeterClient } from "../link/client.js";
import { Download, type DownloadOptions, downloadName } from "../link/download.js";
import { LinkError } from "../link/errors.js";
import type { Cable } from "./cable.js";
import { checkSavable, saveFile, statIfAny } from "./save-file.js";

/** Where a download goes. */
export interface Keeper {
  readonly file: string;
  /** The bytes are safe once this returns. If it throws, the meter still counts them as new. */
  keep(bytes: Uint8Array): Promise<void> | void;
}

export interface Downloaded {
  /** The file's path, or its name if a function was given it. */
  file: string;
  records: number;
  missingRecords: number;
  /** How far ahead the meter's clock was. Null if it was not set. */
  driftMs: number | null;
  isClockSet: boolean;
  notes: string[];
}

export interface DownloadOutcome {
  readonly downloaded: Downloaded;
  /** Set if the file that was kept lacks records. */
  readonly loss: InputError | undefined;
}

/** Refuses at once a path that cannot be saved. */
export function fileKeeper(output: string, serialNumber: string, when: Date, mayReplace: boolean): Keeper {
  const file = choosePath(output, downloadName(serialNumber, when));
  checkSavable(file, mayReplace);
  return { file, keep: (bytes: Uint8Array): void => saveFile(file, bytes, mayReplace) };
}

/** In a folder, the file never takes the name of another. */
function choosePath(output: string, name: string): string {
  if (output === "") throw new InputError("--output is empty");
  if (!statIfAny(output)?.isDirectory() && !/[/\\]$/.test(output)) return output;
  for (let copy = 1; ; copy++) {
    const path = join(output, `${name}${copy > 1 ? `-${copy}` : ""}.fblog`);
    if (!statIfAny(path)) return path;
  }
}

export async function downloadTo(cable: Cable, keeper: Keeper, options: DownloadOptions): Promise<DownloadOutcome> {
  const download = new Download(options);
  const failure = await fetchAll(download, cable);
  if (failure && download.records === 0) throw new LinkError(`${failure.message}; nothing was saved`);
  await keeper.keep(download.file());
  if (!failure) await markSaved(download, cable.client);
  const { records, missingRecords, clock, isClockSet, notes } = download;
  const downloaded = { file: keeper.file, records, missingRecords, driftMs: clock?.driftMs ?? null, isClockSet, notes };
  return { downloaded, loss: missingRecords > 0 ? lossError(downloaded, failure) : undefined };
}

/** Goes on over a new link for as long as each one brings something. Gives the failure that ended it, if any. */
async function fetchAll(download: Download, cable: Cable): Promise<InputError | undefined> {
  for (;;) {
    const recordsBefore = download.records;
    try {
      await download.fetch(cable.client);
      return undefined;
    } catch (error: unknown) {
      if (!(error instanceof InputError)) throw error;
      if (!(error instanceof LinkError) || download.records === recordsBefore) return error;
      if (!(await cable.reconnect())) return error;
    }
  }
}

async function markSaved(download: Download, client: MeterClient): Promise<void> {
  try {
    await download.markSaved(client);
  } catch (error: unknown) {
    if (!(error instanceof InputError)) throw error;
    download.notes.push(`the next download may bring these records again (${error.message})`);
  }
}

function lossError({ file, records, missingRecords }: Downloaded, failure: InputError | undefined): InputError {
  const loss = `${file} lacks ${missingRecords} of ${records + missingRecords} records`;
  if (!failure) return new InputError(`${loss}: the meter overwrote or erased them during the download`);
  return new LinkError(`${loss}, which are still on the meter, so download again: ${failure.message}`);
}
