import { expect, it } from "vitest";
import { recordsOf } from "../../../host/log/spans.js";
import { unpack } from "../../../host/log/unpack.js";
import { readLog } from "../../../host/node/log.js";
import { sealed } from "../../support/log-by-hand.js";
import { cutDuring, cutPoints, LOG_START, Rig, SECTOR_BYTES } from "../../support/log-rig.js";

const LOG_SECTORS = 3;
const hex = (bytes) => Buffer.from(bytes).toString("hex");

/** The model: a record is finished once the flash has completed its program, until its sector's turn comes again. */
function finish(model, { address, bytes }) {
  const isInSector = (at) => at >= address && at < address + SECTOR_BYTES;
  if (!bytes) return model.filter((record) => !isInSector(record.address));
  return address < LOG_START ? model : [...model, { address, text: hex(bytes) }];
}

/** Starts a meter on what the cut left, and gives the writes of its recovery. */
async function expectRecovery(model, write, progress, seed) {
  const rig = new Rig({ image: cutDuring(write, progress, seed), flashOptions: { programMs: 0, eraseMs: 20 } });
  const writes = rig.recordWrites();
  const file = await rig.expose(0.2, 3.5).download();
  const found = recordsOf(unpack("cut.fblog", file).spans).map(({ bytes }) => hex(bytes));

  // An erase that has begun may take its sector. The record being written may be there or not.
  const kept = write.bytes ? model : finish(model, write);
  const expected = writes.reduce(finish, kept).map(({ text }) => text);
  const where = `cut at ${progress} of the write to ${write.address}`;
  const cutText = hex(write.bytes ?? []);
  expect(found.filter((text) => text !== cutText || expected.includes(text)).join(), where).toBe(expected.join());

  const { sessions, damaged } = readLog("cut.fblog", file);
  expect(sessions.at(-1).intervals.at(-1).highestInstant, where).toBeGreaterThan(0.19);
  expect(sessions.at(-1).faults, where).toEqual([]);
  // The log is on its second lap, and was never downloaded.
  expect(
    damaged.filter(({ kind }) => !["unfinished", "repaired", "overwritten"].includes(kind)),
    where,
  ).toEqual([]);
  return { writes, kept };
}

/** A log on its second lap, and then a run of writes: a session's opening, an alarm, an erase and a new sector. */
function runOfWrites() {
  const rig = new Rig({ sectors: 2 + LOG_SECTORS });
  const writes = rig.recordWrites();
  const secondLapErases = () => rig.flash.eraseCounts[2] - 1;
  const lastSector = LOG_START + (LOG_SECTORS - 1) * SECTOR_BYTES;
  while ((writes.at(-1)?.address ?? 0) < lastSector + SECTOR_BYTES - 28 * 16) rig.expose(0.6, 1);
  // Half a second on, no write is under way.
  rig.expose(0.6, 0.5);
  const first = writes.length;
  rig.restart();
  while (secondLapErases() === 0) rig.expose(0.6, 1);
  rig.expose(0, 2);
  return { writes, first };
}

it("loses no finished record and invents none when power is cut at any byte or in an erase, and again in recovery", async () => {
  const { writes, first } = runOfWrites();
  expect(writes.slice(first).filter(({ bytes }) => !bytes)).toHaveLength(1);
  let model = writes.slice(0, first).reduce(finish, []);
  let seed = 0;
  for (const write of writes.slice(first)) {
    for (const progress of cutPoints(write)) {
      const recovery = await expectRecovery(model, write, progress, ++seed);
      if (seed % 7 !== 0 || progress > 0.9) continue;
      const index = seed % 5;
      const again = recovery.writes[index];
      const points = cutPoints(again);
      await expectRecovery(
        recovery.writes.slice(0, index).reduce(finish, recovery.kept),
        again,
        points[seed % points.length],
        seed,
      );
    }
    model = finish(model, write);
  }
  expect(seed).toBeGreaterThan(700);
});

it("keeps the newest sector when its header has gone bad", async () => {
  const rig = new Rig().expose(0.6, 300);
  const before = (await rig.log()).sessions[0].intervals;
  rig.board.cutPower();
  rig.flash.bytes.fill(0, LOG_START + SECTOR_BYTES, LOG_START + SECTOR_BYTES + 16);
  expect((await rig.restart().expose(0, 2).log()).sessions[0].intervals).toEqual(before);
});

it("starts a log on a flash full of something else", async () => {
  const image = Uint8Array.from({ length: 6 * SECTOR_BYTES }, (_, index) => Math.imul(index, 2654435761) >>> 24);
  const { sessions, damaged } = await new Rig({ image }).expose(0, 25).log();
  expect([sessions[0].intervals.length, sessions[0].faults, damaged]).toEqual([3, [], []]);
});

it("seals its records as the manual says", () => {
  const { flash } = new Rig().expose(0, 2);
  const record = flash.bytes.subarray(LOG_START + 5 * 16, LOG_START + 6 * 16);
  expect(hex(record)).toBe(hex(sealed(record, 5)));
});
