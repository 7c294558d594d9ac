// What a log's two CSV files write alike.
import Papa from "papaparse";
import { printable } from "../text/printable.js";

export function csvText(header: readonly string[], rows: readonly string[][]): string {
  return `${Papa.unparse([header, ...rows] as string[][])}\r\n`;
}

/** Quoted if need be. */
export function csvCell(text: string): string {
  return Papa.unparse([[text]]);
}

/** A null is an empty cell. `index` counts the rows from 0. */
export type CsvColumn<Row> = readonly [
  name: string,
  cell: (row: Row, index: number) => string | number | null | undefined,
];

export function csvHeader<Row>(columns: readonly CsvColumn<Row>[]): string {
  return csvText(
    columns.map(([name]: CsvColumn<Row>): string => name),
    [],
  );
}

export function csvRow<Row>(columns: readonly CsvColumn<Row>[], row: Row, index: number = 0): string {
  return csvText(
    columns.map(([, cell]: CsvColumn<Row>): string => String(cell(row, index) ?? "")),
    [],
  );
}

/** A spreadsheet must not take a name for a formula, even one that splits the line at semicolons. */
export function asText(text: string): string {
  return printable(text).replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
}
