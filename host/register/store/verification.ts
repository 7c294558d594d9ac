// What `verify` finds.

export interface Problem {
  /** From the register's folder. */
  path: string;
  change: "edited" | "removed" | "slippedIn";
  /** What an original was called when it was added. */
  name: string | null;
  detail: string | null;
}

export interface KeyChange {
  addition: number;
  time: string;
  /** Fingerprints. */
  from: string;
  to: string;
  /** If not, anyone who could write to the folder could have made this change, and all additions after it. */
  isSignedByOldKey: boolean;
}

export interface ReceiptCheck {
  text: string;
  addition: number;
  matches: boolean;
  /** When that addition was made, or why the receipt does not match. */
  detail: string;
}

export interface Verification {
  /** No file has changed, and the receipt matches if one was given. */
  isIntact: boolean;
  problems: Problem[];
  /** Files that cannot be judged, because a chain file that may speak of them is among the problems. */
  unchecked: string[];
  additions: number;
  originals: number;
  tables: number;
  /** The fingerprint of the key that signed the newest addition. */
  key: string | null;
  keyChanges: KeyChange[];
  /** The newest addition. */
  latest: { time: string; receipt: string } | null;
  receipt: ReceiptCheck | null;
  /**
   * What an addition that is running, or was stopped, has in `.work`. If it is committed, its files were checked there.
   * The rest is no part of the register, is never read, and goes at the next addition.
   */
  unfinished: { isCommitted: boolean; files: string[] } | null;
  cannotProve: readonly string[];
}

export const CANNOT_PROVE: readonly string[] = [
  "This cannot prove that a file was true before it was added, or that every file was added.",
  "Without a receipt, it cannot prove that the register was not rolled back, or begun again by the key's holder or under another key.",
];

export function problem(path: string, change: Problem["change"], detail: string | null = null): Problem {
  return { path, change, name: null, detail };
}
