import { expect, it } from "vitest";
import initWabt from "wabt";
import { buildJolt, packImage } from "../../../boards/joltjs/image.js";

const SLOT_BYTES = 102_400;
const HEADER_BYTES = 12;
const SPARE_RAM_BYTES = 144_000;

it("packs an image that just fills its slot, and refuses one byte more", () => {
  const pack = (blobBytes) => packImage("ab()", new Uint8Array(blobBytes), 0);
  expect(pack(SLOT_BYTES - HEADER_BYTES - 4)).toHaveLength(SLOT_BYTES);
  expect(() => pack(SLOT_BYTES - HEADER_BYTES - 3)).toThrow(
    /takes 102401 bytes, and its slot beside the log holds 102400/,
  );
});

it("packs a blob that just fills Espruino's memory, and refuses one byte more", () => {
  const pack = (memoryBytes) => packImage("", new Uint8Array(90_000), memoryBytes);
  expect(pack(SPARE_RAM_BYTES - 90_000)).toHaveLength(HEADER_BYTES + 90_000);
  expect(() => pack(SPARE_RAM_BYTES - 89_999)).toThrow(/take 144001 bytes, and Espruino can spare 144000/);
});

it.each([
  ["slot", 100_000, 100_008, /image takes 1\d{5} bytes.*leave a feature out/],
  ["memory", 8, 142_000, /blob and its memory take 1\d{5} bytes.*leave a feature out/],
])("fails the build of a module that is too large for the %s", async (_, dataBytes, memoryBytes, message) => {
  const source = `(module
    (import "hal" "feedWatchdog" (func $feed))
    (memory (export "memory") 3 3)
    (data (i32.const 8) "${"abcdefgh".repeat(dataBytes / 8)}")
    (func (export "meterMemoryBytes") (result i32) (i32.const ${memoryBytes}))
    (func (export "meterStart") (param i32))
    (func (export "meterStrongerCode") (param i32 i32 i32) (result i32) (local.get 1))
    (func (export "meterPoll") (call $feed)))`;
  const wasm = new Uint8Array((await initWabt()).parseWat("large.wat", source).toBinary({}).buffer);
  await expect(buildJolt(wasm)).rejects.toThrow(message);
});
