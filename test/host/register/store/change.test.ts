import { generateKeyPairSync } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { changeRegister } from "../../../../host/register/store/change.js";
import { changeKey } from "../../../../host/register/store/new-key.js";
import { readRegister } from "../../../../host/register/store/read.js";
import { verifyRegister } from "../../../../host/register/store/verify.js";
import { fieldbadge } from "../../../support/cli.js";
import * as small from "./small.js";

const { AFTER_BOTH, add, apply, blamed, contents, FIRST, filesIn, JULY, JUNE, made, ONE, SECOND, textsOf } = small;

afterEach(() => vi.unstubAllEnvs());

describe("a change", () => {
  it("sees its own work, which no reader sees before the end", async () => {
    const at = await made(FIRST);
    await changeRegister(at.dir, at, async (change) => {
      await apply(change, SECOND);
      expect([await textsOf(change), await contents(at)]).toEqual([AFTER_BOTH, FIRST]);
    });
    const facts = await readRegister(at.dir, async ({ additions }) => additions.map(({ facts }) => facts[0].name));
    expect(facts).toEqual(["one.fblog", "two.fblog"]);
  });

  it("that ends as it began makes no addition", async () => {
    const at = await made(FIRST);
    const outcome = await changeRegister(at.dir, at, async (change) => {
      for (const files of [{ [JUNE]: "x", [JULY]: "x" }, { [JUNE]: null, [JULY]: null }, FIRST])
        await apply(change, files);
    });
    expect(outcome).toMatchObject({ isChanged: false, receipt: at.receipts[0] });
    expect([await contents(at), fs.existsSync(join(at.dir, ".work"))]).toEqual([FIRST, false]);
    const empty = await made({});
    expect([empty.receipts, await contents(empty), await blamed(empty)]).toEqual([[null], {}, []]);
  });

  it("puts back a damaged or missing file, and says so", async () => {
    const at = await made(FIRST);
    fs.writeFileSync(join(at.dir, ONE), "uno");
    fs.rmSync(join(at.dir, "tables"), { recursive: true });
    const onNotice = vi.fn();
    expect((await add({ ...at, onNotice }, FIRST)).isChanged).toBe(false);
    expect(onNotice.mock.calls).toEqual([[expect.stringContaining(`or missing: ${ONE}, and 2 more files`)]]);
    expect(await blamed(at)).toEqual([]);
  });

  it.each([
    [{ [ONE]: "uno" }, "may not be replaced"],
    [{ [ONE]: null }, "may not be removed"],
    ...["tables/../../x", "/tables/x", "tables/a\\b", "register.json", ".work/x"].map((path) => [
      { [path]: "" },
      "cannot hold",
    ]),
  ])("is dropped whole for %j", async (files, message) => {
    const at = await made(FIRST);
    const before = filesIn(at.dir);
    await expect(add(at, { [JULY]: "july", ...files })).rejects.toThrow(message);
    expect(filesIn(at.dir)).toEqual(before);
  });

  it.each(["tables/t", ".work"])("does not write through a link at %s", async (path) => {
    const at = await made(FIRST);
    const outside = join(at.folder, "outside");
    fs.mkdirSync(outside);
    fs.rmSync(join(at.dir, path), { recursive: true, force: true });
    fs.symlinkSync(outside, join(at.dir, path));
    await expect(add(at, SECOND)).rejects.toThrow(`${path}: this is`);
    expect(fs.readdirSync(outside)).toEqual([]);
  });
});

describe("a reader that an addition overtakes", () => {
  it("starts again, even if it hid the failure", async () => {
    const at = await made(FIRST);
    const read = async (view) => {
      await add(at, SECOND);
      return textsOf(view).catch(() => "hidden");
    };
    expect(await readRegister(at.dir, read)).toEqual(AFTER_BOTH);
  });

  it("is told so instead, once it has printed", async () => {
    const at = await made(FIRST);
    const read = vi.fn(async (view, noRerun) => {
      noRerun();
      await add(at, SECOND);
      return textsOf(view);
    });
    await expect(readRegister(at.dir, read)).rejects.toThrow("ask again");
    expect(read).toHaveBeenCalledTimes(1);
  });
});

describe("the key", () => {
  it("is made for its owner alone, at the first place that is set", async () => {
    const { folder } = await made();
    const places = [
      ["HOME", ".config/fieldbadge/register-key.pem"],
      ["XDG_CONFIG_HOME", "fieldbadge/register-key.pem"],
      ["FIELDBADGE_KEY", ""],
    ];
    for (const [name] of places) vi.stubEnv(name, "");
    for (const [name, below] of places) {
      vi.stubEnv(name, join(folder, name));
      const onNotice = vi.fn();
      await add({ dir: join(folder, `register by ${name}`), onNotice }, FIRST);
      expect(fs.statSync(join(folder, name, below)).mode & 0o777).toBe(0o600);
      expect(onNotice.mock.calls).toEqual([[expect.stringContaining(join(folder, name, below))]]);
    }
  });

  it("may be one that another tool made, but only of Ed25519", async () => {
    const at = { ...(await made()), keyPath: join((await made()).folder, "own.pem") };
    const save = (type) =>
      fs.writeFileSync(at.keyPath, generateKeyPairSync(type).privateKey.export({ type: "pkcs8", format: "pem" }));
    save("ed448");
    await expect(add(at, FIRST)).rejects.toThrow("own.pem: this is not an Ed25519 private key");
    save("ed25519");
    expect((await add(at, FIRST)).isChanged).toBe(true);
  });

  it("may not be inside the register, by any name", async () => {
    const at = await made(FIRST);
    fs.symlinkSync(at.dir, join(at.folder, "link"));
    for (const inside of ["register/key", "register/..key", "link/new/key", "keys/../register/.work/key"]) {
      await expect(add({ ...at, keyPath: `${at.folder}/${inside}` }, SECOND)).rejects.toThrow("may not be inside");
    }
    expect(await blamed(at)).toEqual([]);
  });

  it("is not made again, nor another taken, for a register that has one", async () => {
    const [at, other] = [await made(FIRST), await made(FIRST)];
    await expect(add({ ...at, keyPath: other.keyPath }, {})).rejects.toThrow(/this is the key .* --key/);
    fs.rmSync(at.keyPath);
    await expect(add(at, SECOND)).rejects.toThrow(/there is no key here.*new-key/);
    expect([fs.existsSync(at.keyPath), await contents(at)]).toEqual([false, FIRST]);
  });

  it("can be changed, with or without the old one, and verify tells which for good", async () => {
    const at = await made(FIRST);
    const [second, third] = ["second", "third"].map((name) => join(at.folder, name));
    const keys = [(await verifyRegister(at.dir)).key];
    await expect(changeKey(at.dir, { keyPath: at.keyPath, oldKeyPath: null })).rejects.toThrow("key already");
    keys.push((await changeKey(at.dir, { keyPath: second, oldKeyPath: at.keyPath })).key);
    await expect(add(at, SECOND)).rejects.toThrow("this is the key");
    await expect(changeKey(at.dir, { keyPath: third, oldKeyPath: at.keyPath })).rejects.toThrow(
      "not the register's key",
    );
    expect(fieldbadge(["register", "new-key", "--dir", at.dir, "--key", third, "--old-key-lost"]).status).toBe(0);
    await add({ ...at, keyPath: third }, SECOND);
    const found = await verifyRegister(at.dir, { receipt: at.receipts[0] });
    expect(found).toMatchObject({
      isIntact: true,
      keyChanges: [
        { addition: 2, from: keys[0], to: keys[1], isSignedByOldKey: true },
        { addition: 3, from: keys[1], to: found.key, isSignedByOldKey: false },
      ],
    });
    expect(fieldbadge(["register", "verify", "--dir", at.dir]).stdout).toMatch(/old key signed.*\n.*DID NOT SIGN/);
  });
});
