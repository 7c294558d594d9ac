// What the page does with a connected meter. The virtual board is behind the serial port, for its speed.
import { describe, expect, it, onTestFinished } from "vitest";
import { Button } from "../../../hal/constants.js";
import { connectBoard } from "../../../host/link/board.js";
import { readLog } from "../../../host/node/log.js";
import { loadModule } from "../../../lib/node/load-module.js";
import { NorFlash } from "../../../sim/models/parts/nor-flash.js";
import { VirtualBoard } from "../../../sim/models/virtual/virtual-board.js";
import { hasChromium } from "../../support/chromium.js";
import { fakeSerial } from "../../support/fake-serial.js";
import { button, field, PAGE_ADDRESS, PHONE, savedBy, sees, useBrowser } from "../../support/page.js";

const SHIFT_S = 900;

/** It has logged a record a second, in caution. */
function meterAfterAShift() {
  const board = new VirtualBoard(loadModule(), { flash: new NorFlash({ programMs: 0, eraseMs: 0 }) });
  board.run(2000);
  board.sensor.setSignal(0.6, 0.6, board.nowMs);
  board.fastForward(SHIFT_S * 1000);
  return board;
}

const readSaved = ({ name, bytes }) => readLog(name, bytes);

describe.runIf(hasChromium())("the page with a meter", () => {
  const newPage = useBrowser();

  async function open(options = {}) {
    const board = meterAfterAShift();
    const page = await newPage(options);
    const serial = await fakeSerial(page, board);
    await page.goto(PAGE_ADDRESS);
    const connect = () => button(page, "Connect by USB").click();
    return { board, page, serial, connect };
  }

  it("says why it could not connect, and frees the port when it disconnects", async () => {
    const { page, serial, connect } = await open();
    serial.cancelNextChooser();
    await connect();
    await sees(page, "No meter was chosen.");
    serial.setTaken(true);
    await connect();
    await sees(page, "close any other program or tab");
    serial.setTaken(false);
    await button(page, "Use a serial adapter").click();
    await button(page, "Disconnect").click();
    await expect.poll(serial.isOpen, { timeout: 30_000 }).toBe(false);
  });

  it("keeps what came before a stop or a pulled cable, resumes, and marks the log only when told", async () => {
    const { board, page, serial, connect } = await open();
    await connect();
    await sees(page, /^CAUTION/);
    serial.framingError();
    serial.setMute(true);
    await button(page, "Download").click();
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    serial.setMute(false);
    await sees(page, /^Stopped\./);
    serial.unplugAfterBytes(8000);
    await button(page, "Resume").click();
    await sees(page, "The cable to the meter was unplugged.");
    await sees(page, /\d+ of \d+ records are kept here/);
    const part = await savedBy(page, "Save .fblog");
    expect(part.name).toMatch(/-part\.fblog$/);
    expect(readSaved(part).sessions[0].intervals.length).toBeGreaterThan(50);
    expect(readSaved(part).damaged).not.toEqual([]);

    serial.plug();
    await connect();
    await button(page, "Resume").click();
    await sees(page, /Downloaded \d+ records/);
    expect(await button(page, "Mark as downloaded").count()).toBe(0);
    await sees(page, "To mark these records as downloaded, first press “Save .fblog”.");
    const whole = readSaved(await savedBy(page, "Save .fblog"));
    expect(whole.damaged).toEqual([]);
    expect(whole.sessions[0].durationS).toBeGreaterThan(SHIFT_S);
    await sees(page, /^(\d+) records, \1 not downloaded/);
    await button(page, "Mark as downloaded").click();
    await sees(page, /The meter counts these \d+ records as downloaded/);
    await page.close();
    expect((await connectBoard(board).readLogSpan()).downloaded).toBeGreaterThan(SHIFT_S);
  });

  it("never leaves an old or a blind reading up", async () => {
    const { board, page, serial, connect } = await open();
    const reading = () => page.locator(".reading strong:visible").innerText();
    await connect();
    await sees(page, /^CAUTION/);
    serial.setMute(true);
    await sees(page, "No answer from the meter");
    expect(await reading()).toBe("—");
    await sees(page, "The meter does not answer");

    serial.setMute(false);
    board.sensor.setSignal(0, 0, board.nowMs);
    board.sensor.e.setFault("dead");
    board.run(10_000);
    await connect();
    await sees(page, "FAULT: dead sensor");
    await sees(page, "Not measuring reliably");
    expect(await reading()).toBe("—");
  });

  it("points to a wrong setting, guards changes with the PIN, and stores a sensor profile", async () => {
    const { board, page, connect } = await open();
    await connect();
    await page.locator("summary:visible", { hasText: "Sensor" }).click();
    await field(page, "Sensor profile").selectOption("ltc5596");
    await button(page, "Store profile").click();
    await sees(page, "The sensor profile is stored.");
    await field(page, "New PIN").fill("4711");
    await field(page, "New PIN again").fill("4711");
    await button(page, "Set PIN").click();
    await sees(page, "The PIN is set.");
    const questions = [];
    page.on("dialog", (dialog) => dialog.dismiss(questions.push(dialog.message())));
    await button(page, "Erase the log").click();
    await sees(page, "This meter needs its PIN: type it in “Present PIN”.");
    expect(questions).toEqual([]);

    await page.locator("summary:visible", { hasText: "Settings" }).click();
    await field(page, "Caution at").fill("150");
    await button(page, "Store settings").click();
    await sees(page, "“Caution at” (150) must not be above “Warning at” (100).");
    expect(await page.locator(":focus").getAttribute("aria-invalid")).toBe("true");
    await field(page, "Caution at").fill("25 %");
    await field(page, /^PIN$/).fill("1234");
    await button(page, "Store settings").click();
    await sees(page, "Wrong PIN.");
    board.run(5000);
    await field(page, /^PIN$/).fill("4711");
    await button(page, "Store settings").click();
    await sees(page, "The settings are stored.");

    await field(page, /^PIN$/).fill("12");
    await field(page, "Site").fill("North mast");
    await field(page, "Present PIN").fill("4711");
    await button(page, "Remove PIN").click();
    await sees(page, "The PIN is removed.");
    await button(page, "Disconnect").click();
    await sees(page, "not stored yet are kept here");
    await connect();
    await button(page, "Store settings").click();
    await sees(page, /^North mast$/);
    await page.close();
    const client = connectBoard(board);
    expect((await client.readSettings()).cautionPercent).toBe(25);
    expect((await client.readProfile()).name).toBe("ltc5596");
    expect((await client.readLogSpan()).oldest).toBe(0);
  });

  it("hands the meter over outside a field, keeps that name when a site is stored, and calibrates in no one's record", async () => {
    const { board, page, connect } = await open();
    await connect();
    await page.locator("summary:visible", { hasText: "Handover" }).click();
    await button(page, "Hand over").click();
    await sees(page, "“Taken by” needs the name");
    await field(page, "Taken by").fill("<b>Rigger 8</b>");
    await button(page, "Hand over").click();
    await sees(page, "the meter is in a field");
    board.sensor.setSignal(0, 0, board.nowMs);
    board.run(6000);
    await button(page, "Hand over").click();
    await sees(page, "The meter is handed over to <b>Rigger 8</b>.");

    await page.locator("summary:visible", { hasText: "Settings" }).click();
    expect(await field(page, "Wearer").inputValue()).toBe("<b>Rigger 8</b>");
    await field(page, "Site").fill("North mast");
    await field(page, "Log position").selectOption("on");
    await button(page, "Store settings").click();
    await sees(page, /^North mast$/);

    await page.locator("summary:visible", { hasText: "Calibration" }).click();
    await button(page, "Measure the zero").click();
    await expect.poll(() => board.readout().isCalibrating, { timeout: 30_000 }).toBe(true);
    // The board's time otherwise passes only while it answers.
    const passing = setInterval(() => board.run(500), 100);
    onTestFinished(() => clearInterval(passing));
    await sees(page, "The zero is measured.");
    await sees(page, "what it measures now is in NO ONE'S record");
    await button(page, "End without storing").click();
    await sees(page, "Switch the field off within a minute.");
    clearInterval(passing);
    await page.close();
    const settings = { wearer: "<b>Rigger 8</b>", site: "North mast", logPosition: "on" };
    expect(await connectBoard(board).readSettings()).toMatchObject(settings);
  });

  it("says why danger lasts, tries a PIN before asking to erase, and removes a forgotten one once the meter's button has been held", async () => {
    const { board, page, connect } = await open();
    await connectBoard(board).setPin("4711");
    for (const [signal, forMs] of [
      [50, 30_000],
      [0, 8000],
    ]) {
      board.sensor.setSignal(signal, signal, board.nowMs);
      board.fastForward(forMs);
    }
    await connect();
    await sees(page, /^DANGER/);
    await sees(page, "The field is low, but an average is still high.");
    await page.locator("summary:visible", { hasText: "Sensor" }).click();
    // A question would be dismissed, and then no PIN would be tried.
    await field(page, "Present PIN").fill("1234");
    await button(page, "Erase the log").click();
    await sees(page, "Wrong PIN.");
    await button(page, "PIN forgotten").click();
    await sees(page, "Hold the meter’s button A, alone, for 10 s.");
    board.setButtons(Button.A);
    // The board's time otherwise passes only while it answers.
    const holding = setInterval(() => board.run(1000), 100);
    onTestFinished(() => clearInterval(holding));
    await sees(page, "The PIN is removed.");
    clearInterval(holding);
    await page.close();
    expect(await connectBoard(board).hello()).toMatchObject({ hasPin: false, pinResets: 1 });
  });

  it("goes from connecting to a saved report by keyboard alone, at the width of a phone", async () => {
    const { page } = await open({ viewport: PHONE });
    async function press(name) {
      await button(page, name).waitFor();
      const hasFocus = () => button(page, name).evaluate((element) => element === document.activeElement);
      for (let tabs = 0; !(await hasFocus()); tabs++) {
        expect(tabs, `tabs to reach ${name}`).toBeLessThan(8);
        await page.keyboard.press("Tab");
      }
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
      await page.keyboard.press("Enter");
    }
    for (const name of ["Connect by USB", "Download", "Report"]) await press(name);
    const [download] = await Promise.all([page.waitForEvent("download"), press("Save report")]);
    expect(download.suggestedFilename()).toMatch(/-report\.html$/);
  });
});
