// `npm run pictures:overview`: saves parts of a made-up crew's overview to docs/images/overview.png.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { addToRegister } from "../../host/register/add/add.js";
import { overview } from "../../host/register/documents/overview.js";
import { Holdings } from "../../host/register/holdings.js";
import { readRegister } from "../../host/register/store/read.js";
import { packageFile } from "../../lib/node/package-file.js";
import { launchChromium } from "../support/chromium.js";
import { crewFiles } from "../support/crew.js";

const CREW = { wearers: 2, days: 64, shiftS: 3600, daysPerFile: 16, every: { exceedance: 41, fault: 23, swap: 1e6 } };
/** What depends on the day or the key, or would make the picture tall. */
const LEFT_OUT = "header dl, nav, #people, #meters, #reference, footer";

const folder = mkdtempSync(join(tmpdir(), "fieldbadge-picture-"));
const browser = await launchChromium({ args: ["--disable-lcd-text"] });
try {
  const dir = join(folder, "register");
  await addToRegister(dir, [...crewFiles(CREW)], { keyPath: join(folder, "key") });
  const html = await readRegister(dir, (view) => overview(new Holdings(view), { timeZone: "UTC" }));
  const page = await browser.newPage({ viewport: { width: 1000, height: 1400 } });
  await page.setContent(html);
  await page.locator(`${LEFT_OUT}, .verdict p`).evaluateAll((elements) => {
    for (const element of elements) element.remove();
  });
  await page.locator("main").screenshot({ path: packageFile("docs/images/overview.png") });
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
