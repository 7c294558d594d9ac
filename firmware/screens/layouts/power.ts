// The screens for switching on and off.

import { ascii } from "../../base/macros";
import { DISPLAY_HEIGHT, DISPLAY_WIDTH } from "../../contract/display";
import { SWITCH_OFF_HOLD_MS, SwitchOffStage } from "../content/navigation";
import { VIEW } from "../content/view";
import { drawBar, fillBox } from "../draw/canvas";
import { MEDIUM, SMALL } from "../draw/font";
import { printCentred } from "../draw/text";
import { drawHeader } from "./parts";

const NEGATIVE_MS: u32 = 500;

/** It starts as a negative, so that every pixel is seen both lit and dark. */
export function drawSelfTest(): void {
  if (VIEW.screenMs < NEGATIVE_MS) fillBox(0, 0, DISPLAY_WIDTH, DISPLAY_HEIGHT);
  printCentred(MEDIUM, 8, ascii("FIELDBADGE"));
  fillBox(16, 23, DISPLAY_WIDTH - 32, 1);
  printCentred(MEDIUM, 29, ascii("SELF-TEST"));
  printCentred(SMALL, 49, ascii("BEEP + BUZZ + LIGHT"));
}

export function drawSwitchOff(): void {
  const isHolding = VIEW.switchOffStage === SwitchOffStage.Holding;
  drawHeader(ascii("SWITCH OFF"));
  printCentred(MEDIUM, 20, isHolding ? ascii("KEEP HOLDING") : ascii("NOW LET GO"));
  drawBar(8, 38, DISPLAY_WIDTH - 16, 9, isHolding ? VIEW.switchOffMs : SWITCH_OFF_HOLD_MS, SWITCH_OFF_HOLD_MS);
  printCentred(SMALL, 54, ascii("NO ALARMS WHILE OFF"));
}
