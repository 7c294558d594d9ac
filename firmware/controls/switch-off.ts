// Switching off takes a hold of both buttons and then their release, and is refused while an alarm's field is there.
import { isDisplayDark } from "../drivers/ssd1306";
import {
  returnToNow,
  SWITCH_OFF_HOLD_MS,
  SwitchOffStage,
  setSwitchOffStage,
  switchOffStage,
  switchOffStageMs,
} from "../screens/content/navigation";
import { chirp, maySwitchOff, switchOff } from "./controls";

/** Buttons that stay down for longer are being squeezed by a harness, not by a hand. */
const RELEASE_WITHIN_MS: u32 = 10_000;
const REFUSAL_SHOWN_MS: u32 = 3000;

export function beginSwitchOff(): void {
  setSwitchOffStage(SwitchOffStage.Holding);
}

export function followSwitchOff(areBothDown: bool, areBothUp: bool): void {
  const stage = switchOffStage();
  if (stage === SwitchOffStage.None) return;
  const stageMs = switchOffStageMs();
  if (stage === SwitchOffStage.Refused) {
    if (!areBothDown && stageMs >= REFUSAL_SHOWN_MS) setSwitchOffStage(SwitchOffStage.None);
  } else if (!maySwitchOff()) {
    setSwitchOffStage(SwitchOffStage.Refused);
    returnToNow();
  } else if (stage === SwitchOffStage.Holding) {
    continueHold(areBothDown, stageMs);
  } else if (stage === SwitchOffStage.AwaitingRelease) {
    if (areBothUp) setSwitchOffStage(SwitchOffStage.GoingDark);
    else if (stageMs >= RELEASE_WITHIN_MS) setSwitchOffStage(SwitchOffStage.None);
  } else if (stage === SwitchOffStage.GoingDark && isDisplayDark()) {
    // The display keeps its power, and would otherwise go on showing a reading.
    setSwitchOffStage(SwitchOffStage.None);
    switchOff();
  }
}

function continueHold(areBothDown: bool, heldMs: u32): void {
  if (!areBothDown) {
    setSwitchOffStage(SwitchOffStage.None);
  } else if (heldMs >= SWITCH_OFF_HOLD_MS) {
    setSwitchOffStage(SwitchOffStage.AwaitingRelease);
    chirp();
  }
}
