import type { Board } from "../../sim/models/board.js";
import { type ClientOptions, MeterClient } from "./client.js";
import { type ByteStream, steppedStream } from "./stream.js";

/** The link of a simulated board, which runs only while the stream waits. */
export function boardStream(board: Board, stepMs?: number): ByteStream {
  const stepped = {
    send: (bytes: Uint8Array): void => board.send(bytes),
    take: (): Uint8Array => board.take(),
    runMs: (durationMs: number): void => board.run(durationMs),
    nowMs: (): number => board.nowMs,
  };
  return steppedStream(stepped, stepMs);
}

export function connectBoard(board: Board, options: ClientOptions = {}): MeterClient {
  return new MeterClient(boardStream(board), options);
}
