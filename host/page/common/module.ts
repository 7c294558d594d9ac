import { fromBase64 } from "../../../lib/binary/byte-strings.js";

export function compileFirmware(wasmBase64: string): Promise<WebAssembly.Module> {
  return WebAssembly.compile(fromBase64(wasmBase64));
}
