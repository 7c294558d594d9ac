// Writes an answer as it is found, as a table, JSON or CSV.
import { InputError } from "../../../lib/input-error.js";
import { type CsvColumn, csvHeader, csvRow } from "../../log/csv-text.js";
import { checkSavable, saveStream } from "../../node/save-file.js";
import { printable, printableLines } from "../../text/printable.js";
import type { HeldOutput } from "./held-output.js";
import type { DirFlags } from "./options.js";
import { checkOutsideRegister } from "./outside.js";

export interface FormatFlags extends DirFlags {
  json?: true;
  csv?: string | true;
}

export interface Forms<Row> {
  readonly columns: readonly CsvColumn<Row>[];
  lines(rows: AsyncIterable<Row>): AsyncIterable<string>;
}

const CHUNK_CHARACTERS: number = 1 << 16;

/** Call it before any work. */
export function checkFormat({ dir, json, csv }: FormatFlags): void {
  if (json && csv === true) throw new InputError("--json and --csv cannot share the screen: give --csv a file");
  if (typeof csv !== "string") return;
  if (/\.fblog$/i.test(csv)) throw new InputError(`${csv}: --csv needs the name of a CSV file, not of a log`);
  checkSavable(csv, true);
  checkOutsideRegister(csv, dir);
}

async function* inChunks(texts: AsyncIterable<string>): AsyncGenerator<string> {
  let chunk = "";
  for await (const text of texts) {
    chunk += text;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}

async function* csvTexts<Row>(rows: AsyncIterable<Row>, columns: readonly CsvColumn<Row>[]): AsyncGenerator<string> {
  yield csvHeader(columns);
  for await (const row of rows) yield csvRow(columns, row);
}

/** A list with a row on each line. */
async function* jsonTexts(rows: AsyncIterable<unknown>): AsyncGenerator<string> {
  let before = "[";
  for await (const row of rows) {
    yield `${before}\n${printable(JSON.stringify(row))}`;
    before = ",";
  }
  yield before === "[" ? "[]\n" : "\n]\n";
}

async function* lineTexts(lines: AsyncIterable<string>): AsyncGenerator<string> {
  for await (const line of lines) yield `${printable(line)}\n`;
}

/** `find` is called twice if both a CSV file and JSON are wanted, since the rows may be too many to keep. */
export async function writeAnswer<Row>(
  output: HeldOutput,
  find: () => AsyncIterable<Row>,
  { columns, lines }: Forms<Row>,
  { json, csv }: FormatFlags,
): Promise<void> {
  if (typeof csv === "string") {
    await saveStream(csv, inChunks(csvTexts(find(), columns)));
    if (!json) return output.write(printableLines([`Wrote ${csv}.`]));
  }
  const texts = json ? jsonTexts(find()) : csv ? csvTexts(find(), columns) : lineTexts(lines(find()));
  for await (const chunk of inChunks(texts)) await output.write(chunk);
}
