import { InputError } from "../../lib/input-error.js";
import { nameKey } from "../../lib/text/plain.js";
import { quote } from "../../lib/text/quote.js";
import { Flaw } from "./common/flaw.js";
import { HEAD_LINES } from "./common/limits.js";
import type { ReadOptions } from "./common/options.js";
import { Source, type TraceFormat } from "./common/source.js";
import type { Trace, TraceSink } from "./common/trace.js";
import { FORMATS } from "./formats/index.js";
import { lineBatches } from "./input/lines.js";
import { describeBinary, describeOtherFile } from "./input/other-files.js";
import { peek, unpack } from "./input/unpack.js";
import type { SheetLines } from "./input/workbook.js";

/** A file with nothing in it. Among others, it need not stop the rest from being read. */
export class EmptyFileError extends InputError {}

const EMPTY: string = "the file is empty";
const ZIP_START: readonly number[] = [0x50, 0x4b, 0x03, 0x04];

function whyUnknown(text: string): string {
  if (/^[\s\0]*$/.test(text)) return EMPTY;
  return (
    describeBinary(text) ??
    `the format is not known (${FORMATS.map((format: TraceFormat): string => format.name).join(", ")}). ` +
      'A native trace starts like "time_s,E 900MHz (V/m)"; for any other table, give --time-column and --column'
  );
}

function readerOf(head: readonly string[], options: ReadOptions): ReturnType<TraceFormat["recognise"]> {
  for (const format of FORMATS) {
    const read = format.recognise(head, options);
    if (read) return read;
  }
  return undefined;
}

async function readSource(source: Source, options: ReadOptions): Promise<void> {
  const head = await source.head();
  const other = describeOtherFile(head.join("\n"), Boolean(options.columns?.length));
  const read = other === undefined ? readerOf(head, options) : undefined;
  if (!read) throw new Flaw(other ?? whyUnknown(head.join("\n")));
  await read(source);
  source.flushNotes();
}

const namesOf = (sheets: readonly SheetLines[]): string =>
  sheets.map(({ name }: SheetLines): string => quote(name)).join(", ");

function chooseSheet(sheets: readonly SheetLines[], options: ReadOptions): SheetLines | undefined {
  const { sheet: choice } = options;
  if (choice !== undefined) {
    const named = sheets.find(({ name }: SheetLines): boolean => nameKey(name) === nameKey(choice));
    const chosen = named ?? sheets[Number(choice) - 1];
    if (!chosen) throw new Flaw(`there is no sheet ${quote(choice)}; the sheets are ${namesOf(sheets)}`);
    return chosen;
  }
  const filled = sheets.filter(({ lines }: SheetLines): boolean => lines.length > 0);
  const traces = filled.filter(({ lines }: SheetLines): boolean => !!readerOf(lines.slice(0, HEAD_LINES), options));
  if (traces.length > 1) throw new Flaw(`the sheets ${namesOf(traces)} each hold a table: choose one with --sheet`);
  return traces[0] ?? filled[0];
}

async function openWorkbook(pieces: AsyncIterable<Uint8Array>, options: ReadOptions, sink: TraceSink): Promise<Source> {
  // Few files are workbooks, so the library is loaded only for them.
  const sheets = await (await import("./input/workbook.js")).readSheets(pieces);
  const chosen = chooseSheet(sheets, options);
  async function* batches(): AsyncGenerator<string[]> {
    yield chosen?.lines ?? [];
  }
  const source = new Source(batches(), options, sink, true);
  source.option("sheet");
  const others = sheets.filter((sheet: SheetLines): boolean => sheet !== chosen && sheet.lines.length > 0);
  if (chosen && others.length > 0) {
    source.note(`Only the sheet ${quote(chosen.name)} was read, and not ${namesOf(others)}.`, "partial");
  }
  return source;
}

/** A trace in any known format, told by its content and read as it is played. `name` is only for messages. */
export function readTrace(name: string, bytes: AsyncIterable<Uint8Array>, options: ReadOptions = {}): Trace {
  return {
    name,
    async play(sink: TraceSink): Promise<void> {
      const pieces = unpack(bytes);
      let source: Source | undefined;
      try {
        const [first, whole] = await peek(pieces);
        const isZip = ZIP_START.every((byte: number, at: number): boolean => first[at] === byte);
        source = isZip
          ? await openWorkbook(whole, options, sink)
          : new Source(lineBatches(whole), options, sink, false);
        await readSource(source, options);
      } catch (error: unknown) {
        if (!(error instanceof Flaw)) throw error;
        if (error.message === EMPTY) throw new EmptyFileError(`${name}: ${EMPTY}`);
        const line = error.line ?? source?.line ?? 0;
        throw new InputError(`${name}${line > 0 ? `, line ${line}` : ""}: ${error.message}`);
      } finally {
        await pieces.return(undefined);
      }
    },
  };
}
