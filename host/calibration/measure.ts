import type { MeterReadout } from "../../lib/contract/readout.js";
import { BLINDING_FAULTS, type FaultName } from "../../lib/core/names.js";
import { InputError } from "../../lib/input-error.js";
import { PROBE_QUANTITIES, type ProbeProfile, type SensorProfile } from "../../lib/setup/detector.js";
import type { MeterClient } from "../link/client.js";
import { describeFaults } from "../link/status-text.js";
import { outputSpanMv } from "./fit.js";

/** The meter gives its mean over the last whole second, which is wholly new only after two. */
const SETTLE_MS: number = 2000;
const READING_MS: number = 1000;
const READINGS: number = 3;
const ASK_EVERY_MS: number = 100;
const MAX_ASKS: number = 600;
/** Of the detector's output from floor to top: about half a decibel with the reference profile. */
const MAX_WOBBLE: number = 0.01;

/** Each detector's mean output over a few seconds, in a field that must hold still. */
export async function measureMv(client: MeterClient, profile: SensorProfile): Promise<number[]> {
  const readings: MeterReadout[] = [];
  let live = await client.readLive();
  while (readings.length < READINGS) {
    live = await readAfter(client, live, readings.length === 0 ? SETTLE_MS : READING_MS);
    readings.push(live);
  }
  return profile.probes.map((probe: ProbeProfile, index: number): number => {
    const outputsMv = readings.map((reading: MeterReadout): number => reading.detectorMv[index] ?? 0);
    const wobbleMv = Math.max(...outputsMv) - Math.min(...outputsMv);
    if (wobbleMv > MAX_WOBBLE * outputSpanMv(probe)) {
      const moved = `the ${PROBE_QUANTITIES[index]} probe's output moved by ${wobbleMv.toFixed(0)} mV`;
      throw new InputError(`${moved} while it was measured: keep the field and the meter still`);
    }
    return Math.round((outputsMv.reduce((sum: number, mv: number): number => sum + mv, 0) / READINGS) * 1000) / 1000;
  });
}

/** Goes by the meter's own time, which in a simulation is not ours. */
async function readAfter(client: MeterClient, before: MeterReadout, waitMs: number): Promise<MeterReadout> {
  for (let asks = 0; asks < MAX_ASKS; asks++) {
    await client.pause(ASK_EVERY_MS);
    const live = await client.readLive();
    const faults = live.faults.filter((fault: FaultName): boolean => BLINDING_FAULTS.includes(fault));
    if (faults.length > 0) throw new InputError(`the meter has a fault (${describeFaults(faults)}): mend that first`);
    const elapsedMs = (live.tick - before.tick) | 0;
    if (elapsedMs < 0) throw new InputError("the meter restarted while it was measured");
    if (elapsedMs >= waitMs && !live.isSelfTesting) return live;
  }
  throw new InputError("the meter is not taking samples");
}
