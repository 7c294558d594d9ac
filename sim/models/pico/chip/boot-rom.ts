// What the RP2040's boot ROM asks of a UF2 file and of the loader in it.
// It shares no code with the build that it checks.
import { FLASH_ADDRESS, FLASH_BYTES } from "../../m0/cpu.js";
import { demand } from "./datasheet-error.js";

export const LOADER_BYTES: number = 256;

/** The ROM runs its copy of the loader from the top of RAM. */
export const LOADER_ADDRESS: number = 0x2004_1f00;

const BLOCK_BYTES: number = 512;
const PAGE_BYTES: number = 256;

enum Block {
  FirstMagic = 0,
  SecondMagic = 4,
  Flags = 8,
  Address = 12,
  PayloadBytes = 16,
  Number = 20,
  Count = 24,
  Family = 28,
  Payload = 32,
  LastMagic = 508,
}

const FIXED_WORDS: readonly (readonly [Block, number])[] = [
  [Block.FirstMagic, 0x0a32_4655],
  [Block.SecondMagic, 0x9e5d_5157],
  [Block.LastMagic, 0x0ab1_6f30],
  [Block.Flags, 0x2000],
  [Block.Family, 0xe48b_ff56],
  [Block.PayloadBytes, PAGE_BYTES],
];

/** The start of the Pico's flash after this file has been dropped on it. */
export function unpackUf2(uf2: Uint8Array): Uint8Array {
  const count = uf2.length / BLOCK_BYTES;
  demand(
    Number.isInteger(count) && count > 0 && count * PAGE_BYTES <= FLASH_BYTES,
    "A UF2 file is whole blocks that fit the flash",
  );
  const flash = new Uint8Array(count * PAGE_BYTES);
  for (let index = 0; index < count; index++) {
    const block = new DataView(uf2.buffer, uf2.byteOffset + index * BLOCK_BYTES, BLOCK_BYTES);
    const place: [Block, number][] = [
      [Block.Number, index],
      [Block.Count, count],
      [Block.Address, FLASH_ADDRESS + index * PAGE_BYTES],
    ];
    for (const [field, word] of [...FIXED_WORDS, ...place]) {
      demand(block.getUint32(field, true) === word, `UF2 block ${index} has the wrong ${Block[field]}`);
    }
    flash.set(new Uint8Array(block.buffer, block.byteOffset + Block.Payload, PAGE_BYTES), index * PAGE_BYTES);
  }
  demand(hasValidLoader(flash), "The second-stage loader fails its CRC, so the Pico would stay in BOOTSEL mode");
  return flash;
}

/** CRC-32/MPEG-2 of the first 252 bytes, a bit at a time. */
function hasValidLoader(flash: Uint8Array): boolean {
  let crc = 0xffff_ffff;
  for (const byte of flash.subarray(0, LOADER_BYTES - 4)) {
    for (let bit = 7; bit >= 0; bit--) {
      const carries = (crc >>> 31) ^ ((byte >> bit) & 1);
      crc = ((crc << 1) ^ (carries ? 0x04c1_1db7 : 0)) >>> 0;
    }
  }
  return crc === new DataView(flash.buffer).getUint32(LOADER_BYTES - 4, true);
}
