// From a recording to its plot.
import { CHECK_TITLES } from "../../../lib/core/names.js";
import type { Stretch } from "../../../lib/result/result.js";
import { percentText } from "../../../lib/text/amounts.js";
import { capitalised } from "../../../lib/text/case.js";
import { limitWord } from "../../text/verdict.js";
import { checksOf, limitsIn, worstCheck } from "../common/outcome.js";
import type { Peaks, Recording } from "../common/recording.js";
import { lanesOf } from "./lanes.js";
import { CARRIED_STYLE, ESTIMATE_STYLE, type Line, NO_VALUE, type Panel, type Plot, type PlotMarker } from "./plot.js";

const KEPT_DIGITS: number = 5;

/** Rounded up to fewer digits, unless it would then read otherwise. */
function shortened(ratio: number): number {
  const short = Number((ratio * (1 + 10 ** (1 - KEPT_DIGITS) / 2)).toPrecision(KEPT_DIGITS));
  const isBetter = short >= ratio && `${short}`.length < `${ratio}`.length;
  return isBetter && percentText(short) === percentText(ratio) ? short : ratio;
}

/** Ratios that read the same share a code, which stands for the highest of them. That keeps the file small. */
class Palette {
  readonly ratios: number[] = [];
  readonly #byText: Map<string, number> = new Map();
  readonly #byRatio: Map<number, number> = new Map();
  readonly #exact: Map<number, number> = new Map();

  codeOf(ratio: number | undefined): number {
    return ratio === undefined ? NO_VALUE : (this.#byRatio.get(ratio) ?? this.#add(ratio));
  }

  /** For what is no ratio, and comes in few values. */
  exactCodeOf(value: number | undefined): number {
    if (value === undefined) return NO_VALUE;
    if (!this.#exact.has(value)) this.#exact.set(value, this.ratios.push(value) - 1);
    return this.#exact.get(value) ?? NO_VALUE;
  }

  #add(ratio: number): number {
    const text = percentText(ratio);
    const code = this.#byText.get(text) ?? this.ratios.length;
    this.ratios[code] = Math.max(this.ratios[code] ?? 0, shortened(ratio));
    this.#byText.set(text, code);
    this.#byRatio.set(ratio, code);
    return code;
  }
}

/** An estimate stands in the place of an interval. */
interface Step extends Peaks {
  estimate?: number;
}

function withEstimates({ peaks, shift }: Recording): readonly Step[] {
  if (!shift?.estimates.length) return peaks;
  const estimates = shift.estimates.map(
    ({ fromS, toS, mean }): Step => ({ fromS, toS, highestInstant: 0, highest: {}, estimate: mean }),
  );
  return [...peaks, ...estimates].sort((first: Step, second: Step): number => first.toS - second.toS);
}

/** Steps that follow each other with no time between: null stands for what no record covers. */
function stepsOf(recording: Recording): { stepsMs: number[]; steps: (Step | null)[] } {
  const stepsMs: number[] = [];
  const steps: (Step | null)[] = [];
  let coveredMs = Math.round(recording.span.fromS * 1000);
  const add = (step: Step | null, toS: number): void => {
    const lengthMs = Math.max(Math.round(toS * 1000) - coveredMs, 0);
    if (step === null && lengthMs === 0) return;
    steps.push(step);
    stepsMs.push(lengthMs);
    coveredMs += lengthMs;
  };
  for (const step of withEstimates(recording)) {
    add(null, step.fromS);
    add(step, step.toS);
  }
  return { stepsMs, steps };
}

/** A replay reads zero in a gap, but nothing was measured there. The steps must be asked for in order. */
function instantOutside(gaps: readonly Stretch[]): (step: Step) => number | undefined {
  let next = 0;
  return ({ fromS, toS, highestInstant, estimate }: Step): number | undefined => {
    if (estimate !== undefined) return undefined;
    while ((gaps[next]?.toS ?? toS) < toS) next++;
    const isInGap = (gaps[next]?.fromS ?? Number.POSITIVE_INFINITY) <= fromS;
    return isInGap && highestInstant === 0 ? undefined : highestInstant;
  };
}

function highestOf(steps: readonly (Step | null)[], read: (step: Step) => number | undefined): number {
  return steps.reduce((most: number, step: Step | null): number => Math.max(most, (step && read(step)) ?? 0), 0);
}

function heightPanel(steps: readonly (Step | null)[], palette: Palette): Panel {
  const heightsM = steps.map((step: Step | null) =>
    typeof step?.heightM === "number" ? Math.round(step.heightM) : undefined,
  );
  const known = [...new Set(heightsM)].filter((heightM) => heightM !== undefined);
  const [lowestM, highestM] = [Math.min(...known), Math.max(...known)];
  const codes = heightsM.map((heightM: number | undefined): number => palette.exactCodeOf(heightM));
  const lines = [{ title: "Height", style: 0, codes }];
  return { title: "Height above where the shift began", kind: "height", lowestM, highestM, lines };
}

export function plotOf(recording: Recording): Plot {
  const { span, clock, shift } = recording;
  const { stepsMs, steps } = stepsOf(recording);
  const palette = new Palette();
  const line = (title: string, style: number, read: (step: Step) => number | undefined): Line => ({
    title,
    style,
    codes: steps.map((step: Step | null): number => palette.codeOf(step ? read(step) : undefined)),
  });
  // These are mostly empty, and a code that is lacking stands for no value.
  const rareLine = (...described: Parameters<typeof line>): Line[] => {
    const { codes, ...rest } = line(...described);
    codes.length = codes.findLastIndex((code: number): boolean => code !== NO_VALUE) + 1;
    return codes.length > 0 ? [{ ...rest, codes, isRare: true }] : [];
  };
  const checks = checksOf(recording);
  const limit = limitWord(limitsIn([recording]));
  const carriedRatio = highestOf(steps, (step: Step) => step.carriedRatio);
  const checksPanel: Panel = {
    title: `${carriedRatio > 0 ? "The wearer's own exposure" : "Exposure"}, as a share of each ${limit}`,
    limitTitle: capitalised(limit),
    kind: "checks",
    highestRatio: Math.max(carriedRatio, ...checks.map(({ maxRatio }) => maxRatio)),
    lines: [
      ...checks.map(({ name, guidance }, index) =>
        line(`${CHECK_TITLES[name]}${guidance ? " (guidance)" : ""}`, index + 1, ({ highest }: Step) => highest[name]),
      ),
      ...rareLine("The meter's reading, with exposure carried over", CARRIED_STYLE, (step: Step) => step.carriedRatio),
    ],
  };
  const fieldPanel: Panel = {
    title: "The field from moment to moment",
    limitTitle: "Whole-body level",
    kind: "field",
    highestRatio: highestOf(steps, ({ highestInstant, estimate }: Step): number => estimate ?? highestInstant),
    lines: [
      line("Instant reading", 0, instantOutside(recording.result.gaps)),
      ...rareLine("Estimate", ESTIMATE_STYLE, ({ estimate }: Step) => estimate),
    ],
  };
  const markers = shift?.markers.map(({ atS, number }): PlotMarker => [atS, number]) ?? [];
  return {
    span,
    clock,
    worstAtS: worstCheck(recording)?.atS ?? span.fromS,
    stepsMs,
    ratios: palette.ratios,
    panels: [
      checksPanel,
      ...(fieldPanel.highestRatio > 0 ? [fieldPanel] : []),
      ...(shift?.hasClimbed ? [heightPanel(steps, palette)] : []),
    ],
    lanes: lanesOf(recording),
    ...(markers.length > 0 && { markers }),
  };
}
