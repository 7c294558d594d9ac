// From a recording to its plot.
import { CHECK_TITLES } from "../../../lib/core/names.js";
import type { Stretch } from "../../../lib/result/result.js";
import { percentText } from "../../../lib/text/amounts.js";
import { capitalised } from "../../../lib/text/case.js";
import { limitWord } from "../../text/verdict.js";
import { alarmStretches, severity } from "../common/alarms.js";
import { checksOf, limitsIn, worstCheck } from "../common/outcome.js";
import type { Peaks, Recording } from "../common/recording.js";
import { FULL_HEIGHT, type Lane, type Line, type Mark, NO_VALUE, type Panel, type Plot } from "./plot.js";

/** Ratios that read the same share a code, which stands for the highest of them. That keeps the file small. */
class Palette {
  readonly ratios: number[] = [];
  readonly #byText: Map<string, number> = new Map();
  readonly #byRatio: Map<number, number> = new Map();

  codeOf(ratio: number | undefined): number {
    return ratio === undefined ? NO_VALUE : (this.#byRatio.get(ratio) ?? this.#add(ratio));
  }

  #add(ratio: number): number {
    const text = percentText(ratio);
    const code = this.#byText.get(text) ?? this.ratios.length;
    this.ratios[code] = Math.max(this.ratios[code] ?? 0, ratio);
    this.#byText.set(text, code);
    this.#byRatio.set(ratio, code);
    return code;
  }
}

/** Steps that follow each other with no time between: null stands for what no record covers. */
function stepsOf({ peaks, span }: Recording): { stepsMs: number[]; steps: (Peaks | null)[] } {
  const stepsMs: number[] = [];
  const steps: (Peaks | null)[] = [];
  let coveredMs = Math.round(span.fromS * 1000);
  const add = (step: Peaks | null, toS: number): void => {
    const lengthMs = Math.max(Math.round(toS * 1000) - coveredMs, 0);
    if (step === null && lengthMs === 0) return;
    steps.push(step);
    stepsMs.push(lengthMs);
    coveredMs += lengthMs;
  };
  for (const step of peaks) {
    add(null, step.fromS);
    add(step, step.toS);
  }
  return { stepsMs, steps };
}

function lanesOf(recording: Recording): Lane[] {
  const { result, session, damaged, span } = recording;
  const marks = (stretches: readonly Stretch[] = []): Mark[] =>
    stretches.map(({ fromS, toS }: Stretch): Mark => [fromS, toS, FULL_HEIGHT]);
  const alarms = alarmStretches(recording).map(({ fromS, toS, level }): Mark => [fromS, toS, severity(level)]);
  const damagedS = damaged.map(({ atS }) => Math.min(Math.max(atS ?? span.toS, span.fromS), span.toS));
  const lanes: Lane[] = [
    { title: "Alarms", kind: "alarm", marks: alarms },
    { title: "Silenced", kind: "silence", marks: marks(session?.silences) },
    { title: "Over range", kind: "overRange", marks: marks(result.overRangeStretches) },
    { title: "Gaps", kind: "gap", marks: marks(result.gaps) },
    { title: "Faults", kind: "fault", marks: marks(session?.faults) },
    { title: "Damage", kind: "damage", marks: marks(damagedS.map((atS: number) => ({ fromS: atS, toS: atS }))) },
  ];
  return lanes.filter((lane: Lane): boolean => lane.marks.length > 0);
}

/** A replay reads zero in a gap, but nothing was measured there. The steps must be asked for in order. */
function instantOutside(gaps: readonly Stretch[]): (step: Peaks) => number | undefined {
  let next = 0;
  return ({ fromS, toS, highestInstant }: Peaks): number | undefined => {
    while ((gaps[next]?.toS ?? toS) < toS) next++;
    const isInGap = (gaps[next]?.fromS ?? Number.POSITIVE_INFINITY) <= fromS;
    return isInGap && highestInstant === 0 ? undefined : highestInstant;
  };
}

export function plotOf(recording: Recording): Plot {
  const { span, clock, peaks } = recording;
  const { stepsMs, steps } = stepsOf(recording);
  const palette = new Palette();
  const line = (title: string, style: number, read: (step: Peaks) => number | undefined): Line => ({
    title,
    style,
    codes: steps.map((step: Peaks | null): number => palette.codeOf(step ? read(step) : undefined)),
  });
  const checks = checksOf(recording);
  const limit = limitWord(limitsIn([recording]));
  const checksPanel: Panel = {
    title: `Exposure, as a share of each ${limit}`,
    limitTitle: capitalised(limit),
    kind: "checks",
    highestRatio: Math.max(0, ...checks.map(({ maxRatio }) => maxRatio)),
    lines: checks.map(({ name, guidance }, index) =>
      line(
        `${CHECK_TITLES[name]}${guidance ? " (guidance)" : ""}`,
        index + 1,
        ({ highest }: Peaks): number | undefined => highest[name],
      ),
    ),
  };
  const fieldPanel: Panel = {
    title: "The field from moment to moment",
    limitTitle: "Whole-body level",
    kind: "field",
    highestRatio: peaks.reduce((most: number, { highestInstant }: Peaks): number => Math.max(most, highestInstant), 0),
    lines: [line("Instant reading", 0, instantOutside(recording.result.gaps))],
  };
  return {
    span,
    clock,
    worstAtS: worstCheck(recording)?.atS ?? span.fromS,
    stepsMs,
    ratios: palette.ratios,
    panels: fieldPanel.highestRatio > 0 ? [checksPanel, fieldPanel] : [checksPanel],
    lanes: lanesOf(recording),
  };
}
