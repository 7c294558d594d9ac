// What a trace may not exceed. Each is far above real files, and keeps a wrong file from using up memory or time.

export const MIB: number = 1 << 20;

export const MAX_LINE_LENGTH: number = 2 * MIB;
export const MAX_COLUMNS: number = 4096;
export const MAX_UNPACKED_BYTES: number = 2048 * MIB;

/** Against zip bombs: traces compress by 3 to 100 times, and a run of one byte by 1,000. Small files are exempt. */
export const MAX_PACKING_RATIO: number = 500;
export const PACKING_RATIO_FROM_BYTES: number = 16 * MIB;

/** Twice the most rows that a spreadsheet has, because one may export all its empty rows. */
export const MAX_LINES_WITHOUT_READING: number = 2 * MIB;

/** A format must be recognisable within this many lines and characters. */
export const HEAD_LINES: number = 500;
export const HEAD_LENGTH: number = MIB / 4;

/** How far a reader looks ahead for a date or number that settles an ambiguous one. */
export const LOOK_AHEAD_LENGTH: number = 32 * MIB;
export const LOOK_AHEAD_LINES: number = MIB;

/** A workbook, and a sweep with a column for each time, cannot be streamed. */
export const MAX_WORKBOOK_BYTES: number = 256 * MIB;
export const MAX_CELLS_IN_MEMORY: number = 32 * MIB;

export const MAX_SWEEP_BINS: number = 2 * MIB;
export const MAX_ANTENNA_TABLE_BYTES: number = 4 * MIB;
export const MAX_ROWS_A_STAMP: number = 20_000;

export const MAX_YEARS: number = 100;
