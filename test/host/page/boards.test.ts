// The built page against both boards' firmware. Only navigator.serial and navigator.bluetooth are faked.
import { describe, expect, it } from "vitest";
import { readLog } from "../../../host/node/log.js";
import { MODEL_PASSWORD } from "../../../sim/models/joltjs/board.js";
import { hasChromium } from "../../support/chromium.js";
import { fakeBluetooth } from "../../support/fake-bluetooth.js";
import { fakeSerial } from "../../support/fake-serial.js";
import { bootedJolt } from "../../support/joltjs.js";
import { button, field, PAGE_ADDRESS, reportText, savedBy, sees, useBrowser } from "../../support/page.js";
import { bootPico, ON_USB, setField } from "../../support/pico.js";

async function connectByBluetooth(page, password = MODEL_PASSWORD) {
  await field(page, "Bluetooth password").fill(password);
  await button(page, "Connect by Bluetooth").click();
}

const BOARDS = [
  {
    name: "the emulated Pico, over USB",
    boot: () => bootPico({}, ON_USB),
    fake: fakeSerial,
    connect: (page) => button(page, "Connect by USB").click(),
  },
  { name: "the modelled Jolt.js", boot: bootedJolt, fake: fakeBluetooth, connect: connectByBluetooth },
];

describe.runIf(hasChromium())("the page", () => {
  const newPage = useBrowser();

  async function open(board, fake) {
    const page = await newPage();
    const link = await fake(page, board);
    await page.goto(PAGE_ADDRESS);
    return { page, link };
  }

  it.each(BOARDS)("connects, configures, downloads and reports: $name", async ({ boot, fake, connect }) => {
    const wearer = '<b>");load();Žofie 李';
    const board = boot();
    setField(board, 2);
    board.run(200);
    const { page } = await open(board, fake);
    await connect(page);
    await sees(page, /^WARNING/);
    const percent = Number.parseFloat(await page.locator(".reading strong:visible").innerText());
    expect(percent).toBeGreaterThanOrEqual(200);
    expect(percent).toBeLessThan(250);

    await page.locator("summary:visible", { hasText: "Settings" }).click();
    await field(page, "Wearer").fill(wearer);
    await field(page, "Volume").fill("40");
    await button(page, "Store settings").click();
    await sees(page, "The settings are stored.");
    expect(await page.locator("dd:visible").allInnerTexts()).toContain(wearer);

    await button(page, "Download").click();
    await sees(page, /Downloaded \d+ records.\s+The clock was not set, and has been set/);
    const log = await savedBy(page, "Save .fblog");
    expect(log.name).toMatch(/^fieldbadge-[0-9A-F]{16}-\d{8}T\d{6}Z\.fblog$/);
    const { sessions, damaged } = readLog(log.name, log.bytes);
    expect(damaged).toEqual([]);
    expect(sessions.at(-1).wearer).toBe(wearer);
    expect(sessions.at(-1).setups.at(-1).settings.volumePercent).toBe(40);
    expect(sessions[0].alarms.map(({ level }) => level)).toContain("warning");
    expect(String((await savedBy(page, "Save CSV")).bytes)).toMatch(/^serial_number,.*\r\n.*,warning,/s);

    await button(page, "Report").click();
    expect(await reportText(page)).toContain(wearer);
  });

  it("recovers from a cancelled chooser, a wrong password and a dropped Bluetooth link", async () => {
    const board = bootedJolt();
    setField(board, 0.6);
    board.run(10_000);
    const { page, link } = await open(board, fakeBluetooth);
    link.cancelNextChooser();
    await connectByBluetooth(page);
    await sees(page, "No meter was chosen");
    await connectByBluetooth(page, "not this one");
    await sees(page, "That is not this meter's Bluetooth password.");
    await connectByBluetooth(page);
    await sees(page, /^CAUTION/);
    // With the radio this slow, the download is still going when the link drops.
    const { radio } = board.chip;
    const { bytesPerSecond } = radio;
    radio.bytesPerSecond = 50;
    await button(page, "Download").click();
    link.drop();
    radio.bytesPerSecond = bytesPerSecond;
    await sees(page, "The Bluetooth link to the meter was lost.");
    await page.locator(".reading").first().waitFor({ state: "hidden" });
    await connectByBluetooth(page);
    await button(page, "Resume").click();
    await sees(page, /Downloaded \d+ records/);
  });

  it("calibrates a Jolt.js, through a senseless field and a dropped link", async () => {
    const board = bootedJolt();
    const { page, link } = await open(board, fakeBluetooth);
    async function measure(known) {
      await field(page, "Known field").fill(known);
      await button(page, "Measure the field").click();
    }
    await connectByBluetooth(page);
    await page.locator("summary:visible", { hasText: "Calibration" }).click();
    await field(page, "Certificate").fill("9".repeat(25));
    await button(page, "Measure the zero").click();
    await sees(page, "“Certificate” is 1 character too long");
    await field(page, "Certificate").fill("<b>C-17</b>");
    await button(page, "Measure the zero").click();
    await sees(page, "The zero is measured.");
    setField(board, 0.2);
    await measure("2000 %");
    await sees(page, /The E probe reads 2\d\.\d dB below the field given/);
    link.drop();
    await sees(page, "The Bluetooth link to the meter was lost.");
    await connectByBluetooth(page);
    await measure("40 %");
    await sees(page, "Measure another field, or store the calibration.");
    await field(page, "Due").fill("2100-1-31");
    page.once("dialog", (dialog) => dialog.accept());
    await button(page, "Store calibration").click();
    await sees(page, /Calibrated on .*, due 2100-01-31/);
    await sees(
      page,
      /not traceable: it names no laboratory, reference instrument or frequencies.*Certificate: <b>C-17<\/b>/s,
    );
    await expect.poll(() => field(page, "Certificate").inputValue()).toBe("");
    // The field that read 20 % is now known to be 40 %, and an ADC step is 8.5 %.
    await sees(page, /^4[0-8](\.\d)?\s%$/);
    expect(await page.locator("dd:visible").allInnerTexts()).toContainEqual(expect.stringMatching(/due 2100-01-31/));
  });

  it("installs on a new Jolt.js, asks before it erases files, and finishes an install that was cut short", async () => {
    const password = "up on the roof";
    const board = bootedJolt({ password: null });
    board.chip.storage.write("notes", "someone's own");
    board.chip.radio.bytesPerSecond = 50_000;
    const { page, link } = await open(board, fakeBluetooth);
    async function install(again = password) {
      await field(page, "Password from now on").fill(password);
      await field(page, "The same again").fill(again);
      await button(page, "Install firmware").click();
    }
    await connectByBluetooth(page, "");
    await sees(page, "This board is not running the meter.");
    await install("a slip");
    await sees(page, "The two passwords differ.");
    page.once("dialog", (dialog) => dialog.dismiss());
    await install();
    await sees(page, "Nothing was changed.");
    expect(board.chip.storage.list()).toEqual(["notes"]);

    page.once("dialog", (dialog) => dialog.accept());
    link.dropAfterWrites(100);
    await install();
    await sees(page, "The install was not finished");
    await connectByBluetooth(page, "");
    await install();
    await sees(page, "The firmware is installed and running.");
    await sees(page, "No alarm");

    await button(page, "Disconnect").click();
    await connectByBluetooth(page, password);
    await page.locator("summary", { hasText: "Firmware" }).click();
    const log = board.flash.bytes.slice();
    await install();
    await sees(page, "The firmware is installed and running.");
    expect(log.some((byte) => byte !== 0xff)).toBe(true);
    expect(log.every((byte, at) => byte === 0xff || byte === board.flash.bytes[at])).toBe(true);
  });
});
