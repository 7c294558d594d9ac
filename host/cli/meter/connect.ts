import type { MeterClient } from "../../link/client.js";
import { connectPort } from "../../node/cable.js";
import type { PortFlags } from "./flags.js";

export function connect(flags: PortFlags): Promise<MeterClient> {
  return connectPort(flags.port, flags.timeout);
}

export async function withMeter<T>(flags: PortFlags, use: (client: MeterClient) => Promise<T>): Promise<T> {
  const client = await connect(flags);
  try {
    return await use(client);
  } finally {
    await client.close();
  }
}
