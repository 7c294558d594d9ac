// There is no frame buffer to draw in. A screen is drawn once for each page, a strip of eight rows, and what lies
// outside that page is skipped. Drawing flips pixels, so that text on a filled box comes out dark.
import { DISPLAY_WIDTH, PAGE_ROWS } from "../../contract/display";
import { PAGE_BUFFER } from "../../drivers/ssd1306";

@unmanaged
class Canvas {
  /** The first row of the page that is being drawn. */
  pageTopY: i32;
}

const CANVAS = changetype<Canvas>(memory.data(offsetof<Canvas>(), 4));

export function beginPage(page: i32): void {
  CANVAS.pageTopY = page * PAGE_ROWS;
  for (let x = 0; x < DISPLAY_WIDTH; x += sizeof<u32>()) store<u32>(PAGE_BUFFER + x, 0);
}

/** How far below `y` this page starts. */
export function pageOffset(y: i32): i32 {
  return CANVAS.pageTopY - y;
}

export function isOnPage(y: i32, height: i32): bool {
  return y < CANVAS.pageTopY + PAGE_ROWS && y + height > CANVAS.pageTopY;
}

/** Flips this page's pixels in one column, which must be on the display. */
export function flipColumn(x: i32, bits: i32): void {
  assert(u32(x) < u32(DISPLAY_WIDTH));
  store<u8>(PAGE_BUFFER + x, load<u8>(PAGE_BUFFER + x) ^ bits);
}

export function fillBox(x: i32, y: i32, width: i32, height: i32): void {
  stripeBox(x, y, width, height, 1);
}

/** Fills one column in every `pitch`. */
export function stripeBox(x: i32, y: i32, width: i32, height: i32, pitch: i32): void {
  if (!isOnPage(y, height)) return;
  const firstRow = max(y - CANVAS.pageTopY, 0);
  const endRow = min(y + height - CANVAS.pageTopY, PAGE_ROWS);
  const bits = (1 << endRow) - (1 << firstRow);
  const endX = min(x + width, DISPLAY_WIDTH);
  for (let column = max(x, 0); column < endX; column += pitch) flipColumn(column, bits);
}

export function outlineBox(x: i32, y: i32, width: i32, height: i32): void {
  if (!isOnPage(y, height)) return;
  fillBox(x + 1, y, width - 2, 1);
  fillBox(x + 1, y + height - 1, width - 2, 1);
  fillBox(x, y + 1, 1, height - 2);
  fillBox(x + width - 1, y + 1, 1, height - 2);
}

/** An outline, filled from the left by `part` of `whole`. Rounded up, so that a bar never reads low. */
export function drawBar(x: i32, y: i32, width: i32, height: i32, part: u32, whole: u32): void {
  if (!isOnPage(y, height)) return;
  outlineBox(x, y, width, height);
  const filled = (min(part, whole) * <u32>(width - 2) + whole - 1) / whole;
  fillBox(x + 1, y + 1, filled, height - 2);
}

/** Lights every row from `y` to just before `endY` in one column, whatever was there. */
export function paintColumn(x: i32, y: i32, endY: i32): void {
  assert(u32(x) < u32(DISPLAY_WIDTH));
  const firstRow = max(y - CANVAS.pageTopY, 0);
  const endRow = min(endY - CANVAS.pageTopY, PAGE_ROWS);
  if (firstRow >= endRow) return;
  const bits = (1 << endRow) - (1 << firstRow);
  store<u8>(PAGE_BUFFER + x, bits | load<u8>(PAGE_BUFFER + x));
}
