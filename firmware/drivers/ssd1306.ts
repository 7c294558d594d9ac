// An SSD1306 128×64 module on I²C. The caller draws one page at a time; the driver sends the columns that changed.
import { DISPLAY_I2C_ADDRESS, DISPLAY_WIDTH, PAGE_COUNT } from "../contract/display";
import { msSince, nowMs } from "../status/status";
import { postTransfer, Transfer, TransferState } from "./bus";

const CHECK_EVERY_MS: u32 = 1000;
const RETRY_AFTER_MS: u32 = 250;
/** One lost write is a glitch, which a strong field can cause. This many in a row are a fault. */
const FAILURES_TO_FAULT: i32 = 3;
const EVERY_PAGE: i32 = (1 << PAGE_COUNT) - 1;

const ONE_COMMAND: u8 = 0x80;
const DATA_TO_END: u8 = 0x40;
const SET_PAGE: i32 = 0xb0;
const SET_LOW_COLUMN: i32 = 0x00;
const SET_HIGH_COLUMN: i32 = 0x10;
const CHARGE_PUMP: u8 = 0x8d;
const PUMP_ON: u8 = 0x14;
const PUMP_OFF: u8 = 0x10;
const PANEL_ON: u8 = 0xaf;
const PANEL_OFF: u8 = 0xae;

// biome-ignore format: a command a line
const SETUP: usize = memory.data<u8>([
  0x00,       // commands to the end of the write
  0xe3,       // no operation: it stands in for the argument of a command that a reset cut short
  0x20, 0x02, // page addressing
  0xa8, 0x3f, // 64 rows
  0xd3, 0x00, // no vertical offset
  0x40,       // start at row 0
  0xa1, 0xc8, // columns and rows reversed, as modules mount the glass
  0xda, 0x12, // rows wired alternately
  0x81, 0xcf, // contrast, for daylight
  0xd5, 0x80, // the default clock
  0xd9, 0xf1, // pre-charge, for the charge pump
  0xdb, 0x20, // the default deselect level
  0x2e,       // no scrolling
  0xa4, 0xa6, // show the memory, not inverted
  0, 0, 0,    // on or off: see sendSetup()
]);
const SETUP_BYTES: i32 = 27;
const POWER_COMMANDS: usize = SETUP + SETUP_BYTES - 3;

const HEADER_BYTES: i32 = 7;
const HEADER_ROOM_BYTES: i32 = 8;

/** Where the caller draws a page. A write's header goes just before its first column, so there is room in front. */
export const PAGE_BUFFER: usize = memory.data(HEADER_ROOM_BYTES + DISPLAY_WIDTH, 4) + HEADER_ROOM_BYTES;

/** A copy of the display's memory. It is valid only for the pages in `freshPages`. */
const SHOWN: usize = memory.data(PAGE_COUNT * DISPLAY_WIDTH, 4);

@unmanaged
class Display {
  /** A bit for each page that is known to hold what SHOWN does. */
  freshPages: i32;
  nextRefreshedPage: i32;
  /** Writes lost in a row. */
  failures: i32;
  lastWriteMs: u32;
  lastSetupMs: u32;
  wantsAwake: bool;
  isLit: bool;
  isSetUp: bool;
  /** A write has been posted, and its result not yet taken. */
  isWriting: bool;
}
const DISPLAY: Display = changetype<Display>(memory.data(offsetof<Display>(), 4));
const TRANSFER: Transfer = changetype<Transfer>(memory.data(offsetof<Transfer>(), 4));

/** A display that is woken lights up once it has been given every page, so that it never shows an old reading. */
export function setDisplayAwake(isAwake: bool): void {
  if (isAwake && !DISPLAY.wantsAwake) DISPLAY.freshPages = 0;
  DISPLAY.wantsAwake = isAwake;
}

/** The display has stopped answering. This ends by itself when it answers again. */
export function isDisplaySilent(): bool {
  return DISPLAY.failures >= FAILURES_TO_FAULT;
}

/** The display is off, or does not answer, so the meter may switch off. */
export function isDisplayDark(): bool {
  return isDisplaySilent() || (DISPLAY.isSetUp && !DISPLAY.isLit && !DISPLAY.isWriting);
}

/** Call it often. True means that PAGE_BUFFER is free: draw in it and call showPage(), or do nothing. */
export function pollDisplay(): bool {
  if (DISPLAY.isWriting && !finishWrite()) return false;
  if (!DISPLAY.isSetUp && DISPLAY.failures > 0 && msSince(DISPLAY.lastWriteMs) < RETRY_AFTER_MS) return false;

  const shouldBeLit = DISPLAY.wantsAwake && (DISPLAY.isLit || DISPLAY.freshPages === EVERY_PAGE);
  const isCheckDue = msSince(DISPLAY.lastSetupMs) >= CHECK_EVERY_MS;
  if (DISPLAY.isSetUp && !isCheckDue && shouldBeLit === DISPLAY.isLit) return DISPLAY.wantsAwake;

  // The part cannot be read over I²C, so a reset by a loose wire would go unseen. Each check therefore repeats the
  // whole set-up, and one page in turn.
  if (isCheckDue && DISPLAY.isLit) {
    DISPLAY.freshPages &= ~(1 << DISPLAY.nextRefreshedPage);
    DISPLAY.nextRefreshedPage = (DISPLAY.nextRefreshedPage + 1) & (PAGE_COUNT - 1);
  }
  sendSetup(shouldBeLit);
  return false;
}

/** Makes a page of the display match PAGE_BUFFER, whose contents are then lost. */
export function showPage(page: i32): void {
  assert(<u32>page < <u32>PAGE_COUNT && !DISPLAY.isWriting);
  const shown = SHOWN + page * DISPLAY_WIDTH;
  let first = 0;
  let end = DISPLAY_WIDTH;
  if ((DISPLAY.freshPages & (1 << page)) !== 0) {
    while (first < end && isSameWord(shown, first)) first += 4;
    if (first === end) return;
    while (isSameWord(shown, end - 4)) end -= 4;
  }
  DISPLAY.freshPages |= 1 << page;
  for (let column = first; column < end; column += 4) store<u32>(shown + column, load<u32>(PAGE_BUFFER + column));

  const packet = PAGE_BUFFER + first - HEADER_BYTES;
  storeCommand(packet, SET_PAGE | page);
  storeCommand(packet + 2, SET_LOW_COLUMN | (first & 0x0f));
  storeCommand(packet + 4, SET_HIGH_COLUMN | (first >> 4));
  store<u8>(packet + 6, DATA_TO_END);
  startWrite(packet, HEADER_BYTES + end - first);
}

function isSameWord(shown: usize, column: i32): bool {
  return load<u32>(shown + column) === load<u32>(PAGE_BUFFER + column);
}

function storeCommand(at: usize, command: i32): void {
  store<u8>(at, ONE_COMMAND);
  store<u8>(at + 1, command);
}

/** The pump starts before the panel and stops after it. */
function sendSetup(lit: bool): void {
  store<u8>(POWER_COMMANDS, lit ? CHARGE_PUMP : PANEL_OFF);
  store<u8>(POWER_COMMANDS + 1, lit ? PUMP_ON : CHARGE_PUMP);
  store<u8>(POWER_COMMANDS + 2, lit ? PANEL_ON : PUMP_OFF);
  DISPLAY.isLit = lit;
  DISPLAY.isSetUp = true;
  DISPLAY.lastSetupMs = nowMs();
  startWrite(SETUP, SETUP_BYTES);
}

function startWrite(bytes: usize, lengthBytes: i32): void {
  DISPLAY.isWriting = true;
  DISPLAY.lastWriteMs = nowMs();
  postTransfer(TRANSFER, DISPLAY_I2C_ADDRESS, bytes, lengthBytes, 0, 0);
}

/** Returns whether the write has ended, well or badly. */
function finishWrite(): bool {
  const state = TRANSFER.state;
  if (state === TransferState.Posted) return false;
  DISPLAY.isWriting = false;
  if (state !== TransferState.Done) noteFailures(state === TransferState.TimedOut ? FAILURES_TO_FAULT : 1);
  // A display that takes commands but loses every page has not recovered.
  else if (DISPLAY.isSetUp && DISPLAY.isLit === DISPLAY.wantsAwake) DISPLAY.failures = 0;
  return true;
}

function noteFailures(count: i32): void {
  DISPLAY.failures = min(DISPLAY.failures + count, FAILURES_TO_FAULT);
  DISPLAY.isSetUp = false;
  DISPLAY.isLit = false;
  DISPLAY.freshPages = 0;
}
