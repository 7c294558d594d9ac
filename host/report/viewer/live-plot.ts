// A plot that zooms. uPlot draws the lines and follows the mouse; the frame is the still picture's.
import uPlot from "uplot";
import type { Stretch } from "../../../lib/result/result.js";
import { timeText } from "../common/clock.js";
import { lineColumns, type View } from "../plot/columns.js";
import { frame, layers } from "../plot/frame.js";
import { LINE_WIDTH_PX, type Line, type Panel, type Plot, styleOf } from "../plot/plot.js";
import { scaleOf } from "../plot/scale.js";
import { readoutText, type ShownLine, timeAt } from "./readout.js";
import { followFingers, type Gestures } from "./touch.js";
import { aroundStretch, CONTROLS, type Control, holds, keptWithin, lengthS, pulled } from "./zoom.js";

const PX_PER_TICK: number = 70;
const LEAST_DRAG_PX: number = 4;

/** Lifts a line at zero off the edge, where it would look like no record. */
const BELOW_ZERO: number = 0.01;
const HINT: string = matchMedia("(hover: none)").matches
  ? "Tap a plot to read it. Pinch or drag across it to zoom in, and then drag to move."
  : "Drag across a plot to zoom in. Double-click to see all.";

let plotCount: number = 0;

function series(line: Line): uPlot.Series {
  const { colour, dashes } = styleOf(line);
  const dash = dashes.map((px: number): number => px * devicePixelRatio);
  const paths = uPlot.paths.stepped?.({ align: 1 });
  return { stroke: colour, width: LINE_WIDTH_PX, dash, points: { show: false }, ...(paths && { paths }) };
}

export class LivePlot {
  readonly #plot: Plot;
  readonly #element: HTMLElement = document.createElement("div");
  readonly #readout: HTMLOutputElement = document.createElement("output");
  readonly #tip: HTMLElement = Object.assign(document.createElement("span"), { className: "tip" });
  readonly #charts: { panel: Panel; chart: uPlot; box: Element }[];
  readonly #group: string = `plot-${plotCount++}`;
  #view: View;
  #shown: ShownLine[] = [];
  #pickedS: number | undefined;

  constructor(figure: Element, plot: Plot) {
    this.#plot = plot;
    this.#view = { ...plot.span, columns: 1 };
    this.#element.className = "live";
    this.#element.innerHTML = frame(plot, [], (): null => null).markup;
    const hint = Object.assign(document.createElement("p"), { className: "hint", textContent: HINT });
    this.#element.append(this.#controls(), hint);
    figure.prepend(this.#element);
    const boxes = this.#element.querySelectorAll<HTMLElement>(".panel");
    this.#charts = plot.panels.flatMap((panel: Panel, index: number) => {
      const box = boxes[index];
      return box ? [{ panel, box, chart: new uPlot(this.#options(panel), [], box) }] : [];
    });
    for (const box of boxes) box.addEventListener("dblclick", (): void => this.#show(plot.span));
    followFingers([...boxes], this.#gestures());
    new ResizeObserver((): void => this.#show(this.#view)).observe(this.#element);
  }

  #controls(): HTMLElement {
    const buttons = CONTROLS.map(({ label, title, move, keepsPick }: Control): HTMLButtonElement => {
      const button = Object.assign(document.createElement("button"), { textContent: label, title, ariaLabel: title });
      button.addEventListener("click", (): void => {
        const view = move(this.#view, this.#plot, this.#pickedS);
        if (!keepsPick) this.#pickedS = undefined;
        this.#show(view);
      });
      return button;
    });
    const controls = Object.assign(document.createElement("div"), { className: "controls" });
    controls.append(...buttons, this.#readout);
    this.#readout.ariaLive = "off";
    return controls;
  }

  /** Across, the chart counts columns; upwards, it goes from 0 to 1. */
  #options(panel: Panel): uPlot.Options {
    return {
      width: 1,
      height: 1,
      padding: [0, 0, 0, 0],
      axes: [{ show: false }, { show: false }],
      legend: { show: false },
      scales: { x: { time: false }, y: { range: [-BELOW_ZERO, 1] } },
      series: [{}, ...panel.lines.map(series)],
      cursor: {
        y: false,
        points: { show: false },
        sync: { key: this.#group },
        drag: { x: true, y: false, setScale: false, dist: LEAST_DRAG_PX },
        bind: { dblclick: (): null => null },
      },
      hooks: {
        setSelect: [({ select: { left, width } }: uPlot): void => this.#zoomTo(left, left + width)],
        setCursor: [({ cursor }: uPlot): void => this.#tell(cursor.left ?? -1)],
      },
    };
  }

  #zoomTo(fromPx: number, toPx: number): void {
    const [leftPx, rightPx] = [
      Math.max(Math.min(fromPx, toPx), 0),
      Math.min(Math.max(fromPx, toPx), this.#view.columns),
    ];
    const isWide = rightPx - leftPx >= LEAST_DRAG_PX;
    if (isWide) this.#show({ fromS: timeAt(this.#view, leftPx), toS: timeAt(this.#view, rightPx) });
  }

  #pick(atS: number | undefined, box: Element | undefined): void {
    this.#pickedS = atS;
    box?.append(this.#tip);
    this.#tell(-1);
  }

  /** A drag marks a stretch to zoom to while all is in view, and after that it moves the view. */
  #gestures(): Gestures {
    let start = this.#view;
    const pinch = (fromPx: number, toPx: number, spread: number): void =>
      this.#show(pulled(start, fromPx / start.columns, toPx / start.columns, spread));
    const mark = (fromPx: number, toPx: number, isOver: boolean): void => {
      const stretch = { left: Math.min(fromPx, toPx), top: 0, width: isOver ? 0 : Math.abs(toPx - fromPx) };
      for (const { chart } of this.#charts) chart.setSelect({ ...stretch, height: chart.height }, false);
      if (isOver) this.#zoomTo(fromPx, toPx);
    };
    return {
      pinch,
      drag: (fromPx: number, toPx: number, isOver: boolean): void =>
        lengthS(start) < lengthS(this.#plot.span) ? pinch(fromPx, toPx, 1) : mark(fromPx, toPx, isOver),
      begin: (): void => {
        start = this.#view;
      },
      tap: (px: number, box: HTMLElement): void => this.#pick(timeAt(this.#view, px), box),
      cancel: (): void => this.#show(this.#view),
    };
  }

  /** Zooms to a stretch, such as an alarm, and picks the moment in it that is to be read out. */
  goTo(stretch: Stretch, atS: number): void {
    this.#show(aroundStretch(stretch));
    this.#pick(atS, (this.#charts[1] ?? this.#charts[0])?.box);
  }

  #show(wanted: Stretch): void {
    const plot = this.#plot;
    const width = this.#charts[0]?.box.clientWidth ?? 0;
    // It has no width while the still picture is being printed.
    if (width === 0) return;
    const view = { ...keptWithin(plot.span, wanted), columns: width };
    this.#view = view;
    const contents = layers(plot, view, Math.floor(width / PX_PER_TICK) + 1);
    for (const [index, layer] of this.#element.querySelectorAll(".layer").entries()) {
      layer.innerHTML = contents[index]?.markup ?? "";
    }
    this.#shown = this.#charts.flatMap(({ panel, chart, box }) => {
      const shown = panel.lines.map((line: Line) => ({ panel, line, ratios: lineColumns(plot, line, view) }));
      const { heightOf } = scaleOf(panel);
      // The last column's step needs a point to end at.
      const heights = shown.map(({ ratios }) =>
        [...ratios, ratios.at(-1) ?? null].map((ratio: number | null): number | null =>
          ratio === null ? null : heightOf(ratio),
        ),
      );
      chart.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
      chart.setSize({ width, height: box.clientHeight });
      chart.setData([[...new Array(width + 1).keys()], ...heights]);
      return shown;
    });
    this.#tell(-1);
  }

  /** The values under the mouse, or else at the picked time, or else the highest in view. */
  #tell(mousePx: number): void {
    const [view, pickedS] = [this.#view, this.#pickedS];
    const pickedPx = holds(view, pickedS) ? ((pickedS - view.fromS) / lengthS(view)) * view.columns : -1;
    const text = (shown: readonly ShownLine[], px: number, momentText?: typeof timeText): string =>
      readoutText(this.#plot.clock, view, shown, Math.min(Math.floor(px), view.columns - 1), momentText);
    this.#readout.textContent = text(this.#shown, mousePx < 0 ? pickedPx : mousePx);
    this.#element.classList.toggle("picked", pickedPx >= 0);
    this.#element.style.setProperty("--picked", `${Math.floor(pickedPx)}px`);
    // On a phone the readout may be off the screen, so the panel that was tapped tells its own values.
    const tapped = this.#charts.find(({ box }): boolean => box.contains(this.#tip))?.panel;
    const own = this.#shown.filter(({ panel }: ShownLine): boolean => panel === tapped);
    this.#tip.textContent = pickedPx >= 0 ? text(own, pickedPx, timeText) : "";
  }
}
