import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { describe, expect, it } from "vitest";
import { expandFolders } from "../../../host/node/folders.js";
import { chooseInputs, leftOutSentence } from "../../../host/report/folder-names.js";
import { scratchFolder } from "../../support/cli.js";

function folderOf(...paths) {
  const folder = scratchFolder();
  for (const path of paths) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), "");
  }
  return folder;
}

function expanded(folder) {
  const leftOut = [];
  const files = expandFolders([folder], ({ path, why }) => leftOut.push([relative(folder, path), why]));
  return { files: files.map((path) => relative(folder, path)), leftOut };
}

const REGISTER = ["r/register.json", "r/chain/0/1.json", "r/originals/ab/ab1.fblog", "r/tables/shifts/m.parquet"];
const MIXED = ["b.fblog", "a/z.csv", "a/Day.HTML", "C.xlsx", ".git/x.csv", "mast.jpg", "no ending", ...REGISTER];
const INPUTS = ["C.xlsx", "a/z.csv", "b.fblog", "no ending", "r/originals/ab/ab1.fblog"];
const LEFT_OUT = [
  [".git", "hidden"],
  ["a/Day.HTML", "a report or web page"],
  ["mast.jpg", "a picture"],
  ...["r/chain", "r/register.json", "r/tables"].map((path) => [path, "not among the register's originals"]),
];

describe("a folder", () => {
  it("gives its inputs in order, and tells what it left out", () => {
    expect(expanded(folderOf(...MIXED))).toEqual({ files: INPUTS, leftOut: LEFT_OUT });
  });

  it("gives the same in a browser", () => {
    const { inputs, leftOut } = chooseInputs(MIXED, (path) => `.chosen/${path}`);
    expect(inputs).toEqual(INPUTS);
    expect(leftOut).toEqual(LEFT_OUT.map(([path, why]) => ({ path: `.chosen/${path}`, why })));
    expect(leftOutSentence(leftOut)).toMatch(/^Not read: .chosen\/.git \(hidden\), .*, and 1 more\.$/);
  });

  it("leaves files, missing files and standard input as they are", () => {
    const picture = join(folderOf("a.png"), "a.png");
    expect(expandFolders(["-", picture, "missing.fblog"])).toEqual(["-", picture, "missing.fblog"]);
  });

  it("is not read twice through a link, and keeps a broken link for the reader to name", () => {
    const folder = folderOf("a/day.fblog");
    symlinkSync(folder, join(folder, "a/up"));
    symlinkSync(join(folder, "gone"), join(folder, "broken.fblog"));
    expect(expanded(folder)).toEqual({
      files: ["a/day.fblog", "broken.fblog"],
      leftOut: [["a/up", "a folder that was read already, through a link"]],
    });
  });

  it("is refused if it has no input", () => {
    expect(() => expandFolders([folderOf()])).toThrow(/: the folder is empty$/);
    expect(() => expandFolders([folderOf("day.html")])).toThrow(/: the folder holds no log or trace$/);
  });
});
