// With a log interval of a minute, only the watch can notice these in time.
import { expect, it } from "vitest";
import { LOG_START, Rig } from "../../support/log-rig.js";

it.each([
  ["stops answering", (flash) => Object.assign(flash, { failure: "absent" })],
  ["never finishes", (flash) => Object.assign(flash, { failure: "hung" })],
  ["answers, but with zeros", (flash) => flash.bytes.fill(0, LOG_START)],
])("sounds the fault within 3 s if an idle flash %s", async (_, breakFlash) => {
  const rig = new Rig().expose(0, 1);
  await rig.configure({ quietLogS: 60 });
  const writes = rig.recordWrites();
  expect(rig.expose(0, 5).board.readout().faults).toEqual([]);
  expect(writes).toHaveLength(0);
  breakFlash(rig.flash);
  expect(rig.expose(0, 3).board.readout().faults).toEqual(["flash"]);
});
