// Going on with another key. The chain records it, and `verify` always reports it.
import { InputError } from "../../../lib/input-error.js";
import { type Authority, changeWith } from "./change.js";
import { type Head, handoverText } from "./entries.js";
import { registerKind } from "./folder.js";
import { keyPathFor, readKey, readOrMakeKey } from "./key.js";
import { fingerprintOf, sign } from "./signing.js";
import type { ChangeOptions } from "./types.js";

export interface NewKeyOptions extends ChangeOptions {
  /** The key that has signed so far, which signs the change. Null says that it is lost. */
  readonly oldKeyPath: string | null;
}

export interface NewKey {
  /** Its fingerprint. */
  key: string;
  keyPath: string;
  receipt: string | null;
}

/** From now on the register is signed with the key at `keyPath`, which is made if need be. */
export async function changeKey(dir: string, options: NewKeyOptions): Promise<NewKey> {
  registerKind(dir);
  const { oldKeyPath } = options;
  const keyPath = keyPathFor(dir, options);
  const old = oldKeyPath === null ? undefined : await readKey(oldKeyPath);
  let key = "";
  const authority: Authority = async (head: Head | undefined) => {
    if (!head) throw new InputError(`${dir}: nothing has been added yet, so it has no key to change`);
    if (old && old.publicKey !== head.key) {
      throw new InputError(`${oldKeyPath}: this is not the register's key, which is ${await fingerprintOf(head.key)}`);
    }
    const signer = await readOrMakeKey(keyPath, options);
    if (signer.publicKey === head.key) {
      throw new InputError(`${keyPath}: this is the register's key already: name the new key's file with --key`);
    }
    key = await fingerprintOf(signer.publicKey);
    const signature = old ? await sign(old, handoverText(head.last, signer.publicKey)) : null;
    return { signer, handover: { from: head.key, signature } };
  };
  const { receipt } = await changeWith(dir, options, authority, async (): Promise<void> => {});
  return { key, keyPath, receipt };
}
