// A register's folder as a set of files that changes in whole, signed steps. The store does not know what they hold.

export interface StoredFile {
  /** From the register's folder, with forward slashes. */
  path: string;
  /** In hexadecimal. */
  sha256: string;
  sizeBytes: number;
}

/** One step of the chain. */
export interface Addition {
  /** From 1. */
  number: number;
  /** By the clock of the computer that made it. */
  time: string;
  /** What it says besides its files, as JSON. */
  facts: readonly unknown[];
}

/** The register at one moment. */
export interface View {
  readonly dir: string;
  /** Oldest first. */
  readonly additions: readonly Addition[];
  /** The originals and tables that it holds now, by path. */
  readonly files: ReadonlyMap<string, StoredFile>;
  /** Of the last addition. Null if there is none yet. */
  readonly receipt: string | null;
  /** Rejects with an InputError that names the file if it is missing, or is not what the chain says. */
  read(path: string): Promise<Uint8Array>;
}

/** An addition in the making. `files` and `read()` show its own work, and `additions` does not. */
export interface Change extends View {
  /** Adds or replaces a file. The same bytes again are no change, but put back a file that is damaged or missing. */
  put(path: string, bytes: Uint8Array): Promise<StoredFile>;
  remove(path: string): void;
  note(fact: unknown): void;
}

export interface ChangeOptions {
  /** The officer's private key. It is made on first use. */
  readonly keyPath?: string | undefined;
  /** Is told what a person should know: that a key was made, or that another addition is being waited for. */
  readonly onNotice?: ((message: string) => void) | undefined;
}
