// The frequency or band in a column's name, where separators can be read in more than one way.

import { RADIO } from "../../../lib/core/bands.js";
import { InputError } from "../../../lib/input-error.js";
import type { Band } from "../../../lib/text/frequency.js";
import { formatBand, parseBand } from "../../../lib/text/frequency.js";
import type { DecimalMark } from "../../../lib/text/number.js";
import { quote } from "../../../lib/text/quote.js";
import { Flaw } from "../common/flaw.js";
import type { Source } from "../common/source.js";

/** What the table's numbers show. `likelyPoint`: none does, but commas divide the cells. */
export type MarkInRows = DecimalMark | "likelyPoint" | undefined;

/** A point or comma before exactly three digits, which may group thousands. */
const GROUP_MARK: RegExp = /(?<=(?<![\d.,])[1-9]\d{0,2})[.,](?=\d{3}(?![\d.,]))/g;

const ADVICE: string = 'say what it holds with --column, such as --column "NAME=E 88-108MHz (V/m)"';

function radioBand(text: string): Band | undefined {
  try {
    const band = parseBand(text);
    return band.highHz <= RADIO.highHz ? band : undefined;
  } catch (error: unknown) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** As `parseBand`, but "88 108MHz", which may have lost its dash, is not taken for 88,108 MHz. */
export function parseSpacedBand(text: string): Band {
  const [, low, high, unit] = /^\s*([1-9]\d{1,2})\s([1-9]\d\d)\s*([a-z]*)\s*$/i.exec(text) ?? [];
  if (!(Number(low) < Number(high))) return parseBand(text);
  throw new InputError(`${quote(text)} could mean ${low}-${high}${unit} or ${low}${high}${unit}: write one of those`);
}

/** Names that may hold no dash or point have an underscore for either: 88_108MHz, 5_8GHz. */
function withoutUnderscores(text: string, source: Source): string {
  const spaced = text.replace(/(?<=hz)[_ ]+(?=\d)/gi, "-").replace(/(?<!\d)_|_(?!\d)/g, " ");
  if (!spaced.includes("_")) return spaced;
  const [, low = "", high = "", unit = ""] = /^([\d.]+)_([\d.]+) ?([a-z]+)$/i.exec(spaced) ?? [];
  const mayBeThousands = /^\d{1,3}_\d{3}$/.test(`${low}_${high}`) && (low.length === 1 || !/^m/i.test(unit));
  if (unit === "" || mayBeThousands) throw new Flaw(`its frequency can be read in several ways: ${ADVICE}`);
  if (Number(low) >= Number(high) || Number(low) === 0 || high.startsWith("0")) {
    source.doubt("assumed", `${quote(text)} was read as ${low}.${high} ${unit}`);
    return `${low}.${high}${unit}`;
  }
  // The band holds the decimal reading too, so it never reads lower.
  source.doubt("assumed", `${quote(text)} was read as the band ${low}–${high} ${unit}`);
  return `${low}-${high}${unit}`;
}

function readBand(written: string, markInRows: () => MarkInRows, source: Source): Band {
  const text = withoutUnderscores(written, source);
  if (text.search(GROUP_MARK) < 0) {
    const band = parseSpacedBand(text);
    if (/\d \d/.test(text)) source.doubt("assumed", `${quote(text)} was read as ${formatBand(band)}`);
    return band;
  }
  const [decimal, grouped] = [radioBand(text.replace(GROUP_MARK, ".")), radioBand(text.replace(GROUP_MARK, ""))];
  if (!decimal || !grouped) return decimal ?? grouped ?? parseBand(text);
  const ownMark = text.match(GROUP_MARK)?.[0] === "." ? "point" : "comma";
  const given = source.option("decimal");
  if (given !== undefined) return given === ownMark ? decimal : grouped;
  const seen = markInRows();
  if (seen === ownMark) return decimal;
  if (seen === "likelyPoint" && ownMark === "point") {
    source.doubt(
      "ambiguous",
      `${quote(text)} was read as ${formatBand(decimal)}; --decimal comma makes it ${formatBand(grouped)}`,
    );
    return decimal;
  }
  const otherMark = ownMark === "point" ? "comma" : "point";
  throw new Flaw(
    `${quote(text)} could mean ${formatBand(decimal)} or ${formatBand(grouped)}: ` +
      `give --decimal ${ownMark} for the first, or --decimal ${otherMark} for the second`,
  );
}

export function bandInName(written: string, markInRows: () => MarkInRows, source: Source): Band {
  try {
    return readBand(written, markInRows, source);
  } catch (error: unknown) {
    throw error instanceof InputError ? new Flaw(error.message) : error;
  }
}
