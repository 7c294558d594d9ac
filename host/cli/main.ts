#!/usr/bin/env node
import { reportFailure, watchForFailures } from "./failures.js";

try {
  watchForFailures();
  // Loaded only now, so that a broken installation is reported like any other failure.
  await (await import("./program.js")).runProgram();
} catch (error: unknown) {
  reportFailure(error);
}
