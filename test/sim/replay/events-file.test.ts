import { describe, expect, it } from "vitest";
import { readEvents } from "../../../sim/replay/board/events.js";
import { parseStartTime } from "../../../sim/replay/board/start-time.js";

const HEADER = "time_s,event,value\n";
const read = (content) => readEvents("day.csv", Buffer.from(content));

describe("an events file", () => {
  const PLAIN = `${HEADER}0,wearer,"Rigger, 7"\n0,position,57.5 -3.25\n1.5,height,-2.5\n1800,cut,0.05\n1900,off,\n`;
  const EVENTS = [
    { atS: 0, kind: "wearer", text: "Rigger, 7" },
    { atS: 0, kind: "position", position: { latitudeDeg: 57.5, longitudeDeg: -3.25 } },
    { atS: 1.5, kind: "height", heightM: -2.5 },
    { atS: 1800, kind: "cut", lengthS: 0.05 },
    { atS: 1900, kind: "off" },
  ];

  it.each([
    ["as it is", PLAIN],
    ["with a byte-order mark and CRLF", `\ufeff${PLAIN.replaceAll("\n", "\r\n")}`],
    ["in UTF-16", Buffer.from(`\ufeff${PLAIN}`, "utf16le")],
    ["with a title, comments and blank lines", `Tuesday\n\n${PLAIN.replaceAll("\n", "\n\n# then\n,,\n")}`],
    ["with bare commas in its values", PLAIN.replaceAll('"', "").replace("57.5 ", "57.5, ").replace("off,", "off")],
    [
      "with units and capitals",
      PLAIN.replace("1.5,height,-2.5", "1.5 s, Height ,-2.5 m").replace("time_s", "Time (s)"),
    ],
    [
      "with semicolons, decimal commas and a column of remarks",
      "event;time_s;value;remark\nwearer;0;Rigger, 7;new\nposition;0;57,5 -3,25\nheight;1,5;-2,5\ncut;1.800;0,05\noff;1900;;lunch",
    ],
  ])("is read %s", (_, content) => {
    expect(read(content)).toEqual(EVENTS);
  });

  it.each([
    ["5,lunch,", 'there is no event "lunch"'],
    ["soon,off,", 'the time "soon" is not a number'],
    ["-1,off,", "before the trace's first row"],
    ["1,off,", "the time goes backwards, from 2 to 1"],
    ["5,off,3600", "off takes no value"],
    ["5,cut,", "cut needs a value"],
    ["5,cut,-1", "a cut must last more than 0 s"],
    ["5,handover,", "handover needs a value"],
    ["5,height,high", 'the height "high" is not a number'],
    ["5,height,1e6", "the height must be from -3000 to 3000 m"],
    ["5,position,91 0", "is not a latitude"],
    ["5,position,57.5", "is not a latitude"],
    [`5,site,${"é".repeat(17)}`, "the site is 1 character too long"],
    ['5,wearer,"Rigger', "a quote is not closed"],
  ])("is refused for %s", (row, cause) => {
    expect(() => read(`${HEADER}2,mark,\n\n${row}\n`)).toThrow(new RegExp(`^day.csv, line 4: .*${cause}`));
  });

  it.each(["", "0,off,\n", "time_s,E 900MHz (V/m)\n0,1\n"])("needs its header, which %j lacks", (content) => {
    expect(() => read(content)).toThrow("day.csv, line 1: events need the header time_s,event,value");
  });
});

describe("--start", () => {
  it.each([
    "2026-06-03T06:00:00.000Z",
    "2026-06-03T08:00+02:00",
    "2026-06-03 06:00",
    "20260603T060000Z",
    "2026-06-02T23:30-0630",
  ])("reads %s", (text) => expect(parseStartTime(text)).toBe(Date.UTC(2026, 5, 3, 6)));

  it.each(["", "tomorrow", "06:00", "03/06/2026 06:00", "2026-02-30T06:00Z", "2026-06-03T25:00Z", "1999-06-03T06:00Z"])(
    "refuses %j",
    (text) => expect(() => parseStartTime(text)).toThrow(/^--start /),
  );
});
