import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    alias: [
      {
        find: /^.*\/load-module\.js$/,
        replacement: fileURLToPath(new URL("test/support/checked-module.ts", import.meta.url)),
      },
    ],
    include: ["test/**/*.test.ts"],
    // Emulated boards run slower than real time, and no test judges speed.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: "100%",
    // Each test makes its own board, so files can share a process and its warmed-up emulator.
    isolate: false,
    // Nothing here uses TLS, and Node would parse these at each of some hundreds of starts of the command.
    env: { NODE_EXTRA_CA_CERTS: "" },
  },
});
