// `npm run pictures:page`: saves the built page, with its meter in a field, to docs/images/page.png.
import { pathToFileURL } from "node:url";
import { PAGE_FILE } from "../../host/node/serve.js";
import { packageFile } from "../../lib/node/package-file.js";
import { launchChromium } from "../support/chromium.js";

const WIDTH = 1000;
const MARGIN = 12;

const browser = await launchChromium({ args: ["--disable-lcd-text"] });
try {
  const page = await browser.newPage({ viewport: { width: WIDTH, height: 1300 } });
  page.setDefaultTimeout(300_000);
  await page.goto(`${pathToFileURL(PAGE_FILE).href}#try`);
  await page.getByText("No alarm", { exact: true }).waitFor();
  await page.getByRole("button", { name: "Button A" }).click();
  await page.getByText(/m above where the shift began/).waitFor();
  await page.getByText("NOT CONFIRMED").waitFor({ state: "hidden" });
  await page.getByRole("button", { name: "Climb" }).click({ clickCount: 6 });
  await page.getByRole("slider").fill("2");
  await page.getByLabel("Speed").selectOption("60");
  await page.getByText(/Running for 0:(0[5-9]|1\d)/).waitFor();
  await page.getByLabel("Speed").selectOption("1");
  await page.getByText(/Running for 0:(0[5-9]|1\d):[1-5]/).waitFor();
  const { y, height } = await page.locator(".live:visible").boundingBox();
  await page.screenshot({
    path: packageFile("docs/images/page.png"),
    clip: { x: 0, y: 0, width: WIDTH, height: y + height + MARGIN },
  });
} finally {
  await browser.close();
}
