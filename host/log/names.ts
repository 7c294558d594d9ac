// Under which name a meter measured, and from when.
import { SETTINGS } from "../../firmware/contract/declared/settings.js";
import { crc32 } from "../../lib/binary/crc.js";
import { Kind, LOG_FIELDS } from "../../lib/contract/codes.js";
import type { LogRecord } from "./record.js";
import type { SessionReader } from "./session-reader.js";
import type { SetupReader } from "./setup.js";

/** A name is kept as the checksum by which a Wearer record gives it, since its spelling may be in records that are lost. */
export type NameKey = number;

export interface NameChange {
  atS: number;
  /** Undefined if no record tells. */
  name: NameKey | undefined;
  isHandover: boolean;
}

/** Up to this long after a start, a change of name is only the meter being set up. */
export const SETTING_UP_S: number = 5;

export function keyOf(name: string): NameKey {
  const bytes = new Uint8Array(SETTINGS.fields.wearer.bytes);
  new TextEncoder().encodeInto(name, bytes);
  return crc32(bytes);
}

export const NO_NAME: NameKey = keyOf("");

/** The name, and any other spelling that means the same person. */
export function namesLike(
  name: NameKey,
  spellings: ReadonlyMap<NameKey, string>,
  personOf: ((wearer: string) => string | null) | undefined,
): Set<NameKey> {
  const names = new Set([name]);
  const person = personOf?.(spellings.get(name) ?? "");
  if (person) for (const [other, spelling] of spellings) if (personOf?.(spelling) === person) names.add(other);
  return names;
}

/** The name at a run's start, and then each change. `spellings` gains the names that it spells out. */
export function nameChangesOf(reader: SessionReader, spellings: Map<NameKey, string>): NameChange[] {
  const changes: NameChange[] = [{ atS: 0, name: undefined, isHandover: false }];
  const records = [
    ...reader.eventsOf(Kind.Wearer).map((record: LogRecord): [LogRecord, undefined] => [record, undefined]),
    ...reader.setups.map(({ record, described }: SetupReader): [LogRecord, string | undefined] => [
      record,
      described.settings?.wearer,
    ]),
  ];
  // A sector repeats a Setup before the Wearer record that led to it, so time comes before position.
  const rank = (record: LogRecord): number =>
    record.isRepeated ? Number(record.kind === Kind.Setup) : record.position;
  records.sort(([first], [second]): number => first.timeMs - second.timeMs || rank(first) - rank(second));
  for (const [record, spelling] of records) {
    const last = changes.at(-1) as NameChange;
    const atS = record.timeMs / 1000;
    if (record.kind === Kind.Wearer) {
      const earlierName = record.get(LOG_FIELDS.Wearer.earlierName);
      const lostUntilS = reader.resumedAfterLossS(last.atS, atS);
      last.name ??= earlierName;
      // Another change was among the lost records.
      if (last.name !== earlierName && lostUntilS !== undefined)
        changes.push({ atS: lostUntilS, name: earlierName, isHandover: false });
      changes.push({ atS, name: undefined, isHandover: record.get(LOG_FIELDS.Wearer.isHandover) !== 0 });
    } else if (spelling !== undefined) {
      const name = keyOf(spelling);
      spellings.set(name, spelling);
      last.name ??= name;
      if (last.name !== name) changes.push({ atS, name, isHandover: false });
    }
  }
  return changes;
}

/** A name that no record gives is the one before it in a session's opening, and otherwise the one after it. */
export function fillNames(changes: readonly NameChange[]): void {
  for (const [index, change] of changes.entries()) if (change.atS === 0) change.name ??= changes[index - 1]?.name;
  let next: NameKey = NO_NAME;
  for (const change of changes.toReversed()) next = change.name ??= next;
}

/** The names with which a run's time counts: not those that the meter had while it was set up. */
export function countedNames(changes: readonly NameChange[]): (NameKey | undefined)[] {
  const first = changes.findLastIndex(({ atS }: NameChange): boolean => atS < SETTING_UP_S);
  return changes.slice(first).map(({ name }: NameChange): NameKey | undefined => name);
}
