import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { fieldbadge, scratchFolder } from "../../support/cli.js";
import { reportOn, steady, wordsOf } from "../../support/report.js";
import { shift } from "./logs.js";

function folderOf(...files) {
  const folder = scratchFolder();
  for (const { name, bytes } of files) writeFileSync(join(folder, name), bytes);
  return folder;
}

const GOOD = [shift(1, "Rigger 1", 0.2), shift(2, "Rigger 2", 0.3)];
const BAD_TRACE = { name: "bad.csv", bytes: "time_s,E 900MHz (V/m)\n0,1\n5,-1\n" };
/** As after a transfer that took it for text. */
const BAD_LOG = { name: "mailed.fblog", bytes: Buffer.from(Buffer.from(GOOD[0].bytes).toString()) };

describe("a report on a folder", () => {
  it("reads its logs and traces, lists what it passed over, and is complete", async () => {
    const html = await reportOn([folderOf(...GOOD, steady("roof.csv"), { name: "mast.jpg", bytes: "" })]);
    expect(wordsOf(html, "crew")).toMatch(/Rigger 2.*roof\.csv.*Rigger 1/);
    expect(wordsOf(html, "summary")).toContain("What was measured stayed within the limits.");
    expect(wordsOf(html, "reference")).toMatch(/Not read: \S+mast\.jpg \(a picture\)/);
  });

  it("names each bad file with its cause, is incomplete, and has the rest", async () => {
    const folder = folderOf(BAD_TRACE, BAD_LOG, ...GOOD);
    symlinkSync(join(folder, "nowhere"), join(folder, "gone.fblog"));
    const html = await reportOn([folder]);
    expect(wordsOf(html, "summary")).toMatch(
      /the record is incomplete.*bad\.csv could not be read.*gone\.fblog could not be read.*mailed\.fblog could not be read/,
    );
    expect(wordsOf(html, "reference")).toMatch(
      /bad\.csv, line 3: .*gone\.fblog: there is no such file.*mailed\.fblog: /,
    );
    expect(wordsOf(html, "crew")).toMatch(/Rigger 2.*Rigger 1/);
  });

  it("is refused if no file can be read, or a bad file was named itself", async () => {
    const folder = folderOf(BAD_TRACE);
    await expect(reportOn([folder])).rejects.toThrow(/bad\.csv, line 3/);
    await expect(reportOn([folderOf(...GOOD), join(folder, "bad.csv")])).rejects.toThrow(/bad\.csv, line 3/);
  });

  it("warns of both in the command, and may be saved in that folder again and again", () => {
    const folder = folderOf(BAD_TRACE, { name: ".hidden", bytes: "" }, ...GOOD);
    const output = join(folder, "crew.html");
    const { status, stdout, stderr } = fieldbadge(["report", folder, "--output", output]);
    expect([status, stdout]).toEqual([0, expect.stringContaining("the record is incomplete")]);
    expect(stderr).toMatch(/\.hidden \(hidden\).*bad\.csv, line 3/s);
    const first = readFileSync(output, "utf8");
    expect(fieldbadge(["report", folder, "--output", output]).stderr).toBe(stderr);
    expect(readFileSync(output, "utf8")).toBe(first);
  });
});
