import { InputError } from "../input-error.js";
import { parseNumber } from "./number.js";
import { plainText } from "./plain.js";
import { quote } from "./quote.js";

export interface Band {
  readonly lowHz: number;
  readonly highHz: number;
}

const MHZ: number = 1e6;

/** Text is put in lower case first, so "m" means mega. Nothing here is measured in millihertz. */
const HZ_PER_PREFIX: Readonly<Record<string, number>> = { "": 1, k: 1e3, m: MHZ, g: 1e9, t: 1e12 };

/** A number with no unit is in megahertz. From this size up that would be far beyond radio, so it is in hertz. */
const SMALLEST_BARE_HZ: number = 1e6;

const FREQUENCY: RegExp = /^([\d.,][\d.,' ]*?(?:e[+-]?\d+)?) ?([kmgt]? ?(?:hz)?)$/;
const BAND_DASH: RegExp = /(?<!\de)-+|to|\.{2,}|~/;
const LONGEST_FREQUENCY: number = 80;

interface TypedFrequency {
  readonly value: number;
  readonly unitHz: number | undefined;
}

function readFrequency(part: string, whole: string): TypedFrequency {
  const [, digits, unit] = (part.length <= LONGEST_FREQUENCY && FREQUENCY.exec(part.trim())) || [];
  if (digits === undefined || unit === undefined) {
    throw new InputError(`${quote(whole)} is not a frequency: write it like 900MHz, 3.5GHz or 88-108MHz`);
  }
  const unitHz = unit === "" ? undefined : HZ_PER_PREFIX[unit.replace("hz", "").trim()];
  return { value: parseNumber(digits, "the frequency"), unitHz };
}

function inHz({ value, unitHz }: TypedFrequency, whole: string): number {
  const hz = Math.round(value * (unitHz ?? (value >= SMALLEST_BARE_HZ ? 1 : MHZ)));
  if (!Number.isSafeInteger(hz)) throw new InputError(`${quote(whole)} is far above any radio frequency`);
  return hz;
}

/** A frequency as a person types it, in whole hertz: `900` (MHz), `900 mhz`, `3,5GHz`, `100k`. */
export function parseFrequencyHz(text: string): number {
  const { lowHz, highHz } = parseBand(text);
  if (lowHz !== highHz) throw new InputError(`${quote(text)} is a band, but one frequency is needed`);
  return lowHz;
}

/** A band as a person types it: `88–108 MHz`, `100kHz-8GHz`, `380 to 470`. For one frequency, both ends are equal. */
export function parseBand(text: string): Band {
  const [first = "", second = first, ...rest] = plainText(text).toLowerCase().split(BAND_DASH);
  const low = readFrequency(rest.length === 0 ? first : "", text);
  const high = readFrequency(second, text);
  const lowHz = inHz({ value: low.value, unitHz: low.unitHz ?? high.unitHz }, text);
  const highHz = inHz({ value: high.value, unitHz: high.unitHz ?? low.unitHz }, text);
  if (highHz === 0) throw new InputError(`the frequency ${quote(text)} must be above zero`);
  if (lowHz > highHz) throw new InputError(`the band ${quote(text)} must run from low to high`);
  return { lowHz, highHz };
}

function scaled(hz: number): [digits: string, unit: string] {
  if (hz >= 1e9) return [String(hz / 1e9), "GHz"];
  if (hz >= MHZ) return [String(hz / MHZ), "MHz"];
  return hz >= 1e3 ? [String(hz / 1e3), "kHz"] : [String(hz), "Hz"];
}

/** `900 MHz`, `3.5 GHz`: exact to the hertz, and the same in every locale. */
export function formatFrequency(hz: number): string {
  return scaled(Math.round(hz)).join(" ");
}

/** `88–108 MHz`, `100 kHz–8 GHz`, or one frequency. `parseBand` reads it back. */
export function formatBand({ lowHz, highHz }: Band): string {
  const high = formatFrequency(highHz);
  if (lowHz === highHz) return high;
  const [digits, unit] = scaled(Math.round(lowHz));
  return high.endsWith(` ${unit}`) ? `${digits}–${high}` : `${digits} ${unit}–${high}`;
}
