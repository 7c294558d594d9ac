// What the files of one log lack between them. A loss that another file fills is none, and each counts once.
import { RECORD_BYTES, RECORDS_PER_SECTOR } from "../../firmware/contract/log.js";
import { MOST_UNFINISHED } from "./damage.js";
import { Positions, type Range } from "./ranges.js";
import type { FileShape, Loss } from "./unpack.js";

/** Where two files lack the same records, the first of these says best why. */
const BEST_TOLD: readonly Loss["kind"][] = ["unreadable", "overwritten", "missing", "truncated"];

/** The meter leaves places blank after failed writes, and when it gives up the rest of a sector. */
function isLeftByMeter({ from, to }: Range): boolean {
  return to - from <= MOST_UNFINISHED || (to % RECORDS_PER_SECTOR === 0 && to - from < RECORDS_PER_SECTOR);
}

function blankLosses({ name, blanks }: FileShape): Loss[] {
  return blanks.flatMap((blank: FileShape["blanks"][number]): Loss[] =>
    isLeftByMeter(blank)
      ? []
      : [
          {
            kind: "unreadable",
            file: name,
            offsetBytes: blank.offsetBytes,
            records: blank.to - blank.from,
            position: blank.from,
          },
        ],
  );
}

const isUnbounded = ({ kind, position, records }: Loss): boolean =>
  kind !== "repaired" && (position === null || records === null);

export const heldBy = (files: readonly FileShape[]): Positions =>
  new Positions(files.flatMap(({ spans }: FileShape): Range[] => spans));

/** Just past the last position that a file tells of. */
export function reachOf({ from, spans, losses }: FileShape): number {
  const ends = losses.map(({ position, records: count }: Loss): number => (position ?? 0) + (count ?? 0));
  return ends.reduce((last: number, end: number): number => Math.max(last, end), Math.max(from, spans.at(-1)?.to ?? 0));
}

/** Whether another file, with a whole start and end, reaches over all that this one tells of. */
function isSuperseded(file: FileShape, files: readonly FileShape[]): boolean {
  const from = Math.max(file.from, file.spans[0]?.from ?? 0);
  return files.some(
    (other: FileShape): boolean =>
      !other.losses.some(isUnbounded) &&
      Math.min(other.from, other.spans[0]?.from ?? from) <= from &&
      reachOf(other) >= reachOf(file),
  );
}

function partOf(loss: Loss, { from, to }: Range): Loss {
  const skipped = loss.kind === "unreadable" ? from - (loss.position ?? from) : 0;
  return { ...loss, position: from, records: to - from, offsetBytes: loss.offsetBytes + skipped * RECORD_BYTES };
}

function holesBetween(files: readonly FileShape[], told: Positions, from: number): Loss[] {
  return told.lacking({ from: Math.max(from, told.first ?? 0), to: told.end }).map((hole: Range): Loss => {
    const before = files
      .filter((file: FileShape): boolean => file.from <= hole.from)
      .sort((a: FileShape, b: FileShape): number => reachOf(b) - reachOf(a))[0];
    const after = files
      .filter((file: FileShape): boolean => reachOf(file) > hole.to)
      .sort((a: FileShape, b: FileShape): number => a.from - b.from)[0];
    return {
      kind: "absent",
      file: before?.name ?? "",
      offsetBytes: before?.sizeBytes ?? 0,
      records: hole.to - hole.from,
      position: hole.from,
      ...(after && after !== before && { nextFile: after.name }),
    };
  });
}

/** Records before `from` were not asked for, and so are not missed. */
export function lossesOf(files: readonly FileShape[], from: number): Loss[] {
  const told = heldBy(files);
  for (const blank of files.flatMap(({ blanks }: FileShape): Range[] => blanks.filter(isLeftByMeter))) told.add(blank);

  const found = files.flatMap((file: FileShape): Loss[] => {
    const isFilled = file.losses.some(isUnbounded) && isSuperseded(file, files);
    return [...file.losses.filter((loss: Loss): boolean => !(isFilled && isUnbounded(loss))), ...blankLosses(file)];
  });
  const distinct = new Map<string, Loss>();
  const keep = (loss: Loss): void => {
    const key = `${loss.kind} ${loss.position ?? `at byte ${loss.offsetBytes}`}`;
    if (!distinct.has(key)) distinct.set(key, loss);
  };
  for (const loss of found.sort((a: Loss, b: Loss): number => BEST_TOLD.indexOf(a.kind) - BEST_TOLD.indexOf(b.kind))) {
    const { kind, position, records: count } = loss;
    if (kind === "repaired" || position === null || count === null) {
      keep(loss);
      continue;
    }
    const range = { from: kind === "unreadable" ? Math.max(position, from) : position, to: position + count };
    for (const part of told.lacking(range)) keep(partOf(loss, part));
    if (range.to > range.from) told.add(range);
  }
  const losses = [...distinct.values(), ...holesBetween(files, told, from)];
  return losses.sort((a: Loss, b: Loss): number => (a.position ?? -1) - (b.position ?? -1));
}
