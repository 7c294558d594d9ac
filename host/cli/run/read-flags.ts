import { existsSync } from "node:fs";
import { readSmallFile } from "../../../lib/node/read-file.js";
import { parseNumber } from "../../../lib/text/number.js";
import { MAX_ANTENNA_TABLE_BYTES } from "../../../sim/trace/common/limits.js";
import type { ReadOptions } from "../../../sim/trace/common/options.js";
import { readAntennaTable } from "../../../sim/trace/sweep/antenna-factor.js";
import { parseReadFlags, type ReadFlags, withoutDbPerM } from "../../../sim/trace/typed-options.js";

function parseAntennaFactor(text: string): ReadOptions["antennaFactor"] {
  const number = withoutDbPerM(text);
  if (!existsSync(text) && !/\p{L}/u.test(number)) return parseNumber(number);
  return readAntennaTable(text, readSmallFile(text, MAX_ANTENNA_TABLE_BYTES));
}

export function toReadOptions(flags: ReadFlags): ReadOptions {
  return parseReadFlags(flags, parseAntennaFactor);
}
