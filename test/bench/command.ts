// Times the built command in a process of its own, with a heap of 512 MB.
import { spawnSync } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import { join } from "node:path";
import { packageFile } from "../../lib/node/package-file.js";

/** On Linux, `maxRSS` starts from the parent's, so the kernel's own figure is taken there. */
const TELL_PEAK = `
  import { existsSync, readFileSync, writeSync } from "node:fs";
  import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => {
    const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
    writeSync(3, /VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? String(process.resourceUsage().maxRSS));
  });`;

const NODE_FLAGS = ["--max-old-space-size=512", "--import", `data:text/javascript,${encodeURIComponent(TELL_PEAK)}`];

/** It runs in `folder`, where its output goes to the file `stdout`. It throws unless the command succeeds. */
export function timeCommand(folder, ...args) {
  const stdout = openSync(join(folder, "stdout"), "w");
  const startMs = performance.now();
  const run = spawnSync(process.execPath, [...NODE_FLAGS, packageFile("dist/host/cli/main.js"), ...args], {
    cwd: folder,
    env: { ...process.env, FIELDBADGE_KEY: join(folder, "key") },
    stdio: ["ignore", stdout, "pipe", "pipe"],
  });
  const seconds = (performance.now() - startMs) / 1000;
  closeSync(stdout);
  const name = args.slice(0, args[0] === "register" ? 2 : 1).join(" ");
  if (run.status !== 0) throw new Error(`${name} ended with ${run.status ?? run.signal}:\n${run.stderr}`);
  const peakMiB = Math.ceil(Number(run.output[3]) / 1024);
  console.error(`${name}: ${seconds.toFixed(1)} s, ${peakMiB} MiB`);
  return { seconds, peakMiB };
}
