// The screens' part of the meter's loop. No poll does more than take the readings or draw one page.
import { PAGE_COUNT } from "../contract/display";
import { Fault } from "../contract/meter";
import { isDisplaySilent, pollDisplay, setDisplayAwake, showPage } from "../drivers/ssd1306";
import { alarmLevel } from "../engine/readings";
import { msSince, nowMs, setFault } from "../status/status";
import { beginPage } from "./draw/canvas";
import { startHistory } from "./history";
import { drawAlarm, drawFault } from "./layouts/alerts";
import { drawNow, drawSearch } from "./layouts/now";
import { drawSelfTest, drawSwitchOff } from "./layouts/power";
import { drawHistory, drawMaxima, drawStatus } from "./layouts/records";
import { chooseScreen, Screen, startNavigation } from "./navigation";
import { FRAME_MS, sampleField, takeView, VIEW } from "./view";

/** Between frames, all but one poll in this time return at once. */
const STEP_MS: u32 = 50;

/** A frame has a stage for each page, and then one in which the last write ends. */
const IDLE: i32 = PAGE_COUNT + 1;

let steppedAtMs: u32 = 0;
let sampledAtMs: u32 = 0;
let nextPage: i32 = IDLE;
let isFrameDue: bool = true;

export function startScreens(): void {
  steppedAtMs = nowMs() - STEP_MS;
  sampledAtMs = nowMs();
  startHistory();
  startNavigation();
}

export function isDrawing(): bool {
  return nextPage !== IDLE;
}

export function pollScreens(): void {
  const hasStartedFrame = msSince(steppedAtMs) >= STEP_MS && step();
  if (nextPage !== IDLE && !hasStartedFrame) continueFrame();
}

/** Returns whether it started a frame. */
function step(): bool {
  steppedAtMs = nowMs();
  setFault(Fault.Display, isDisplaySilent());
  const screen = chooseScreen();
  const isChanged = screen !== VIEW.screen || (screen !== Screen.Dark && alarmLevel() !== VIEW.level);
  if (isChanged || msSince(sampledAtMs) >= FRAME_MS) {
    sampledAtMs = nowMs();
    sampleField();
    isFrameDue = screen !== Screen.Dark;
  }
  // Only a change of screen cuts a frame short, so a slow bus still gets to the last page.
  const startsFrame = isChanged || (isFrameDue && nextPage === IDLE);
  if (startsFrame) startFrame(screen);
  if (nextPage === IDLE) pollDisplay();
  return startsFrame;
}

function startFrame(screen: Screen): void {
  isFrameDue = false;
  takeView(screen);
  setDisplayAwake(screen !== Screen.Dark);
  nextPage = screen === Screen.Dark ? IDLE : 0;
}

function continueFrame(): void {
  if (!pollDisplay()) return;
  const page = nextPage++;
  if (page === PAGE_COUNT) return;
  beginPage(page);
  drawScreen(VIEW.screen);
  showPage(page);
}

function drawScreen(screen: Screen): void {
  if (screen === Screen.Now) drawNow();
  else if (screen === Screen.History) drawHistory();
  else if (screen === Screen.Maxima) drawMaxima();
  else if (screen === Screen.Status) drawStatus();
  else if (screen === Screen.Search) drawSearch();
  else if (screen === Screen.Alarm) drawAlarm();
  else if (screen === Screen.Fault) drawFault();
  else if (screen === Screen.SelfTest) drawSelfTest();
  else drawSwitchOff();
}
