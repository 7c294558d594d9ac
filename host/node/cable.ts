// The link to a meter, which is replaced when a pulled cable is plugged in again.
import { setTimeout as sleep } from "node:timers/promises";
import { MeterClient } from "../link/client.js";
import { LinkError } from "../link/errors.js";
import { findMeter, openPort } from "./ports.js";

const REOPEN_EVERY_MS: number = 250;

/** Without a port, the meter is found on USB. */
export async function connectPort(port: string | undefined, timeoutS: number): Promise<MeterClient> {
  return new MeterClient(await openPort(port ?? (await findMeter())), { patienceMs: timeoutS * 1000 });
}

export interface Reopening {
  /** Throws a LinkError for as long as the meter is away. */
  open(): Promise<MeterClient>;
  readonly timeoutS: number;
  readonly onWait?: () => void;
}

export class Cable {
  client: MeterClient;
  readonly #reopening: Reopening | undefined;
  #isClosed: boolean = false;

  /** Without `reopening`, a lost link stays lost. */
  constructor(client: MeterClient, reopening?: Reopening) {
    this.client = client;
    this.#reopening = reopening;
  }

  get isClosed(): boolean {
    return this.#isClosed;
  }

  /** False if the meter did not come back in time. */
  async reconnect(): Promise<boolean> {
    if (!this.#reopening || this.isClosed) return false;
    const { open, timeoutS, onWait } = this.#reopening;
    onWait?.();
    await this.client.close();
    const deadlineMs = performance.now() + timeoutS * 1000;
    while (performance.now() < deadlineMs && !this.isClosed) {
      await sleep(REOPEN_EVERY_MS);
      try {
        this.client = await open();
        if (!this.isClosed) return true;
        await this.client.close();
      } catch (error: unknown) {
        if (!(error instanceof LinkError)) throw error;
      }
    }
    return false;
  }

  close(): Promise<void> {
    this.#isClosed = true;
    return this.client.close();
  }
}
