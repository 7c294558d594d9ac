// The flash model refuses a program that crosses a page, and an erase sets only the block that it names.
import { expect, it } from "vitest";
import { Rig } from "../../support/log-rig.js";

/** Laps a log of two sectors, with a restart and a change of settings on the way. */
async function usedMeter(flashOptions) {
  const rig = new Rig({ sectors: 4, flashOptions: { eraseMs: 20, ...flashOptions } }).expose(0, 1);
  await rig.configure({ wearer: "Rigger 3", quietLogS: 1 });
  rig.expose(0.1, 600).restart().expose(0.1, 100);
  return rig;
}

it.each([
  { pageBytes: 16, eraseBytes: 4096 },
  { pageBytes: 4, eraseBytes: 256 },
  { pageBytes: 512, eraseBytes: 2048 },
])("keeps its settings and laps its log on a flash with %o", async (geometry) => {
  const rig = await usedMeter(geometry);
  expect((await rig.client.readLogSpan()).end).toBeGreaterThan(700);
  expect((await rig.client.readLive()).faults).toEqual([]);
  const { sessions, damaged } = await rig.log();
  expect(damaged.filter(({ kind }) => kind !== "overwritten")).toEqual([]);
  expect(sessions.at(-1)).toMatchObject({ wearer: "Rigger 3", gaps: [] });
  expect(sessions.at(-1).durationS).toBeGreaterThanOrEqual(100);
});

it.each([{ eraseBytes: 8192 }, { eraseBytes: 3000 }, { pageBytes: 264 }, { pageBytes: 2 }])(
  "sounds the flash fault, writes nothing and still alarms, on a flash with %o",
  async (flashOptions) => {
    const rig = new Rig({ flashOptions });
    const writes = rig.recordWrites();
    rig.expose(0, 2).expose(2, 1);
    expect(await rig.client.readLive()).toMatchObject({ faults: ["flash"], level: "warning" });
    expect(writes).toEqual([]);
  },
);
