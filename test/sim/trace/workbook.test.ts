import fc from "fast-check";
import { strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../lib/input-error.js";
import { cellsOf, serialOf, workbook } from "../../support/xlsx.js";
import { bandsOf, endsOf, play, refusal } from "./play.js";
import { EVERY_FORMAT, EXPOM4 } from "./samples.js";

const HEADER = ["time_s", "E 900MHz (V/m)"];
const TABLE = [HEADER, [0, 1.234], [10, 2]];

function withPart(bytes, name, change) {
  const parts = unzipSync(bytes);
  return zipSync({ ...parts, [name]: strToU8(change(Buffer.from(parts[name]).toString())) });
}

describe.each(EVERY_FORMAT)("a $format saved as .xlsx", ({ format, text, options }) => {
  const delimiter = ["\t", ";", ","].find((it) => text.includes(it));
  it.each([
    ["shared strings, and dates as text", {}, undefined],
    ["inline strings, and dates as dates", { inline: true }, (stamp) => ({ date: serialOf(stamp) })],
    ["dates as bare day numbers", {}, serialOf],
  ])("gives the same with %s", async (_, form, stampCell) => {
    const clean = await play(text, options);
    const saved = await play(workbook({ Data: cellsOf(text, delimiter, stampCell) }, form), options, 100);
    expect([saved.header.format, bandsOf(saved), saved.spans]).toEqual([format, bandsOf(clean), clean.spans]);
  });
});

describe("a workbook", () => {
  it("has no doubt about 1.234, and leaves a gap at a cell that is left out", async () => {
    const played = await play(workbook({ Data: [[...HEADER, "E 2GHz (V/m)"], [0, null, 1.234], [], [10, 2, 3]] }));
    expect(played.rows[0]).toEqual([0, 10, Number.NaN, 1.234]);
    expect(played.notes).toEqual([expect.stringMatching(/^Line 2: "E 900MHz \(V\/m\)" is empty/)]);
  });

  it("keeps every second of a day whole, with the date and the time in cells of their own", async () => {
    const rows = Array.from({ length: 500 }, (_, n) => [
      { date: 46_085 },
      { time: Number(((173 * n) / 86_400).toPrecision(15)) },
      1,
    ]);
    const played = await play(workbook({ Data: [["Date", "Time", HEADER[1]], ...rows] }));
    expect([played.header.startTime, endsOf(played)]).toEqual([
      "2026-03-04T00:00:00",
      rows.map((_, n) => 173 * (n + 1)),
    ]);
  });

  it("refuses an error in a cell, by its row", async () => {
    expect(await refusal(workbook({ Data: [...TABLE, [20, { error: "#DIV/0!" }]] }))).toMatch(/line 4: "#DIV\/0!"/);
  });

  it("passes over an ExpoM-RF's footer, which a spreadsheet takes for a broken formula", async () => {
    const rows = cellsOf(EXPOM4, "\t").map((cells) =>
      String(cells[0]).startsWith("===") ? [{ error: "#VALUE!" }] : cells,
    );
    expect((await play(workbook({ Data: rows }))).spans).toEqual((await play(EXPOM4)).spans);
  });

  it("reads a cell that shows 250 % as 250 %, not as 2.5 %", async () => {
    const rows = [
      ["time_s", "E 900MHz (% of fcc public)"],
      [0, { percent: 2.5 }],
      [10, 50],
    ];
    expect((await play(workbook({ Data: rows }))).rows.map((row) => row[2])).toEqual([2.5, 0.5]);
  });

  it("finds the one sheet with a table, and asks where there are two", async () => {
    const found = await play(workbook({ Cover: [["Roof survey"]], Data: TABLE, Spare: [] }));
    expect(found.notes).toEqual(['Only the sheet "Data" was read, and not "Cover".']);
    const two = workbook({ Monday: TABLE, Tuesday: [HEADER, [0, 7], [5, 7]] });
    expect(await refusal(two)).toMatch(/"Monday", "Tuesday" .*--sheet/);
    for (const sheet of ["tuesday", "2"]) expect((await play(two, { sheet })).rows[0]).toEqual([0, 5, 7]);
    expect(await refusal(two, { sheet: "Friday" })).toContain('no sheet "Friday"');
  });

  it("is refused if it would not fit in memory, and so is an archive that is no workbook", async () => {
    const far = withPart(workbook({ Data: TABLE }), "xl/worksheets/sheet1.xml", (xml) =>
      xml.replace('r="B3"', 'r="XFD1048576"'),
    );
    expect(await refusal(far)).toContain("cells");
    const boastful = Buffer.from(zipSync({ "xl/workbook.xml": new Uint8Array(1 << 20) }, { level: 0 }));
    boastful.writeUInt32LE(2 ** 29, boastful.indexOf("PK\x01\x02") + 24);
    expect(await refusal(boastful)).toContain("over the limit of 256 MiB");
    expect(await refusal(zipSync({ "a.csv": strToU8("time_s") }))).toContain("no .xlsx workbook");
  });

  it("is refused if a byte of a value has changed", async () => {
    const stored = Buffer.from(zipSync(unzipSync(workbook({ Data: TABLE })), { level: 0 }));
    stored.write("0", stored.indexOf("1.234"));
    expect(await refusal(stored)).toContain("a checksum is wrong");
  });

  it("is read or refused, whatever is cut from its bytes or from its sheet", async () => {
    const whole = workbook({ Data: TABLE });
    const property = fc.asyncProperty(fc.nat(whole.length), fc.nat(30), fc.boolean(), async (at, count, isInSheet) => {
      const bytes = isInSheet
        ? withPart(
            whole,
            "xl/worksheets/sheet1.xml",
            (xml) => xml.slice(0, at % xml.length) + xml.slice((at % xml.length) + count),
          )
        : Buffer.concat([whole.subarray(0, at), whole.subarray(at + count)]);
      const outcome = await play(bytes).catch((error) => error);
      expect(outcome instanceof InputError || outcome.spans.length > 0).toBe(true);
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
