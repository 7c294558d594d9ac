// Takes another monitor's export into a register, with what the officer says of it.
import { isDeepStrictEqual } from "node:util";
import { DEFAULT_POPULATION, DEFAULT_STANDARD } from "../../../lib/core/choices.js";
import type { PopulationName, StandardId } from "../../../lib/core/names.js";
import { InputError } from "../../../lib/input-error.js";
import { loadModule } from "../../../lib/node/load-module.js";
import { quote } from "../../../lib/text/quote.js";
import { Replayer } from "../../../sim/replay/replay.js";
import type { ReadOptions } from "../../../sim/trace/common/options.js";
import { TimeZone } from "../../report/time-zone.js";
import type { ExportFile } from "../exports/file.js";
import { isSameRecording, recordsOf } from "../exports/records.js";
import type { ExportOriginal } from "../facts.js";
import { type Holdings, plainName } from "../holdings.js";
import { type Offered, originalPath } from "./inputs.js";

/** A log says all of this itself. */
export interface ExportDetails {
  readonly wearer?: string | undefined;
  readonly site?: string | undefined;
  readonly serialNumber?: string | undefined;
  readonly standard?: StandardId | undefined;
  readonly population?: PopulationName | undefined;
  /** For times that name no zone. The default is this computer's. */
  readonly timeZone?: string | undefined;
  readonly read?: ReadOptions | undefined;
  /** The export is in the register already, and the details given now replace those given before. */
  readonly correct?: boolean | undefined;
}

type Said = Pick<ExportOriginal, "wearer" | "site" | "serialNumber" | "standard" | "population" | "timeZone" | "read">;

/** The details that were given, as they are stored. */
function givenOf({ wearer, site, serialNumber, standard, population, timeZone, read }: ExportDetails): Partial<Said> {
  const text = (given: string | undefined): string | undefined => plainName(given ?? "") || undefined;
  const given = { wearer: text(wearer), site: text(site), serialNumber: text(serialNumber), standard, population };
  const stored = JSON.parse(JSON.stringify({ ...given, timeZone, read }));
  if (Object.keys(stored.read ?? {}).length === 0) delete stored.read;
  return stored;
}

/** Reads it through, so that a bad file is refused before anything of it is kept. */
function checked(file: ExportFile, { standard, population }: Said): Promise<ExportOriginal["records"]> {
  const replayer = new Replayer(loadModule(), file.name, { standard, population });
  return recordsOf(file, { onHeader: replayer.open.bind(replayer) });
}

function differences(holdings: Holdings, kept: ExportOriginal, given: Partial<Said>): string[] {
  return (Object.keys(given) as (keyof Said)[]).filter((key: keyof Said): boolean =>
    key === "wearer"
      ? holdings.personOf(kept.wearer) !== holdings.personOf(given.wearer ?? null)
      : !isDeepStrictEqual(kept[key], given[key]),
  );
}

const openKept = async ({ view }: Holdings, { name, path, read }: ExportOriginal): Promise<ExportFile> => ({
  name,
  read,
  bytes: await view.read(path),
});

/** The facts that correct an export which the register has. There are none if the details are the same. */
export async function correctExport(
  holdings: Holdings,
  file: Offered,
  kept: ExportOriginal,
  details: ExportDetails,
): Promise<ExportOriginal[]> {
  const given = givenOf(details);
  if (differences(holdings, kept, given).length === 0) return [];
  if (!details.correct) {
    throw new InputError(
      `${file.name}: the register has this export already, as ${quote(kept.wearer)}'s and with other details than these: give --correct to replace them`,
    );
  }
  const corrected: ExportOriginal[] = [];
  for (const copy of holdings.sources.get(kept.sourceId) ?? []) {
    if (copy.kind !== "export") continue;
    const said = { ...copy, ...given };
    corrected.push({ ...said, records: await checked(await openKept(holdings, said), said) });
  }
  return corrected;
}

export async function placeExport(holdings: Holdings, file: Offered, details: ExportDetails): Promise<ExportOriginal> {
  const { wearer, ...given } = givenOf(details);
  if (wearer === undefined) {
    throw new InputError(
      `${file.name}: this is not a .fblog file. If it is another monitor's export, say whose it is with --wearer`,
    );
  }
  const defaults = { site: null, serialNumber: null, standard: DEFAULT_STANDARD, population: DEFAULT_POPULATION };
  const said: Said = { wearer, ...defaults, timeZone: new TimeZone().name, read: {}, ...given };
  const opened: ExportFile = { ...file, read: said.read };
  const records = await checked(opened, said);
  const { shortName: name, sha256, bytes } = file;
  const kept = { kind: "export", path: originalPath(file), sha256, sizeBytes: bytes.length, name, records } as const;
  for (const id of holdings.sources.keys()) {
    const other = holdings.longestExport(id);
    if (!other || holdings.personOf(other.wearer) !== holdings.personOf(wearer)) continue;
    const isSame = await isSameRecording(
      { records, open: async (): Promise<ExportFile> => opened },
      { records: other.records, open: (): Promise<ExportFile> => openKept(holdings, other) },
    );
    // A longer download keeps what was said of the shorter one.
    if (isSame) return { ...other, ...kept, ...given, read: said.read };
  }
  return { ...kept, ...said, sourceId: `exports-${sha256.slice(0, 16)}` };
}
