import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { collectProblems, hasChromium, launchChromium } from "../../support/chromium.js";
import { scratchFile, scratchFolder } from "../../support/cli.js";
import { setup } from "../../support/log-by-hand.js";
import { hasProgram } from "../../support/needs.js";
import { reportOn, steady } from "../../support/report.js";
import { Day } from "../log/day-by-hand.js";
import { climb, fullLog, nightShift, shift } from "./logs.js";

const NAMES = ["<script>alert(1)</script>", '"><img src=x onerror=a()>', "</title><!--&amp;", "=cmd|' /C calc'!A0"];
const PATIENT = { timeout: 60_000 };
const PHONE = { width: 320, height: 640 };

const TOUCH = { viewport: { width: 390, height: 720 }, hasTouch: true, isMobile: true };

/** Eight minutes from 08:00 in Oslo, with an alarm in the second half of every 20 s. The nth is n metres up. */
function manyAlarms() {
  const day = new Day({ wearer: "Rigger 24" }).clockSet("2026-06-03T06:00Z");
  for (let count = 1; count <= 24; count++)
    day
      .height(count)
      .field(0.1, 10)
      .add(0x85, 1 + 256 * 11)
      .field(0.6, 10)
      .add(0x85, 0);
  return { name: "many.fblog", bytes: day.file };
}

async function printedPages(page) {
  const path = join(scratchFolder(), "report.pdf");
  await page.pdf({ path, preferCSSPageSize: true });
  return execFileSync("pdftotext", ["-layout", path, "-"], { encoding: "utf8" }).split("\f").slice(0, -1);
}

/** Each finger goes from its first [x, y] to its second. */
async function swipe(page, ...fingers) {
  const session = await page.context().newCDPSession(page);
  const at = (share) =>
    fingers.map(([[x, y], [toX, toY]], id) => ({ id, x: x + (toX - x) * share, y: y + (toY - y) * share }));
  await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: at(0) });
  for (const share of [0.4, 0.7, 1])
    await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: at(share) });
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
}

/** How far up its panel the highest mark on a canvas is, from 0 to 1. */
function highestInk(canvas) {
  const { data, width, height } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  const first = data.findIndex((value, index) => index % 4 === 3 && value > 0);
  return first < 0 ? 0 : 1 - Math.floor(first / 4 / width) / height;
}

describe.runIf(hasChromium())("a report in Chromium", () => {
  let browser: Awaited<ReturnType<typeof launchChromium>>;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser.close());

  async function open(files, pageOptions = {}) {
    const path = scratchFile("report.html", await reportOn(files, { timeZone: "Europe/Oslo" }));
    const page = await browser.newPage({ viewport: { width: 1100, height: 1400 }, ...pageOptions });
    onTestFinished(() => page.close());
    const problems = collectProblems(page);
    const requests = [];
    page.on("request", (request) => requests.push(request.url()));
    await page.goto(pathToFileURL(path).href);
    return { page, problems, requests };
  }

  it("keeps hostile names as text, asks for nothing, and runs no script but its own", async () => {
    const logs = NAMES.map((name, index) => shift(index, name, 0.9 - index / 10));
    const renamed = shift(7, "a\u001b[2J\u202e", 0.4, setup(120, { wearer: NAMES[0] }, 1));
    const { page, problems, requests } = await open([...logs, renamed, steady("<i>x.csv")]);
    await page.locator("figure").first().scrollIntoViewIfNeeded();
    await page.waitForSelector("canvas");
    const shown = await page.locator("#crew tbody th a").allTextContents();
    expect(shown).toEqual([...NAMES, "a\\u001b[2J\\u202e", "<i>x.csv"]);
    expect(await page.locator("img, i, script:not([type='application/json'])").count()).toBe(1);
    expect([problems, requests.length]).toEqual([[], 1]);

    const hasRun = await page.evaluate(() => {
      document.body.append(Object.assign(document.createElement("script"), { text: "document.title = 'ran'" }));
      return document.title === "ran";
    });
    expect(hasRun).toBe(false);
  });

  it("shows its verdict, tables and plots on a phone with scripts off", async () => {
    const { page } = await open([shift(1, NAMES[2], 1.5)], { viewport: PHONE, javaScriptEnabled: false });
    expect(await page.title()).toBe(`RF exposure report: ${NAMES[2]}`);
    expect(await page.locator("#summary").innerText()).toMatch(/A limit was exceeded.*Whole body\s+15[012]\.\d %/s);
    const line = await page.locator(".checks .lines path").first().boundingBox();
    const limit = await page.locator(".checks .limit line").boundingBox();
    expect(line.width).toBeGreaterThan(150);
    expect(line.y).toBeLessThan(limit.y - 20);
  });

  it("draws the field against height upwards, on a phone with scripts off", async () => {
    const { page } = await open([{ name: "climb", bytes: climb().file }], {
      viewport: PHONE,
      javaScriptEnabled: false,
    });
    const boxOf = (selector) => page.locator(`.by-height ${selector}`).last().boundingBox();
    const [low, high, limit, label] = await Promise.all([".below", ".above", ".limit line", "text.marker"].map(boxOf));
    expect(high.y).toBeLessThan(low.y - 100);
    expect(low.width / (limit.x - low.x)).toBeCloseTo(0.6, 1);
    expect(high.width / (limit.x - high.x)).toBeCloseTo(2, 0.7);
    expect(label.x + label.width).toBeLessThan(PHONE.width);
  });

  it("fits a phone's width, and zooms there by its buttons", async () => {
    const files = [nightShift(), shift(1, "W".repeat(30), 0.05), steady(`${"long".repeat(30)}.csv`, 1)];
    const { page, problems } = await open(files, { viewport: PHONE, hasTouch: true });
    const figure = page.locator("section", { has: page.locator("h2", { hasText: "Night shift" }) }).locator("figure");
    await figure.scrollIntoViewIfNeeded();
    // It zooms on the highest value, which is in the first interval.
    await figure.getByRole("button", { name: "Zoom in" }).tap();
    expect(await figure.locator("output").innerText()).toMatch(/22:00:00 UTC\+2 to 2026-10-25 02:30:00 UTC\+2/);
    await figure.getByRole("button", { name: "Later" }).tap();
    expect(await figure.locator("output").innerText()).toMatch(/00:15:00 UTC\+2 to 2026-10-25 03:45:00 UTC\+1/);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
    expect(problems).toEqual([]);
  });

  it("shows one second's peak in a full 2 MiB log, whole and zoomed", async () => {
    const { page, problems } = await open([fullLog(1)]);
    const readout = page.locator("output");
    await readout.getByText("Highest").waitFor();
    const panel = await page.locator(".live .checks").boundingBox();
    const limit = await page.locator(".live .checks .limit line").boundingBox();
    const limitHeight = 1 - (limit.y + limit.height / 2 - panel.y) / panel.height;
    const drawnRatio = async () => (await page.locator(".checks canvas").evaluate(highestInk)) / limitHeight;
    await expect.poll(drawnRatio, PATIENT).toBeCloseTo(2.5, 0.7);
    expect(await readout.innerText()).toMatch(/Brief 25[0-4]\.\d % · Instant reading 40\d\d %/);
    const still = await page.locator(".checks .lines path").last().getAttribute("d");
    const stillHeight = 1 - Math.min(...still.match(/(?<=V)\d+/g).map(Number)) / 500;
    expect(stillHeight / limitHeight).toBeCloseTo(2.5, 0.7);

    await page.mouse.move(panel.x + panel.width * 0.5, panel.y + 50);
    await page.mouse.down();
    await page.mouse.move(panel.x + panel.width * 0.6, panel.y + 50, { steps: 2 });
    await page.mouse.up();
    await expect.poll(drawnRatio, PATIENT).toBeLessThan(0.6);

    await page.getByRole("button", { name: "Go to the highest value" }).click();
    await expect.poll(drawnRatio, PATIENT).toBeCloseTo(2.5, 0.7);
    await page.mouse.move(panel.x + panel.width / 2 - 1, panel.y + 50);
    // It ends 20 rounds of 600 s, 54 intervals of 10 s and 27 of 1 s after 08:00.
    expect(await readout.innerText()).toMatch(/^2026-03-02 11:29:2[56] UTC\+1: .* Brief 25/);

    await page.mouse.dblclick(panel.x + 50, panel.y + 50);
    await page.mouse.move(0, 0);
    expect(await readout.innerText()).toContain("Highest from 08:00:00 to");
    expect(problems).toEqual([]);
  });

  it("follows a drag, a pinch and a tap, and still scrolls under a finger", async () => {
    const { page, problems } = await open([manyAlarms()], TOUCH);
    await page.locator("figure.plot").scrollIntoViewIfNeeded();
    const { x, y: top, width } = await page.locator(".live .field").boundingBox();
    const at = (share, down = 0) => [x + width * share, top + 40 + down];
    const readout = () => expect.poll(() => page.locator("output").innerText(), PATIENT);
    // Of 480 s, the second half; then a quarter of that earlier; then the middle half of that. A pixel is under 2 s.
    await swipe(page, [at(0.505), at(1.02)]);
    await readout().toMatch(/from 08:04:0\d to 08:08:00/);
    await swipe(page, [at(0.25), at(0.5)]);
    await readout().toMatch(/from 08:03:0\d to 08:07:0\d/);
    await swipe(page, [at(0.4), at(0.3)], [at(0.6), at(0.7)]);
    await readout().toMatch(/from 08:04:0\d(\.\d)? to 08:06:0\d/);
    await page.touchscreen.tap(...at(0.1));
    await expect
      .poll(() => page.locator(".tip").innerText(), PATIENT)
      .toMatch(/^08:04:1\d.*: Instant reading 60\.\d %$/);

    const scrollY = await page.evaluate("scrollY");
    await swipe(page, [at(0.5), at(0.5, -100)]);
    await expect.poll(() => page.evaluate("scrollY"), PATIENT).toBeGreaterThan(scrollY + 50);
    expect(problems).toEqual([]);
  });

  it("leads from the overview to a shift and from an alarm to the plot, and back from both", async () => {
    const { page, problems } = await open([manyAlarms(), shift(1, "B", 0.5)], TOUCH);
    const isInView = (locator) =>
      expect
        .poll(() => locator.evaluate((it) => it.getBoundingClientRect().top), PATIENT)
        .toSatisfy((y) => y > -1 && y < 720);
    const section = page.locator("#recording-1");
    await page.locator("#crew").getByRole("link", { name: "Rigger 24" }).tap();
    await isInView(section);
    await section.getByRole("link", { name: "Back to the overview" }).tap();
    await isInView(page.locator("#crew"));

    const row = section.getByRole("row", { name: "08:02:10" });
    await row.getByText("caution").tap();
    await isInView(section.locator(".live .field"));
    expect(await section.locator("output").innerText()).toMatch(/08:02:1[45].* Instant reading 60\.\d % · Height 7 m/);
    await page.goBack();
    await isInView(row);
    expect(problems).toEqual([]);
  });

  it.runIf(hasProgram("pdftotext"))("prints every alarm once, whose each page is, and one shift alone", async () => {
    const { page } = await open([manyAlarms(), shift(1, NAMES[2], 0.5)]);
    const section = page.locator("#recording-1");
    const rows = section.getByRole("row", { name: "caution" });
    const alarmRows = (pages) => pages.join("").match(/10 s +! caution/g).length;
    const headings = (pages) => [...new Set(pages.map((text) => text.trim().split("\n")[0].replace(/ +/g, " ")))];
    const own = "Rigger 24 · 2026-06-03 08:00 Shift 1 of 2";

    expect(await rows.count()).toBe(15);
    const all = await printedPages(page);
    expect(alarmRows(all)).toBe(24);
    expect(headings(all)).toEqual(["Crew of 2 · 2026-06-03", own, `${NAMES[2]} · Date unknown Shift 2 of 2`]);

    await section.getByText("Show all").first().click();
    expect(await rows.count()).toBe(24);
    await page.evaluate("window.print = () => { window.hasPrinted = true; }");
    await section.getByRole("button", { name: "Print this shift" }).click();
    expect(await page.evaluate("hasPrinted")).toBe(true);
    const alone = await printedPages(page);
    expect([alarmRows(alone), headings(alone)]).toEqual([24, [own]]);
    expect(alone.length).toBeGreaterThan(1);
    expect(alone.at(-1)).toContain("Signature");

    await section.getByRole("button", { name: "Show the whole report" }).click();
    expect([await page.locator("#crew").isVisible(), await page.locator("footer").count()]).toEqual([true, 1]);
  });

  it.runIf(hasProgram("pdftotext"))("prints on A4, with the whole of each plot and no controls", async () => {
    const { page } = await open([shift(1, NAMES[0], 1.5), nightShift()]);
    await page.getByRole("button", { name: "Zoom in" }).first().click();
    const path = join(scratchFolder(), "report.pdf");
    await page.pdf({ path, preferCSSPageSize: true });
    expect(execFileSync("pdfinfo", [path], { encoding: "utf8" })).toContain("(A4)");
    const text = execFileSync("pdftotext", ["-layout", path, "-"], { encoding: "utf8" });
    const [firstPage] = text.split("\f");
    for (const part of [NAMES[0], "A limit was exceeded", "Crew overview", "Page 1 of"])
      expect(firstPage).toContain(part);
    expect(text).toMatch(/\+0:00:00 +\+0:00:30 +\+0:01:00 +\+0:01:30 +\+0:02:00/);
    expect(text).toContain("Signature");
    expect(text).not.toContain("Drag across");
  });
});
