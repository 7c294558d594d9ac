// What is in force as of the last record written. Each sector repeats it, and so can be read without those before it.
import { copyWords } from "../base/words";
import { Field, Kind } from "../contract/log";
import { MAX_PARTS } from "./describe";
import { endOf, isInterval, kindOf, markRepeated, setTime, timeOf } from "./record";

const ENTRY_BYTES: i32 = Field.Seal;

/** A record of one of the kinds from Session to Dropped holds until the next of its kind. */
export const LASTING_KINDS: i32 = Kind.Dropped - Kind.Session + 1;

const LASTING: usize = memory.data(LASTING_KINDS * ENTRY_BYTES, 4);
const PARTS: usize = memory.data(MAX_PARTS * ENTRY_BYTES, 4);

let latestMs: u64 = 0;
let partCount: i32 = 0;
let nextLasting: i32 = LASTING_KINDS;
let nextPart: i32 = 0;
let partsToRepeat: i32 = 0;

export function isLasting(kind: i32): bool {
  return kind >= Kind.Session && kind <= Kind.Dropped;
}

export function remember(record: usize): void {
  if (isInterval(record)) {
    latestMs = endOf(record, latestMs);
    setTime(LASTING, latestMs);
    return;
  }
  const kind: i32 = kindOf(record);
  if (kind === Kind.Part) {
    keep(PARTS + partCount++ * ENTRY_BYTES, record);
    return;
  }
  latestMs = max(latestMs, timeOf(record));
  if (isLasting(kind)) keep(LASTING + (kind - Kind.Session) * ENTRY_BYTES, record);
  if (kind === Kind.Setup) {
    partCount = 0;
    partsToRepeat = 0;
  }
}

export function restartPreamble(): void {
  nextLasting = 0;
  nextPart = 0;
  partsToRepeat = partCount;
}

/** The next record that must come before any new one, or 0. */
export function dueLasting(): usize {
  for (; nextLasting < LASTING_KINDS; nextLasting++) {
    const entry: usize = LASTING + nextLasting * ENTRY_BYTES;
    if (load<u8>(entry, Field.Kind) !== 0) return entry;
  }
  return 0;
}

export function passLasting(): void {
  nextLasting++;
}

/** The next part of the setup, or 0. There are many, so new records need not wait for them. */
export function duePart(): usize {
  return nextPart < partsToRepeat ? PARTS + nextPart * ENTRY_BYTES : 0;
}

export function passPart(): void {
  nextPart++;
}

function keep(entry: usize, record: usize): void {
  copyWords(entry, record, ENTRY_BYTES);
  markRepeated(entry);
}
