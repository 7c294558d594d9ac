// Good records as they lie in a file. They become objects only while they are read, so a file costs no more than its bytes.
import { Field, RECORD_BYTES, REPEATED } from "../../firmware/contract/log.js";
import { firstWhere } from "../../lib/binary/search.js";
import { EVERYWHERE, Positions, type Range } from "./ranges.js";
import { LogRecord } from "./record.js";

/** Records that follow one another, both in the log and in `bytes`. A list of spans is in order, with no overlap. */
export interface Span extends Range {
  bytes: Uint8Array;
  offsetBytes: number;
}

export const offsetIn = ({ from, offsetBytes }: Span, position: number): number =>
  offsetBytes + (position - from) * RECORD_BYTES;

export const recordAt = (span: Span, position: number): LogRecord =>
  new LogRecord(position, span.bytes, offsetIn(span, position));

function partOf(span: Span, range: Range): Span {
  const [from, to] = [Math.max(span.from, range.from), Math.min(span.to, range.to)];
  return { from, to, bytes: span.bytes, offsetBytes: offsetIn(span, from) };
}

export function spansIn(spans: readonly Span[], range: Range): Span[] {
  const first = firstWhere(spans, ({ to }: Span): boolean => to > range.from);
  const past = firstWhere(spans, ({ from }: Span): boolean => from >= range.to);
  return spans.slice(first, past).map((span: Span): Span => partOf(span, range));
}

/** Makes a list of any spans. Where several hold a position, the first stands. */
export function joinSpans(spans: readonly Span[]): Span[] {
  const held = new Positions();
  const joined = spans.flatMap((span: Span): Span[] => {
    const parts = held.lacking(span).map((range: Range): Span => partOf(span, range));
    held.add(span);
    return parts;
  });
  return joined.sort((first: Span, second: Span): number => first.from - second.from);
}

export function recordsOf(spans: readonly Span[], range: Range = EVERYWHERE): LogRecord[] {
  const records: LogRecord[] = [];
  for (const span of spansIn(spans, range))
    for (let position = span.from; position < span.to; position++) records.push(recordAt(span, position));
  return records;
}

export function eventsOf(spans: readonly Span[], kinds: readonly number[]): LogRecord[] {
  const isWanted = new Uint8Array(256);
  for (const kind of kinds) isWanted[kind] = isWanted[kind | REPEATED] = 1;
  const events: LogRecord[] = [];
  for (const { from, to, bytes, offsetBytes } of spans) {
    for (let position = from, at = offsetBytes; position < to; position++, at += RECORD_BYTES)
      if (isWanted[bytes[at + Field.Kind] ?? 0]) events.push(new LogRecord(position, bytes, at));
  }
  return events;
}

/** What two lists have at the positions that both hold. */
export function compareSpans(first: readonly Span[], second: readonly Span[]): "apart" | "alike" | "different" {
  let isShared = false;
  for (const span of first) {
    for (const other of spansIn(second, span)) {
      isShared = true;
      for (let position = other.from; position < other.to; position++)
        if (!recordAt(span, position).says(recordAt(other, position))) return "different";
    }
  }
  return isShared ? "alike" : "apart";
}
