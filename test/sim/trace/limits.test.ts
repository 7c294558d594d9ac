import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../lib/input-error.js";
import { readTrace } from "../../../sim/trace/read.js";
import { lines, play, refusal, timed } from "./play.js";
import { monitem, NATIVE } from "./samples.js";

const MIB = 1 << 20;

/** A file that never ends, and how much of it has been asked for. */
function endless(start, piece) {
  const file = {
    bytesRead: 0,
    async *[Symbol.asyncIterator]() {
      yield Buffer.from(start);
      for (const bytes = Buffer.from(piece); ; file.bytesRead += bytes.length) yield bytes;
    },
  };
  return file;
}

describe("a file past the limits", () => {
  it.each([
    ["a line", NATIVE, "9".repeat(MIB / 16), /line 5: the line is longer than the limit of 2 MiB/],
    ["zeros", "", "\0".repeat(MIB / 16), /binary/],
    ["empty lines", NATIVE, "\n".repeat(MIB / 16), /lines in a row hold no reading/],
    ["one stamp", monitem(), "2026/05/06,10:00:00,1\n".repeat(100), /the clock has stood still/],
    ["an open quote", `${NATIVE}5,"1\n`, "words\n", /line 5: a quote opens/],
  ])("is refused after a few megabytes of %s without end", async (_, start, piece, message) => {
    const file = endless(start, piece);
    expect(await refusal(file)).toMatch(message);
    expect(file.bytesRead).toBeLessThan(5 * MIB);
  });

  it("is refused if it unpacks a thousandfold", async () => {
    const bomb = gzipSync(NATIVE + `${" ".repeat(MIB / 2)}\n`.repeat(48));
    expect(await refusal(bomb)).toMatch(/unpacks to more than 500 times/);
  });

  it("is refused with too many columns or channels", async () => {
    const wide = (count) => lines(`time_s${",E 1GHz (V/m)".repeat(count)}`, `0${",1".repeat(count)}`, "1");
    expect((await play(wide(160))).header.channels).toHaveLength(160);
    expect(await refusal(wide(161))).toMatch(/line 1: 161 channels are over the limit of 160/);
    expect(await refusal(wide(5000))).toMatch(/line 1: .*more than 4096 columns/);
    expect(await refusal(timed("time_s", `0,1${",".repeat(5000)}`))).toMatch(/line 2: .*more than 4096 columns/);
  });
});

describe("a file that is not a trace", () => {
  it.each([
    [Buffer.from(Array.from({ length: 4096 }, (_, at) => (at * 167) % 256)), /binary, not text/],
    [Buffer.from("PK\x03\x04\x14\0[Content_Types].xml"), /workbook: save the table as CSV/],
    [gzipSync(NATIVE).subarray(0, 60), /gzip data is damaged or cut short/],
    [gzipSync(""), /empty/],
  ])("is told what it is (%#)", async (bytes, message) => {
    expect(await refusal(bytes)).toMatch(message);
  });
});

describe("a long trace", () => {
  it.each([
    ["plain", (text) => Buffer.from(text)],
    ["gzip", (text) => gzipSync(text)],
  ])("is played as it arrives, %s, and its source is closed when the sink gives up", async (_, pack) => {
    let rowsMade = 0;
    let isClosed = false;
    async function* file() {
      try {
        yield pack(timed("time_s"));
        for (;;) yield pack(lines(...Array.from({ length: 1000 }, () => `${rowsMade++},1`)));
      } finally {
        isClosed = true;
      }
    }
    const span = ({ endS }) => {
      if (endS === 20_000) throw new InputError("enough");
    };
    await expect(readTrace("t", file()).play({ open() {}, note() {}, span })).rejects.toThrow(/^enough$/);
    expect(rowsMade).toBeLessThan(60_000);
    await expect.poll(() => isClosed).toBe(true);
  });
});
