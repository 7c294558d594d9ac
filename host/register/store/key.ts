// The officer's private key: a PKCS #8 file in PEM, outside the register.
import { randomUUID } from "node:crypto";
import { homedir } from "node:os";
import { dirname, isAbsolute, join } from "node:path";
import { InputError } from "../../../lib/input-error.js";
import { readSmallFile } from "../../../lib/node/read-file.js";
import { isInside } from "../../node/is-inside.js";
import { writeError } from "../../node/save-file.js";
import { disk } from "./disk.js";
import { statOf } from "./look.js";
import { ALGORITHM, fingerprintOf, type Signer } from "./signing.js";
import type { ChangeOptions } from "./types.js";

const PEM: RegExp = /-----BEGIN PRIVATE KEY-----([^-]*)-----END PRIVATE KEY-----/;
const NEW_AND_PRIVATE: { flag: string; mode: number; flush: boolean } = { flag: "wx", mode: 0o600, flush: true };

function defaultKeyPath(): string {
  const { FIELDBADGE_KEY, XDG_CONFIG_HOME, APPDATA } = process.env;
  if (FIELDBADGE_KEY) return FIELDBADGE_KEY;
  // The XDG specification says to ignore a relative path.
  const configured = [XDG_CONFIG_HOME, process.platform === "win32" ? APPDATA : undefined].find(
    (folder: string | undefined): boolean => isAbsolute(folder ?? ""),
  );
  return join(configured ?? join(homedir(), ".config"), "fieldbadge", "register-key.pem");
}

export function keyPathFor(dir: string, { keyPath = defaultKeyPath() }: ChangeOptions): string {
  if (keyPath === "") throw new InputError("the name of the key's file is empty");
  if (isInside(keyPath, dir)) {
    throw new InputError(`${keyPath}: the key may not be inside the register, or anyone with a copy could sign`);
  }
  return keyPath;
}

export async function readKey(path: string): Promise<Signer> {
  const base64 = PEM.exec(Buffer.from(readSmallFile(path)).toString("latin1"))?.[1] ?? "";
  try {
    const privateKey = await crypto.subtle.importKey("pkcs8", Buffer.from(base64, "base64"), ALGORITHM, true, ["sign"]);
    const { x = "" } = await crypto.subtle.exportKey("jwk", privateKey);
    return { privateKey, publicKey: Buffer.from(x, "base64url").toString("hex") };
  } catch {
    throw new InputError(`${path}: this is not an Ed25519 private key in PEM, without a passphrase`);
  }
}

/** It appears whole, and never in place of another. False if another process made one first. */
async function makeKey(path: string): Promise<boolean> {
  const pair = (await crypto.subtle.generateKey(ALGORITHM, true, ["sign", "verify"])) as CryptoKeyPair;
  const base64 = Buffer.from(await crypto.subtle.exportKey("pkcs8", pair.privateKey)).toString("base64");
  const pem = Buffer.from(`-----BEGIN PRIVATE KEY-----\n${base64}\n-----END PRIVATE KEY-----\n`);
  const draft = join(dirname(path), `.fieldbadge-${randomUUID()}`);
  disk.makeFolder(dirname(path), { recursive: true, mode: 0o700 });
  try {
    disk.write(draft, pem, NEW_AND_PRIVATE);
    try {
      disk.link(draft, path);
    } catch {
      if (statOf(path)) return false;
      // A memory stick has no hard links.
      disk.rename(draft, path);
    }
  } finally {
    disk.removeAll(draft);
  }
  await disk.flushFolder(dirname(path));
  return true;
}

export async function readOrMakeKey(path: string, { onNotice }: ChangeOptions): Promise<Signer> {
  let isMade: boolean;
  try {
    isMade = !statOf(path) && (await makeKey(path));
  } catch (error: unknown) {
    throw writeError(path, error);
  }
  const signer = await readKey(path);
  if (isMade) {
    const fingerprint = await fingerprintOf(signer.publicKey);
    onNotice?.(`made the signing key ${path} (${fingerprint}). Keep a copy of it, apart from the register`);
  }
  return signer;
}

/** The key that has signed a register so far. No other is taken, and none is made. */
export async function readRegisterKey(path: string, publicKey: string): Promise<Signer> {
  const signer = statOf(path) && (await readKey(path));
  if (signer?.publicKey === publicKey) return signer;
  const found = signer ? `this is the key ${await fingerprintOf(signer.publicKey)}` : "there is no key here";
  throw new InputError(
    `${path}: ${found}, and the register is signed with ${await fingerprintOf(publicKey)}. ` +
      'Name that key\'s file with --key or FIELDBADGE_KEY. If it is lost, see "fieldbadge register new-key --help"',
  );
}
