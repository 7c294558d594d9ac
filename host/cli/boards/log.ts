// The log of `replay --board --log`.
import type { Board } from "../../../sim/models/board.js";
import { connectBoard } from "../../link/board.js";
import { Download } from "../../link/download.js";
import { saveFile } from "../../node/save-file.js";
import { warn } from "../terminal/output.js";

/** Downloads as from a real meter, but leaves the clock unset: the trace did not happen today. */
export async function saveBoardLog(board: Board, path: string): Promise<void> {
  const download = new Download({ all: true, keepClock: true });
  await download.fetch(connectBoard(board));
  saveFile(path, download.file(), true);
  for (const note of download.notes) warn(note);
}
