// Where a log can be cut into parts, and what a part needs of the runs before it.
import { countedNames, type NameChange, SETTING_UP_S } from "../names.js";
import type { Planned } from "../plan.js";
import { HORIZON_S } from "../shifts/core.js";
import { breakOf } from "../shifts/group.js";

/** The windows reach back one horizon, and whose exposure they then held may rest on one more. */
export const MEMORY_S: number = 2 * HORIZON_S;

/** The edges of groupsOf() that lie at the start of a run. */
function beginsShift({ timeOff, names }: Planned, before: Planned): boolean {
  if (timeOff === undefined) return false;
  const isHandedOver = names.some(({ atS, isHandover }: NameChange): boolean => isHandover && atS < SETTING_UP_S);
  const isRenamed = countedNames(names)[0] !== before.names.at(-1)?.name;
  return breakOf(timeOff) !== undefined || timeOff.after === undefined || isHandedOver || isRenamed;
}

/**
 * For each run, whether a part can begin with it. Its id is then where the part begins, so that must lie past all of
 * the earlier runs. In a damaged log, one session can be read as two with a third between them.
 */
export function cutsIn(plan: readonly Planned[]): boolean[] {
  const leastIdsFrom = plan.map(({ run }: Planned): number => run.id);
  for (let index = plan.length - 2; index >= 0; index--)
    leastIdsFrom[index] = Math.min(...leastIdsFrom.slice(index, index + 2));
  let before: Planned | undefined;
  let reach = 0;
  return plan.map((planned: Planned, index: number): boolean => {
    const { id, positions } = planned.run;
    const isApart = id >= reach && id <= positions.from && id === leastIdsFrom[index];
    const isCut = isApart && before !== undefined && beginsShift(planned, before);
    if (planned.timeOff) before = planned;
    reach = Math.max(reach, positions.to, id + 1);
    return isCut;
  });
}

/** The first run whose exposure can bear on this one's figures. */
export function firstRemembered(plan: readonly Planned[], index: number): number {
  let agoS = 0;
  for (let first = index; first > 0; first--) {
    const { timeOff, run } = plan[first] as Planned;
    if (timeOff === undefined) continue;
    agoS += timeOff.leastS + (first < index ? run.lastEndMs / 1000 : 0);
    if (agoS >= MEMORY_S || timeOff.after === undefined) return first;
  }
  return 0;
}
