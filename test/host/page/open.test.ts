import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it, onTestFinished } from "vitest";
import { report } from "../../../host/node/report.js";
import { packageFile } from "../../../lib/node/package-file.js";
import { hasChromium } from "../../support/chromium.js";
import { scratchFolder } from "../../support/cli.js";
import { hasShared, sharedFile } from "../../support/needs.js";
import {
  button,
  dropFromDisk,
  field,
  PAGE_ADDRESS,
  PHONE,
  reportText,
  savedBy,
  sees,
  useBrowser,
} from "../../support/page.js";
import { fault } from "../../support/replayed.js";
import { cellsOf, serialOf, workbook } from "../../support/xlsx.js";
import { Day } from "../log/day-by-hand.js";

const choose = (page, name, content) =>
  page.setInputFiles('[data-part="files"]', { name, mimeType: "text/plain", buffer: Buffer.from(content) });

function drop(page, files) {
  return page.evaluate(
    (dropped) => {
      const dataTransfer = new DataTransfer();
      for (const { name, bytes } of dropped) dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    files.map(({ name, bytes }) => ({ name, bytes: [...bytes] })),
  );
}

const inReport = (page, selector) => page.frameLocator("iframe").locator(selector).first();

async function seesWhole(page, locator) {
  const isInView = async () => {
    const { y, height } = await locator.boundingBox();
    return y >= -1 && y + height <= page.viewportSize().height;
  };
  await expect.poll(isInView, { timeout: 30_000 }).toBe(true);
}

describe.runIf(hasChromium())("the page with files", () => {
  const newPage = useBrowser();

  async function open(view = "open", options = {}) {
    const page = await newPage({ offline: true, ...options });
    await page.addInitScript("delete Navigator.prototype.serial; delete Navigator.prototype.bluetooth");
    await page.goto(`${PAGE_ADDRESS}#${view}`);
    return page;
  }

  it("says what a browser lacks, and still makes the command line's report from dropped files", async () => {
    const page = await open("connect");
    await sees(page, "This browser has no Web Serial");
    await sees(page, "This browser has no Web Bluetooth");
    expect(await page.getByRole("button").count()).toBe(0);
    const files = [
      { name: "shift.fblog", bytes: readFileSync(packageFile("test/released/900a42e/format-1.fblog")) },
      { name: "mast.csv.gz", bytes: gzipSync(readFileSync(packageFile("sim/examples/mast.csv"))) },
    ];
    await drop(page, files);
    const saved = await savedBy(page, "Save report");
    expect(saved.name).toBe("shift-and-1-more-report.html");
    expect(String(saved.bytes)).toBe(
      await report(files, { standard: "icnirp-2020", population: "occupational", timeZone: "UTC" }),
    );
    expect(String((await savedBy(page, "Save CSV")).bytes)).toMatch(/^serial_number,/);
    await drop(page, files.slice(0, 1));
    expect(String((await savedBy(page, "Save report")).bytes)).toBe(
      await report(files.slice(0, 1), { timeZone: "UTC" }),
    );
  });

  it("asks for what a file leaves unsaid, and forgets the answers for the next file", async () => {
    const page = await open("open", { viewport: PHONE, hasTouch: true });
    const bare = "time_s,Level\n0,5\n1800,5\n";
    await choose(page, "<img src=x>.csv", bare);
    await sees(page, /^<img src=x>\.csv, line 1: .*give “Band” and “Unit”, such as 100kHz-6GHz and V\/m/);
    await page.keyboard.type("soon");
    await page.keyboard.press("Enter");
    await sees(page, /^“Band”: /);
    await field(page, "Band").fill("3GHz");
    await button(page, "Apply").click();
    await sees(page, /"Level": it names no unit: give “Unit”, such as V\/m\.$/);
    expect(await page.locator("details label:visible").count()).toBe(2);
    await field(page, "Unit").fill("W/m2");
    await button(page, "Apply").click();
    // ICNIRP 2020 allows 50 W/m² at work and 10 W/m² in public, over 30 minutes.
    expect(await reportText(page)).toMatch(/Highest: 10\.[0-2] %/);
    await seesWhole(page, inReport(page, ".verdict"));
    expect(await page.locator("details label:visible").count()).toBe(0);
    await field(page, "Population").selectOption("public");
    expect(await reportText(page)).toMatch(/Highest: 50\.\d %/);
    await field(page, "Gain").fill("-10");
    await sees(page, "This report is from before your change.");
    expect(String((await savedBy(page, "Save report")).bytes)).toMatch(/Highest: 5\.0\d %/);
    expect(await reportText(page)).toMatch(/Highest: 5\.0\d %/);
    const frame = page.locator("iframe");
    await page.frameLocator("iframe").locator("figure.plot").first().scrollIntoViewIfNeeded();
    await page.frameLocator("iframe").locator("canvas").first().waitFor();
    const hiddenPx = () => frame.evaluate((it) => it.contentDocument.documentElement.scrollHeight - it.clientHeight);
    await expect.poll(hiddenPx, { timeout: 30_000 }).toBe(0);

    await choose(page, "next.csv", bare);
    await sees(page, /^next\.csv, line 1: /);
    expect(await frame.count()).toBe(0);
    await choose(page, "empty.csv", "");
    await sees(page, "empty.csv: the file is empty.");
  });

  it("gives an undated shift its date, in the report and the CSV, and forgets it for the next file", async () => {
    const page = await open();
    await choose(page, "day.fblog", new Day().field(0.1, 60).file);
    expect(await reportText(page)).toContain("date unknown");
    await page.getByText("Give an undated shift its date").click();
    await field(page, "Shift starts").fill("1=yesterday");
    await button(page, "Use dates").click();
    await sees(page, /^The date for shift 1, "yesterday", is not a date/);
    await field(page, "Shift starts").fill("1=2026-06-03T08:00+02:00\n");
    await button(page, "Use dates").click();
    expect(await reportText(page)).toMatch(/2026-06-03 06:00:00 UTC .* The date was given/);
    expect(String((await savedBy(page, "Save CSV")).bytes)).toMatch(/2026-06-03.06:00:10/);
    await choose(page, "next.fblog", new Day().field(0.1, 60).file);
    await expect.poll(() => reportText(page)).toContain("date unknown");
  });

  it("reads a workbook, and lists its columns", async () => {
    const page = await open();
    await choose(
      page,
      "a.xlsx",
      workbook({ Log: cellsOf(fault("wavemon.csv"), ";", (stamp) => ({ date: serialOf(stamp) })) }),
    );
    await reportText(page);
    await field(page, "Standard").selectOption("icnirp-1998");
    await field(page, "Population").selectOption("public");
    await expect
      .poll(() => reportText(page))
      .toMatch(/Highest: 25[01]\.\d %[\s\S]*E_INST\s+E\s+300 kHz–8 GHz\s+% of icnirp-1998 public/);
  });

  it("reports on good files beside an empty one, and lets a file be taken out", async () => {
    const page = await open();
    const good = { name: "good.csv", bytes: Buffer.from("time_s,E 900MHz (V/m)\n0,9\n900,9\n") };
    await drop(page, [good, { name: "empty.csv", bytes: [] }, { name: "letter.txt", bytes: Buffer.from("Dear all") }]);
    await sees(page, /^letter\.txt: the format is not known/);
    expect(await reportText(page)).toMatch(/letter\.txt: the format is not known.*give “Time column” and “Columns”/);
    await button(page, "Remove letter.txt").click();
    expect(await reportText(page)).toMatch(/record is incomplete[\s\S]*empty\.csv is empty/);
    await button(page, "Remove empty.csv").click();
    await expect.poll(() => reportText(page)).toContain("stayed within the limits");
  });

  it("takes a folder, dropped or chosen, goes back from a link in its report, and prints that as the page", async () => {
    const folder = join(scratchFolder(), "June");
    const files = {
      "meter 1/week 1/day.fblog": new Day().field(0.1, 60).file,
      "roof.csv": "time,E 900MHz (V/m)\n0,9\n900,9\n",
      "letter.txt": "Dear all",
      "site.jpg": "",
      ".old/roof.csv": "",
    };
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content);
    }
    const page = await open();
    await dropFromDisk(page, folder);
    await sees(
      page,
      /^June\/letter\.txt: .*Not read: June\/\.old \(hidden\), June\/site\.jpg \(a picture\)\..*name is odd/s,
    );
    const text = await reportText(page);
    expect(text).toMatch(/June\/meter 1\/week 1\/day\.fblog/);
    expect(text).toContain("“Time unit” changes that");
    expect(text).not.toMatch(/--[a-z]/);
    expect((await savedBy(page, "Save CSV")).name).toBe("June.csv");
    await page.setInputFiles('[data-part="folder"]', folder);
    expect(await reportText(page)).toBe(text.replace(/\nIn a dropped folder.*/, ""));

    const link = inReport(page, 'td a[href^="#"], th a[href^="#"]');
    await link.evaluate((it) => it.addEventListener("click", () => Object.assign(parent, { placeY: parent.scrollY })));
    await link.click();
    const placeY = await page.evaluate("placeY");
    await seesWhole(page, inReport(page, ":target h2"));
    await inReport(page, ":target button:text-matches('^Print this')").click();
    await inReport(page, ":target button:text('Show the whole report')").click();
    const hiddenPx = "frames[0].document.documentElement.scrollHeight - frames[0].innerHeight";
    await expect.poll(() => page.evaluate(hiddenPx), { timeout: 30_000 }).toBe(0);
    await seesWhole(page, inReport(page, ":target h2"));
    await page.evaluate("history.back()");
    await expect.poll(() => page.evaluate("scrollY"), { timeout: 30_000 }).toBe(placeY);

    await page.evaluate('addEventListener("beforeprint", () => (globalThis.printed = document.body.innerText))');
    await page.pdf();
    const printed = await page.evaluate("printed");
    expect(printed).toMatch(/^RF exposure report[\s\S]*roof\.csv/i);
    expect(printed).not.toContain("Choose files");
    await seesWhole(page, link);
  });

  it("refuses an oversized file without starting on it", async () => {
    const page = await open();
    let workers = 0;
    page.on("worker", () => workers++);
    await page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.of(0x89), "FBLOG\r\n", new Uint8Array(33 << 20)], "big.fblog"));
      dispatchEvent(new DragEvent("drop", { dataTransfer }));
    });
    await sees(page, /^big\.fblog: the file is over the limit/);
    expect(workers).toBe(0);
  });

  it.skipIf(!hasShared())("does not give one file the band that another needs", async () => {
    const page = await open();
    const names = ["narda-amb8059-drive.txt", "exem-fixed-probe.csv"];
    await page.setInputFiles(
      '[data-part="files"]',
      names.map((name) => sharedFile(`recordings/${name}`)),
    );
    await sees(page, /^exem-fixed-probe\.csv, line 1: /);
    for (const [name, value] of Object.entries({ Gain: "43", Band: "80MHz-6GHz", Unit: "V/m" }))
      await field(page, name).fill(value);
    await button(page, "Apply").click();
    const text = await reportText(page);
    expect(text).toMatch(/narda-amb8059-drive\.txt \(2\)[^%]*108\.\d %/);
    expect(text).toContain("The capture names it, so “Band” 80 MHz–6 GHz was not used");
  });

  it("stays usable during a long trace, which can be cancelled", async () => {
    const page = await open();
    await page.evaluate(() => {
      const rows = Array.from({ length: 200_000 }, (_, row) => `${row * 10},${row % 90}\n`);
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(["time_s,E 900MHz (V/m)\n", rows.join("")], "weeks.csv"));
      dispatchEvent(new DragEvent("drop", { dataTransfer }));
    });
    await page.waitForFunction(() => document.querySelector('[aria-label="Reading"]').value > 0);
    await button(page, "Cancel").click();
    await sees(page, "Cancelled, so there is no report.");
    await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBe(0);
    await button(page, "Open an example").click();
    expect(await reportText(page)).toContain("rooftop.csv");
    await page.locator("iframe").evaluate(({ contentWindow, dataset }) => {
      contentWindow.addEventListener("beforeprint", () => Object.assign(dataset, { printed: "" }));
    });
    // This presses the Print button.
    await page.keyboard.press("Control+p");
    await page.locator("iframe[data-printed]").waitFor();
  });

  it("is forbidden by its policy to send anything", async () => {
    const asked = [];
    const server = createServer((request, response) => response.end(String(asked.push(request.url))));
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => server.close());
    const page = await newPage({}, { expectsProblems: true });
    await page.goto(PAGE_ADDRESS);
    const refused = await page.evaluate(async (address) => {
      const directives = new Set();
      const all = new Promise((resolve) =>
        addEventListener("securitypolicyviolation", ({ effectiveDirective }) => {
          if (directives.add(effectiveDirective).size === 3) resolve([...directives].sort());
        }),
      );
      await fetch(address).catch(() => {});
      new Image().src = address;
      document.body.appendChild(Object.assign(document.createElement("form"), { action: address })).submit();
      return all;
    }, `http://127.0.0.1:${server.address().port}/`);
    expect(refused).toEqual(["connect-src", "form-action", "img-src"]);
    expect(asked).toEqual([]);
  });
});
