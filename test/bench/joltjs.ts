import { BLOCK_FRAMES, Entry } from "../../boards/joltjs/layout.js";
import { Download } from "../../host/link/download.js";
import { alarmDelayMs, eraseDelayMs, shippedBlob, shippedWasm, statementsPerBlock } from "../boards/joltjs/measure.js";
import { buildRunner, replayOnQemu } from "../boards/joltjs/qemu.js";
import { recordShift } from "../boards/joltjs/shift.js";
import { bootedJolt, PARTS, unlockJolt } from "../support/joltjs.js";
import { programPath } from "../support/needs.js";

const LOGGED_MS = 20 * 60_000;

async function nativeFigures() {
  const recording = await recordShift();
  const run = replayOnQemu(buildRunner(shippedWasm()), shippedBlob(), 0x2001_0004, recording);
  const polls = run.instructions.filter((_, index) => recording.calls[index].entry === Entry.Poll);
  return {
    joltMemoryBytes: run.boardBytes,
    joltStackBytes: run.stackBytes,
    joltMeanBlockInstructions: Math.round(polls.reduce((sum, count) => sum + count) / polls.length),
    joltWorstBlockInstructions: Math.max(...polls),
  };
}

/** On the model's clock, with the radio at 2,500 bytes a second. */
async function radioFigures() {
  const board = bootedJolt({ password: null });
  const jolt = await unlockJolt(board, "");
  const secondsFor = async (work) => {
    const startMs = board.nowMs;
    await work();
    return (board.nowMs - startMs) / 1000;
  };
  const installS = await secondsFor(() => jolt.install(PARTS.firmware, { password: "benchmark" }));
  board.sensor.setSignal(0.6, 0, board.nowMs);
  board.run(LOGGED_MS);
  const download = new Download({ all: true });
  const downloadS = await secondsFor(() => download.fetch(jolt.openClient()));
  return {
    joltInstallS: Math.round(installS),
    joltDownloadBytesPerSecond: Math.round(download.file().length / downloadS),
  };
}

/** None of these depends on the computer's speed. A quick run leaves them out. */
export async function joltFigures(isQuick) {
  if (isQuick) return {};
  const { quietMean, worst } = await statementsPerBlock();
  return {
    joltAlarmDelayMs: Math.max(...Array.from({ length: BLOCK_FRAMES }, (_, phaseMs) => alarmDelayMs(phaseMs))),
    joltEraseAlarmDelayMs: Math.max(await eraseDelayMs(0), await eraseDelayMs(BLOCK_FRAMES)),
    joltQuietBlockStatements: Math.round(quietMean),
    joltWorstBlockStatements: worst,
    ...(await radioFigures()),
    joltBlobBytes: shippedBlob().length,
    ...(programPath("qemu-system-arm") ? await nativeFigures() : {}),
  };
}
