// The documents as a user meets them: written by the commands, and opened in Chromium.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { addToRegister } from "../../../../host/register/add/add.js";
import { joinCards, splitCards } from "../../../../host/register/documents/common/pack.js";
import { collectProblems, hasChromium, launchChromium } from "../../../support/chromium.js";
import { inProcess } from "../../../support/in-process.js";
import { hasProgram } from "../../../support/needs.js";
import { dayOf, fileOn } from "../questions/logs.js";
import { textOf } from "./read.js";

const [SCRIPT, IMAGE, WIDE] = ["<script>alert(1)</script>", '"><img src=x onerror=a()>', "W".repeat(32)];
const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

/** More shifts than stand unpacked in an overview: one on each of 60 days from 1 March. */
const daily = Array.from({ length: 60 }, (_, day) => ({
  wearer: "Rigger 7",
  site: "North mast",
  start: new Date(Date.UTC(2026, 2, day + 1, 6)).toISOString(),
  lengthS: 20,
  heightM: day + 10,
  ratio: day === 3 ? 1.49 : 0.249,
}));
const FILES = [
  fileOn("FB-1", dayOf(...daily)),
  fileOn(
    "FB-2",
    dayOf(
      { wearer: SCRIPT, site: IMAGE, start: "2026-03-01T06:00Z" },
      { wearer: WIDE, site: WIDE, start: "2026-03-01T06:02Z", ratio: 1.24 },
      { wearer: "" },
    ),
  ),
];

let [folder, dir] = ["", ""];
const run = (name, output, ...args) =>
  inProcess("register", name, "--dir", dir, "--time-zone", "UTC", "--output", join(folder, output), ...args);
const STRETCH = ["--from", "2026-03-01", "--to", "2026-03-01"];

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), "fieldbadge-documents-"));
  dir = join(folder, "register");
  await addToRegister(dir, FILES, { keyPath: join(folder, "key") });
  writeFileSync(join(folder, "account.txt"), `\ufeffFørst ${SCRIPT}\n${WIDE.repeat(9)}`, "utf16le");
  await run("overview", "overview.html");
  await run("overview", "a #b?.html", "--pages", "--to", "2026-03-01");
  await run("statement", "statement.html", "--wearer", SCRIPT);
  await run("incident", "incident.html", ...STRETCH, "--account", join(folder, "account.txt"));
});
afterAll(() => rmSync(folder, { recursive: true }));

const read = (name) => textOf(readFileSync(join(folder, name), "utf8"));

describe("the documents' commands", () => {
  it("open the overview with who was over what and when, then people and meters", () => {
    const text = read("overview.html");
    expect(text).toContain("Crew of 3, and 1 shift with no name Covers 63 shifts");
    expect(text).toMatch(
      /Rigger 7 \| 2026-03-04 06:00 \| Whole body 149\.\d % \| North mast At 13 m \| ▲ Exceeded \| W{32} \| 2026-03-01 06:02 \| Whole body 124\.\d %/,
    );
    expect(text).toMatch(
      /People, worst first .* Rigger 7 \| 60 shifts, 20 min .* 2 of 2 meters need attention.* FB-1 \| Uncalibrated/,
    );
  });

  it("read an account in any encoding", () => {
    expect(read("incident.html")).toContain(`Først ${SCRIPT}`);
  });

  it.each([
    [["overview", "register/x.html"], "inside the register"],
    [["overview", "x.fblog"], "needs the name of an HTML file"],
    [["overview", "x.html", "--site", "Nort mast"], 'Did you mean "North mast"'],
    [["statement", "x.html"], "--wearer"],
    [["incident", "x.html", "--from", "2026-03-01"], "--to"],
    [["incident", "x.html", "--from", "2025", "--to", "2025"], "no records from 2025-01-01 00:00:00 UTC to 2026-01-01"],
    [["incident", "x.html", ...STRETCH, "--account", "absent.txt"], "absent.txt"],
    [["report", "x.html", "../0123"], 'no shift "../0123"'],
  ])("refuse %j, and write nothing", async (args, message) => {
    const before = readdirSync(folder, { recursive: true });
    expect(await run(...args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
    expect(readdirSync(folder, { recursive: true })).toEqual(before);
  });

  it("pack cards without changing them", () => {
    const cards = ["<p>1.5 % at 06:00, $& 12ab</p>", "", "9 山"];
    expect(splitCards(joinCards(cards))).toEqual(cards);
  });
});

describe.runIf(hasChromium())("the documents in Chromium", () => {
  let browser: Awaited<ReturnType<typeof launchChromium>>;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser.close());

  async function open(name, options) {
    const page = await browser.newPage(options);
    onTestFinished(() => page.close());
    const [problems, requests] = [collectProblems(page), []];
    page.on("request", (request) => requests.push(request.url()));
    await page.goto(pathToFileURL(join(folder, name)).href);
    return { page, problems, requests };
  }

  it.each(["overview", "statement", "incident"])(
    "keep names as text in the %s, which fits a phone and asks for nothing",
    async (name) => {
      const { page, problems, requests } = await open(`${name}.html`, PHONE);
      expect(await page.locator("main").innerText()).toContain(SCRIPT);
      expect(await page.locator("img").count()).toBe(0);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
      expect([problems, requests.length]).toEqual([[], 1]);
      if (!hasProgram("pdftotext")) return;
      const input = await page.pdf({ preferCSSPageSize: true });
      const pages = execFileSync("pdftotext", ["-", "-"], { input, encoding: "utf8" }).split("\f").slice(0, -1);
      expect(pages.length).toBeGreaterThan(1);
      for (const text of pages) expect(text).toMatch(/(Crew of 3|Rigger 7|<script>|WWW)[\s\S]*Receipt 1-/);
    },
  );

  it("lead from a day to its packed shift, and back to the same place", async () => {
    const { page, problems } = await open("overview.html", PHONE);
    const day = page.locator("#person-1 .d2").first();
    await day.scrollIntoViewIfNeeded();
    const card = page.locator(await day.getAttribute("href"));
    expect(await card.innerHTML()).toBe("");
    await day.tap();
    await card.locator(".verdict").waitFor();
    const scrollY = await page.evaluate(() => window.scrollY);
    expect(await card.innerText()).toMatch(
      /Rigger 7, North mast\s+From 2026-03-02 06:00:00 UTC[\s\S]*25\.0 %[\s\S]*at 11 m[\s\S]*Meter FB-1/,
    );
    await card.locator(".back").tap();
    await card.waitFor({ state: "hidden" });
    expect([scrollY > 0, await page.evaluate(() => window.scrollY), problems]).toEqual([true, scrollY, []]);
  });

  it("lead to a shift that was over, and on to its plots, with no script", async () => {
    const { page } = await open("a #b?.html", { javaScriptEnabled: false });
    await page.locator(".over-list a").click();
    await page.locator(":target").getByText("Open it, with its plots").click();
    await page.locator("figure.plot").waitFor();
    expect(await page.title()).toBe(`RF exposure report: ${WIDE}`);
    // Three of that day, and one that has no date.
    expect(readdirSync(join(folder, "a #b?-shifts"))).toEqual(
      Array(4).fill(expect.stringMatching(/^[\da-f]{12}\.html$/)),
    );
  });
});
