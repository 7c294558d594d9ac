// Servers listen to this computer alone.
import { once } from "node:events";
import type { AddressInfo, Server } from "node:net";
import { InputError } from "../../lib/input-error.js";

export const LOOPBACK: string = "127.0.0.1";

export const MAX_TCP_PORT: number = 65_535;

/** Gives the address, such as 127.0.0.1:5000. Port 0 takes any that is free. */
export async function listenOnLoopback(server: Server, port: number): Promise<string> {
  await once(server.listen(port, LOOPBACK), "listening").catch((error: NodeJS.ErrnoException): never => {
    const cause = error.code === "EADDRINUSE" ? "is in use" : `cannot be opened (${error.code})`;
    throw new InputError(`port ${port} ${cause}: give --port another number, or 0 for any free port`);
  });
  return `${LOOPBACK}:${(server.address() as AddressInfo).port}`;
}
