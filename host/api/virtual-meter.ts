import { setImmediate as nextTurn } from "node:timers/promises";
import { OPTIONAL_PARTS, type OptionalPartName } from "../../lib/core/names.js";
import { InputError } from "../../lib/input-error.js";
import { loadModule } from "../../lib/node/load-module.js";
import { LiveMeter, SELF_TEST_MS } from "../../sim/live/live-meter.js";
import { HIGHEST_M } from "../../sim/live/surroundings.js";
import { VirtualBoard } from "../../sim/models/virtual/virtual-board.js";
import { loadProfile } from "../../sim/node/load-profile.js";
import { connectBoard } from "../link/board.js";
import { zonedUtcMs } from "../log/given-dates.js";
import { BELIEVABLE_MS } from "../log/time.js";
import { Cable } from "../node/cable.js";
import { serialNumberBytes, serialNumberText } from "../text/identity.js";
import { checkKind, checkOptions, numberIn } from "./arguments.js";
import { LinkedMeter, type Time } from "./linked-meter.js";
import type { VirtualMeter, VirtualMeterOptions } from "./meter-types.js";

const HIGHEST_RATIO: number = 10_000;
const LONGEST_RUN_S: number = 10_000_000;
/** After so much of the meter's time, the program's timers and sockets get their turn. */
const STRIDE_MS: number = 10_000;

function timeOf(board: VirtualBoard, startMs: number): Time {
  return {
    utcMs: (): number => Math.round(startMs + board.nowMs),
    async wait(durationMs: number, signal: AbortSignal): Promise<void> {
      let leftMs = durationMs;
      do {
        board.run(Math.min(leftMs, STRIDE_MS));
        leftMs -= STRIDE_MS;
        await nextTurn();
      } while (leftMs > 0 && !signal.aborted);
    },
  };
}

class ModelledMeter extends LinkedMeter implements VirtualMeter {
  readonly #live: LiveMeter;

  constructor(board: VirtualBoard, startMs: number) {
    const time = timeOf(board, startMs);
    super(serialNumberText(board.hardware.serialNumber), new Cable(connectBoard(board, { utcMs: time.utcMs })), time);
    this.#live = new LiveMeter(board);
    this.#live.setSignal(0);
    this.#live.surroundings.setTrueTime(startMs);
  }

  setField(ratio: number): void {
    this.#live.setSignal(numberIn("the field", ratio, 0, HIGHEST_RATIO));
  }

  setHeight(heightM: number): void {
    this.#live.surroundings.heightM = numberIn("the height", heightM, 0, HIGHEST_M);
  }

  setBattery(isIn: boolean): void {
    checkKind("whether the battery is in", isIn, "boolean");
    this.#live.surroundings.hasBattery = isIn;
  }

  async run(durationS: number): Promise<void> {
    this.checkIsOpen();
    await this.wait(numberIn("the seconds to run", durationS, 0, LONGEST_RUN_S) * 1000);
    this.checkIsOpen();
  }
}

function startMsOf(startTime: string | undefined): number {
  if (startTime === undefined) return Date.now();
  const utcMs = zonedUtcMs("startTime", startTime);
  if (utcMs >= BELIEVABLE_MS[0] && utcMs < BELIEVABLE_MS[1]) return utcMs;
  throw new InputError("the year of startTime must be from 2020 to 2069");
}

export async function startVirtualMeter(options: VirtualMeterOptions): Promise<VirtualMeter> {
  checkOptions(options, { serialNumber: "string", sensor: "string", without: "object", startTime: "string" });
  const { serialNumber, sensor, without = [], startTime } = options;
  if (!Array.isArray(without) || !without.every((part: OptionalPartName): boolean => OPTIONAL_PARTS.includes(part)))
    throw new InputError(`without must be a list of any of ${OPTIONAL_PARTS.join(", ")}`);
  const board = new VirtualBoard(loadModule(), {
    without,
    ...(sensor !== undefined && { profile: loadProfile(sensor) }),
    ...(serialNumber !== undefined && { serialNumber: serialNumberBytes(serialNumber) }),
  });
  const meter = new ModelledMeter(board, startMsOf(startTime));
  await meter.run(SELF_TEST_MS / 1000);
  return meter;
}
