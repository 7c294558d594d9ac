// A rig for whole days: an exact sensor, quick stretches of steady field, and the ways in which a meter goes off.
import { Button } from "../../../hal/constants.js";
import { recordsOf } from "../../../host/log/spans.js";
import { unpack } from "../../../host/log/unpack.js";
import { Kind } from "../../../lib/contract/codes.js";
import { Rig } from "../../support/log-rig.js";

export class DayRig extends Rig {
  constructor(options = {}) {
    super({ sectors: 32, noiseMv: 0, ...options });
  }

  /** Ends with the field at 0 for 10 s, so that the meter may be switched off or handed over. */
  work(ratio, seconds) {
    this.board.sensor.setSignal(ratio, 0, this.board.nowMs);
    this.board.fastForward(seconds * 1000);
    return this.expose(0, 10);
  }

  switchOff(seconds) {
    this.board.setButtons(Button.A | Button.B);
    this.board.run(4000);
    this.board.setButtons(0);
    for (let steps = 0; this.board.isOn; steps++) {
      if (steps > 100) throw new Error("The meter did not switch off");
      this.board.run(100);
    }
    return this.cut(seconds);
  }

  cut(seconds) {
    this.board.cutPower();
    this.board.run(seconds * 1000);
    this.board.powerOn();
    return this;
  }

  /** The seconds at the whole-body level that the 30-minute window holds, once it has been filled again. */
  heldS() {
    this.board.run(3000);
    const { isRestoring, checks } = this.board.readout();
    if (isRestoring) throw new Error("The windows are not filled yet");
    return checks.wholeBody.present * 1800;
  }

  /** The log's records of a kind, without the repeats. */
  async records(name) {
    const records = recordsOf(unpack("meter.fblog", await this.download()).spans);
    return records.filter(({ kind, isRepeated }) => kind === Kind[name] && !isRepeated);
  }
}

/** The sensor rounds up by 0.5 %, the log by 0.2 %, and its floor of 0.3 % adds up to 6 s in half an hour. */
export const about = (seconds) => (heldS) => heldS >= seconds && heldS <= seconds * 1.02 + 6;
