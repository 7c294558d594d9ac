import { describe, expect, it } from "vitest";
import { readLog } from "../../../host/node/log.js";
import { hasChromium } from "../../support/chromium.js";
import { button, field, PAGE_ADDRESS, PHONE, reportText, savedBy, sees, useBrowser } from "../../support/page.js";
import { readScreen } from "../../support/read-screen.js";

/** Notes what reaches the speaker and the motor, and passes it on. */
const LISTEN = `(() => {
  globalThis.heard = { loudest: 0, shakes: 0 };
  const { setValueAtTime } = AudioParam.prototype;
  AudioParam.prototype.setValueAtTime = function (value, atS) {
    heard.loudest = Math.max(heard.loudest, value);
    return setValueAtTime.call(this, value, atS);
  };
  Navigator.prototype.vibrate = (ms) => (heard.shakes += Math.sign(ms)) > 0;
})()`;

async function screenText(page) {
  const pixels = await page.locator(".badge canvas").evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((_, at) => at % 4 === 3).reduce((text, alpha) => text + Math.sign(alpha), "");
  });
  return readScreen({ isLit: true, pixels: () => Uint8Array.from(pixels, Number) }).text;
}

describe.runIf(hasChromium())("trying the meter in the page", () => {
  const newPage = useBrowser();
  const patiently = { timeout: 120_000, interval: 250 };

  it("alarms on its screen, speaker and motor as the slider moves, and obeys its buttons", async () => {
    const page = await newPage({ viewport: PHONE });
    await page.addInitScript(LISTEN);
    await page.goto(`${PAGE_ADDRESS}#try`);
    await sees(page, "No alarm");
    await sees(page, "A or B silences an alarm");
    await sees(page, "Danger outlasts the field");
    const [track, limit] = await Promise.all([
      page.getByRole("slider").boundingBox(),
      page.locator(".scale .limit").boundingBox(),
    ]);
    await page.mouse.click(limit.x + limit.width / 2, track.y + track.height / 2);
    await page.getByRole("slider").press("Enter");
    await expect.poll(() => page.locator('[data-part="field"].amount').innerText()).toBe("100 %");
    await field(page, "Sound").check();
    await field(page, "Vibration").check();
    await page.getByRole("slider").fill("2");
    await page.getByRole("slider").press("ArrowRight");
    await expect.poll(() => screenText(page), patiently).toMatch(/WARNING.*20\d%/s);
    await expect.poll(() => page.evaluate("heard.loudest > 0 && heard.shakes > 0"), patiently).toBe(true);
    await button(page, "Button A").press("Space");
    await sees(page, /^WARNING.*silenced/);
    await sees(page, /^Running for/);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);

    await page.getByRole("slider").press("Home");
    await field(page, "Speed").selectOption("10");
    await sees(page, "No alarm");
    await button(page, "Hold A+B switch off").click();
    await sees(page, "Switched off.");
    await button(page, "Button B").click();
    await sees(page, "No alarm");
  });

  it("climbs, swaps the battery and hands over, and the panel follows", async () => {
    const page = await newPage({ viewport: PHONE });
    await page.goto(`${PAGE_ADDRESS}#try`);
    await field(page, "Speed").selectOption("10");
    await sees(page, /; kept while the meter is off$/);
    await sees(page, /^-?0\.\d m above where the shift began$/);
    await button(page, "Climb").click({ clickCount: 2 });
    await sees(page, /^(9|10)\.\d m above where the shift began$/);

    await button(page, "Take the battery out").click();
    await sees(page, "The battery is out.");
    await button(page, "Hand to another").click();
    await sees(page, "The meter is off.");
    await button(page, "Put the battery in").click();
    await sees(page, /^(9|10)\.\d m above where the shift began$/);
    await button(page, "Hand to another").click();
    await sees(page, /^Rigger 7$/);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
  });

  it("keeps settings and a measurement while it is out of view, and warns of a field that was given too low", async () => {
    const page = await newPage();
    const goTo = (name) => page.getByRole("link", { name, exact: true }).click();
    async function measure(known, lines) {
      await field(page, "Known field").fill(known);
      await button(page, "Measure the field").click();
      await button(page, `Remove field ${lines}`).waitFor();
    }
    await page.goto(`${PAGE_ADDRESS}#try`);
    await button(page, "Hold A reset PIN").click();
    await sees(page, "and the meter has none");
    for (const hasText of ["Settings", "Calibration"]) await page.locator("summary:visible", { hasText }).click();
    await field(page, "Wearer").fill("Rigger 9");
    await button(page, "Measure the zero").click();
    await goTo("Open");
    await page.locator('[data-view="try"] .measured li').waitFor({ state: "attached" });
    await page.locator('[data-view="try"] .live[hidden]').waitFor({ state: "attached" });
    await goTo("Try");
    await sees(page, "The zero is measured.");
    expect(await field(page, "Wearer").inputValue()).toBe("Rigger 9");

    await field(page, "Speed").selectOption("10");
    await page.getByRole("slider").fill("3");
    await measure("200 %", 1);
    await measure("25 %", 2);
    await button(page, "Store calibration").click();
    await sees(page, /Press “Remove” beside the wrong one/);
    await button(page, "Remove field 1").click();
    await sees(page, "Measure another field");
    await field(page, "Due").fill(await field(page, "Due").getAttribute("placeholder"));
    const nextQuestion = () =>
      page.waitForEvent("dialog").then((dialog) => dialog.dismiss().then(() => dialog.message()));
    const asked = nextQuestion();
    await button(page, "Store calibration").click();
    expect(await asked).toMatch(/^Warning: readings will be 8 times lower than now/);
    await sees(page, "Nothing was changed.");
    const askedAgain = nextQuestion();
    await button(page, "Measure the zero").click();
    expect(await askedAgain).toMatch(/^A new zero removes the fields/);
  });

  it("plays an example shift, whose log downloads as a real one does", async () => {
    const page = await newPage({ viewport: PHONE });
    await page.goto(`${PAGE_ADDRESS}#try`);
    await sees(page, "No alarm");
    await button(page, "Hand to another").scrollIntoViewIfNeeded();
    await field(page, "Speed").selectOption("60");
    await button(page, "Play").click();
    await sees(page, /^0:(0[2-9]|[1-5]\d):\d\d into the shift/);
    expect((await page.locator(".badge canvas").boundingBox()).y).toBeGreaterThan(0);
    await field(page, "Speed").selectOption("1");
    await button(page, "Download").click();
    await sees(page, /^Shift 1: .*: (within|exceeded), [\d.]+ %$/);
    const staysOpen = () => page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
    expect(await staysOpen()).toBe(true);
    const { name, bytes } = await savedBy(page, "Save .fblog");
    const { sessions, damaged } = readLog(name, bytes);
    expect(damaged).toEqual([]);
    expect(await staysOpen()).toBe(false);
    expect(sessions[0].durationS).toBeGreaterThan(120);
    // The rooftop's field first passes the level after 66 s.
    expect(sessions[0].alarms.map(({ level }) => level)).toContain("warning");
    await button(page, "Report").click();
    expect(await reportText(page)).toContain(sessions[0].serialNumber);
  });
});
