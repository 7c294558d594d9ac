// One reading of a trace, judged by every standard.
import { type PopulationName, STANDARD_IDS, type StandardId } from "../../lib/core/names.js";
import { InputError } from "../../lib/input-error.js";
import type { DoubtKind } from "../../lib/result/doubt.js";
import type { ReplayResult } from "../../lib/result/result.js";
import type { Band } from "../../lib/text/frequency.js";
import { Replayer } from "../../sim/replay/replay.js";
import type { Span, Trace, TraceHeader } from "../../sim/trace/common/trace.js";

/** A standard that lacks the population or the bands says so in its place. */
export type ComparedReplay = ReplayResult | { standard: StandardId; population: PopulationName; refused: string };

export async function compareStandards(
  module: WebAssembly.Module,
  trace: Trace,
  population: PopulationName,
  gainDb: number,
): Promise<ComparedReplay[]> {
  const replayers = new Map<StandardId, Replayer>();
  const refusals = new Map<StandardId, string>();
  await trace.play({
    open(header: TraceHeader): void {
      for (const standard of STANDARD_IDS) {
        const replayer = new Replayer(module, trace.name, { standard, population, gainDb });
        try {
          replayer.open(header);
          replayers.set(standard, replayer);
        } catch (error: unknown) {
          if (!(error instanceof InputError)) throw error;
          refusals.set(standard, error.message);
        }
      }
      if (replayers.size === 0) throw new InputError(refusals.get(STANDARD_IDS[0]));
    },
    span(span: Span): void {
      for (const replayer of replayers.values()) replayer.span(span);
    },
    note(text: string, doubt?: DoubtKind): void {
      for (const replayer of replayers.values()) replayer.note(text, doubt);
    },
    missBand(band: Band): void {
      for (const replayer of replayers.values()) replayer.missBand(band);
    },
  });
  return STANDARD_IDS.map(
    (standard: StandardId): ComparedReplay =>
      replayers.get(standard)?.finish() ?? { standard, population, refused: refusals.get(standard) ?? "" },
  );
}
