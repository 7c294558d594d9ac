// The interval that an alarm ends holds the reading which raised it.
import { describe, expect, it } from "vitest";
import { lineColumns } from "../../../host/report/plot/columns.js";
import { alarm, interval, intervals } from "../../support/log-by-hand.js";
import { reportOn } from "../../support/report.js";
import { meterLog, opening } from "./logs.js";

/** What a line shows in each second from 20 s to 30 s, after 20 s of an instant reading of 30 %. */
async function drawn(records, title = "Instant reading") {
  const html = await reportOn([meterLog(1, [...opening("A"), ...intervals(0, 20), ...records, interval(40)])]);
  const plot = JSON.parse(html.match(/application\/json">(.*?)<\/script>/)[1]);
  const line = plot.panels.flatMap(({ lines }) => lines).find((it) => it.title === title);
  return lineColumns(plot, line, { fromS: 20.001, toS: 29.999, columns: 10 }).map((ratio) => Number(ratio.toFixed(1)));
}

const times = (count, ratio) => Array(count).fill(ratio);
const spike = (instant, more = {}) => [
  interval(27.55, 0.1, { instant, ...more }),
  interval(30, 0.1, { instant, ...more }),
];

describe("the plot before an alarm", () => {
  it("rises with the alarm, and not at the start of the quiet interval", async () => {
    expect(await drawn([alarm(27.5, 2), ...spike(2)])).toEqual([...times(7, 0.3), ...times(3, 2)]);
  });

  it("keeps a peak that ends its interval", async () => {
    const peak = [alarm(27.55, 2), interval(27.55, 0.1, { instant: 2 }), interval(30)];
    expect(await drawn(peak)).toEqual([...times(7, 0.3), 2, 0.3, 0.3]);
  });

  it("is never under the interval's mean", async () => {
    expect(await drawn([alarm(27.5, 2), ...spike(2, { mean: 0.4 })])).toEqual([...times(7, 0.4), ...times(3, 2)]);
  });

  it("does the same for a check that can jump", async () => {
    const records = [alarm(27.5, 3, 2), ...spike(900, { brief: 1.2 })];
    expect(await drawn(records, "Brief")).toEqual([...times(7, 0), ...times(3, 1.2)]);
  });

  it("keeps a reading that raises no alarm, as that may have come at any time", async () => {
    expect(await drawn([alarm(27.5, 2, 0), ...spike(0.4)])).toEqual(times(10, 0.4));
    expect(await drawn([alarm(10, 1), alarm(27.5, 2, 0), ...spike(0.9)])).toEqual(times(10, 0.9));
  });
});
