// Where each control takes the view.
import type { Stretch } from "../../../lib/result/result.js";
import type { Plot } from "../plot/plot.js";

export interface Control {
  label: string;
  title: string;
  keepsPick?: true;
  /** `pickedS` is the time that was last tapped, or that a link led to. */
  move(view: Stretch, plot: Plot, pickedS: number | undefined): Stretch;
}

const SHORTEST_S: number = 1;
const AROUND_WORST_S: number = 600;

const LEAST_AROUND_S: number = 60;

export const lengthS = ({ fromS, toS }: Stretch): number => toS - fromS;
const around = (atS: number, wholeS: number): Stretch => ({ fromS: atS - wholeS / 2, toS: atS + wholeS / 2 });

/** Scales a view about its middle, and shifts it by a share of its length. */
function moved(view: Stretch, scale: number, shift: number): Stretch {
  return around(view.fromS + lengthS(view) * (0.5 + shift), lengthS(view) * scale);
}

export const holds = ({ fromS, toS }: Stretch, atS: number | undefined): atS is number =>
  atS !== undefined && atS >= fromS && atS <= toS;

/** With as much again on either side. */
export function aroundStretch(stretch: Stretch): Stretch {
  return around((stretch.fromS + stretch.toS) / 2, Math.max(3 * lengthS(stretch), LEAST_AROUND_S));
}

/** Takes what lay at one share of the view's width to another, and stretches the view `spread` times about it. */
export function pulled(view: Stretch, fromShare: number, toShare: number, spread: number): Stretch {
  const wholeS = Math.max(lengthS(view) / spread, SHORTEST_S);
  const fromS = view.fromS + lengthS(view) * fromShare - wholeS * toShare;
  return { fromS, toS: fromS + wholeS };
}

/** On the time that was picked, or else on the highest value, if one of them is in view. */
function zoomedIn(view: Stretch, { worstAtS }: Plot, pickedS: number | undefined): Stretch {
  const atS = [pickedS, worstAtS].find((it: number | undefined): boolean => holds(view, it));
  return atS === undefined ? moved(view, 0.5, 0) : around(atS, lengthS(view) / 2);
}

export function keptWithin(span: Stretch, view: Stretch): Stretch {
  const keptS = Math.max(lengthS(view), SHORTEST_S);
  if (keptS >= lengthS(span)) return span;
  const fromS = Math.min(Math.max(view.fromS - (keptS - lengthS(view)) / 2, span.fromS), span.toS - keptS);
  return { fromS, toS: fromS + keptS };
}

export const CONTROLS: readonly Control[] = [
  { label: "+", title: "Zoom in", keepsPick: true, move: zoomedIn },
  { label: "−", title: "Zoom out", keepsPick: true, move: (view: Stretch): Stretch => moved(view, 2, 0) },
  { label: "←", title: "Earlier", move: (view: Stretch): Stretch => moved(view, 1, -0.5) },
  { label: "→", title: "Later", move: (view: Stretch): Stretch => moved(view, 1, 0.5) },
  {
    label: "Highest",
    title: "Go to the highest value",
    move: (_: Stretch, { worstAtS, span }: Plot): Stretch =>
      around(worstAtS, Math.min(AROUND_WORST_S, lengthS(span) / 4)),
  },
  { label: "All", title: "Show all", move: (_: Stretch, { span }: Plot): Stretch => span },
];
