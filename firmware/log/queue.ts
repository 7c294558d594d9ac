// Records that wait in RAM for the flash. A power cut loses them: a record is finished only once it has been read back.
import { clearWords } from "../base/words";
import { RECORD_BYTES } from "../contract/log";

/** Two whole setups, and what an alarm adds to them during an erase. */
const CAPACITY: i32 = 72;
const RECORDS: usize = memory.data(CAPACITY * RECORD_BYTES, 4);

let first: i32 = 0;
let length: i32 = 0;

export function queueRoom(): i32 {
  return CAPACITY - length;
}

export function isQueueEmpty(): bool {
  return length === 0;
}

/** A cleared record at the back, to fill in. There must be room. */
export function enqueue(): usize {
  const record: usize = RECORDS + ((first + length) % CAPACITY) * RECORD_BYTES;
  length++;
  clearWords(record, RECORD_BYTES);
  return record;
}

export function queueFront(): usize {
  return RECORDS + first * RECORD_BYTES;
}

export function dequeue(): void {
  first = (first + 1) % CAPACITY;
  length--;
}
