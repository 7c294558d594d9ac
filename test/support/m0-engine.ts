// The built module's engine as Cortex-M0+ code, beside the same engine in Node.

import { buildLibrary } from "../../boards/arm/library.js";
import { readFirmware } from "../../boards/translate/firmware.js";
import { instantiateWithoutBoard } from "../../lib/core/instantiate.js";
import { EmulatedModule } from "../../sim/models/m0/emulated-module.js";

const PAGE_BYTES = 65536;

let library = null;

export function openM0Engine() {
  library ??= buildLibrary(readFirmware(), { usedBytes: PAGE_BYTES, exports: /^engine/ });
  return new EmulatedModule(library);
}

/** `core` makes each call on both, and throws if they answer differently. */
export function inLockstep() {
  const m0 = openM0Engine();
  // The shipped module, as on the M0+: assertions move the static data, so the memories could not be compared.
  const node = instantiateWithoutBoard(new WebAssembly.Module(readFirmware()));
  const both =
    (name) =>
    (...args) => {
      const expected = node[name](...args);
      const actual = m0.exports[name](...args);
      if (actual !== expected) throw new Error(`${name}(${args}) gave ${actual} on the M0+ and ${expected} in Node`);
      return expected;
    };
  const names = Object.keys(node).filter((name) => name.startsWith("engine"));
  const memoryOf = ({ memory }) => Buffer.from(memory.buffer, 0, PAGE_BYTES);
  return {
    m0,
    core: Object.fromEntries(names.map((name) => [name, both(name)])),
    hasSameMemory: () => memoryOf(node).equals(memoryOf(m0.exports)),
  };
}
