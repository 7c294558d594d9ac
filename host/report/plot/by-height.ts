// The field against height. It is one still picture, which stretches to any width while its text keeps its size.
import { percentText } from "../../../lib/text/amounts.js";
import { type Html, html } from "../common/html.js";
import type { Peaks } from "../common/recording.js";
import { percent } from "./frame.js";
import { type Label, labelsOf } from "./labels.js";
import { metreScale, metresText, ratioScale, tickText } from "./scale.js";

/** The highest instant reading in a band of heights, which `heightM` is the middle of. */
interface Bar {
  heightM: number;
  ratio: number;
}

const BANDS_M: readonly number[] = [1, 2, 5, 10, 20, 50, 100];
const MOST_BARS: number = 100;
const FEWER_BARS: number = 25;
const MOST_HEIGHT_TICKS: number = 9;
/** The share of the picture's height that a line of text takes. */
const LABEL_ROOM: number = 0.055;

function barsOf(peaks: readonly Peaks[], mostBars: number): { bandM: number; bars: Bar[] } {
  const inBands = (readings: readonly Bar[], bandM: number): Bar[] => {
    const highest = new Map<number, number>();
    for (const { heightM, ratio } of readings) {
      const middleM = Math.round(heightM / bandM) * bandM;
      highest.set(middleM, Math.max(highest.get(middleM) ?? 0, ratio));
    }
    return [...highest].map(([heightM, ratio]): Bar => ({ heightM, ratio })).sort((a, b) => a.heightM - b.heightM);
  };
  const readings = peaks.flatMap(({ heightM, highestInstant }: Peaks): Bar[] =>
    typeof heightM === "number" ? [{ heightM, ratio: highestInstant }] : [],
  );
  const byMetre = inBands(readings, 1);
  const rangeM = (byMetre.at(-1)?.heightM ?? 0) - (byMetre[0]?.heightM ?? 0);
  const bandM = BANDS_M.find((band: number): boolean => rangeM <= band * mostBars) ?? rangeM / mostBars;
  return { bandM, bars: bandM === 1 ? byMetre : inBands(readings, bandM) };
}

export function heightFigure(
  peaks: readonly Peaks[],
  markers: readonly [heightM: number, number: number][],
  isCoarse: boolean = false,
): Html {
  const { bandM, bars } = barsOf(peaks, isCoarse ? FEWER_BARS : MOST_BARS);
  const heightsM = [...bars.map(({ heightM }: Bar): number => heightM), ...markers.map(([heightM]) => heightM)];
  const upwards = metreScale(Math.min(...heightsM), Math.max(...heightsM), MOST_HEIGHT_TICKS);
  const sideways = ratioScale(Math.max(...bars.map(({ ratio }: Bar): number => ratio)));
  const down = (heightM: number): string => percent(1 - upwards.heightOf(heightM));
  const across = (ratio: number): string => percent(sideways.heightOf(ratio));
  const thickness = percent(upwards.heightOf(bandM) - upwards.heightOf(0));

  const level = (heightM: number): Html => html`<line x2="100%" y1="${down(heightM)}" y2="${down(heightM)}"/>
    <text x="-6" y="${down(heightM)}" dy="0.35em">${metresText(heightM)}</text>`;
  const upright = (ratio: number): Html => html`<line x1="${across(ratio)}" x2="${across(ratio)}" y2="100%"/>`;
  const tick = (ratio: number): Html =>
    html`<text x="${across(ratio)}" y="100%" dy="1.3em">${tickText(ratio).replace(" %", "")}</text>`;
  // The least width keeps a height with no field apart from one that was never visited.
  const bar = ({ heightM, ratio }: Bar): Html => html`<rect class="${ratio >= 1 ? "above" : "below"}"
    y="${down(heightM + bandM / 2)}" height="${thickness}" width="${percent(Math.max(sideways.heightOf(ratio), 0.004))}"
    ><title>${metresText(heightM)}: ${percentText(ratio)}</title></rect>`;
  const markerLine = (y: string): Html => html`<line class="marker" x2="100%" y1="${y}" y2="${y}"/>`;
  const label = ({ place, text }: Label): Html =>
    html`<text class="marker" x="100%" dx="4" y="${percent(1 - place)}" dy="0.35em">${text}</text>`;
  const places = markers.map(([heightM, number]): [number, number] => [upwards.heightOf(heightM), number]);

  return html`<figure class="by-height"><svg role="img" aria-label="The highest instant reading at each height">
    <g class="grid">${upwards.ticks.map(level)}${sideways.ticks.map(upright)}</g>
    <g class="ticks">${sideways.ticks.map(tick)}</g>
    ${[...new Set(markers.map(([heightM]) => down(heightM)))].map(markerLine)}
    ${bars.map(bar)}
    ${labelsOf(places, LABEL_ROOM).map(label)}
    ${markers.length > 0 && html`<text class="marker" x="100%" dx="4" y="-6">Marker</text>`}
    <g class="limit">${upright(1)}<text x="${across(1)}" y="-6">Whole-body level</text></g></svg>
    <figcaption>The highest instant reading in each ${metresText(bandM)} of height, in % of the whole-body
    level${sideways.isLogarithmic && " (logarithmic)"}</figcaption></figure>`;
}
