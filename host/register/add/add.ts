// `register add`: the originals, their rows and the chain's next link, all at once or not at all.
import { TimeZone } from "../../report/time-zone.js";
import { deriveRows } from "../derive/derive.js";
import { Holdings } from "../holdings.js";
import { judgeTogether } from "../judge/together.js";
import type { RegisteredShift } from "../rows.js";
import { changeRegister } from "../store/change.js";
import type { Change, ChangeOptions } from "../store/types.js";
import { type AddedFile, listInputs, type RegisterInput } from "./inputs.js";
import { Intake } from "./intake.js";
import type { ExportDetails } from "./place-export.js";
import { type ShiftCounts, Tally } from "./tally.js";

export interface WorkOptions extends ChangeOptions {
  /** `done` and `total` are in no particular unit. */
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

export interface AddOptions extends WorkOptions, ExportDetails {}

export interface Added {
  /** Of this addition, or of the last one if nothing was new. Null if the register is still empty. */
  receipt: string | null;
  isChanged: boolean;
  files: AddedFile[];
  shifts: ShiftCounts;
  /** The new or changed shifts that are `exceeded` or `uncertain`. */
  notable: RegisteredShift[];
  /** How many of the new or changed shifts are `incomplete`. */
  incomplete: number;
  warnings: string[];
}

/** Taking the files in is about this much of the work, and making their rows is the rest. */
const INTAKE_SHARE: number = 0.2;

async function addFiles(
  change: Change,
  inputs: readonly RegisterInput[],
  options: AddOptions,
): Promise<Omit<Added, "receipt" | "isChanged">> {
  const holdings = new Holdings(change);
  const intake = new Intake(change, holdings, options);
  const files: AddedFile[] = [];
  for (const input of inputs) {
    files.push(await intake.take(input));
    options.onProgress?.((INTAKE_SHARE * files.length) / inputs.length, 1);
  }
  const tally = new Tally();
  let done = 0;
  await deriveRows(change, holdings, intake.changed, tally.note.bind(tally), (): void =>
    options.onProgress?.(INTAKE_SHARE + ((1 - INTAKE_SHARE) * ++done) / intake.changed.size, 1),
  );
  await judgeTogether(change, holdings, tally.touched);
  return {
    files,
    shifts: tally.counts,
    incomplete: tally.incomplete,
    notable: await tally.notable(change),
    warnings: intake.warnings,
  };
}

/** A bad file is among the result's `files`, and the rest are added. It rejects only if nothing could be. */
export async function addToRegister(
  dir: string,
  inputs: readonly RegisterInput[],
  options: AddOptions = {},
): Promise<Added> {
  // An unknown zone is no one file's fault.
  new TimeZone(options.timeZone);
  const { files, refused, warnings } = listInputs(inputs);
  const { result, ...outcome } = await changeRegister(dir, options, (change: Change) =>
    addFiles(change, files, options),
  );
  return { ...outcome, ...result, files: [...refused, ...result.files], warnings: [...warnings, ...result.warnings] };
}
