import { firstWhere } from "../../../lib/binary/search.js";
import { InputError } from "../../../lib/input-error.js";
import { decodeText } from "../../../lib/text/decode.js";
import type { Band } from "../../../lib/text/frequency.js";
import { formatBand, formatFrequency, parseFrequencyHz } from "../../../lib/text/frequency.js";
import { parseNumber } from "../../../lib/text/number.js";
import { Flaw } from "../common/flaw.js";
import type { AntennaPoint } from "../common/options.js";
import { isFiller } from "../table/cells.js";

const LONGEST_LINE: number = 200;

function splitPair(line: string): string[] {
  const delimiter =
    [/[\t;]/, /(?<=")\s*,|,\s*(?=")/, /,\s/, /(?<!,)\s+(?=[-+−]?\d)/].find((it: RegExp): boolean => it.test(line)) ??
    ",";
  return line
    .split(delimiter)
    .map((cell: string): string => cell.replaceAll('"', "").trim())
    .filter((cell: string): boolean => cell !== "");
}

function readPoint(line: string, unit: string, hasDecimalCommas: boolean): AntennaPoint {
  const [frequency = "", factor, ...rest] = line.length > LONGEST_LINE ? [] : splitPair(line.trim());
  if (factor === undefined || rest.length > 0) throw new InputError("expected a frequency and a factor in dB/m");
  if (hasDecimalCommas && /^[1-9]\d{0,2}\.\d{3}(?![\d.,])/.test(frequency)) {
    throw new InputError(`beside decimal commas, the point in "${frequency}" may group thousands: write it without`);
  }
  return {
    frequencyHz: parseFrequencyHz(/[a-z]$/i.test(frequency) ? frequency : frequency + unit),
    dbPerM: parseNumber(factor.replace(/\s*db.*/i, ""), "the factor"),
  };
}

/** Reads lines of a frequency and a factor in dB/m. A bare frequency is in the header's unit, or else in MHz. */
export function readAntennaTable(name: string, bytes: Uint8Array): AntennaPoint[] {
  const points: AntennaPoint[] = [];
  let unit = "";
  const lines = decodeText(bytes).split(/\r*\n|\r/);
  const hasDecimalCommas = lines.some(
    (line: string): boolean => line.length <= LONGEST_LINE && /^-?\d+,\d+$/.test(splitPair(line.trim())[1] ?? ""),
  );
  for (const [index, line] of lines.entries()) {
    try {
      if (points.length === 0 && !/^[\s"]*\.?\d/.test(line)) {
        if (/^(?!\s*#).*\b(?:gain|dbi)\b/i.test(line)) throw new InputError("this is a gain, not an antenna factor");
        unit = /(?<![a-z\d]|\d )[kmg]?hz/i.exec(line)?.[0] ?? unit;
      } else if (!isFiller(line)) points.push(readPoint(line, unit, hasDecimalCommas));
    } catch (error: unknown) {
      throw error instanceof InputError ? new InputError(`${name}, line ${index + 1}: ${error.message}`) : error;
    }
  }
  if (points.length < 2) throw new InputError(`${name}: a table of antenna factors needs two rows or more`);
  return points.sort((a: AntennaPoint, b: AntennaPoint): number => a.frequencyHz - b.frequencyHz);
}

/** The index of the first point above a frequency, or the count of points if there is none. */
function firstAbove(points: readonly AntennaPoint[], frequencyHz: number): number {
  return firstWhere(points, (point: AntennaPoint): boolean => point.frequencyHz > frequencyHz);
}

function interpolate(points: readonly AntennaPoint[], frequencyHz: number): number {
  const next = firstAbove(points, frequencyHz);
  const [below, above] = [points[next - 1], points[next]];
  if (!above || !below) return (above ?? below)?.dbPerM ?? Number.NaN;
  const share = (frequencyHz - below.frequencyHz) / (above.frequencyHz - below.frequencyHz);
  return below.dbPerM + share * (above.dbPerM - below.dbPerM);
}

/** The highest factor anywhere in a bin, along straight lines between the table's points. */
export function antennaFactorDb(factor: number | readonly AntennaPoint[], bin: Band): number {
  if (typeof factor === "number") return factor;
  const covered = { lowHz: factor[0]?.frequencyHz ?? 0, highHz: factor.at(-1)?.frequencyHz ?? 0 };
  // A sweep overshoots its range by a bin or so.
  const marginHz = bin.highHz - bin.lowHz;
  if (bin.highHz + marginHz < covered.lowHz || bin.lowHz - marginHz > covered.highHz) {
    const cause = `the antenna factors cover ${formatBand(covered)}, but the sweep has ${formatFrequency(bin.lowHz)}`;
    throw new Flaw(`${cause}: extend the table, or read a part of the sweep with --band`);
  }
  let highestDb = Math.max(interpolate(factor, bin.lowHz), interpolate(factor, bin.highHz));
  const end = firstAbove(factor, bin.highHz);
  // Frequencies are whole hertz, and a table may give two factors at one.
  for (let at = firstAbove(factor, bin.lowHz - 0.5); at < end; at++)
    highestDb = Math.max(highestDb, factor[at]?.dbPerM ?? highestDb);
  return highestDb;
}
