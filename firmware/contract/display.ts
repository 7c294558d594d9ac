// The display's geometry. Both compilers read this file, so it imports nothing.

export const DISPLAY_WIDTH: i32 = 128;
export const DISPLAY_HEIGHT: i32 = 64;

/** A page is a strip of rows, stored as a byte for each column with the top row in bit 0. */
export const PAGE_ROWS: i32 = 8;
export const PAGE_COUNT: i32 = DISPLAY_HEIGHT / PAGE_ROWS;

/** The 7-bit I²C address of a module whose SA0 pin is low, as most are sold. */
export const DISPLAY_I2C_ADDRESS: i32 = 0x3c;
