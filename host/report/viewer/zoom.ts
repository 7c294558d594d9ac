// Where each control takes the view.
import type { Stretch } from "../../../lib/result/result.js";
import type { Plot } from "../plot/plot.js";

export interface Control {
  label: string;
  title: string;
  move(view: Stretch, plot: Plot): Stretch;
}

const SHORTEST_S: number = 1;
const AROUND_WORST_S: number = 600;

const lengthS = ({ fromS, toS }: Stretch): number => toS - fromS;
const around = (atS: number, wholeS: number): Stretch => ({ fromS: atS - wholeS / 2, toS: atS + wholeS / 2 });

/** Scales a view about its middle, and shifts it by a share of its length. */
function moved(view: Stretch, scale: number, shift: number): Stretch {
  return around(view.fromS + lengthS(view) * (0.5 + shift), lengthS(view) * scale);
}

export function keptWithin(span: Stretch, view: Stretch): Stretch {
  const keptS = Math.max(lengthS(view), SHORTEST_S);
  if (keptS >= lengthS(span)) return span;
  const fromS = Math.min(Math.max(view.fromS - (keptS - lengthS(view)) / 2, span.fromS), span.toS - keptS);
  return { fromS, toS: fromS + keptS };
}

export const CONTROLS: readonly Control[] = [
  { label: "+", title: "Zoom in", move: (view: Stretch): Stretch => moved(view, 0.5, 0) },
  { label: "−", title: "Zoom out", move: (view: Stretch): Stretch => moved(view, 2, 0) },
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
