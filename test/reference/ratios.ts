// From channels to what each check sums: which level applies, and how channels combine at one instant.
import { appliedLevel, averagingRangeS, type Band, rangeOf, strictestColumn } from "./levels.js";
import type { Tables } from "./tables.js";

export interface Channel extends Band {
  readonly quantity: "E" | "H" | "S" | "I" | "Ic" | "SARwb" | "SARhead" | "SARlimb" | "Sab";
  readonly peakOnly?: boolean;
}

/** A ratio, from one row's values. */
export type Rate = (values: ArrayLike<number>) => number;

/** Its value is the worst, over every length t in its range, of the sum of energy(t) / allowed(t) over its parts. */
export interface WindowPlan {
  shortestS: number;
  longestS: number;
  parts: { rate: Rate; allowed: (t: number) => number }[];
}

type Indexed = Channel & { index: number };
const FIELDS = ["E", "H", "S"];
const SQUARED = ["E", "H", "I", "Ic"];

const sum =
  (rates: Rate[]): Rate =>
  (values) =>
    rates.reduce((total, rate) => total + rate(values), 0);
const largest =
  (rates: Rate[]): Rate =>
  (values) =>
    rates.reduce((most, rate) => Math.max(most, rate(values)), 0);

function groupBy<T>(items: T[], keyOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups.values()];
}

const byBand = (channels: Indexed[]) => groupBy(channels, ({ lowHz, highHz }) => `${lowHz} ${highHz}`);

export class Ratios {
  private readonly channels: Indexed[];

  constructor(
    private readonly tables: Tables,
    channels: readonly Channel[],
    private readonly gain: number,
  ) {
    const range = rangeOf(tables);
    if (channels.some(({ lowHz, highHz }) => highHz < range.lowHz || lowHz > range.highHz)) {
      throw new Error("a band lies wholly outside the standard");
    }
    this.channels = channels.map((channel, index) => ({ ...channel, index }));
  }

  /** The checks that average, each as windows whose values add. */
  averaged(): Record<string, WindowPlan[]> {
    const sab = this.bandRates("absorbedDensity", ["Sab"]);
    const sabEnergy = ["absorbedEnergy", "absorbedDensity", ["Sab"]] as const;
    return {
      wholeBody: this.wholeBodyWindows(),
      local: mean(360, this.bandRates("local", FIELDS)),
      brief: this.brief([["brief", "local", FIELDS]]),
      limbCurrent: mean(360, this.bandRates("limbCurrent", ["I"])),
      wholeBodySar: mean(this.tables.wholeBodySarS, this.bandRates("wholeBodySar", ["SARwb"])),
      headTorso: mean(360, [...this.bandRates("headTorsoSar", ["SARhead"]), ...sab]),
      limb: mean(360, [...this.bandRates("limbSar", ["SARlimb"]), ...sab]),
      headTorsoBrief: this.brief([["headTorsoEnergy", "headTorsoSar", ["SARhead"]], sabEnergy]),
      limbBrief: this.brief([["limbEnergy", "limbSar", ["SARlimb"]], sabEnergy]),
    };
  }

  /** The checks that do not average, each as the rates of which the largest counts. */
  unaveraged(): Record<string, Rate | null> {
    const fields = this.channels.filter(({ quantity }) => FIELDS.includes(quantity));
    const pulse = byBand(fields).flatMap((band) => this.largestOf("pulse", band));
    const peaks = [
      ...(pulse.length > 0 ? [sum(pulse)] : []),
      ...this.stimulation(fields, "E"),
      ...this.stimulation(fields, "H"),
    ];
    const contact = this.bandRates("contactCurrent", ["Ic"]);
    return { peak: peaks.length > 0 ? largest(peaks) : null, contactCurrent: contact.length > 0 ? sum(contact) : null };
  }

  wholeBodyRate(): Rate {
    return sum(this.bands(FIELDS).map((band) => this.wholeBodyOf(band)));
  }

  private bands(quantities: readonly string[]): Indexed[][] {
    return byBand(this.channels.filter(({ quantity, peakOnly }) => quantities.includes(quantity) && !peakOnly));
  }

  /** The largest ratio of the channels on one band: one rate, or none if the table has no level there. */
  private largestOf(table: string, band: Indexed[]): Rate[] {
    const rates = band.flatMap((channel): Rate[] => {
      const { quantity, index } = channel;
      const level = appliedLevel(this.tables, table, FIELDS.includes(quantity) ? quantity : "value", channel);
      const exponent = SQUARED.includes(quantity) ? 2 : 1;
      return level === null ? [] : [(values) => this.gain * ((values[index] || 0) / level) ** exponent];
    });
    return rates.length > 1 ? [largest(rates)] : rates;
  }

  private bandRates(table: string, quantities: readonly string[]): Rate[] {
    return this.bands(quantities).flatMap((band) => this.largestOf(table, band));
  }

  private wholeBodyOf(band: Indexed[]): Rate {
    const [e, h, s] = FIELDS.map((field) =>
      this.largestOf(
        "wholeBody",
        band.filter(({ quantity }) => quantity === field),
      ),
    );
    const fieldsAdd = this.tables.lowFieldsAdd && band[0].lowHz <= 30e6;
    return largest(fieldsAdd ? [sum([...e, ...h]), ...s] : [...e, ...h, ...s]);
  }

  private wholeBodyWindows(): WindowPlan[] {
    return this.bands(FIELDS)
      .map((band) => ({ times: averagingRangeS(this.tables, band[0]), rate: this.wholeBodyOf(band) }))
      .reduce((windows, { times: [shortestS, longestS], rate }) => {
        // Means over one fixed length add, so such bands can share a window. Each other band finds its own worst length.
        const same = windows.find((window) => window.shortestS === longestS && window.longestS === shortestS);
        if (same) same.rates.push(rate);
        else windows.push({ shortestS, longestS, rates: [rate] });
        return windows;
      }, [])
      .map(({ shortestS, longestS, rates }) => ({
        shortestS,
        longestS,
        parts: [{ rate: sum(rates), allowed: (t) => t }],
      }));
  }

  private stimulation(fields: Indexed[], column: "E" | "H"): Rate[] {
    const columnOf = (channel) =>
      channel.quantity === "S" ? strictestColumn(this.tables, "stimulation", channel) : channel.quantity;
    const powers = byBand(fields.filter((channel) => columnOf(channel) === column)).flatMap((band) =>
      this.largestOf("stimulation", band),
    );
    const fieldSum = sum(powers.map((power) => (values) => Math.sqrt(power(values))));
    return powers.length > 0 ? [(values) => fieldSum(values) ** 2] : [];
  }

  private brief(sources: (readonly [string, string, readonly string[]])[]): WindowPlan[] {
    const parts: WindowPlan["parts"] = [];
    const lowRates: Rate[] = [];
    for (const [energyTable, sixMinuteTable, quantities] of sources) {
      const rates = this.bandRates(energyTable, quantities);
      if (rates.length > 0) parts.push({ rate: sum(rates), allowed: this.tables.curves[energyTable] });
      const lowBands = this.bands(quantities).filter((band) => band[0].highHz <= 400e6);
      lowRates.push(...lowBands.flatMap((band) => this.largestOf(sixMinuteTable, band)));
    }
    if (parts.length === 0) return [];
    if (this.tables.lowBandsJoinBrief && lowRates.length > 0) parts.push({ rate: sum(lowRates), allowed: () => 360 });
    return [{ shortestS: 0, longestS: 360, parts }];
  }
}

function mean(lengthS: number, rates: Rate[]): WindowPlan[] {
  if (rates.length === 0) return [];
  return [{ shortestS: lengthS, longestS: lengthS, parts: [{ rate: sum(rates), allowed: (t) => t }] }];
}
