// Schemas for the values in settings and profile files. They accept any way of writing a value that has one meaning.
import { z } from "zod";
import type { NumberField } from "../../firmware/contract/declared/declaration.js";
import { rangeOf } from "../contract/layout.js";
import { POPULATIONS, type PopulationName, STANDARD_IDS, type StandardId } from "../core/names.js";
import { InputError } from "../input-error.js";
import { counted } from "../text/amounts.js";
import { parseNumber } from "../text/number.js";
import { nameKey, plainText } from "../text/plain.js";
import { quote } from "../text/quote.js";

/** A schema for a number or text, which `read` turns into a value or refuses with an InputError. */
export function readWith<T>(read: (text: string) => T): z.ZodType<T> {
  return z.unknown().transform((value, context): T => {
    try {
      if (value === undefined) throw new InputError("is missing");
      if (typeof value !== "string" && typeof value !== "number") throw new InputError("must be a number or text");
      return read(String(value));
    } catch (error: unknown) {
      if (!(error instanceof InputError)) throw error;
      context.addIssue({ code: "custom", message: error.message });
      return z.NEVER;
    }
  });
}

/** A number, or text such as "3,5" or, with a unit, "80 %". */
export function numberIn(least: number, most: number, unit: string = ""): z.ZodType<number> {
  return readWith((text: string): number => {
    const hasUnit = unit !== "" && text.trimEnd().toLowerCase().endsWith(unit.toLowerCase());
    const value = parseNumber(hasUnit ? text.trimEnd().slice(0, -unit.length) : text, "is wrong:");
    if (value < least || value > most) throw new InputError(`must be from ${least} to ${most}, not ${value}`);
    return value;
  });
}

export function wholeNumberIn(least: number, most: number, unit: string = ""): z.ZodType<number> {
  return numberIn(least, most, unit).refine(Number.isInteger, "must be a whole number");
}

/** A number, rounded to the hundredths that the meter stores. Adding 0 turns -0 into 0. */
export function hundredthsIn(least: number, most: number, unit: string): z.ZodType<number> {
  return numberIn(least, most, unit).transform((value: number): number => Math.round(value * 100) / 100 + 0);
}

/** A whole number in the field's declared range, or the one value that it allows outside that. */
export function declaredNumber(field: NumberField, unit: string = ""): z.ZodType<number> {
  const [least, most] = rangeOf(field);
  const { also = least } = field;
  return wholeNumberIn(Math.min(least, also), Math.max(most, also), unit).refine(
    (value: number): boolean => value === also || (value >= least && value <= most),
    `must be ${also}, or ${also < least ? `at least ${least}` : `at most ${most}`}`,
  );
}

export function oneOf<Name extends string>(names: readonly Name[]): z.ZodType<Name> {
  return readWith((text: string): Name => {
    const name = names.find((known: Name): boolean => nameKey(known) === nameKey(text));
    if (name === undefined) throw new InputError(`must be one of ${names.join(", ")}, not ${quote(text)}`);
    return name;
  });
}

/** True or false, with or without quotes. */
export const BOOLEAN: z.ZodType<boolean> = z.union(
  [z.boolean(), oneOf(["true", "false"]).transform((word: string): boolean => word === "true")],
  "must be true or false",
);

export const STANDARD_FIELD: z.ZodType<StandardId> = oneOf(STANDARD_IDS);

/** A pregnant worker counts as public. */
export const POPULATION_FIELD: z.ZodType<PopulationName> = z.preprocess(
  (given: unknown): unknown => (typeof given === "string" && nameKey(given) === "pregnant" ? "public" : given),
  oneOf(POPULATIONS),
);

export function textOfBytes(maxBytes: number): z.ZodType<string> {
  return readWith((given: string): string => {
    const text = given.normalize("NFC");
    const { read } = new TextEncoder().encodeInto(text, new Uint8Array(maxBytes));
    if (read < text.length) {
      const excess = counted([...text.slice(read)].length, "character");
      throw new InputError(
        `is ${excess} too long: the meter has room for ${maxBytes}, and fewer with accents or in another script`,
      );
    }
    if (/[\0\p{Cs}]/u.test(text)) throw new InputError("holds a character that cannot be stored");
    return text;
  });
}

/** Checks the version first, so that a newer file is refused for being newer, and not for a name that is new in it. */
export function versioned<T>(newest: number, schema: z.ZodType<T>): z.ZodType<T> {
  const versionAlone = z.looseObject({ version: versionField(newest).optional() }, "must be an object in { }");
  return z
    .unknown()
    .superRefine((given, context) => {
      for (const { path, message } of versionAlone.safeParse(given).error?.issues ?? []) {
        context.addIssue({ code: "custom", path, message });
      }
    })
    .pipe(schema);
}

/** A file of any version up to the newest opens. */
export function versionField(newest: number): z.ZodType<number> {
  return readWith((text: string): number => {
    const version = parseNumber(text, "is wrong:");
    if (version > newest) throw new InputError(`is ${version}, but this fieldbadge reads ${newest}: update it`);
    if (Number.isInteger(version) && version >= 1) return version;
    throw new InputError(newest === 1 ? "must be 1" : `must be a whole number from 1 to ${newest}`);
  });
}

/** Only year-first dates, as 03/04/2026 means different days in different countries. */
export const DATE_FIELD: z.ZodType<string> = readWith((text: string): string => {
  const [, year, month, day] = /^(2[01]\d\d)[-./](\d\d?)[-./](\d\d?)$/.exec(plainText(text)) ?? [];
  const date = `${year}-${month?.padStart(2, "0")}-${day?.padStart(2, "0")}`;
  if (!z.iso.date().safeParse(date).success || Number(year) > LAST_YEAR) {
    throw new InputError(`must be a date from 2000 to ${LAST_YEAR}, written like 2026-03-31, not ${quote(text)}`);
  }
  return date;
});

/** The meter counts days since 1970 in 16 bits. */
const LAST_YEAR: number = 2148;

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** An object whose names may be in any letter case and spacing. A name that is unknown or repeated is refused. */
export function looseObject<Shape extends z.ZodRawShape>(shape: Shape): z.ZodType<z.output<z.ZodObject<Shape>>> {
  const names = Object.keys(shape);
  return z.preprocess((given: unknown, context): unknown => {
    const refuse = (message: string): void => context.addIssue({ code: "custom", message });
    if (!isPlainObject(given)) return refuse(given === undefined ? "is missing" : "must be an object in { }");
    const entries = new Map<string, unknown>();
    for (const [key, value] of Object.entries(given)) {
      const name = names.find((known: string): boolean => nameKey(known) === nameKey(key));
      if (name === undefined) refuse(`has no ${quote(key)}; it takes ${names.join(", ")}`);
      else if (entries.has(name)) refuse(`gives ${name} twice`);
      else entries.set(name, value);
    }
    return Object.fromEntries(entries);
  }, z.object(shape));
}

/** The checked value, or an InputError that starts with `source` and names the first wrong field. */
export function checked<T>(source: string, schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const field = z.core.toDotPath(issue?.path ?? []);
  throw new InputError(`${source}${field === "" ? "" : `: ${field}`} ${issue?.message}`);
}
