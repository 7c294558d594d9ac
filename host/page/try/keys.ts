// The meter's buttons, for a mouse or a finger that cannot hold them.
import type { LiveMeter } from "../../../sim/live/live-meter.js";
import { GESTURES } from "../../../sim/models/gestures.js";
import { find, onClick, part } from "../common/dom.js";
import { Notice } from "../common/notice.js";
import type { MeterPanel } from "../meter/panel.js";

const PIN_KEY: string = "p";
const NO_PIN: string =
  "This hold removes a forgotten PIN, and the meter has none. Set one under “Sensor, PIN and erasing”";
const NOT_ASKED: string =
  "The hold alone removes no PIN: a computer must ask too. First press “PIN forgotten”, under “Sensor, PIN and erasing”";

export const HOW_TO_HOLD: string = "Now press “Hold A (reset PIN)”, among the controls above, within half a minute";

export class Keys {
  readonly #live: LiveMeter;
  readonly #panel: MeterPanel;
  readonly #notice: Notice;
  #isHolding: boolean = false;

  constructor(root: HTMLElement, live: LiveMeter, panel: MeterPanel) {
    this.#live = live;
    this.#panel = panel;
    this.#notice = new Notice(part(root, "day-notice"));
    for (const [key, gesture] of GESTURES) {
      onClick(find(root, `[data-key="${key}"]`, HTMLElement), (): void => {
        if (key !== PIN_KEY || this.#beginHold()) live.press(...gesture);
      });
    }
  }

  /** The hold is over once the panel has its answer, or the button is up. */
  show(): void {
    if (!this.#isHolding || (this.#panel.isWorking && this.#live.pinHoldLeftMs > 0)) return;
    this.#isHolding = false;
    this.#notice.say(this.#panel.hasPin ? "The PIN was not removed. Try again" : "The PIN is removed");
  }

  /** False if it would do nothing, and then it says why. */
  #beginHold(): boolean {
    if (this.#isHolding) return false;
    const { hasPin, isAwaitingHold } = this.#panel;
    this.#isHolding = isAwaitingHold;
    if (isAwaitingHold) this.#notice.say("Holding A. This takes about 10 s at any speed");
    else this.#notice.say(hasPin ? NOT_ASKED : NO_PIN);
    return isAwaitingHold;
  }
}
