// Reaches a meter through a port, or through a stream that the program has opened.
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../lib/input-error.js";
import { MeterClient } from "../link/client.js";
import { LinkError } from "../link/errors.js";
import { checkedTimeoutS, DEFAULT_TIMEOUT_S } from "../link/timeout.js";
import { Cable, connectPort } from "../node/cable.js";
import { adoptStream, type MeterStream } from "../node/ports.js";
import { checkOptions } from "./arguments.js";
import { LinkedMeter, type Time } from "./linked-meter.js";
import type { ConnectOptions, Meter } from "./meter-types.js";

const WALL_TIME: Time = {
  utcMs: Date.now,
  wait: (durationMs: number, signal: AbortSignal): Promise<void> =>
    sleep(durationMs, undefined, { signal }).catch((): void => {}),
};

/** The link is closed unless the meter answers, and is the one expected. */
async function greet(client: MeterClient, expected?: string): Promise<string> {
  try {
    const { serialNumber } = await client.hello();
    if (serialNumber === (expected ?? serialNumber)) return serialNumber;
    throw new LinkError(`this is meter ${serialNumber}, not ${expected}`);
  } catch (error: unknown) {
    await client.close();
    throw error;
  }
}

async function overPort(port: string | undefined, timeoutS: number): Promise<Meter> {
  const first = await connectPort(port, timeoutS);
  const serialNumber = await greet(first);
  const open = async (): Promise<MeterClient> => {
    const client = await connectPort(port, timeoutS);
    await greet(client, serialNumber);
    return client;
  };
  return new LinkedMeter(serialNumber, new Cable(first, { open, timeoutS }), WALL_TIME);
}

export async function connectMeter(to: string | MeterStream | undefined, options: ConnectOptions): Promise<Meter> {
  checkOptions(options, { timeoutS: "number" });
  const timeoutS = checkedTimeoutS("timeoutS", options.timeoutS ?? DEFAULT_TIMEOUT_S);
  if (to === undefined || typeof to === "string") return overPort(to, timeoutS);
  if (![to?.write, to?.on, to?.destroy].every((method: unknown): boolean => typeof method === "function"))
    throw new InputError('a meter is given by its port, such as "/dev/ttyACM0", or by a duplex stream');
  const client = new MeterClient(adoptStream(to), { patienceMs: timeoutS * 1000 });
  return new LinkedMeter(await greet(client), new Cable(client), WALL_TIME);
}
