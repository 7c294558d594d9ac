import { counted } from "../../../lib/text/amounts.js";
import { quote } from "../../../lib/text/quote.js";
import type { Filter } from "../../register/questions/filter.js";
import { type KeyChange, type Problem, type Verification, verifyRegister } from "../../register/store/verify.js";
import { jsonText, print, warn } from "../terminal/output.js";
import type { DirFlags } from "./options.js";

interface VerifyFlags extends DirFlags, Filter {
  receipt?: string;
  json?: true;
}

const CHANGED_STATUS: number = 1;
const CHANGE_WORDS: Readonly<Record<Problem["change"], string>> = {
  edited: "edited    ",
  removed: "removed   ",
  slippedIn: "slipped in",
};

function problemLine({ path, change, name, detail }: Problem): string {
  const added = name === null ? "" : ` (added as ${quote(name)})`;
  return `  ${CHANGE_WORDS[change]}  ${path}${added}${detail === null ? "" : `: ${detail}`}`;
}

function keyChangeLine({ addition, time, from, to, isSignedByOldKey }: KeyChange): string {
  const signed = isSignedByOldKey
    ? "The old key signed the change."
    : "The old key DID NOT SIGN the change: anyone who could write to the folder could have made it, and all since.";
  return `New key: addition ${addition}, at ${time}, went from ${from} to ${to}. ${signed}`;
}

function verdictLines({ problems, unchecked, additions, originals, tables, isIntact }: Verification): string[] {
  const held = `${counted(additions, "addition")}, ${counted(originals, "original")} and ${counted(tables, "table")}`;
  if (isIntact) return [additions === 0 ? "Intact, but nothing has been added yet." : `Intact: ${held} are as signed.`];
  if (problems.length === 0) return [`CHANGED: the receipt does not match, though ${held} are as signed.`];
  const more = `${counted(unchecked.length, "more file")} cannot be checked until the chain is put back from a copy.`;
  return [
    `CHANGED: ${counted(problems.length, "file")}.`,
    ...problems.map(problemLine),
    ...(unchecked.length > 0 ? [more] : []),
  ];
}

function unfinishedLine({ isCommitted, files }: NonNullable<Verification["unfinished"]>): string {
  const fate = isCommitted
    ? "It counts, and was checked. The next one moves its files into place; until then other programs may see old tables."
    : "It does not count, and the next one clears it away.";
  return `An addition is running or was stopped, with ${counted(files.length, "file")} in .work. ${fate}`;
}

function* linesOf(found: Verification): Generator<string> {
  const { key, latest, receipt, unfinished } = found;
  yield* verdictLines(found);
  if (receipt) yield `Receipt ${receipt.text} ${receipt.matches ? "matches" : "DOES NOT MATCH"}: ${receipt.detail}.`;
  if (key) yield `Key: ${key}`;
  yield* found.keyChanges.map(keyChangeLine);
  if (latest) yield `Latest addition: ${latest.time}, with the receipt ${latest.receipt}`;
  if (unfinished) yield unfinishedLine(unfinished);
  yield "";
  yield* found.cannotProve;
}

export async function runVerify({ dir, receipt, json, ...filter }: VerifyFlags): Promise<void> {
  const found = await verifyRegister(dir, { receipt });
  if (Object.keys(filter).length > 0) warn("verify checks the whole register, whatever wearer or dates are given");
  if (!found.isIntact) process.exitCode = CHANGED_STATUS;
  if (json) process.stdout.write(jsonText(found));
  else for (const line of linesOf(found)) print(line);
}
