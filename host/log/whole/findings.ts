// Reads some of a log's runs in full: all of them, or a few that hold whole shifts.
import type { Doubt } from "../../../lib/result/doubt.js";
import { sensorCaveats } from "../../../lib/result/sensor-caveats.js";
import { judge } from "../../../lib/result/verdict.js";
import { shiftsUnderLimits } from "../again/again.js";
import { isFinished, isLoss } from "../damage.js";
import { generalDoubts, lossDoubts, sessionDoubts } from "../doubts.js";
import type { MeterRuns } from "../find-runs.js";
import type { Damage, Log, Session } from "../log.js";
import type { Planned } from "../plan.js";
import type { Range } from "../ranges.js";
import { type PlacedDamage, readRun } from "../run.js";
import { summarise } from "../session.js";
import type { Core } from "../shifts/core.js";
import type { Source } from "../shifts/pieces.js";
import type { Span } from "../spans.js";

/** A session, before it has its place in a list. */
export type ReadRun = Omit<Source, "index" | "isContext">;

/** Where a doubt that belongs to no shift lies. A log tells them in this order. */
export enum Lies {
  BeforeRecords,
  InWhatWasOverwritten,
  AfterSwitchOff,
  OutsideShifts,
  InFalseStart,
}

export interface LooseDoubt {
  doubt: Doubt;
  lies: Lies;
  /** The session that it lies in or follows, or else the first. */
  session: number;
}

export interface Findings extends Pick<Log, "sessions" | "shifts" | "calibrations" | "damaged"> {
  sessionPositions: Range[];
  /** For each of `damaged`: the session that it lies in or follows, or else the first. */
  damagedSessions: number[];
  loose: LooseDoubt[];
}

export interface Reading {
  /** The runs whose exposure the first shift's windows may hold. */
  before: readonly ReadRun[];
  runs: readonly ReadRun[];
  /** The run that ends the last shift, if there is one. */
  after: readonly ReadRun[];
  beginsLog: boolean;
  /** The index that the first of `runs` gets. */
  firstSession: number;
}

/** `spans` hold the run's records. */
export function readSession(meter: MeterRuns, planned: Planned, spans: readonly Span[], { spread }: Core): ReadRun {
  const { serialNumber, from, spellings } = meter;
  const run = readRun(planned.run, spans, from);
  const { facts, measured, hasUnknownRecords } = summarise(run, { ...planned, serialNumber });
  const general = generalDoubts(facts, hasUnknownRecords);
  const { doubts, ...caveats } = sensorCaveats(
    { ...measured, doubts: [...sessionDoubts(facts, run.earlier), ...general, ...lossDoubts(run.lossesDuring, facts)] },
    spread,
  );
  const session: Session = {
    ...facts,
    ...caveats,
    ...judge(facts.checks, Object.keys(facts.checks).length > 0, doubts),
  };
  return { ...planned, session, run, spellings, generalDoubts: general };
}

export function findingsOf(meter: MeterRuns, reading: Reading, core: Core): Findings {
  const { before, runs, after, beginsLog, firstSession } = reading;
  const all = [...before, ...runs, ...after].map(
    (run: ReadRun, index: number): Source => ({
      ...run,
      index: firstSession + index - before.length,
      isContext: index < before.length || index >= before.length + runs.length,
    }),
  );
  const sources = all.filter(({ isContext }: Source): boolean => !isContext);
  const { shifts, calibrations, doubts } = shiftsUnderLimits(all, core);
  const damaged: Damage[] = [];
  const damagedSessions: number[] = [];
  const loose: LooseDoubt[] = [];
  const tell = (lies: Lies, session: number, told: readonly Doubt[]): void => {
    for (const doubt of told) loose.push({ doubt, lies, session });
  };
  const place = (session: number, placed: readonly PlacedDamage[]): void => {
    for (const damage of placed) {
      damaged.push({ ...damage, session: damage.atS === null ? null : session });
      damagedSessions.push(session);
    }
    tell(Lies.BeforeRecords, session, lossDoubts(placed.filter((it: PlacedDamage) => it.atS === null && isLoss(it))));
  };
  if (beginsLog) place(firstSession, meter.damagedBefore);
  if (beginsLog) tell(Lies.InWhatWasOverwritten, firstSession, meter.doubts);
  for (const { index, run, session, timeOff } of sources) {
    place(index, run.damaged);
    tell(Lies.AfterSwitchOff, index, lossDoubts(run.lossesAfter, session));
    if (!timeOff) tell(Lies.InFalseStart, index, lossDoubts(run.lossesDuring.filter(isFinished), session));
  }
  for (const [session, told] of doubts) tell(Lies.OutsideShifts, session, told);
  return {
    sessions: sources.map(({ session }: Source): Session => session),
    sessionPositions: sources.map(({ run }: Source): Range => run.positions),
    ...{ shifts, calibrations, damaged, damagedSessions, loose },
  };
}

/** `loose` are one meter's. */
export function inOrderTold(loose: readonly LooseDoubt[]): Doubt[] {
  return loose
    .toSorted((first: LooseDoubt, second: LooseDoubt): number => first.lies - second.lies)
    .map(({ doubt }: LooseDoubt): Doubt => doubt);
}
