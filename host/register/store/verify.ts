// Checks everything in a register, with no private key, and writes nothing.
import { ChainAudit } from "./audit-chain.js";
import { FileAudit } from "./audit-files.js";
import { registerKind } from "./folder.js";
import { isOriginal } from "./layout.js";
import { walk, workFolders } from "./look.js";
import { untilSteady } from "./read.js";
import { type Receipt, readReceipt, receiptOf } from "./receipt.js";
import { fingerprintOf } from "./signing.js";
import { CANNOT_PROVE, type Problem, type ReceiptCheck, type Verification } from "./verification.js";

export type { KeyChange, Problem, ReceiptCheck, Verification } from "./verification.js";

export interface VerifyOptions {
  /** As an addition gave it. One that is mistyped is an InputError. */
  readonly receipt?: string | undefined;
}

async function checkReceipt({ number, text }: Receipt, chain: ChainAudit): Promise<ReceiptCheck> {
  const says = (matches: boolean, detail: string): ReceiptCheck => ({ text, addition: number, matches, detail });
  const cause = "the register was rolled back or begun again, or the receipt is another register's";
  if (number > chain.additions) return says(false, `there is no addition ${number}: ${cause}`);
  const addition = chain.sound.get(number);
  if (!addition || [...chain.sound.keys()].filter((sound: number): boolean => sound <= number).length < number) {
    return says(false, `the chain up to addition ${number} is damaged`);
  }
  if ((await receiptOf(number, addition.sha256)) !== text) return says(false, `addition ${number} differs: ${cause}`);
  return says(true, `addition ${number}, made at ${addition.time}`);
}

async function verifyOnce(dir: string, given: Receipt | undefined, passed: Map<string, string>): Promise<Verification> {
  const isNew = registerKind(dir) === "new";
  const chain = new ChainAudit(dir);
  if (!isNew) await chain.run(new Map(walk(dir, "chain")).keys());
  const files = new FileAudit(dir, chain, passed);
  await files.run(new Map(walk(dir)));
  const problems = [...chain.problems, ...files.problems];
  problems.sort((a: Problem, b: Problem): number => (a.path < b.path ? -1 : 1));
  const receipt = given ? await checkReceipt(given, chain) : null;
  const held = [...chain.mentions.keys()].filter((path: string) => chain.mentions.get(path)?.file);
  const originals = held.filter(isOriginal).length;
  const newest = chain.sound.get(chain.additions);
  const isAtRest = !chain.isUnfinished && files.staged.length === 0 && workFolders(dir).length === 0;
  return {
    isIntact: problems.length === 0 && receipt?.matches !== false,
    problems,
    unchecked: files.unchecked.sort(),
    additions: chain.additions,
    originals,
    tables: held.length - originals,
    key: newest ? await fingerprintOf(newest.key) : null,
    keyChanges: chain.keyChanges,
    latest: newest ? { time: newest.time, receipt: await receiptOf(chain.additions, newest.sha256) } : null,
    receipt,
    unfinished: isAtRest ? null : { isCommitted: chain.isUnfinished, files: files.staged.sort() },
    cannotProve: CANNOT_PROVE,
  };
}

/** Rejects with an InputError if the folder is no register, has a newer format, or cannot be read. */
export async function verifyRegister(dir: string, { receipt }: VerifyOptions = {}): Promise<Verification> {
  const given = receipt === undefined ? undefined : await readReceipt(receipt);
  const passed = new Map<string, string>();
  return untilSteady(dir, async (doubt: () => void): Promise<Verification> => {
    const verification = await verifyOnce(dir, given, passed);
    if (!verification.isIntact) doubt();
    return verification;
  });
}
