// `npm run fuzz:link` runs many more seeds. A failure's title gives its seed.
import { describe, expect, it } from "vitest";
import { encodeProfile, encodeSettings } from "../../../lib/setup/records.js";
import { DEFAULT_SETTINGS } from "../../../lib/setup/settings.js";
import { REFERENCE_PROFILE } from "../../../sim/profiles/shipped.js";
import { ask, expose, framesIn, openMeter, request, seededRandom, ticketOf, words } from "../../support/link.js";

const SEED_COUNT = process.env.npm_lifecycle_event === "fuzz:link" ? 200 : 5;
const SEEDS = Array.from({ length: SEED_COUNT }, (_, seed) => seed);
const MESSAGES = [0x01, 0x02, 0x03, 0x04, 0x05, 0x06, 0x07, 0x10, 0x11, 0x12, 0x13, 0x20, 0x21, 0x22, 0x23];
const EDGES = [0, 1, 2, 0x7f, 0x80, 0xc0, 0xdb, 0xfe, 0xff];
/** No rhythm of `danger` has a longer pause. */
const LONGEST_STILL_MS = 1000;

function fuzzer(seed) {
  const random = seededRandom(seed);
  const below = (count) => Math.floor(random() * count);
  const pick = (choices) => choices[below(choices.length)];
  const noise = (length) => Buffer.from(Array.from({ length }, () => (random() < 0.4 ? pick(EDGES) : below(256))));
  const mutated = (sound) => {
    const bytes = Buffer.from(sound);
    for (let count = 1 + below(3); count > 0; count--) noise(1 + below(4)).copy(bytes, below(bytes.length));
    return random() < 0.1 ? bytes.subarray(0, below(bytes.length)) : bytes;
  };
  const settings = () => mutated(encodeSettings({ ...DEFAULT_SETTINGS, volumePercent: 10 + below(90) }));
  const profile = () => mutated(encodeProfile(REFERENCE_PROFILE));
  const bodyFor = (message, ticket) => {
    if (message < 0x10)
      return message === 0x07 ? pick([noise(8), words(below(300), below(80))]) : noise(pick([0, 0, 0, 3]));
    const rest = { 16: noise(12), 18: pick([noise(4), words(below(99))]), 32: settings(), 33: profile(), 35: noise(4) };
    return Buffer.concat([words(ticket), pick([words(0), noise(4)]), rest[message] ?? noise(pick([0, 0, 0, 5]))]);
  };
  const input = (ticket, messages) => {
    const message = pick(messages);
    const sound = request(message, below(2 ** 32), bodyFor(message, ticket));
    const any = () => request(below(256), 0, noise(below(260)));
    return pick([() => sound, () => sound, () => sound, () => mutated(sound), any, () => noise(below(600))])();
  };
  return { input, settings, profile };
}

/** Floods a meter that is in a field far above its range, and gives the longest that its motor stood still. */
function flood(board, nextInput, rounds) {
  const wire = [];
  let [stillFromMs, longestStillMs, ticket] = [board.nowMs, 0, ticketOf(board)];
  for (let round = 0; round < rounds; round++) {
    board.send(Buffer.concat([nextInput(ticket), request(0x01, 0)]));
    for (let step = 0; step < 10; step++) {
      board.run(10);
      wire.push(...board.take());
      if (board.outputs.motor) stillFromMs = board.nowMs;
      longestStillMs = Math.max(longestStillMs, board.nowMs - stillFromMs);
    }
    if (wire.at(-1) !== 0xc0) continue;
    const hello = framesIn(wire.splice(0)).findLast(({ message, result }) => message === 0x81 && result === 0);
    ticket = hello?.body.readUInt32LE(4) ?? ticket;
  }
  return longestStillMs;
}

async function expectUnharmed(board, client) {
  await client.pause(10_000);
  const live = await client.readLive();
  // A trap or a hang would have restarted the meter, and its count of samples with it.
  expect(live.tick).toBeGreaterThan(board.nowMs - 100);
  expect(live.faults.filter((fault) => !fault.startsWith("sensor"))).toEqual([]);
  return live;
}

describe.each(SEEDS)("with seed %i", (seed) => {
  it("no input without the PIN stops an alarm or changes the meter", async () => {
    const { board, client } = openMeter();
    const { input } = fuzzer(seed);
    await client.setPin("73195046");
    expose(board, 1000);
    expect(flood(board, (ticket) => input(ticket, MESSAGES), 400)).toBeLessThan(LONGEST_STILL_MS);
    expect(await expectUnharmed(board, client)).toMatchObject({ level: "danger", isSilenced: false, faults: [] });
    expect(await client.readSettings()).toEqual(DEFAULT_SETTINGS);
    expect((await client.readLogSpan()).oldest).toBe(0);
  });

  it("no settings, erase or other change stops danger on a meter without a PIN", async () => {
    const { board, client } = openMeter();
    const { input } = fuzzer(seed);
    const allButProfile = MESSAGES.filter((message) => message !== 0x21);
    expose(board, 1000);
    expect(flood(board, (ticket) => input(ticket, allButProfile), 400)).toBeLessThan(LONGEST_STILL_MS);
    expect(await expectUnharmed(board, client)).toMatchObject({ level: "danger", isSilenced: false, faults: [] });
  });

  it("no record that the meter is sent traps it, and the host can read each that it accepts", async () => {
    const { board, client } = openMeter({ blockMs: 10 });
    const { settings, profile } = fuzzer(seed);
    let accepted = 0;
    expose(board, 0.6);
    for (let round = 0; round < 32; round++) {
      const [message, record] = round % 4 === 0 ? [0x20, settings()] : [0x21, profile()];
      if (ask(board, request(message, round, words(ticketOf(board), 0), record)).result !== 0) continue;
      await client.readSettings();
      await client.readProfile();
      accepted++;
    }
    expect(accepted).toBeGreaterThan(0);
    await expectUnharmed(board, client);
  });
});
