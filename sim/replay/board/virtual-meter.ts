import { VirtualBoard } from "../../models/virtual/virtual-board.js";
import type { OpenMeter } from "./replay.js";

/** The readings do not depend on the size of a block, and large ones are quick. */
const BLOCK_MS: number = 50;

export const openVirtualMeter: OpenMeter = (module, setup) => {
  const board = new VirtualBoard(module, { ...setup, blockMs: BLOCK_MS });
  return { board, read: () => board.readout() };
};
