// The declared messages and log records by name, for the host: `Message.Hello`, `Kind.Alarm`, `LOG_FIELDS.Alarm.cause`.
import type { LogRecordDeclaration } from "../../firmware/contract/declared/declaration.js";
import { INTERVAL, LOG_RECORDS } from "../../firmware/contract/declared/log.js";
import { MESSAGES } from "../../firmware/contract/declared/messages.js";
import { logRecordLayoutOf, type PlacedBits, packedLayoutOf } from "./layout.js";

type Codes<Declared extends Record<string, { code: number }>> = {
  readonly [Name in keyof Declared]: Declared[Name]["code"];
};
type Places<Fields> = Readonly<Record<keyof Fields, PlacedBits>>;
type LogFields = { readonly [Name in keyof typeof LOG_RECORDS]: Places<(typeof LOG_RECORDS)[Name]["fields"]> };

function codesOf<Declared extends Record<string, { code: number }>>(declared: Declared): Codes<Declared> {
  return Object.fromEntries(Object.entries(declared).map(([name, { code }]) => [name, code])) as Codes<Declared>;
}

function byName<Fields>(fields: readonly PlacedBits[]): Places<Fields> {
  return Object.fromEntries(fields.map((placed: PlacedBits) => [placed.name, placed])) as Places<Fields>;
}

export const Message: Codes<typeof MESSAGES> = codesOf(MESSAGES);
export type Message = (typeof Message)[keyof typeof Message];

export const Kind: Codes<typeof LOG_RECORDS> = codesOf(LOG_RECORDS);

/** Where each field of each kind of log record lies. */
export const LOG_FIELDS: LogFields = Object.fromEntries(
  Object.entries(LOG_RECORDS).map(([name, record]: [string, LogRecordDeclaration]) => [
    name,
    byName(logRecordLayoutOf(record)),
  ]),
) as LogFields;

export const INTERVAL_FIELDS: Places<typeof INTERVAL> = byName(packedLayoutOf(INTERVAL));
