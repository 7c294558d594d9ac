// Reads registered shifts again from their originals.
import { InputError } from "../../../lib/input-error.js";
import { loadModule } from "../../../lib/node/load-module.js";
import { readParts } from "../../log/parts/read.js";
import type { LogPart, PartOptions } from "../../log/parts/types.js";
import { idOfShift, sourceOfShift } from "../derive/log-shifts.js";
import { type ExportShift, replayExport } from "../exports/replay.js";
import type { ExportOriginal } from "../facts.js";
import type { Holdings } from "../holdings.js";
import type { OpenedExport, OpenedLogShift, OpenedShift } from "../opened.js";
import type { RegisteredShift } from "../rows.js";

/** They apply to logs alone. */
type OpenOptions = Omit<PartOptions, "changed" | "holding">;

async function findIn(part: LogPart, row: RegisteredShift): Promise<OpenedLogShift | undefined> {
  for (const shift of part.shifts) {
    const source = sourceOfShift(row.source.id, part, shift);
    if (source.positions.from === row.source.positions.from && (await idOfShift(source, shift)) === row.id)
      return { kind: "log", row, part, shift };
  }
  return undefined;
}

async function openLogShift(
  holdings: Holdings,
  row: RegisteredShift,
  asked: OpenOptions,
): Promise<OpenedLogShift | undefined> {
  const { from } = row.source.positions;
  const options = { holding: { from, to: from + 1 }, withOwnReadings: true, ...asked };
  for await (const part of readParts(loadModule(), holdings.logFiles(row.source.id), options)) {
    const opened = await findIn(part, row);
    if (opened) return opened;
  }
  return undefined;
}

async function openExport(
  { view }: Holdings,
  row: RegisteredShift,
  original: ExportOriginal,
): Promise<OpenedExport | undefined> {
  const bytes = await view.read(original.path);
  let opened: OpenedExport | undefined;
  const keep = ({ recording }: ExportShift): void => {
    opened = { kind: "export", row, original, bytes, recording };
  };
  await replayExport(original, bytes, keep, row.source.positions.from);
  return opened;
}

/** In the order given. Shifts of one log that follow each other share the reading. */
export async function* openShifts(
  holdings: Holdings,
  rows: readonly RegisteredShift[],
  options: OpenOptions = {},
): AsyncGenerator<OpenedShift> {
  let last: OpenedShift | undefined;
  for (const row of rows) {
    const near =
      last?.kind === "log" && last.row.source.id === row.source.id ? await findIn(last.part, row) : undefined;
    const original = holdings.longestExport(row.source.id);
    last = near ?? (await (original ? openExport(holdings, row, original) : openLogShift(holdings, row, options)));
    if (!last) {
      throw new InputError(
        `${holdings.view.dir}: the originals no longer give shift ${row.id}: run \`fieldbadge register rebuild\``,
      );
    }
    yield last;
  }
}
