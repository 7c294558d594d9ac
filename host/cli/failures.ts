// However a command fails, it says why in one line and ends with status 2. Node's own status, 1, means "exceeded" here.
import { fstatSync, writeFileSync } from "node:fs";
import { InputError } from "../../lib/input-error.js";
import { systemErrorCode } from "../../lib/node/system-error.js";
import { writeError } from "../node/save-file.js";
import { BAD_INPUT_STATUS, tell } from "./terminal/output.js";

export function reportFailure(error: unknown): void {
  const { FIELDBADGE_DEBUG } = process.env;
  if (error instanceof InputError) tell(`error: ${error.message}`);
  else if (FIELDBADGE_DEBUG && error instanceof Error) tell(...String(error.stack).split("\n"));
  else tell(`error: unexpected failure (FIELDBADGE_DEBUG=1 shows where): ${String(error).split("\n")[0]}`);
  process.exitCode = BAD_INPUT_STATUS;
}

function stopWith(error: unknown): never {
  reportFailure(error);
  process.exit();
}

/** Node takes a short write to a file for a whole one, so a disk that fills midway would cut the result in silence. */
function writeWhole(chunk: Uint8Array, _: BufferEncoding, done: (error?: Error) => void): void {
  try {
    writeFileSync(process.stdout.fd, chunk);
  } catch (error: unknown) {
    done(error as Error);
    return;
  }
  done();
}

/** Covers what no command can catch: a failed stream, and an error in a callback. */
export function watchForFailures(): void {
  process.on("uncaughtException", stopWith).on("unhandledRejection", stopWith);
  // There is nowhere to report it, and the result does not depend on it.
  process.stderr.on("error", (): void => {});
  process.stdout.on("error", (error: Error): void => {
    // A reader such as `head` that has seen enough is no error.
    if (systemErrorCode(error) === "EPIPE") process.exit();
    stopWith(writeError("standard output", error));
  });
  if (fstatSync(process.stdout.fd).isFile()) process.stdout._write = writeWhole;
}
