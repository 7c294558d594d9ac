// The built page in Chromium, opened straight from disk.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { PAGE_FILE } from "../../host/node/serve.js";
import { collectProblems, launchChromium } from "./chromium.js";

export const PAGE_ADDRESS = pathToFileURL(PAGE_FILE).href;
export const PHONE = { width: 360, height: 740 };
const PATIENCE_MS = 120_000;

/** Gives a function that makes a tab. A test fails if its page throws, breaks its policy or asks the network. */
export function useBrowser() {
  let browser = null;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());
  return async (options = {}, { expectsProblems = false } = {}) => {
    const page = await browser.newPage({ timezoneId: "UTC", ...options });
    page.setDefaultTimeout(PATIENCE_MS);
    const problems = collectProblems(page);
    page.on("request", (request) => {
      if (!request.isNavigationRequest() && !/^(blob|data):/.test(request.url())) problems.push(request.url());
    });
    onTestFinished(async () => {
      await page.close();
      if (!expectsProblems) expect(problems).toEqual([]);
    });
    return page;
  };
}

export const button = (page, name) => page.getByRole("button", { name, exact: true });

export const field = (page, name) => page.getByLabel(name).filter({ visible: true }).first();

/** Waits until the text can be seen. */
export const sees = (page, text) => page.getByText(text).filter({ visible: true }).first().waitFor();

/** Presses a button, and gives the file that the browser is handed. */
export async function savedBy(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).first().click()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

export async function reportText(page) {
  return page.frameLocator('iframe[title="Report"]').locator("main").innerText();
}

/** As the system drops it: a script cannot put a folder into a DataTransfer. */
export async function dropFromDisk(page, path) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await session.send("Input.dispatchDragEvent", { type, x: 20, y: 20, data });
}
