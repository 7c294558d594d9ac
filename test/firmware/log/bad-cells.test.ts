// A flash that says that all is well, but whose cells hold something else.
import { expect, it } from "vitest";
import { LOG_START, Rig } from "../../support/log-rig.js";

const RECORD_BYTES = 16;
const SEAL_OFFSET = 12;
const KIND_OFFSET = 11;
const FIRST_EVENT_KIND = 0x80;

const recordAt = ({ flash }, position) =>
  flash.bytes.subarray(LOG_START + position * RECORD_BYTES).subarray(0, RECORD_BYTES);

it("a record whose checksum did not take is written again, in the next place", async () => {
  const rig = new Rig().expose(0, 5);
  const { end } = await rig.client.readLogSpan();
  recordAt(rig, end).fill(0, SEAL_OFFSET);
  const writes = rig.recordWrites();
  const [session] = (await rig.expose(0, 20).log()).sessions;
  expect(session.intervals[0]).toMatchObject({ fromS: 0, toS: expect.closeTo(10, 1) });
  expect(session.faults).toMatchObject([{ fault: "flash" }]);
  expect(writes[1].address).toBe(writes[0].address + RECORD_BYTES);
});

it("a flash that has come to read as blank is heard within 5 s, with nothing to write", async () => {
  const rig = new Rig().expose(0, 11);
  rig.flash.bytes.fill(0xff, LOG_START);
  expect((await rig.expose(0, 5).client.readLive()).faults).toEqual(["flash"]);
});

it("a header whose position has gone up by a lap does not make its sector the newest", async () => {
  const rig = new Rig({ sectors: 2 + 4 }).expose(0.6, 300.5);
  const before = await rig.client.readLogSpan();
  // A lap is 4 × 256 records, so this is one flipped bit.
  recordAt(rig, 0)[1] ^= 4;
  const after = await rig.restart().expose(0, 2).client.readLogSpan();
  expect(after.oldest).toBe(0);
  expect(after.end - before.end).toBeLessThan(50);
});

it("intervals whose means have gone bad do not lower the average after a restart", async () => {
  const rig = new Rig().expose(0.9, 100.5);
  const { end } = await rig.client.readLogSpan();
  for (let position = end - 40; position < end - 20; position++) {
    const record = recordAt(rig, position);
    // The mean is bits 24 to 37.
    if (record[KIND_OFFSET] < FIRST_EVENT_KIND) record[4] &= 0xc0;
  }
  const { checks } = await rig.restart().expose(0, 3).client.readLive();
  expect(checks.wholeBody.present).toBeGreaterThan((0.9 * 99) / 1800);
});
