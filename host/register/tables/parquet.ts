// Flat rows to Parquet and back.
import { gunzipSync, gzipSync } from "node:zlib";
import { parquetReadObjects } from "hyparquet";
import { type ColumnSource, parquetWriteBuffer, schemaFromColumnData } from "hyparquet-writer";

export interface Column {
  readonly name: string;
  readonly type: "STRING" | "DOUBLE" | "INT32" | "BOOLEAN" | "TIMESTAMP";
  readonly help: string;
  /** It has few distinct values, and so is stored with a dictionary. */
  readonly isRepetitive?: true;
}

/** A time is a Date, or milliseconds since 1970. */
export type Cell = string | number | boolean | Date | null;
export type Cells = Cell[] | Float64Array;
export type FlatRow = Readonly<Record<string, Cell>>;

/** Node's gzip is both faster and smaller than the library's own Snappy. The files are too small to gain from statistics. */
const WRITING = {
  codec: "GZIP",
  compressors: { GZIP: (bytes: Uint8Array): Uint8Array => gzipSync(bytes, { level: 2 }) },
  statistics: false,
  rowGroupSize: 1_000_000,
} as const;

/** The library's own time names no zone, and DuckDB would then take it for a local one. */
const IN_UTC = { type: "TIMESTAMP", isAdjustedToUTC: true, unit: "MILLIS" } as const;

type SchemaElement = ReturnType<typeof schemaFromColumnData>[number];

function schemaOf(columns: readonly Column[]): SchemaElement[] {
  const columnData = columns.map(({ name, type }: Column): ColumnSource => ({ name, type, data: [] }));
  return schemaFromColumnData({ columnData }).map(
    (element: SchemaElement): SchemaElement =>
      element.converted_type === "TIMESTAMP_MILLIS" ? { ...element, logical_type: IN_UTC } : element,
  );
}

export function parquetOfColumns(
  columns: readonly Column[],
  cellsOf: (name: string) => Cells,
): Uint8Array<ArrayBuffer> {
  const columnData = columns.map(
    ({ name, isRepetitive }: Column): ColumnSource => ({
      name,
      data: cellsOf(name),
      encoding: isRepetitive ? "RLE_DICTIONARY" : "PLAIN",
    }),
  );
  return new Uint8Array(parquetWriteBuffer({ columnData, schema: schemaOf(columns), ...WRITING }));
}

export function parquetOfRows(columns: readonly Column[], rows: readonly FlatRow[]): Uint8Array {
  return parquetOfColumns(columns, (name: string): Cell[] => rows.map((row: FlatRow): Cell => row[name] ?? null));
}

export function rowsOfParquet(bytes: Uint8Array, columns?: string[]): Promise<FlatRow[]> {
  const compressors = { GZIP: (packed: Uint8Array): Uint8Array => new Uint8Array(gunzipSync(packed)) };
  return parquetReadObjects({ file: new Uint8Array(bytes).buffer, compressors, ...(columns && { columns }) });
}
