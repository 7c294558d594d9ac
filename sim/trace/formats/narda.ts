import type { Channel } from "../../../lib/core/channel.js";
import type { Band } from "../../../lib/text/frequency.js";
import { formatBand, parseBand } from "../../../lib/text/frequency.js";
import { quote } from "../../../lib/text/quote.js";
import { Flaw } from "../common/flaw.js";
import type { Source, TraceFormat } from "../common/source.js";
import { convert, findUnit, parseUnit, type Unit } from "../common/units.js";
import { makeColumn } from "../table/channel-name.js";
import { Calendar } from "../time/calendar.js";
import { pacingOf } from "../time/pacing.js";
import { emptyReading, type Pacing, type Reading, Spans } from "../time/spans.js";
import { parseDate, parseStamp } from "../time/stamp.js";

const KNOWN_PROBE: string = "EP-1B-08";
const KNOWN_BAND: string = "100kHz-3GHz";

/** Records run together and follow noise, so they are found by how they start, and not by the line. */
const RECORD_START: RegExp = /(?=#BM|(?<!#BM\s{0,3})(?:MES=|PAUSED))/i;
const SAMPLE: RegExp = /^MES=([^;\t]{0,20})[;\t]/i;
const STAMP: RegExp = /-->\s*([\d/.-]{6,10}\s\d\d?:\d\d:\d\d)/;

/** A reply such as `PRB=EP-1B-08:07.06.23; V/m:100.00:200.00:0.18:S`, taken as name, unit and top of the range. */
const PROBE: RegExp = /PRB=([\w-]{1,20}):[^;]{0,20};\s*([^:;]{1,10}):[\d.]{1,10}:([\d.]{1,10}):/i;

function unitIn(record: string): Unit | undefined {
  const cell = record.split(/[;\t]/, 8).find((it: string): Unit | undefined => findUnit(it));
  return cell === undefined ? undefined : parseUnit(cell);
}

function describeChannel(head: readonly string[], source: Source): [Channel, Unit] {
  const records = head.flatMap((line: string): string[] => line.split(RECORD_START));
  const [, probe, probeUnit] =
    records.map((record: string): RegExpExecArray | null => PROBE.exec(record)).find(Boolean) ?? [];
  const stated = records
    .filter((record: string): boolean => SAMPLE.test(record))
    .map(unitIn)
    .find(Boolean);
  const unitName = stated?.name ?? probeUnit ?? source.option("unit");
  if (unitName === undefined)
    source.note("The capture names no unit, and is taken as V/m; --unit changes that.", "assumed");
  const unit = parseUnit(unitName ?? "V/m");
  const label = probe ?? "MES";
  const channel = {
    ...bandOf(probe, source),
    quantity: unit.quantities[0] ?? "E",
    label,
    sources: [{ name: label, unit: unit.name }],
  };
  return [makeColumn(0, channel, unit, source).channel, unit];
}

function bandOf(probe: string | undefined, source: Source): Band {
  const known = parseBand(KNOWN_BAND);
  const given = source.option("band");
  if (probe?.toUpperCase() === KNOWN_PROBE) {
    const own = `The ${probe} probe is taken as ${formatBand(known)}`;
    if (given === undefined || formatBand(given) === formatBand(known)) source.note(`${own}.`);
    else source.note(`${own}. The capture names it, so --band ${formatBand(given)} was not used.`, "assumed");
    return known;
  }
  if (given === undefined) {
    source.note(
      `The capture does not name its probe, which is taken as ${formatBand(known)}; --band changes that.`,
      "assumed",
    );
  }
  return given ?? known;
}

class NardaReader {
  readonly #calendar: Calendar;
  readonly #rows: Pacing;
  readonly #reading: Reading = emptyReading(1);
  #topOfRange: number = Number.POSITIVE_INFINITY;
  #timeS: number = 0;
  #highest: number = 0;

  constructor(
    private readonly source: Source,
    private readonly channel: Channel,
    private readonly unit: Unit,
  ) {
    this.#calendar = new Calendar(source, (): string => "", "day-first");
    const header = { format: NARDA.name, channels: [channel], line: 1 };
    this.#rows = pacingOf(new Spans(source, header, (): string | undefined => this.#calendar.startTime), "instrument");
  }

  readLine(line: string): void {
    for (const record of line.split(RECORD_START)) {
      if (/^#BM/i.test(record)) this.#readReply(record);
      else if (/^PAUSED/i.test(record)) this.#add(record, Number.NaN, false);
      else if (/^MES=/i.test(record)) this.#readSample(record);
      else if (STAMP.test(record)) this.source.doubt("unread", "a record that noise has spoilt was passed over");
      else if (/[^\t -~]/.test(record)) this.source.tally("line noise was passed over");
    }
    if (this.source.mayBeCut && !/\*;?\W*$/.test(line)) this.source.doubt("cut", "the capture stops within a record");
  }

  end(): void {
    this.#rows.end();
  }

  #readReply(record: string): void {
    const [, probe, , top] = PROBE.exec(record) ?? [];
    if (probe === undefined) return;
    if (probe.toUpperCase() !== KNOWN_PROBE && this.source.option("band") === undefined) {
      throw new Flaw(`the band of the probe ${quote(probe)} is not known: give --band`);
    }
    if (![probe.toUpperCase(), "MES"].includes(this.channel.label.toUpperCase())) {
      throw new Flaw(`the probe changes from ${this.channel.label} to ${probe}: split the file there`);
    }
    if (Number(top) > 0) this.#topOfRange = Number(top);
  }

  #readSample(record: string): void {
    const text = SAMPLE.exec(record)?.[1]?.replaceAll('"', "").trim() ?? "";
    const value = /^\d+(?:[.,]\d+)?$/.test(text) ? Number(text.replace(",", ".")) : undefined;
    const unit = record.includes(` ${this.unit.name};`) ? this.unit : (unitIn(record) ?? this.unit);
    if (unit.quantities[0] !== this.unit.quantities[0]) {
      throw new Flaw(`the unit changes from ${this.unit.name} to ${unit.name}: split the file there`);
    }
    if (value !== undefined) this.#add(record, convert(value, unit), value >= this.#topOfRange);
    else if (/^(?:ov[a-z]*|>[\d. ]*)$/i.test(text)) this.#add(record, this.#topValue(), true);
    else this.source.doubt("unread", "a sample with no readable value was passed over");
  }

  /** If the top of the range is not known, an overload is at least the highest value so far. */
  #topValue(): number {
    return Number.isFinite(this.#topOfRange) ? convert(this.#topOfRange, this.unit) : this.#highest;
  }

  #add(record: string, value: number, overRange: boolean): void {
    const stamp = STAMP.exec(record)?.[1];
    if (stamp !== undefined && parseDate(parseStamp(stamp)?.date ?? "")) this.#timeS = this.#calendar.elapsedS(stamp);
    else this.source.doubt("assumed", "a record with no readable stamp was given the one before it");
    this.#reading.values[0] = value;
    if (value > this.#highest) this.#highest = value;
    this.#reading.overRange = overRange;
    this.#rows.add(this.#timeS, this.#reading, 1);
  }
}

/** What a Narda AMB-8059 sends on its serial line, with the replies to commands and any noise. */
export const NARDA: TraceFormat = {
  name: "Narda AMB-8059",
  recognise(head: readonly string[]) {
    const isOurs = (line: string): boolean =>
      /#BM [A-Z]{3}=/.test(line) || (/MES=|PAUSED;/i.test(line) && STAMP.test(line));
    if (!head.some(isOurs)) return undefined;
    return async (source: Source): Promise<void> => {
      const reader = new NardaReader(source, ...describeChannel(head, source));
      await source.eachLine((line: string): void => reader.readLine(line));
      reader.end();
    };
  },
};
