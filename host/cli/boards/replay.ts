// The boards of `replay --board`.

import { loadModule } from "../../../lib/node/load-module.js";
import { readPicoImage } from "../../../lib/node/pico-image.js";
import type { ReplayResult } from "../../../lib/result/result.js";
import { type Board, CHARGED_BATTERY } from "../../../sim/models/board.js";
import { loadProfile } from "../../../sim/node/load-profile.js";
import { REFERENCE_PROFILE } from "../../../sim/profiles/shipped.js";
import {
  type BoardReplayOptions,
  type BoardSetup,
  type OpenMeter,
  type ReplayMeter,
  replayOnBoard,
} from "../../../sim/replay/board/replay.js";
import { openVirtualMeter } from "../../../sim/replay/board/virtual-meter.js";
import type { Trace } from "../../../sim/trace/common/trace.js";
import { connectBoard } from "../../link/board.js";
import type { BoardName } from "./names.js";

/** Long enough for a board to boot and open its link. */
const BOOT_MS: number = 200;

/** Sets a board up and reads it as a person's computer would. The board's own allowance for its ADC is kept. */
export async function meterOverLink(board: Board, { settings, profile }: BoardSetup): Promise<ReplayMeter> {
  board.run(BOOT_MS);
  const client = connectBoard(board);
  const { adcErrorMv } = await client.readProfile();
  await client.writeSetup(settings, { ...profile, adcErrorMv: Math.max(profile.adcErrorMv, adcErrorMv) });
  return { board, read: () => client.readLive() };
}

const openPicoMeter: OpenMeter = async (_, setup) => {
  const { PicoBoard } = await import("../../../sim/models/pico/pico-board.js");
  const board = new PicoBoard(readPicoImage(), { sensor: setup.sensor });
  board.setSupply({ ...CHARGED_BATTERY, isExternal: true });
  return meterOverLink(board, setup);
};

const BOARDS: Readonly<Record<BoardName, OpenMeter>> = {
  virtual: openVirtualMeter,
  pico: openPicoMeter,
};

export function replayWithBoard(
  name: BoardName,
  trace: Trace,
  { sensor, ...options }: Omit<BoardReplayOptions, "profile"> & { readonly sensor?: string | undefined },
): Promise<{ result: ReplayResult; meter: ReplayMeter }> {
  const profile = sensor === undefined ? REFERENCE_PROFILE : loadProfile(sensor);
  return replayOnBoard(loadModule(), trace, BOARDS[name], { ...options, profile });
}
