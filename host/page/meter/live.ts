import type { CheckReading, MeterReadout } from "../../../lib/contract/readout.js";
import { BLINDING_FAULTS, CHECK_NAMES, CHECK_TITLES, type CheckName, type FaultName } from "../../../lib/core/names.js";
import type { SensorProfile } from "../../../lib/setup/detector.js";
import { percentText } from "../../../lib/text/amounts.js";
import { describeLiveFaults, liveRows, stateRows } from "../../link/status-text.js";
import { find, fromTemplate, part, setText } from "../common/dom.js";
import { showRows } from "./rows.js";

/** An older reading is taken down, so that it is never mistaken for the present one. */
const STALE_MS: number = 4000;
const NO_READING: string = "—";

/** The highest since the readout before, so that a burst between two readouts is seen. */
function readingText(live: MeterReadout): string {
  const highest = Math.max(live.instant, live.recentInstant);
  if (live.isOverRange || live.hasPulses) return `> ${percentText(highest)}`;
  return `${live.isAtFloor && highest === live.instant ? "< " : ""}${percentText(highest)}`;
}

function checkRow(name: CheckName, { present, highest }: CheckReading): HTMLElement {
  const row = fromTemplate("check");
  const isExceeded = present >= 1;
  row.classList.toggle("exceeded", isExceeded);
  part(row, "title").textContent = `${CHECK_TITLES[name]}${isExceeded ? ": EXCEEDED" : ""}`;
  part(row, "amounts").textContent = `${percentText(present)}, highest ${percentText(highest)}`;
  find(row, ".bar span", HTMLElement).style.width = `${100 * Math.min(present, 1)}%`;
  return row;
}

export class LiveCard {
  readonly #root: HTMLElement;
  #profile: SensorProfile | undefined;
  #staleTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(root: HTMLElement) {
    this.#root = root;
  }

  /** The profile names the channels. It holds until another is given. */
  show(live: MeterReadout, profile: SensorProfile | undefined = this.#profile): void {
    this.#profile = profile;
    const rows = new Map(liveRows(live));
    const isBlind = live.faults.some((fault: FaultName): boolean => BLINDING_FAULTS.includes(fault));
    if (live.level !== "clear") this.#showLevel(live.level, rows.get("Alarm") ?? live.level);
    else if (isBlind) this.#showLevel("unknown", "Not measuring reliably");
    else if (live.isSelfTesting) this.#showLevel("unknown", "Self-test running");
    else this.#showLevel("clear", "No alarm");
    this.#setText("faults", live.faults.length > 0 ? `FAULT: ${describeLiveFaults(live, profile)}` : "");
    this.#setText("reading", isBlind && live.level === "clear" ? NO_READING : readingText(live));
    this.#setText("time-left", isBlind ? "" : `Time left: ${rows.get("Time left")}`);
    part(this.#root, "checks").replaceChildren(
      ...CHECK_NAMES.flatMap((name: CheckName): HTMLElement[] => {
        const check = live.checks[name];
        return check && !live.isRestoring ? [checkRow(name, check)] : [];
      }),
    );
    part(this.#root, "lasting").hidden = live.level === "clear" || !(live.isRetreated || live.isFieldGone);
    showRows(part(this.#root, "states"), stateRows(live, profile));
    this.keep();
  }

  /** What is shown still holds. */
  keep(): void {
    clearTimeout(this.#staleTimer);
    this.#staleTimer = setTimeout((): void => this.#showSilence(), STALE_MS);
  }

  #showSilence(): void {
    this.#showLevel("unknown", "No answer from the meter");
    this.#setText("reading", NO_READING);
    this.#setText("time-left", "");
    part(this.#root, "checks").replaceChildren();
    part(this.#root, "lasting").hidden = true;
    showRows(part(this.#root, "states"), []);
  }

  #showLevel(level: string, words: string): void {
    this.#root.setAttribute("data-level", level);
    this.#setText("level", words);
  }

  #setText(name: string, text: string): void {
    setText(part(this.#root, name), text);
  }
}
