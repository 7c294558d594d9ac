// A meter's shifts under other limits than it had. The sessions are converted, and then judged as any others are.
import type { OtherLimits } from "../../../lib/core/choices.js";
import type { TrueRange } from "../../../lib/result/uncertainty.js";
import type { Setup } from "../log.js";
import type { Shift, ShiftStretch } from "../shift.js";
import type { Core } from "../shifts/core.js";
import type { Source } from "../shifts/pieces.js";
import { type MeterShifts, shiftsOf } from "../shifts/shifts.js";
import { isAsked } from "./asked.js";
import { againNote, choiceText, lackDoubt, outsideDoubts } from "./caveats.js";
import { type Conversion, type Conversions, conversionsOf } from "./conversion.js";
import { mapChecks, withDoubts } from "./judgement.js";
import { fillReadings, type Lack, type Treated } from "./readings.js";
import { ConvertedSources } from "./sources.js";

const startOf = ({ stretches: [first] }: Shift): string => `${first?.session} ${first?.fromS}`;

function finished(
  shift: Shift,
  logged: Shift,
  treated: readonly Treated[],
  core: Core,
  { weigher }: Conversions,
): Shift {
  const own = treated.filter((it: Treated): boolean =>
    shift.stretches.some(
      ({ session, fromS, toS }: ShiftStretch): boolean => it.session === session && it.fromS >= fromS && it.toS <= toS,
    ),
  );
  const conversions = new Map(own.flatMap((it: Treated): [Conversion, Setup][] => [...it.conversions]));
  const lacks = [...new Set(own.flatMap((it: Treated): Lack[] => [...it.lacks]))];
  // What tells of the meter rather than of the wearer's exposure stays as the meter had it.
  const { danger, stretches, ownReadings } = logged;
  const judged = { ...shift, danger, stretches, ...(ownReadings && { ownReadings }) };
  if (conversions.size === 0 && lacks.length === 0) return judged;
  const isBound = conversions.size > 0;
  return withDoubts(
    { ...judged, notes: [...(isBound ? [againNote(conversions, core.spread)] : []), ...shift.notes] },
    [...lacks.map(lackDoubt), ...outsideDoubts(conversions.keys(), weigher.levels)],
    mapChecks(
      shift.uncertainty?.ranges ?? {},
      ({ lowRatio, highRatio }: TrueRange): TrueRange => ({
        lowRatio: isBound ? null : lowRatio,
        highRatio: lacks.some((lack: Lack): boolean => lack !== "peak") ? null : highRatio,
      }),
    ),
  );
}

/** As shiftsOf(), but under the core's `limits` if it has any. */
export function shiftsUnderLimits(sources: readonly Source[], core: Core): MeterShifts {
  const logged = shiftsOf(sources, core);
  const { limits } = core.options;
  if (!isAsked(limits)) return logged;
  const conversions = conversionsOf(core.module);
  const converted = new ConvertedSources(sources, limits, conversions);
  const treated = fillReadings(converted, core);
  const again = new Map(
    shiftsOf(converted.sources, core).shifts.map((it: Shift): [string, Shift] => [startOf(it), it]),
  );
  return {
    ...logged,
    shifts: logged.shifts.map(
      (it: Shift): Shift => finished(again.get(startOf(it)) ?? it, it, treated, core, conversions),
    ),
  };
}

/** For a log as a whole. */
export function againNotes(limits: OtherLimits | undefined): string[] {
  if (!isAsked(limits)) return [];
  return [
    `The shifts and the verdict are judged again under ${choiceText(limits)}. The sessions, intervals and alarms are as the meter had them.`,
  ];
}
