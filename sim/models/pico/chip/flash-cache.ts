// The RP2040's cache of its flash: 16 KiB in two ways of 8-byte lines. Eviction is assumed to be LRU.

const LINE_BYTES_LOG2: number = 3;
const SET_COUNT: number = 1024;

export class FlashCache {
  /** Each set's newer line, then its older one. */
  readonly #lines: Int32Array = new Int32Array(2 * SET_COUNT).fill(-1);

  /** Returns whether the line was there. Afterwards it is. */
  read(offset: number): boolean {
    const line = offset >>> LINE_BYTES_LOG2;
    const newer = (line % SET_COUNT) * 2;
    const lines = this.#lines;
    if (lines[newer] === line) return true;
    const isHit = lines[newer + 1] === line;
    lines[newer + 1] = lines[newer] ?? -1;
    lines[newer] = line;
    return isHit;
  }
}
