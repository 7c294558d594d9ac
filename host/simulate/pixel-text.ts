// The display's pixels as lines of text.
import { DISPLAY_HEIGHT, DISPLAY_WIDTH } from "../../firmware/contract/display.js";

/** A family of characters that each show a block of pixels. */
export interface Mosaic {
  /** The bit that each pixel of a block sets, by row and column. */
  readonly bits: readonly (readonly number[])[];
  readonly columns: number;
  character(bits: number): string;
}

const BRAILLE_BLANK: number = 0x2800;

/** 64 by 16 characters, which fits any terminal. */
export const BRAILLE: Mosaic = {
  bits: [
    [0x01, 0x08],
    [0x02, 0x10],
    [0x04, 0x20],
    [0x40, 0x80],
  ],
  columns: 2,
  character: (bits: number): string => (bits === 0 ? " " : String.fromCodePoint(BRAILLE_BLANK + bits)),
};

/** 128 by 32 characters, with solid pixels. */
export const HALF_BLOCKS: Mosaic = {
  bits: [[1], [2]],
  columns: 1,
  character: (bits: number): string => " ▀▄█".charAt(bits),
};

function blockAt(pixels: Uint8Array, left: number, top: number, mosaic: Mosaic): string {
  let bits = 0;
  for (const [y, row] of mosaic.bits.entries()) {
    for (const [x, bit] of row.entries()) if (pixels[(top + y) * DISPLAY_WIDTH + left + x]) bits |= bit;
  }
  return mosaic.character(bits);
}

/** The picture inside a frame, which adds two characters each way. */
export function framedPicture(pixels: Uint8Array, mosaic: Mosaic): string[] {
  const rule = "─".repeat(DISPLAY_WIDTH / mosaic.columns);
  const lines = [`╭${rule}╮`];
  for (let top = 0; top < DISPLAY_HEIGHT; top += mosaic.bits.length) {
    let line = "";
    for (let left = 0; left < DISPLAY_WIDTH; left += mosaic.columns) line += blockAt(pixels, left, top, mosaic);
    lines.push(`│${line}│`);
  }
  return [...lines, `╰${rule}╯`];
}
