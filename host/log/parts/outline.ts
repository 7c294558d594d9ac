import { reachOf } from "../losses.js";
import { unpack } from "../unpack.js";
import type { LogFile } from "../whole/read.js";
import type { LogOutline } from "./types.js";

/** Throws an InputError for what is no log. */
export function outlineOf({ name, bytes }: LogFile): LogOutline {
  const file = unpack(name, bytes);
  const from = Math.min(file.from, file.records[0]?.position ?? file.from);
  return { serialNumber: file.serialNumber, logId: file.logId, positions: { from, to: reachOf(file) } };
}
