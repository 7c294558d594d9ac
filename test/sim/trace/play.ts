import { expect } from "vitest";
import { InputError } from "../../../lib/input-error.js";
import { readTrace } from "../../../sim/trace/read.js";

export async function* inChunks(content, size = 1 << 16) {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

/** Everything that a trace gives its sink. `rows` has each span as [start, end, ...values]. */
export async function collect(trace) {
  const played = { header: undefined, spans: [], rows: [], notes: [] };
  await trace.play({
    open(header) {
      played.header = header;
    },
    span(span) {
      played.spans.push({ ...span, values: [...span.values] });
      played.rows.push([span.startS, span.endS, ...span.values]);
    },
    note: (text) => played.notes.push(text),
  });
  return played;
}

export const play = (content, options = {}, chunkSize = undefined) =>
  collect(readTrace("t.csv", content[Symbol.asyncIterator] ? content : inChunks(content, chunkSize), options));

/** The message with which a file is refused. */
export async function refusal(content, options = {}) {
  const error = await play(content, options).then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

export const lines = (...texts) => `${texts.join("\n")}\n`;

/** A native trace of one channel, from pairs of a time and a value. */
export const timed = (name, ...rows) => lines(`${name},E 900MHz (V/m)`, ...rows);

export const endsOf = ({ spans }) => spans.map((span) => span.endS);

export const bandsOf = ({ header }) =>
  header.channels.map(({ quantity, lowHz, highHz }) => `${quantity} ${lowHz / 1e6}-${highHz / 1e6}`);
