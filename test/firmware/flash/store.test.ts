import { expect, it } from "vitest";
import { cutDuring, cutPoints, LOG_START, Rig, SECTOR_BYTES } from "../../support/log-rig.js";

const OLD = { wearer: "Old wearer", standard: "icnirp-2020", population: "public", volumePercent: 30 };
const NEW = { wearer: "New wearer", standard: "icnirp-2018-draft", population: "occupational", volumePercent: 90 };

async function meterSetTwice() {
  const rig = new Rig({ sectors: 4 }).expose(0, 1);
  await rig.configure({ wearer: "Oldest wearer" });
  await rig.configure(OLD);
  const writes = rig.recordWrites();
  await rig.configure(NEW);
  return { rig, writes: writes.filter(({ address }) => address < LOG_START) };
}

it("has the old settings or the new after a cut at any byte of a save, with no fault", async () => {
  const { rig, writes } = await meterSetTwice();
  const isNew = [];
  for (const write of writes) {
    for (const progress of [...cutPoints(write), 1]) {
      const { client } = new Rig({ image: cutDuring(write, progress, isNew.length) });
      const settings = await client.readSettings();
      isNew.push(settings.wearer === NEW.wearer);
      expect(settings).toMatchObject(isNew.at(-1) ? NEW : OLD);
      expect((await client.readLive()).faults).toEqual([]);
    }
  }
  expect(isNew.length).toBeGreaterThan(368);
  expect(isNew.indexOf(true)).toBeGreaterThanOrEqual(isNew.length - 2);
  expect(await rig.restart().client.readSettings()).toMatchObject(NEW);
});

it("alarms by the stored settings from the first moment", async () => {
  const rig = new Rig().expose(0, 1);
  await rig.configure({ population: "public" });
  // A third of the occupational level is over the public one.
  expect((await rig.restart().expose(0.33, 0.04).client.readLive()).levelChanges.at(-1)).toMatchObject({
    level: "warning",
  });
  expect((await rig.expose(0, 1).log()).sessions[1].setups).toMatchObject([{ atS: 0, population: "public" }]);
});

it("sounds a fault while it runs on older settings because the newest have gone bad", async () => {
  const { rig, writes } = await meterSetTwice();
  rig.flash.bytes[writes[0].address + 70] ^= 1;
  rig.restart().expose(0, 15);
  expect(await rig.client.readSettings()).toMatchObject(OLD);
  expect((await rig.client.readLive()).faults).toEqual(["flash"]);
  await rig.configure(NEW);
  expect((await rig.expose(0, 11).client.readLive()).faults).toEqual([]);
});

it("keeps its last good copy while saves fail", async () => {
  const { rig, writes } = await meterSetTwice();
  rig.flash.wornSectors.add(1 - writes[0].address / SECTOR_BYTES);
  await expect(rig.configure({ wearer: "Never saved" })).rejects.toThrow();
  expect((await rig.expose(0, 30).client.readLive()).faults).toEqual(["flash"]);
  expect(await rig.restart().client.readSettings()).toMatchObject(NEW);
});

it("does not go back to the older copy when a bit of its number has flipped", async () => {
  const { rig, writes } = await meterSetTwice();
  rig.flash.bytes[SECTOR_BYTES - writes[0].address] ^= 0x80;
  expect(await rig.restart().client.readSettings()).toMatchObject(NEW);
});

it("saves a change by itself once the flash works again", async () => {
  const rig = new Rig().expose(0, 1);
  rig.flash.failure = "ignoresPrograms";
  await expect(rig.configure(NEW)).rejects.toThrow();
  rig.flash.failure = null;
  expect(await rig.expose(0, 15).restart().client.readSettings()).toMatchObject(NEW);
});
