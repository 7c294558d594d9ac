// Puts the firmware on a Jolt.js. The log shares one Storage file with it, and that file is never rewritten or moved:
// only the pages of the image are.
import { AREA_FILE, Area, LOADER_FILE } from "../../boards/joltjs/layout.js";
import { FLASH_SECTOR_BYTES } from "../../hal/constants.js";
import { bytesOfText, toBase64 } from "../../lib/binary/byte-strings.js";
import { crc32 } from "../../lib/binary/crc.js";
import { type JoltFirmware, loaderWithPassword } from "../../lib/espruino/firmware.js";
import { InputError } from "../../lib/input-error.js";
import { LinkError } from "../link/errors.js";
import { printable } from "../text/printable.js";
import type { EspruinoConsole } from "./console.js";
import { checkPassword } from "./password.js";

export interface InstallOptions {
  /** What unlocks the board from now on. */
  readonly password: string;
  /** A first install needs all of Storage. Without this it refuses a board that holds other files. */
  readonly eraseOtherFiles?: boolean;
  readonly onProgress?: (doneBytes: number, totalBytes: number) => void;
}

/** Nothing has been changed. Ask, then install again with `eraseOtherFiles`. */
export class OtherFilesOnBoard extends InputError {
  override readonly name: string = "OtherFilesOnBoard";
}

const OLDEST_ESPRUINO: readonly [number, number] = [2, 29];
const WRITE_BYTES: number = 1024;
const ERASED: number = 0xff;
const TRIES_PER_PAGE: number = 2;
const ERASE_ALL_WAIT_MS: number = 60_000;
const STORAGE: string = 'require("Storage")';
const FLASH: string = 'require("Flash")';

/**
 * The old script runs from the pages that are about to be erased, so nothing of it may be left to run. Its watchdog
 * cannot be stopped. If the link drops, the loader takes over: it starts the firmware if it is whole, or sounds a fault.
 */
const STOP_METER: string = `(function(){${[
  "if(global.fieldbadge)fieldbadge.stop()",
  "delete global.fieldbadge",
  "clearInterval()",
  "clearWatch()",
  "setInterval(function(){E.kickWatchdog()},250)",
  'NRF.on("disconnect",function(){load()})',
].join(";")}})()`;

const areaText = (offset: number, lengthBytes: number): string =>
  `${STORAGE}.read("${AREA_FILE}",${offset},${lengthBytes})`;

/** It ends with the board restarting, and so locked. */
export async function install(
  console: EspruinoConsole,
  firmware: JoltFirmware,
  options: InstallOptions,
): Promise<void> {
  checkPassword(options.password);
  if (firmware.image.length > Area.SizeBytes - Area.Image)
    throw new InputError("the firmware is too big for the board");
  await checkBoard(console);
  const hasArea = await checkStorage(console, options.eraseOtherFiles ?? false);
  await console.evaluate(STOP_METER);
  if (!hasArea) await createArea(console);
  await writeImage(console, firmware.image, options);
  const loader = toBase64(bytesOfText(loaderWithPassword(firmware, options.password)));
  await console.evaluate(`[${STORAGE}.write("${LOADER_FILE}",atob("${loader}")),load()]`);
}

async function checkBoard(console: EspruinoConsole): Promise<void> {
  const board = String(await console.evaluate("process.env.BOARD"));
  if (board !== "JOLTJS") throw new InputError(`this is a ${printable(board)}, not a Jolt.js`);
  const version = String(await console.evaluate("process.env.VERSION"));
  const [major = 0, minor = 0] = version.split(/\D/).map(Number);
  const [oldestMajor, oldestMinor] = OLDEST_ESPRUINO;
  if (major < oldestMajor || (major === oldestMajor && minor < oldestMinor)) {
    throw new InputError(
      `the board has Espruino ${printable(version)}: update it to ${OLDEST_ESPRUINO.join("v")} or later`,
    );
  }
}

/** Returns whether the area file is there already. */
async function checkStorage(console: EspruinoConsole, mayErase: boolean): Promise<boolean> {
  const listed = await console.evaluate(`${STORAGE}.list()`);
  const names = Array.isArray(listed) ? listed.map(String) : [];
  if (names.includes(AREA_FILE)) {
    await imageAddress(console);
    return true;
  }
  if (names.length > 0 && !mayErase) {
    throw new OtherFilesOnBoard(`a first install erases the files on the board: ${printable(names.join(", "))}`);
  }
  return false;
}

async function createArea(console: EspruinoConsole): Promise<void> {
  await console.evaluate(`${STORAGE}.eraseAll()`, ERASE_ALL_WAIT_MS);
  await console.evaluate(`${STORAGE}.write("${AREA_FILE}"," ",0,${Area.SizeBytes})`);
}

/** Pages are erased by address, so the file must be where, and as long as, a first install left it. */
async function imageAddress(console: EspruinoConsole): Promise<number> {
  const sizeBytes = await console.evaluate(`${STORAGE}.read("${AREA_FILE}").length`);
  const address = await console.evaluate(`E.getAddressOf(${areaText(Area.Image, 1)},true)`);
  if (sizeBytes !== Area.SizeBytes || typeof address !== "number" || !address || address % FLASH_SECTOR_BYTES !== 0) {
    throw new InputError(`the board's file "${AREA_FILE}" is not laid out as this firmware needs; it was left alone`);
  }
  return address;
}

async function writeImage(console: EspruinoConsole, image: Uint8Array, { onProgress }: InstallOptions): Promise<void> {
  const address = await imageAddress(console);
  for (let offset = 0; offset < image.length; offset += FLASH_SECTOR_BYTES) {
    onProgress?.(offset, image.length);
    const page = new Uint8Array(FLASH_SECTOR_BYTES).fill(ERASED);
    page.set(image.subarray(offset, offset + FLASH_SECTOR_BYTES));
    await writePage(console, page, offset, address + offset);
  }
  onProgress?.(image.length, image.length);
}

/** A page that is right already is left, so an install that was cut short goes on from where it stopped. */
async function writePage(console: EspruinoConsole, page: Uint8Array, offset: number, address: number): Promise<void> {
  const check = `E.CRC32(${areaText(Area.Image + offset, page.length)})`;
  for (let tries = 0; (await console.evaluate(check)) !== crc32(page); tries++) {
    if (tries === TRIES_PER_PAGE) throw new LinkError("the board's flash does not keep what is written to it");
    await console.evaluate(`${FLASH}.erasePage(${address})`);
    for (let at = 0; at < page.length; at += WRITE_BYTES) {
      await console.evaluate(
        `${FLASH}.write(atob("${toBase64(page.subarray(at, at + WRITE_BYTES))}"),${address + at})`,
      );
    }
  }
}
