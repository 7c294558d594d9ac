import { createHash, createPublicKey, verify } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { changeRegister } from "../../../../host/register/store/change.js";
import { isSealed } from "../../../../host/register/store/entries.js";
import { readKey } from "../../../../host/register/store/key.js";
import { seal } from "../../../../host/register/store/signing.js";
import { verifyRegister } from "../../../../host/register/store/verify.js";
import { fieldbadge, scratchFolder } from "../../../support/cli.js";
import { add, blamed, contents, copyOf, FIRST, filesIn, JULY, JUNE, made, ONE, SECOND, UNDATED } from "./small.js";

const THIRD = { [JULY]: "july again" };
const chain = (number) => `chain/000/00000${number}.json`;
const hashOf = (bytes) => createHash("sha256").update(bytes).digest("hex");
const bytesOf = (at, path) => fs.readFileSync(join(at.dir, path));

function write(at, path, content) {
  fs.mkdirSync(dirname(join(at.dir, path)), { recursive: true });
  fs.writeFileSync(join(at.dir, path), content);
}

/** What the holder of a key can do. */
async function signAgain(at, path, changes, keyPath = at.keyPath) {
  const { signature: _, ...fields } = JSON.parse(bytesOf(at, path));
  const signer = await readKey(keyPath);
  write(at, path, await seal(signer, { ...fields, key: signer.publicKey, ...changes }));
}

async function rewriteNewest(at, number, changes, keyPath) {
  await signAgain(at, chain(number), changes, keyPath);
  await signAgain(at, "register.json", { last: hashOf(bytesOf(at, chain(number))) }, keyPath);
}

it("writes what node:crypto accepts, by the manual's description", async () => {
  const at = await made(FIRST, SECOND);
  const key = createPublicKey(fs.readFileSync(at.keyPath));
  const raw = key.export({ type: "spki", format: "der" }).subarray(-32);
  const [head, first, second] = ["register.json", chain(1), chain(2)].map((path) => {
    const bytes = bytesOf(at, path);
    const fields = JSON.parse(bytes);
    const signed = bytes.subarray(0, bytes.lastIndexOf('"signature"'));
    expect(verify(null, signed, key, Buffer.from(fields.signature, "hex"))).toBe(true);
    expect(fields.key).toBe(raw.toString("hex"));
    return { ...fields, hash: hashOf(bytes) };
  });
  expect([head.last, second.previous, first.previous]).toEqual([second.hash, first.hash, null]);
  expect(first.put[0]).toEqual({ path: ONE, sha256: hashOf("one"), sizeBytes: 3 });
  expect((await verifyRegister(at.dir)).key.replaceAll(":", "")).toBe(hashOf(raw).slice(0, 32));
  const bits = [...at.receipts[1].replaceAll("-", "").slice(1, 21)].map((symbol) =>
    "0123456789ABCDEFGHJKMNPQRSTVWXYZ".indexOf(symbol).toString(2).padStart(5, "0"),
  );
  expect(BigInt(`0b${bits.join("")}`)).toBe(BigInt(`0x${second.hash.slice(0, 25)}`));
});

describe("a change to one file", () => {
  it("is named, and no other, whether it is flipped, cut, lengthened or removed", async () => {
    const at = await made(FIRST, SECOND, THIRD);
    expect(filesIn(at.dir)).toHaveLength(8);
    for (const path of filesIn(at.dir)) {
      const bytes = bytesOf(at, path);
      const flipped = [0, 0.3, 0.6, 0.95, 1].map((share) => Math.floor(share * (bytes.length - 1)));
      for (const edited of [...flipped.map((index) => bytes.with(index, bytes[index] ^ 1)), "", `${bytes}\n`]) {
        write(at, path, edited);
        expect(await blamed(at)).toEqual([`edited ${path}`]);
      }
      await expect(contents(at)).rejects.toThrow(`${path}: it is not as it was signed`);
      fs.rmSync(join(at.dir, path));
      expect(await blamed(at)).toEqual([`removed ${path}`]);
      await expect(contents(at)).rejects.toThrow(`${path}: it is missing`);
      write(at, path, bytes);
    }
    expect(await verifyRegister(at.dir)).toMatchObject({ isIntact: true, additions: 3, originals: 2, tables: 2 });
  });

  it("breaks a signed file at every byte, also by a letter's case or another white space", async () => {
    const bytes = bytesOf(await made(FIRST), "register.json");
    const others = (byte) => [byte ^ 1, byte ^ 0x20, ...(byte <= 0x20 ? [9] : [])];
    const edits = [...bytes].flatMap((byte, index) => others(byte).map((other) => bytes.with(index, other)));
    expect(await isSealed(bytes)).toBe(true);
    expect(await Promise.all(edits.map(isSealed))).not.toContain(true);
  });

  it("stops an addition, if it is in the chain", async () => {
    const at = await made(FIRST, SECOND);
    write(at, chain(1), `${bytesOf(at, chain(1))}`.replace("one.fblog", "uno.fblog"));
    await expect(add(at, THIRD)).rejects.toThrow(`${chain(1)}: it is not as it was signed`);
    expect((await verifyRegister(at.dir)).unchecked).toEqual([ONE]);
  });
});

describe("what is slipped in", () => {
  const WORK = ".work/00000000-00000000-00000000-00000000-1-1-000000000000";

  it.each(["notes.txt", "originals/aa/x.fblog", UNDATED, "tables/.x", chain(3), ".work/lock", `${WORK}/a.parquet`])(
    "is named: %s",
    async (path) => {
      const at = await made(FIRST, SECOND);
      write(at, path, "undated");
      expect(await blamed(at)).toEqual([`slippedIn ${path}`]);
    },
  );

  it("is listed even if it passes for a stopped addition's", async () => {
    const at = await made(FIRST);
    write(at, `${WORK}/tables+x.staged`, "x");
    expect((await verifyRegister(at.dir)).unfinished).toEqual({
      isCommitted: false,
      files: [`${WORK}/tables+x.staged`],
    });
  });

  it.each([
    [ONE, "edited"],
    ["register.json", "edited"],
    [chain(1), "edited"],
    ["tables/t", "slippedIn"],
  ])("is named if it is a link in place of %s, to the same bytes", async (path, change) => {
    const at = await made(FIRST);
    fs.renameSync(join(at.dir, path), join(at.folder, "moved"));
    fs.symlinkSync(join(at.folder, "moved"), join(at.dir, path));
    expect(await blamed(at)).toEqual([`${change} ${path}`]);
  });
});

describe("a chain that is signed again", () => {
  it("under another key is caught, in the middle or at the end", async () => {
    const [at, { keyPath }] = [await made(FIRST, SECOND, THIRD), await made(FIRST)];
    const middle = copyOf(at);
    await signAgain(middle, chain(2), {}, keyPath);
    expect(await blamed(middle)).toEqual([`edited ${chain(2)}`]);
    await rewriteNewest(at, 3, {}, keyPath);
    expect(await blamed(at)).toEqual([`edited ${chain(3)}`]);
    await expect(add({ ...at, keyPath }, FIRST)).rejects.toThrow(chain(3));
  });

  it.each([
    ["replace an original", { put: [{ path: ONE, sha256: hashOf("two"), sizeBytes: 3 }] }],
    ["remove an original", { removed: [ONE] }],
    ["remove a file outside", { removed: ["tables/../../keys/key.pem"] }],
    ["name a file outside", { put: [{ path: "../keys/key.pem", sha256: hashOf(""), sizeBytes: 0 }] }],
    ["claim the old key's consent", { handover: { from: "0".repeat(64), signature: null } }],
  ])("may not %s", async (_, changes) => {
    const at = await made(FIRST, { [JULY]: "july" });
    fs.rmSync(join(at.dir, JULY));
    await rewriteNewest(at, 2, { put: [], ...changes });
    expect(await blamed(at)).toEqual([`edited ${chain(2)}`]);
    await expect(contents(at)).rejects.toThrow(chain(2));
  });

  it("in a newer format asks for an update, but a digit that is only edited is a change", async () => {
    const at = await made(FIRST);
    write(at, "register.json", `${bytesOf(at, "register.json")}`.replace('"format": 1', '"format": 3'));
    expect(await blamed(at)).toEqual(["edited register.json"]);
    await signAgain(at, "register.json", { more: true });
    for (const use of [blamed, contents, () => add(at, SECOND)]) {
      await expect(use(at)).rejects.toThrow(/has format 3, .*: update fieldbadge$/);
    }
  });
});

it("blames an old register.json that is put back, and builds nothing on it", async () => {
  const at = await made(FIRST);
  const old = bytesOf(at, "register.json");
  await add(at, SECOND);
  write(at, "register.json", old);
  expect(await blamed(at)).toEqual(["edited register.json"]);
  await expect(add(at, THIRD)).rejects.toThrow(`does not count ${chain(2)}`);
});

describe("a receipt", () => {
  const check = async ({ dir }, receipt) => {
    const found = await verifyRegister(dir, { receipt });
    expect(found.isIntact).toBe(found.receipt.matches);
    return found.receipt.matches || found.receipt.detail;
  };

  it("stays good, however it is written down", async () => {
    const at = await made(FIRST, SECOND);
    expect(at.receipts[0]).toMatch(/^1(-[0-9A-Z]{4}){6}$/);
    const sloppy = at.receipts[0].toLowerCase().replaceAll("-", " ").replaceAll("0", "o").replaceAll("1", "l");
    for (const receipt of [...at.receipts, sloppy]) expect(await check(at, receipt)).toBe(true);
  });

  it("catches a roll-back, another history, a new beginning and a damaged start", async () => {
    const at = await made(FIRST);
    const old = copyOf(at);
    const { receipt } = await add(at, SECOND);
    expect(await check(old, receipt)).toMatch(/^there is no addition 2/);
    await add(old, THIRD);
    expect(await check(old, receipt)).toMatch(/^addition 2 differs/);
    expect(await check(await made(FIRST), at.receipts[0])).toMatch(/^addition 1 differs/);
    await signAgain(at, chain(1), { facts: [] });
    expect(await check(at, receipt)).toMatch(/is damaged/);
  });

  it("that is mistyped says nothing about the register", async () => {
    const { dir, receipts } = await made(FIRST);
    const slips = [...receipts[0]].map((symbol, index, all) => all.with(index, symbol === "7" ? "8" : "7").join(""));
    for (const receipt of [...slips, receipts[0].slice(0, -1), ""]) {
      await expect(verifyRegister(dir, { receipt })).rejects.toThrow("is mistyped");
    }
  });
});

it("refuses what is no register, and makes none among other files", async () => {
  const at = await made();
  await expect(blamed(at)).rejects.toThrow("there is no such folder");
  fs.mkdirSync(at.dir);
  await expect(blamed(at)).rejects.toThrow("not a register");
  write(at, "register.json", '{ "format": "of a shop" }');
  await expect(blamed(at)).rejects.toThrow("not a register");
  await expect(add(at, FIRST)).rejects.toThrow("holds other files");
  await expect(add({ ...at, dir: join(at.dir, "register.json") }, FIRST)).rejects.toThrow("not a folder");
  expect(fs.readdirSync(at.folder, { recursive: true })).toEqual(["register", "register/register.json"]);
  fs.rmSync(join(at.dir, "register.json"));
  expect((await add(at, FIRST)).isChanged).toBe(true);
});

it("is a command that needs no key, with status 0, 1 or 2", async () => {
  const at = await made(FIRST, SECOND);
  const env = { ...process.env, FIELDBADGE_KEY: join(at.folder, "none") };
  const run = (dir, ...args) => fieldbadge(["register", "verify", "--dir", dir, ...args], { env });
  const good = run(at.dir, "--json", "--receipt", at.receipts[0], "--wearer", "Rigger 7", "--from", "2026");
  expect([good.status, good.stderr]).toEqual([0, expect.stringMatching(/^warning: verify checks the whole[^\n]*\n$/)]);
  expect(JSON.parse(good.stdout)).toMatchObject({ isIntact: true, latest: { receipt: at.receipts[1] } });
  await changeRegister(at.dir, at, async (change) => change.remove(JUNE));
  write(at, ONE, "uno");
  write(at, "\u001b[2J", "");
  const bad = run(at.dir);
  expect([bad.status, bad.stderr]).toEqual([1, ""]);
  expect(bad.stdout).toContain(`slipped in  \\u001b[2J\n  edited      ${ONE} (added as "one.fblog")\n`);
  expect(bad.stdout).toMatch(/cannot prove that a file was true.*\nWithout a receipt.*\n$/);
  expect(run(scratchFolder()).status).toBe(2);
});
