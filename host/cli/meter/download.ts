import { statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../../lib/input-error.js";
import type { MeterClient } from "../../link/client.js";
import { Download, downloadName } from "../../link/download.js";
import { LinkError } from "../../link/errors.js";
import { describeDrift } from "../../link/status-text.js";
import { checkSavable, saveFile } from "../../node/save-file.js";
import { jsonText, print, tell, warn } from "../terminal/output.js";
import { ProgressBar } from "../terminal/progress.js";
import { connect } from "./connect.js";
import type { PortFlags } from "./flags.js";

export interface DownloadFlags extends PortFlags {
  output?: string;
  all?: true;
  force?: true;
  keepClock?: true;
  json?: true;
}

const REOPEN_EVERY_MS: number = 250;

export async function runDownload(flags: DownloadFlags): Promise<void> {
  const bar = new ProgressBar(0);
  const download = new Download({ ...flags, onProgress: (done: number, total: number): void => bar.draw(done, total) });
  const cable: Cable = { client: await connect(flags), flags };
  try {
    const path = choosePath(flags.output ?? ".", (await cable.client.hello()).serialNumber);
    checkSavable(path, flags.force ?? false);
    const failure = await fetchAll(download, cable, bar);
    if (failure && download.records === 0) throw new InputError(`${failure.message}; nothing was saved`);
    saveFile(path, download.file(), flags.force ?? false);
    if (!failure) await markSaved(download, cable.client);
    printOutcome(download, path, flags);
    if (download.missingRecords > 0) throw lossError(download, path, failure);
  } finally {
    await cable.client.close();
  }
}

/** The link, which is replaced when a pulled cable is plugged in again. */
interface Cable {
  client: MeterClient;
  readonly flags: PortFlags;
}

/** In a folder, the file is named for the meter and the time, and never takes the name of another. */
function choosePath(output: string, serialNumber: string): string {
  if (output === "") throw new InputError("--output is empty");
  if (!statIfAny(output)?.isDirectory() && !/[/\\]$/.test(output)) return output;
  const name = downloadName(serialNumber, new Date());
  for (let copy = 1; ; copy++) {
    const path = join(output, `${name}${copy > 1 ? `-${copy}` : ""}.fblog`);
    if (!statIfAny(path)) return path;
  }
}

function statIfAny(path: string): ReturnType<typeof statSync> {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Goes on over a new link for as long as each one brings something. Gives the failure that ended it, if any. */
async function fetchAll(download: Download, cable: Cable, bar: ProgressBar): Promise<InputError | undefined> {
  for (;;) {
    const recordsBefore = download.records;
    try {
      await download.fetch(cable.client).finally((): void => bar.clear());
      return undefined;
    } catch (error: unknown) {
      if (!(error instanceof InputError)) throw error;
      if (!(error instanceof LinkError) || download.records === recordsBefore) return error;
      tell(`The link is down. Waiting ${cable.flags.timeout} s for the meter to come back.`);
      if (!(await reconnect(cable))) return error;
    }
  }
}

async function reconnect(cable: Cable): Promise<boolean> {
  await cable.client.close();
  const deadlineMs = performance.now() + cable.flags.timeout * 1000;
  while (performance.now() < deadlineMs) {
    await sleep(REOPEN_EVERY_MS);
    try {
      cable.client = await connect(cable.flags);
      return true;
    } catch (error: unknown) {
      if (!(error instanceof LinkError)) throw error;
    }
  }
  return false;
}

async function markSaved(download: Download, client: MeterClient): Promise<void> {
  try {
    await download.markSaved(client);
  } catch (error: unknown) {
    if (!(error instanceof InputError)) throw error;
    download.notes.push(`the next download may bring these records again (${error.message})`);
  }
}

function printOutcome(download: Download, path: string, flags: DownloadFlags): void {
  const { records, missingRecords, isClockSet, notes } = download;
  const driftMs = download.clock?.driftMs ?? null;
  for (const note of notes) warn(note);
  if (flags.json) {
    process.stdout.write(jsonText({ file: path, records, missingRecords, driftMs, isClockSet, notes }));
    return;
  }
  print(`Saved ${records} ${flags.all ? "" : "new "}records to ${path}`);
  print(`The meter's clock was ${describeDrift(driftMs)}${isClockSet ? ", and has been set" : ""}.`);
}

function lossError(download: Download, path: string, failure: InputError | undefined): InputError {
  const loss = `${path} lacks ${download.missingRecords} of ${download.records + download.missingRecords} records`;
  if (!failure) return new InputError(`${loss}: the meter overwrote or erased them during the download`);
  return new InputError(`${loss}, which are still on the meter, so download again: ${failure.message}`);
}
