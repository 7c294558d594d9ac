import { basename } from "node:path";
import type { Command } from "commander";
import { InputError } from "../../lib/input-error.js";
import { PICO_IMAGE_PATH, readPicoImage } from "../../lib/node/pico-image.js";
import { systemErrorCode } from "../../lib/node/system-error.js";
import { type BootDrive, copyToDrive, findBootDrives, inspectDrive } from "../node/boot-drive.js";
import { printable } from "../text/printable.js";

const INSTRUCTIONS: string = `No Pico in BOOTSEL mode was found, so nothing was copied. The firmware is
  ${PICO_IMAGE_PATH}

1. Disconnect the meter's battery and its USB cable.
2. Hold the BOOTSEL button on the Pico while you plug the cable in. A drive named RPI-RP2 appears.
3. Run "fieldbadge flash" again, or drag the file onto that drive.

The log and the settings are on a separate flash chip, and are kept.
`;

export function addFlashCommand(program: Command): void {
  program
    .command("flash")
    .description("copy the firmware to a Raspberry Pi Pico in BOOTSEL mode")
    .option("--drive <folder>", "where the Pico's RPI-RP2 drive is mounted (default: look for it)")
    .action(({ drive }: { drive?: string }): void => {
      const image = readPicoImage();
      const found = drive === undefined ? chooseDrive(findBootDrives()) : namedDrive(drive);
      process.stdout.write(found === null ? INSTRUCTIONS : install(found, image));
    });
}

function namedDrive(path: string): BootDrive {
  const drive = inspectDrive(path);
  if (drive === null)
    throw new InputError(`${path}: this is not the drive of a Pico in BOOTSEL mode: it has no INFO_UF2.TXT`);
  return drive;
}

/** Another kind of board is chosen only when there is no Pico, so that the refusal can name it. */
export function chooseDrive(drives: readonly BootDrive[]): BootDrive | null {
  const picos = drives.filter(({ isRp2040 }: BootDrive): boolean => isRp2040);
  if (picos.length > 1) {
    throw new InputError(
      `several Picos are in BOOTSEL mode (${picos.map(({ path }: BootDrive): string => path).join(", ")}): name one with --drive`,
    );
  }
  return picos[0] ?? drives[0] ?? null;
}

function install(drive: BootDrive, image: Uint8Array): string {
  if (!drive.isRp2040)
    throw new InputError(`${drive.path}: this board is not an RP2040; the firmware needs a Pico, not a Pico 2`);
  try {
    copyToDrive(drive, basename(PICO_IMAGE_PATH), image);
  } catch (error: unknown) {
    const code = systemErrorCode(error);
    if (code === undefined) throw error;
    throw new InputError(
      `${drive.path}: the firmware could not be written (${code}); enter BOOTSEL mode and try again`,
    );
  }
  return `Copied the firmware to ${printable(drive.path)}. The meter restarts and tests itself; its log and settings are kept.\n`;
}
