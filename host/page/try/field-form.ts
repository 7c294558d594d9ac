import { elapsedText } from "../../../lib/text/amounts.js";
import type { LiveMeter } from "../../../sim/live/live-meter.js";
import { find, input, onClick, part, select, setText } from "../common/dom.js";
import { Notice } from "../common/notice.js";
import { exampleFile } from "../common/parts.js";
import type { Bench } from "./bench.js";

/** The slider counts decibels from the limit. Its lowest stop is no field at all. */
const NO_FIELD_DB: number = -21;
const HIGHEST_DB: number = 23;
const MARKS: readonly (readonly [db: number, text: string])[] = [
  [-10, "10 %"],
  [0, "100 %"],
  [10, "1000 %"],
];

const signalAt = (db: number): number => (db <= NO_FIELD_DB ? 0 : Number((10 ** (db / 10)).toPrecision(2)));

function clockText({ board, traceS, hasTraceEnded }: LiveMeter): string {
  if (traceS === null) return `Running for ${elapsedText(Math.floor(board.nowMs / 1000))}`;
  return hasTraceEnded ? "The shift has ended" : `${elapsedText(Math.floor(traceS))} into the shift`;
}

/** A word under the slider, at its own place along it. */
function mark([db, text]: readonly [number, string]): HTMLElement {
  const word = Object.assign(document.createElement("span"), { textContent: text });
  word.style.left = `${(100 * (db - NO_FIELD_DB)) / (HIGHEST_DB - NO_FIELD_DB)}%`;
  word.classList.toggle("limit", db === 0);
  return word;
}

/** The field that the meter stands in, and its speed. */
export class FieldForm {
  readonly #root: HTMLElement;
  readonly #bench: Bench;
  readonly #slider: HTMLInputElement;
  readonly #speed: HTMLSelectElement;

  constructor(root: HTMLElement, bench: Bench) {
    const notes = new Notice(part(root, "notes"));
    this.#root = root;
    this.#bench = bench;
    this.#slider = Object.assign(input(root, "field"), { min: NO_FIELD_DB, max: HIGHEST_DB, value: NO_FIELD_DB });
    part(root, "scale").append(...MARKS.map(mark));
    // Whatever is done to a paused meter wakes it, or it would seem broken.
    const wake = (): void => {
      bench.speed ||= 1;
    };
    for (const button of root.querySelectorAll<HTMLElement>("[data-key], .doings button")) onClick(button, wake);
    this.#slider.addEventListener("input", (): void => {
      bench.live.setSignal(signalAt(this.#slider.valueAsNumber));
      notes.clear();
      wake();
    });

    this.#speed = select(root, "speed");
    bench.speed = Number(this.#speed.value);
    let shiftSpeed = bench.speed || 1;
    this.#speed.addEventListener("change", (): void => {
      bench.speed = Number(this.#speed.value);
      shiftSpeed = bench.speed || shiftSpeed;
    });
    const play = async (): Promise<void> => {
      notes.say(...(await bench.play(exampleFile(select(root, "example").value))));
      bench.speed ||= shiftSpeed;
      // On a phone it is off the screen from here.
      find(root, ".badge", HTMLElement).scrollIntoView({ block: "nearest" });
    };
    onClick(part(root, "play"), (button: HTMLElement): void => void notes.attempt(button, play));
  }

  show(): void {
    const { live, speed } = this.#bench;
    const { signal, traceS } = live;
    const text = signal === 0 ? "none" : `${Number((100 * signal).toPrecision(3))} %`;
    if (traceS !== null) this.#slider.valueAsNumber = Math.max(10 * Math.log10(signal), NO_FIELD_DB);
    this.#slider.ariaValueText = text;
    if (this.#speed.value !== String(speed)) this.#speed.value = String(speed);
    setText(part(this.#root, "field"), text);
    setText(part(this.#root, "clock"), clockText(live));
  }
}
