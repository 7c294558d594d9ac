import { Result } from "../../firmware/contract/protocol.js";
import type { MeterReadout } from "../../lib/contract/readout.js";
import type { SensorProfile } from "../../lib/setup/detector.js";
import type { MeterSettings } from "../../lib/setup/settings.js";
import type { ClockReading, MeterClient } from "./client.js";
import { isRefusal } from "./errors.js";
import type { LogPositions, MeterIdentity } from "./replies.js";

/** All that a meter can say of itself. */
export interface MeterStatus {
  readonly meter: Omit<MeterIdentity, "ticket">;
  readonly live: MeterReadout;
  readonly clock: ClockReading;
  readonly settings: MeterSettings;
  readonly profile: SensorProfile;
  /** Null if the flash has failed. */
  readonly log: LogPositions | null;
}

/** Changes nothing on the meter. */
export async function readStatus(client: MeterClient): Promise<MeterStatus> {
  const { ticket: _, ...meter } = await client.hello();
  return {
    meter,
    live: await client.readLive(),
    clock: await client.readClock(),
    settings: await client.readSettings(),
    profile: await client.readProfile(),
    log: await client.readLogSpan().catch((error: unknown): null => {
      if (isRefusal(error, Result.FlashFailed)) return null;
      throw error;
    }),
  };
}
