// The thread that IntervalFiles starts. It answers in the order in which it is asked.
import { parentPort } from "node:worker_threads";
import { intervalsParquet, type PackedIntervals } from "./intervals.js";

parentPort?.on("message", (intervals: PackedIntervals): void => {
  const bytes = intervalsParquet(intervals);
  parentPort?.postMessage(bytes, [bytes.buffer]);
});
