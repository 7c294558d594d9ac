// A display's pixels as a PNG, enlarged, with the gaps between pixels and a dark border as on the glass.
import { crc32, deflateSync } from "node:zlib";
import { DISPLAY_HEIGHT, DISPLAY_WIDTH } from "../../firmware/contract/display.js";

const BORDER_PIXELS = 4;
const [DARK, GAP, LIT] = [0, 1, 2];
const PALETTE = [0x0b, 0x0e, 0x13, 0x9c, 0xb8, 0xcc, 0xe4, 0xf4, 0xff];
const SIGNATURE = Buffer.from("89504e470d0a1a0a", "hex");
const EIGHT_BIT_PALETTE = [8, 3, 0, 0, 0];

function bigEndian(value) {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type, data) {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([bigEndian(data.length), body, bigEndian(crc32(body))]);
}

function colourAt(pixels, x, y, scale) {
  const column = Math.floor(x / scale) - BORDER_PIXELS;
  const row = Math.floor(y / scale) - BORDER_PIXELS;
  if (column < 0 || column >= DISPLAY_WIDTH || !pixels[row * DISPLAY_WIDTH + column]) return DARK;
  return x % scale === scale - 1 || y % scale === scale - 1 ? GAP : LIT;
}

export function screenPng(pixels, scale) {
  const width = (DISPLAY_WIDTH + 2 * BORDER_PIXELS) * scale;
  const height = (DISPLAY_HEIGHT + 2 * BORDER_PIXELS) * scale;
  // Each row starts with a filter byte, which is 0.
  const rows = Buffer.alloc((width + 1) * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) rows[y * (width + 1) + 1 + x] = colourAt(pixels, x, y, scale);
  }
  return Buffer.concat([
    SIGNATURE,
    chunk("IHDR", Buffer.concat([bigEndian(width), bigEndian(height), Buffer.from(EIGHT_BIT_PALETTE)])),
    chunk("PLTE", Buffer.from(PALETTE)),
    chunk("IDAT", deflateSync(rows)),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}
