import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const MAX_OUTPUT_BYTES: number = 1 << 28;

/** Runs a program to its end and gives its output. If it fails, the error holds what it said. */
export function runProgram([program = "", ...args]: readonly string[], folder: string): string {
  const result = spawnSync(program, args, { cwd: folder, encoding: "utf8", maxBuffer: MAX_OUTPUT_BYTES });
  if (result.error) throw new Error(`Cannot run ${program}: ${result.error.message}`);
  if (result.status !== 0) throw new Error(`${program} failed:\n${result.stderr}`);
  return result.stdout;
}

export function inScratchFolder<Result>(work: (folder: string) => Result): Result {
  const folder = mkdtempSync(join(tmpdir(), "fieldbadge-arm-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
