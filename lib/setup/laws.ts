// The ways in which a profile file may give a detector's law. Each becomes a curve of points.
import { z } from "zod";
import { LAWS } from "../../firmware/contract/declared/choices.js";
import { MAX_OUTPUT_UV, MAX_POINTS } from "../../firmware/contract/setup.js";
import { nameKey } from "../text/plain.js";
import { type Curve, fromDb, type LawName, toDb } from "./detector.js";
import { isPlainObject, looseObject, numberIn, oneOf } from "./fields.js";

const INPUT_OHMS: number = 50;

export const MILLIVOLTS: z.ZodType<number> = numberIn(0, MAX_OUTPUT_UV / 1000, "mV");
export const SIGNAL: z.ZodType<number> = numberIn(1e-12, 1e6);
const DBM: z.ZodType<number> = numberIn(-150, 60, "dBm");
const SLOPE: z.ZodType<number> = numberIn(-1e6, 1e6).refine((slope: number): boolean => slope !== 0, "must not be 0");

export interface GivenCurve extends Curve {
  /** False for a datasheet's formula. That has no range of its own, so the profile must give a floor and a top. */
  readonly isMeasured: boolean;
}

function formula(law: LawName, unitSignalDbm: number, mvAt: (dbm: number) => number): GivenCurve {
  const points = [0, 10].map((signalDb) => ({ signalDb, mv: mvAt(unitSignalDbm + signalDb) }));
  return { law, points, isMeasured: false };
}

const inputMv = (dbm: number): number => 1000 * Math.sqrt((fromDb(dbm) / 1000) * INPUT_OHMS);

const KINDS = [...LAWS, "points"] as const;
const KIND: z.ZodType<(typeof KINDS)[number]> = oneOf(KINDS);

const CURVES: Readonly<Record<(typeof KINDS)[number], z.ZodType<GivenCurve>>> = {
  decibels: looseObject({ law: KIND, unitSignalDbm: DBM, mvPerDb: SLOPE, interceptDbm: DBM }).transform((given) =>
    formula("decibels", given.unitSignalDbm, (dbm: number): number => given.mvPerDb * (dbm - given.interceptDbm)),
  ),
  volts: looseObject({ law: KIND, unitSignalDbm: DBM, voltsPerVolt: SLOPE, zeroMv: MILLIVOLTS }).transform((given) =>
    formula("volts", given.unitSignalDbm, (dbm: number): number => given.zeroMv + given.voltsPerVolt * inputMv(dbm)),
  ),
  power: looseObject({ law: KIND, unitSignalDbm: DBM, mvPerMw: SLOPE, zeroMv: MILLIVOLTS }).transform((given) =>
    formula("power", given.unitSignalDbm, (dbm: number): number => given.zeroMv + given.mvPerMw * fromDb(dbm)),
  ),
  points: looseObject({
    law: KIND,
    between: oneOf(LAWS),
    points: z
      .array(looseObject({ signal: SIGNAL, mv: MILLIVOLTS }), "must be a list in [ ]")
      .min(2, "needs at least 2 points")
      .max(MAX_POINTS, `takes at most ${MAX_POINTS} points`),
  }).transform(({ between, points }) => ({
    law: between,
    points: points.map(({ signal, mv }) => ({ signalDb: toDb(signal), mv })).sort((a, b) => a.signalDb - b.signalDb),
    isMeasured: true,
  })),
};

/** Checks a value with the schema that `choose` picks for it, so that an error is about that form only. */
export function chosen<T>(choose: (given: unknown) => z.ZodType<T>): z.ZodType<T> {
  return z.unknown().transform((given, context): T => {
    const result = choose(given).safeParse(given);
    for (const { path, message } of result.error?.issues ?? []) context.addIssue({ code: "custom", path, message });
    return result.success ? result.data : z.NEVER;
  });
}

export const DETECTOR: z.ZodType<GivenCurve> = chosen((given) => {
  if (!isPlainObject(given)) return CURVES.decibels;
  const kind = KIND.safeParse(
    Object.entries(given).find(([key]: [string, unknown]): boolean => nameKey(key) === "law")?.[1],
  );
  return kind.success ? CURVES[kind.data] : z.never(`needs a law, one of ${KINDS.join(", ")}`);
});
