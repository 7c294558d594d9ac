import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { chooseDrive } from "../../../host/cli/flash.js";
import { fatMountPoints, findBootDrives } from "../../../host/node/boot-drive.js";
import { PICO_IMAGE_PATH } from "../../../lib/node/pico-image.js";
import { fieldbadge, scratchFolder } from "../../support/cli.js";

function driveOf(boardId) {
  const folder = scratchFolder();
  writeFileSync(join(folder, "INFO_UF2.TXT"), `UF2 Bootloader v3.0\r\nModel: Raspberry Pi\r\nBoard-ID: ${boardId}\r\n`);
  return folder;
}

describe("fieldbadge flash", () => {
  it("copies the shipped image to a Pico's drive", () => {
    const drive = driveOf("RPI-RP2");
    const { status, stdout } = fieldbadge(["flash", "--drive", drive]);
    expect([status, stdout]).toEqual([0, expect.stringContaining("Copied")]);
    expect(readFileSync(join(drive, "fieldbadge-pico.uf2")).equals(readFileSync(PICO_IMAGE_PATH))).toBe(true);
  });

  // On a builder's computer, this would flash whatever is plugged in.
  it.skipIf(findBootDrives().length > 0)("says where the file is and what to do when there is no Pico", () => {
    const { status, stdout } = fieldbadge(["flash"]);
    expect(status).toBe(0);
    for (const words of ["nothing was copied", PICO_IMAGE_PATH, "Hold the BOOTSEL button"])
      expect(stdout).toContain(words);
  });

  it.each([
    ["a folder that is no boot drive", scratchFolder, "not the drive of a Pico"],
    ["a Pico 2", () => driveOf("RP2350"), "not an RP2040"],
  ])("writes nothing to %s", (_, makeDrive, cause) => {
    const drive = makeDrive();
    const { status, stderr } = fieldbadge(["flash", "--drive", drive]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
    expect(readdirSync(drive)).not.toContain("fieldbadge-pico.uf2");
  });

  it("names a failure to write", () => {
    const drive = driveOf("RPI-RP2");
    mkdirSync(join(drive, "fieldbadge-pico.uf2"));
    const { status, stderr } = fieldbadge(["flash", "--drive", drive]);
    expect([status, stderr]).toEqual([2, expect.stringContaining("could not be written")]);
  });

  it("prefers a Pico to another board, and will not guess between two", () => {
    const [first, second] = ["/a", "/b"].map((path) => ({ path, isRp2040: true }));
    expect(chooseDrive([{ path: "/other", isRp2040: false }, first])).toBe(first);
    expect(() => chooseDrive([first, second])).toThrow("(/a, /b): name one with --drive");
  });

  it("finds FAT drives among Linux's mounts, spaces and all", () => {
    const mounts = "/dev/sda2 / ext4 rw 0 0\n/dev/sdb1 /media/a\\040b/RPI-RP2 vfat rw,nosuid 0 0\n";
    expect(fatMountPoints(mounts)).toEqual(["/media/a b/RPI-RP2"]);
  });
});
