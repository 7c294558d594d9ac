// Flat rows to Parquet and back.
import { parquetReadObjects } from "hyparquet";
import { type ColumnSource, parquetWriteBuffer } from "hyparquet-writer";

export interface Column {
  readonly name: string;
  readonly type: "STRING" | "DOUBLE" | "INT32" | "BOOLEAN" | "TIMESTAMP";
  readonly help: string;
  /** It has few distinct values, so a dictionary is used without first trying whether that pays. */
  readonly isRepetitive?: true;
}

/** A time is a Date, or milliseconds since 1970. */
export type Cell = string | number | boolean | Date | null;
export type FlatRow = Readonly<Record<string, Cell>>;

/** The same cells always give the same bytes. */
export function parquetOfColumns(columns: readonly Column[], cellsOf: (name: string) => Cell[]): Uint8Array {
  const columnData = columns.map(
    ({ name, type, isRepetitive }: Column): ColumnSource => ({
      name,
      type,
      data: cellsOf(name),
      ...(isRepetitive && { encoding: "RLE_DICTIONARY" }),
    }),
  );
  // A file is read whole or not at all, so one row group is enough and statistics would only cost time.
  return new Uint8Array(parquetWriteBuffer({ columnData, statistics: false, rowGroupSize: 1_000_000 }));
}

export function parquetOfRows(columns: readonly Column[], rows: readonly FlatRow[]): Uint8Array {
  return parquetOfColumns(columns, (name: string): Cell[] => rows.map((row: FlatRow): Cell => row[name] ?? null));
}

export function rowsOfParquet(bytes: Uint8Array, columns?: string[]): Promise<FlatRow[]> {
  return parquetReadObjects({ file: new Uint8Array(bytes).buffer, ...(columns && { columns }) });
}
