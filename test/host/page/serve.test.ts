import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, it, onTestFinished } from "vitest";
import { PAGE_FILE, servePage } from "../../../host/node/serve.js";
import { hasChromium } from "../../support/chromium.js";
import { CLI_PATH, fieldbadge, scratchFolder } from "../../support/cli.js";
import { button, dropFromDisk, reportText, sees, useBrowser } from "../../support/page.js";

async function served() {
  const page = await servePage(0);
  onTestFinished(page.close);
  return page.address;
}

async function ask(address, options = {}) {
  const [response] = await once(request(address, options).end(), "response");
  return { status: response.statusCode, body: await text(response) };
}

describe("serve", () => {
  it("says where the page is, serves it, and ends cleanly when interrupted", async () => {
    const child = spawn(process.execPath, [CLI_PATH, "serve", "--port", "0"]);
    onTestFinished(() => child.kill());
    const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(await once(child.stdout, "data")));
    expect((await ask(address)).body === readFileSync(PAGE_FILE, "utf8")).toBe(true);
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([0, null]);
  });

  it("serves nothing else, and only under this computer's own names", async () => {
    const address = await served();
    const statusOf = async (options) => (await ask(address, options)).status;
    for (const path of ["/../../package.json", "/%2e%2e/fieldbadge.wasm", "//", "/index.html/x"]) {
      expect(await statusOf({ path }), path).toBe(404);
    }
    for (const host of ["site.invalid", "localhost.site.invalid:80", "127.0.0.1.site.invalid"]) {
      expect(await statusOf({ headers: { host } }), host).toBe(403);
    }
    expect(await statusOf({ method: "POST" })).toBe(405);
    expect(await statusOf({ path: "/index.html?x", headers: { host: "localhost:9000" } })).toBe(200);
  });

  it("says so when its port is taken, or is no port", async () => {
    const { port } = new URL(await served());
    expect(fieldbadge(["serve", "--port", port])).toMatchObject({
      status: 2,
      stderr: `error: port ${port} is in use: give --port another number, or 0 for any free port\n`,
    });
    expect(fieldbadge(["serve", "--port", "70000"])).toMatchObject({ status: 2, stdout: "" });
  });
});

describe.runIf(hasChromium())("the served page", () => {
  const newPage = useBrowser();

  it("goes on working once the server has stopped", async () => {
    const server = await servePage(0);
    const page = await newPage();
    await page.goto(`${server.address}#open`).finally(server.close);
    await button(page, "Open an example").click();
    expect(await reportText(page)).toContain("rooftop.csv");

    // A served page lists a dropped folder in another way than one from the disk, a hundred entries at a time.
    const folder = scratchFolder();
    mkdirSync(join(folder, "roof"));
    for (let number = 0; number < 105; number++) writeFileSync(join(folder, `${number}.jpg`), "");
    writeFileSync(join(folder, "roof/a.csv"), "time_s,E 900MHz (V/m)\n0,9\n900,9\n");
    await dropFromDisk(page, folder);
    await sees(page, /^Not read: .* and 100 more\.$/);
    expect(await reportText(page)).toContain("/roof/a.csv");
  });
});
