import { type Command, Option } from "commander";
import { InputError } from "../../../lib/input-error.js";
import { print, tell } from "../terminal/output.js";
import { type DirFlags, filled, type KeyFlags, keyOption, registerCommand } from "./options.js";

interface NewKeyFlags extends DirFlags, KeyFlags {
  oldKey?: string;
  oldKeyLost?: true;
}

async function runNewKey({ dir, key, oldKey, oldKeyLost }: NewKeyFlags): Promise<void> {
  if (oldKey === undefined && !oldKeyLost) throw new InputError("give --old-key with its file, or --old-key-lost");
  const { changeKey } = await import("../../register/store/new-key.js");
  const changed = await changeKey(dir, { keyPath: key, oldKeyPath: oldKey ?? null, onNotice: tell });
  print(`From now on ${dir} is signed with ${changed.keyPath} (${changed.key}).`, `Receipt: ${changed.receipt}`);
}

export function addNewKeyCommand(register: Command): void {
  registerCommand(register, "new-key", "go on with another key; verify always reports that")
    .addOption(keyOption())
    .option("--old-key <file>", "the key that has signed so far, which then signs the change", filled("--old-key"))
    .addOption(new Option("--old-key-lost", "do without it; verify says so for good").conflicts("oldKey"))
    .addHelpText("after", "\nThe new key is the one that `register add` would use. Earlier receipts stay good.")
    .action(runNewKey);
}
