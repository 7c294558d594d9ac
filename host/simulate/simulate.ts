import { basename } from "node:path";
import type { Choice } from "../../lib/core/choices.js";
import { loadLevels } from "../../lib/node/load-levels.js";
import { loadModule } from "../../lib/node/load-module.js";
import { LiveMeter } from "../../sim/live/live-meter.js";
import { VirtualBoard } from "../../sim/models/virtual/virtual-board.js";
import { readProbeTrace } from "../../sim/replay/board/probe-trace.js";
import type { Trace } from "../../sim/trace/common/trace.js";
import { offerPort } from "../node/offer-port.js";
import { printable } from "../text/printable.js";
import { Controls } from "./controls.js";
import { runInteractively } from "./interactive.js";
import { narrate, serveQuietly } from "./plain.js";

export interface Simulation {
  readonly settings: Choice;
  readonly source: Trace | null;
  readonly gainDb: number;
  readonly signal: number;
  readonly speed: number | undefined;
  readonly durationS: number | undefined;
  /** 0 takes any that is free. */
  readonly port: number | undefined;
}

/** With no terminal, trace or port, nothing else would end the run. */
const PLAIN_DURATION_MS: number = 10_000;

function startMeter({ settings, signal, speed, durationS }: Simulation): LiveMeter {
  const live = new LiveMeter(new VirtualBoard(loadModule(), { settings }));
  live.speed = speed ?? 1;
  if (durationS !== undefined) live.endMs = durationS * 1000;
  live.setSignal(signal);
  return live;
}

function titleOf({ settings, source }: Simulation): string {
  const name = source === null ? "" : `, ${printable(basename(source.name))}`;
  return `Simulated fieldbadge: ${settings.standard}, ${settings.population}${name}`;
}

export async function simulate(simulation: Simulation): Promise<void> {
  const { source, settings, gainDb } = simulation;
  const live = startMeter(simulation);
  const { profile } = live.board.sensor;
  const trace = source && (await readProbeTrace(loadLevels(), source, profile, { ...settings, gainDb }));
  if (trace !== null) live.play(trace);
  const notes = (trace?.account.notes ?? []).map((note: string): string => `note: ${printable(note)}`);
  const port = simulation.port === undefined ? null : await offerPort(live.board, simulation.port);
  const portLine = port && `Port: ${port.address}`;
  for (const note of notes) process.stderr.write(`${note}\n`);
  if (portLine) process.stdout.write(`${portLine}\n`);
  const { TERM } = process.env;
  try {
    if (process.stdin.isTTY && process.stdout.isTTY && TERM !== "dumb") {
      const texts = { title: titleOf(simulation), remark: portLine ?? notes[0] ?? "" };
      await runInteractively(live, new Controls(live, trace), texts);
    } else if (port !== null) {
      await serveQuietly(live);
    } else {
      if (simulation.durationS === undefined) live.endMs = live.traceEndMs ?? PLAIN_DURATION_MS;
      await narrate(live, simulation.speed !== undefined);
    }
  } finally {
    port?.close();
  }
}
