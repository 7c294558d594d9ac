// A shift's figures with what the meter measured before the handover, in case it was on the same person.
import type { CheckValues } from "../../../lib/core/check-values.js";
import type { CheckName } from "../../../lib/core/names.js";
import type { Interval } from "../log.js";
import { setupBefore } from "../setup.js";
import type { Shift } from "../shift.js";
import type { Core } from "./core.js";
import { type Counting, type Figure, figuresOf, type Worn } from "./figures.js";
import { isAfter, type Piece } from "./pieces.js";
import type { Exposure } from "./windows.js";

const ALL_WORN: Counting = { counts: ({ piece }: Exposure): boolean => !piece?.isCalibration, errsHigh: true };

/** Where the files lack the earlier intervals, the last reading before the handover is the most that they can add. */
function boundWithUnseen(shift: readonly Worn[], check: CheckName, core: Core): number | undefined {
  const worn = shift.filter(({ piece }: Worn): boolean => !piece.isBeforeHandover);
  if (worn[0] === undefined) return undefined;
  const { piece: first, windows } = worn[0];
  const reachS = core.reachS(setupBefore(first.source.session.setups, first.toS), check);
  const unseenEndS = Math.max(...windows.recent.map(({ unseenEndS: endS }: Exposure): number => endS));
  if (reachS === 0 || !isAfter(unseenEndS + reachS, first.originS + first.fromS)) return undefined;
  const before = windows.recent.findLast(
    ({ piece }: Exposure): boolean => piece?.isCalibration === false && piece.intervals.length > 0,
  );
  const highestIn = ({ intervals, originS }: Piece): number =>
    intervals.reduce(
      (most: number, { fromS, highest }: Interval): number =>
        isAfter(first.originS + first.beganS + reachS, originS + fromS) ? Math.max(most, highest[check] ?? 0) : most,
      0,
    );
  return (
    (before?.piece?.intervals.at(-1)?.highest[check] ?? 0) +
    Math.max(...worn.map(({ piece }: Worn): number => highestIn(piece)))
  );
}

export function withEarlierOf(
  shift: readonly Worn[],
  own: CheckValues<Figure>,
  core: Core,
): Pick<Shift, "withEarlier" | "notes"> {
  const counted = figuresOf(shift, ALL_WORN, core);
  const withEarlier: CheckValues<number> = {};
  let isRough = false;
  for (const [check, { highest }] of Object.entries(own) as [CheckName, Figure][]) {
    const bound = boundWithUnseen(shift, check, core);
    isRough ||= bound !== undefined;
    withEarlier[check] = Math.max(highest.ratio, counted[check]?.highest.ratio ?? 0, bound ?? 0);
  }
  const note = "These files lack some of the exposure before the handover, so the figures with it added are rough.";
  return { withEarlier, notes: isRough ? [note] : [] };
}
