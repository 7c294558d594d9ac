// From one meter's sessions to its shifts and calibrations.
import type { CheckValues } from "../../../lib/core/check-values.js";
import { ALARM_LEVELS, type CheckName } from "../../../lib/core/names.js";
import { type Doubt, mayReadLow } from "../../../lib/result/doubt.js";
import { sensorCaveats } from "../../../lib/result/sensor-caveats.js";
import type { ProbeShare } from "../../../lib/result/shares.js";
import { totalS } from "../../../lib/result/stretches.js";
import { counted } from "../../../lib/text/amounts.js";
import { datingNotes, floorTimeOf, profilesOf, sensorNotes } from "../caveats.js";
import { lossDoubts } from "../doubts.js";
import { sharesOver } from "../drivers.js";
import type { Interval } from "../log.js";
import { namesLike } from "../names.js";
import { setupBefore } from "../setup.js";
import type { CalibrationStretch, Shift, ShiftCheck } from "../shift.js";
import type { Core } from "./core.js";
import {
  datesOf,
  markersIn,
  momentAt,
  overdueSince,
  partsOf,
  positionsOf,
  selfTestsIn,
  setupsIn,
  sitesOf,
  stretchesOf,
} from "./details.js";
import { doubtsOf, lossesIn, pulsesIn } from "./doubts.js";
import { dangerOf } from "./field.js";
import type { Figure, Worn } from "./figures.js";
import { type Group, groupsOf, isWorn } from "./group.js";
import { type Judged, judgeShift } from "./judge.js";
import { type Piece, piecesOf, type Source } from "./pieces.js";
import { WindowFollower } from "./windows.js";
import { fieldBehind, firstOverAtS, highestOf } from "./worst-window.js";

export interface MeterShifts {
  shifts: Shift[];
  calibrations: CalibrationStretch[];
  /** Those of the pieces that fall in no shift, each with its session. */
  doubts: [session: number, Doubt[]][];
}

/** flatMap() is many times slower. */
function intervalsOf(pieces: readonly Piece[]): Interval[] {
  const all: Interval[] = [];
  for (const { intervals } of pieces) for (const interval of intervals) all.push(interval);
  return all;
}

function checksOf(
  { figures, counted, meterRatios }: Judged,
  core: Core,
): [CheckValues<ShiftCheck>, CheckValues<ProbeShare[]>] {
  const checks: CheckValues<ShiftCheck> = {};
  const drivers: CheckValues<ProbeShare[]> = {};
  for (const [check, figure] of Object.entries(figures) as [CheckName, Figure][]) {
    const highest = highestOf(figure, check);
    const { session } = highest.piece.source;
    const { standard, population } = setupBefore(session.setups, highest.atS) ?? session;
    const { firstOver } = figure;
    const { heightM, shares } = fieldBehind(highest, check, counted, core);
    if (shares.length > 0) drivers[check] = core.spread.sharesIn(shares, { standard, population }, check);
    checks[check] = {
      maxRatio: highest.ratio,
      ...momentAt(highest.piece, highest.atS),
      heightM,
      standard,
      population,
      firstExceeded: firstOver ? momentAt(firstOver.piece, firstOverAtS(firstOver, check)) : null,
      meterRatio: meterRatios[check] ?? highest.ratio,
    };
  }
  return [checks, drivers];
}

function shiftOf(
  group: Group,
  wearer: string | null,
  worn: readonly Piece[],
  judged: Judged,
  found: readonly Doubt[],
  core: Core,
): Shift {
  const { session } = (worn.at(-1) as Piece).source;
  const inUse = worn.filter(({ isSettingUp }: Piece): boolean => !isSettingUp);
  const setups = (inUse.length > 0 ? inUse : worn).flatMap(setupsIn);
  const { standard, population } = setups.at(-1) ?? session;
  const { startTime, endTime, ...dated } = datesOf(worn);
  const stretches = stretchesOf(worn);
  const grave = found.filter(mayReadLow);
  const calibrationOverdueSince = overdueSince(worn);
  const isDatedInPart =
    dated.datedBy !== null && worn.some(({ source }: Piece): boolean => source.session.datedBy === null);
  const sites = sitesOf(worn, group.endedBy);
  const estimates = worn.filter(({ estimate }: Piece): boolean => estimate !== null).length;
  const [checks, checkDrivers] = checksOf(judged, core);
  const overall = sharesOver(intervalsOf(worn));
  const drivers = overall.length > 0 ? { overall, checks: checkDrivers } : null;
  const { doubts, ...caveats } = sensorCaveats(
    {
      ...{ standard, population, drivers },
      profiles: (inUse.length > 0 ? inUse : worn).flatMap((piece: Piece) => profilesOf(setupsIn(piece))),
      isCalibrationOverdue: calibrationOverdueSince !== null,
      checks,
      floor: floorTimeOf(intervalsOf(judged.counted)),
      doubts: [...judged.doubts, ...grave, ...found.filter((doubt: Doubt): boolean => !mayReadLow(doubt))],
    },
    core.spread,
  );
  return {
    wearer,
    serialNumber: session.serialNumber,
    site: sites[0] ?? null,
    startTime,
    endTime,
    verdict: judged.verdict ?? (grave.length > 0 ? "incomplete" : "within"),
    checks,
    withEarlier: judged.withEarlier,
    complete: grave.length === 0,
    overRange: grave.some(({ kind }: Doubt): boolean => kind === "overRange"),
    pulseStretches: worn.flatMap((piece: Piece) =>
      pulsesIn(piece).map((it) => ({ session: piece.source.index, ...it })),
    ),
    drivers,
    ...caveats,
    standard,
    population,
    ...dated,
    durationS: Math.round(totalS(stretches) * 1000) / 1000,
    beganBy: group.beganBy,
    endedBy: group.endedBy,
    stretches,
    danger: dangerOf(worn),
    markers: worn.flatMap(markersIn),
    positions: positionsOf(worn),
    selfTests: worn.flatMap(selfTestsIn),
    calibrationOverdueSince,
    ...partsOf(worn),
    doubts,
    notes: [
      ...judged.notes,
      ...(sites.length > 1 ? [`It had more than one site: ${sites.join(", ")}.`] : []),
      ...sensorNotes(setups, "shift", calibrationOverdueSince),
      ...(estimates > 0 ? [`The last seconds before ${counted(estimates, "power cut")} count as an estimate.`] : []),
      ...datingNotes(dated),
      ...(isDatedInPart ? ["The clock was not set in all its sessions, so some of its times are unknown."] : []),
    ],
    ...(judged.ownReadings && { ownReadings: judged.ownReadings }),
  };
}

function calibrationOf(piece: Piece): CalibrationStretch {
  const { source, fromS, toS, intervals } = piece;
  const most = (of: (interval: Interval) => number): number =>
    intervals.reduce((top: number, interval: Interval): number => Math.max(top, of(interval)), 0);
  const checks = Object.keys(intervals[0]?.highest ?? {}) as CheckName[];
  return {
    session: source.index,
    serialNumber: source.session.serialNumber,
    fromS,
    toS,
    startTime: momentAt(piece, fromS).time,
    endTime: momentAt(piece, toS).time,
    highestInstant: most(({ highestInstant }: Interval): number => highestInstant),
    highest: Object.fromEntries(
      checks.map((check: CheckName): [CheckName, number] => [
        check,
        most(({ highest }: Interval): number => highest[check] ?? 0),
      ]),
    ),
    alarm: ALARM_LEVELS[most(({ alarm }: Interval): number => ALARM_LEVELS.indexOf(alarm))] ?? "clear",
  };
}

export function shiftsOf(sources: readonly Source[], core: Core): MeterShifts {
  const pieces = piecesOf(sources);
  const groups = groupsOf(pieces);
  const follower = new WindowFollower();
  const shifts: Shift[] = [];
  const inShifts = new Set<Piece>();
  for (const [index, group] of groups.entries()) {
    const followed = group.pieces.map((piece: Piece): Worn => ({ piece, windows: follower.follow(piece, group) }));
    const shift = followed.filter(({ piece }: Worn): boolean => isWorn(piece));
    const worn = shift.map(({ piece }: Worn): Piece => piece);
    const { isContext, spellings } = group.pieces[0].source;
    if (worn.length === 0 || isContext) continue;
    const doubts = doubtsOf(group, worn, groups[index + 1]?.pieces[0]);
    const judged = judgeShift(group, namesLike(group.name, spellings, core.options.personOf), shift, core);
    // A start that measured nothing, and missed nothing, is no shift.
    if (Object.keys(judged.figures).length === 0 && !judged.verdict && !doubts.some(mayReadLow)) continue;
    shifts.push(shiftOf(group, spellings.get(group.name) || null, worn, judged, doubts, core));
    for (const piece of worn) inShifts.add(piece);
  }
  const loose = pieces.filter((piece: Piece): boolean => !inShifts.has(piece) && !piece.source.isContext);
  return {
    shifts,
    calibrations: loose
      .filter(({ isCalibration, fromS, toS }: Piece): boolean => isCalibration && toS > fromS)
      .map(calibrationOf),
    doubts: loose.map((piece: Piece) => [piece.source.index, lossDoubts(lossesIn(piece), piece.source.session)]),
  };
}
