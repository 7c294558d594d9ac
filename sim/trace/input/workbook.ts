// An .xlsx workbook's sheets as the lines of tab-separated tables, so that every format reads them as it reads text.
import { strFromU8, strToU8, type UnzipFileInfo, unzipSync, zipSync } from "fflate";
import readWorkbook, { type Sheet } from "read-excel-file/universal";
import { joinBytes, numberAt } from "../../../lib/binary/bytes.js";
import { crc32 } from "../../../lib/binary/crc.js";
import { Flaw } from "../common/flaw.js";
import { MAX_CELLS_IN_MEMORY, MAX_WORKBOOK_BYTES, MIB } from "../common/limits.js";

export interface SheetLines {
  readonly name: string;
  readonly lines: string[];
}

type Parts = Record<string, Uint8Array>;

const STYLES: string = "xl/styles.xml";
const BUILT_IN_PERCENT_FORMATS: readonly string[] = ["9", "10"];
const ENTRY_START: number = 0x0201_4b50;
const ENTRY_CHECKSUM_AT: number = 16;
const LETTERS: number = 26;

/** A time of day alone is stored as a moment of the workbook's first days, in 1899 or 1904. */
const FIRST_DATED_YEAR: number = 1905;

const tooLarge = (): Flaw =>
  new Flaw(`the workbook is over the limit of ${MAX_WORKBOOK_BYTES / MIB} MiB: save it as CSV`);

async function gather(pieces: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const all: Uint8Array[] = [];
  let lengthBytes = 0;
  for await (const piece of pieces) {
    lengthBytes += piece.length;
    if (lengthBytes > MAX_WORKBOOK_BYTES) throw tooLarge();
    all.push(Uint8Array.from(piece));
  }
  return joinBytes(all);
}

/** The checksums in the archive's directory. The library does not compare them, so a wrong byte could change a value. */
function checksumsIn(archive: Uint8Array): Set<number> {
  const checksums = new Set<number>();
  for (let at = archive.indexOf(ENTRY_START & 0xff); at >= 0; at = archive.indexOf(ENTRY_START & 0xff, at + 1)) {
    if (numberAt(archive, at, 4) === ENTRY_START) checksums.add(numberAt(archive, at + ENTRY_CHECKSUM_AT, 4));
  }
  return checksums;
}

function unzip(archive: Uint8Array): Parts {
  let totalBytes = 0;
  const filter = ({ name, originalSize }: UnzipFileInfo): boolean => {
    if (!/\.(?:xml|rels)$/.test(name)) return false;
    totalBytes += originalSize;
    if (totalBytes > MAX_WORKBOOK_BYTES) throw tooLarge();
    return true;
  };
  const parts = unzipSync(archive, { filter });
  const checksums = checksumsIn(archive);
  const isWhole = (part: Uint8Array): boolean => checksums.has(crc32(part));
  if (!Object.values(parts).every(isWhole)) throw new Error("a checksum is wrong");
  if (parts["xl/workbook.xml"]) return parts;
  throw new Flaw("the file is a ZIP archive, but no .xlsx workbook: unpack it, or save the table as .xlsx or CSV");
}

/** The library fills in every cell above and left of the last one, however few the sheet holds. */
function checkExtent(sheet: string): void {
  let [rows, columns] = [0, 1];
  for (const [, letters = "", digits] of sheet.matchAll(/\sr=["']([A-Z]{0,9})(\d+)["']/g)) {
    const column = [...letters].reduce(
      (sum: number, letter: string): number => sum * LETTERS + Number.parseInt(letter, 36) - 9,
      0,
    );
    [rows, columns] = [Math.max(rows, Number(digits)), Math.max(columns, column)];
  }
  if (rows > MIB || rows * columns > MAX_CELLS_IN_MEMORY) {
    throw new Flaw(`a sheet spans more than the limit of ${MAX_CELLS_IN_MEMORY} cells: save it as CSV`);
  }
}

/** For each cell style, by its number, whether it shows a hundred times the value with a percent sign. */
function percentStyles(styles: string): boolean[] {
  const idIn = (tag: string): string => /numFmtId=["'](\d+)/.exec(tag)?.[1] ?? "0";
  const custom = (styles.match(/<(?:\w+:)?numFmt\s[^<>]*>/g) ?? []).filter((tag: string): boolean =>
    tag.replace(/&quot;.*?&quot;|\\./g, "").includes("%"),
  );
  const formats = [...BUILT_IN_PERCENT_FORMATS, ...custom.map(idIn)];
  const cellStyles = styles.split(/<\/?(?:\w+:)?cellXfs/)[1]?.match(/<(?:\w+:)?xf\b[^<>]*>/g) ?? [];
  return cellStyles.map((tag: string): boolean => formats.includes(idIn(tag)));
}

/** The library gives an error such as #N/A as an empty cell, and 250 % as 2.5. Both become the text that is shown. */
function withShownText(sheet: string, isPercent: readonly boolean[]): string {
  const withErrors = sheet.replace(/(\st=)["']e["']/g, '$1"str"');
  if (!isPercent.includes(true)) return withErrors;
  const cell = /<c(\s[^<>]*)(?<!\/)>(?:<f\b[^<>]*(?:\/>|>[^<>]*<\/f>))?<v>([^<>]+)<\/v>/g;
  return withErrors.replace(cell, (whole: string, attributes: string, value: string): string => {
    const others = attributes.replace(/\st=["']n["']/, "");
    if (/\st=/.test(others) || !isPercent[Number(/\ss=["'](\d+)/.exec(others)?.[1] ?? 0)]) return whole;
    return `<c${others} t="str"><v>${numberText(Number((Number(value) * 100).toPrecision(15)))}%</v>`;
  });
}

function prepared(parts: Parts): ArrayBuffer {
  const isPercent = percentStyles(strFromU8(parts[STYLES] ?? new Uint8Array()));
  for (const [name, bytes] of Object.entries(parts)) {
    const text = strFromU8(bytes);
    if (!text.includes("sheetData")) continue;
    checkExtent(text);
    parts[name] = strToU8(withShownText(text, isPercent));
  }
  return zipSync(parts, { level: 0 }).slice().buffer;
}

/** A fourth decimal keeps 1.234 from being taken for a thousand. */
function numberText(value: number): string {
  return String(value).replace(/\.\d{3}$/, "$&0");
}

function dateText(date: Date): string {
  // A day number is rarely exact, and the library rounds down: 10:00:00 may come as 09:59:59.999.
  const moment = new Date(date.getTime() + (date.getUTCMilliseconds() % 10 === 9 ? 1 : 0));
  const [day = "", time = ""] = moment
    .toISOString()
    .replace(/(?:\.000)?Z$/, "")
    .split("T");
  if (moment.getUTCFullYear() < FIRST_DATED_YEAR) return time;
  return time === "00:00:00" ? day : `${day} ${time}`;
}

function cellText(cell: unknown): string {
  if (cell instanceof Date) return dateText(cell);
  return typeof cell === "number" ? numberText(cell) : String(cell ?? "").replace(/[\r\n]+/g, " ");
}

function lineOf(row: readonly unknown[]): string {
  const cells = row.slice(0, row.findLastIndex((cell: unknown): boolean => cell !== null) + 1).map(cellText);
  // A text file that was opened with the wrong separator has each whole line in one cell.
  if (cells.length === 1) return cells[0] ?? "";
  return cells
    .map((cell: string): string => (/["\t]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell))
    .join("\t");
}

export async function readSheets(pieces: AsyncIterable<Uint8Array>): Promise<SheetLines[]> {
  const archive = await gather(pieces);
  try {
    const sheets = await readWorkbook(prepared(unzip(archive)));
    return sheets.map(({ sheet, data }: Sheet): SheetLines => ({ name: sheet, lines: data.map(lineOf) }));
  } catch (error: unknown) {
    if (error instanceof Flaw) throw error;
    throw new Flaw(
      `the file is a damaged workbook: save the table as CSV, or as .xlsx again (${error instanceof Error ? error.message : error})`,
    );
  }
}
