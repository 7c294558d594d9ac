const BAR_CELLS: number = 30;
const CLEAR_LINE: string = "\r\u001b[K";
const QUIET_FOR_MS: number = 500;
const REDRAW_EVERY_MS: number = 100;
/** Where a bar cannot be redrawn, such as in a job's log, a line this often shows that the work goes on. */
const LINE_EVERY_MS: number = 5000;

/** Progress on stderr. Work that ends quickly shows none. */
export class ProgressBar {
  #dueAtMs: number;
  #isDrawn: boolean = false;

  constructor(quietForMs: number = QUIET_FOR_MS) {
    this.#dueAtMs = performance.now() + (process.stderr.isTTY ? quietForMs : LINE_EVERY_MS);
  }

  /** `share` is from 0 to 1, or undefined when the total is not known. */
  show(share: number | undefined, detail: string): void {
    if (performance.now() < this.#dueAtMs) return;
    const { isTTY } = process.stderr;
    this.#dueAtMs = performance.now() + (isTTY ? REDRAW_EVERY_MS : LINE_EVERY_MS);
    const bar = "#".repeat(Math.floor((share ?? 0) * BAR_CELLS)).padEnd(BAR_CELLS, "-");
    const text = share === undefined ? detail : `[${bar}] ${Math.floor(share * 100)} %  ${detail}`;
    process.stderr.write(isTTY ? `${CLEAR_LINE}${text}` : `${text}\n`);
    this.#isDrawn = isTTY;
  }

  draw(doneBytes: number, totalBytes: number | undefined): void {
    const kib = (bytes: number): number => Math.ceil(bytes / 1024);
    if (totalBytes) this.show(doneBytes / totalBytes, `${kib(doneBytes)} of ${kib(totalBytes)} KiB`);
    else this.show(undefined, `${kib(doneBytes)} KiB`);
  }

  clear(): void {
    if (this.#isDrawn) process.stderr.write(CLEAR_LINE);
    this.#isDrawn = false;
  }
}
