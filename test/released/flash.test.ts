// A released meter after an update: today's firmware on the release's flash. Codes and offsets are written by hand.
import { describe, expect, it } from "vitest";
import { readLog } from "../../host/index.js";
import { connectBoard } from "../../host/link/board.js";
import { Download } from "../../host/link/download.js";
import { ask, expose, request, restart, ticketOf, words } from "../support/link.js";
import { RELEASED_LOG, RELEASED_PIN, releasedBytes, updatedMeter } from "../support/released.js";

const IMAGE = releasedBytes("flash.bin");
const WEARER = "Zoë Ångström № 7";
const [OK, PIN_NEEDED, WRONG_PIN] = [0, 6, 7];

/** The release's store: the copy with the higher sequence number, in one of the first two sectors. */
const STORE = IMAGE.subarray(IMAGE.readUInt32LE(4096) > IMAGE.readUInt32LE(0) ? 4096 : 0);

/** The log takes the other four sectors, of 256 records each. */
function releasedRecords() {
  const { oldest, end } = RELEASED_LOG;
  const addresses = Array.from({ length: end - oldest }, (_, index) => 8192 + 16 * ((oldest + index) % 1024));
  return Buffer.concat(addresses.map((address) => IMAGE.subarray(address, address + 16)));
}

const query = (board, message, ...body) => ask(board, request(message, 1, ...body)).body;

function logSpan(board) {
  const body = query(board, 0x06);
  const [logId, oldest, downloaded, end, overwritten] = [0, 4, 8, 12, 16].map((at) => body.readUInt32LE(at));
  return { logId, oldest, downloaded, end, overwritten };
}

function readRecords(board, from, to) {
  const chunks = [];
  for (let position = from; position < to; position += chunks.at(-1).length / 16) {
    const body = query(board, 0x07, words(position, to - position));
    expect([body.readUInt32LE(0), body.length > 4]).toEqual([position, true]);
    chunks.push(body.subarray(4));
  }
  return Buffer.concat(chunks);
}

async function downloadedLog(board, options) {
  const download = new Download({ ...options, keepClock: true });
  await download.fetch(connectBoard(board));
  return readLog("updated.fblog", download.file());
}

// Whatever the first start writes, the second must open too.
describe.each([
  ["first", 0],
  ["second", 1],
])("at its %s start after the update, a released meter", (_, restarts) => {
  function started() {
    const board = updatedMeter();
    board.run(5000);
    for (let count = 0; count < restarts; count++) {
      restart(board);
      board.run(5000);
    }
    return board;
  }

  it("has its settings, and its profile with the calibration", () => {
    const board = started();
    const [settings, profile] = [query(board, 0x04), query(board, 0x05)];
    expect(settings).toEqual(STORE.subarray(48, 48 + 52));
    expect(profile).toEqual(STORE.subarray(112, 112 + 212));
    expect(settings.toString("utf8", 20).replace(/\0+$/, "")).toBe(WEARER);
    expect(profile.readUInt16LE(8)).toBe(Date.UTC(2026, 2, 2) / 86_400_000);
  });

  it("has no fault and no alarm", () => {
    const board = started();
    board.run(10_000);
    const live = query(board, 0x02);
    expect({ level: live[32], faults: live[34], starts: board.starts.length }).toEqual({
      level: 0,
      faults: 0,
      starts: restarts + 1,
    });
  });

  it("is locked by its PIN, and remembers that an earlier one was reset", () => {
    const board = started();
    const hello = query(board, 0x01);
    expect({ hasPin: hello[3], resets: hello.readUInt32LE(12) }).toEqual({ hasPin: 1, resets: 1 });
    const tryPin = (pin) => {
      board.run(2000);
      return ask(board, request(0x23, 2, words(ticketOf(board), pin, pin))).result;
    };
    expect([0, 11234, Number(`1${RELEASED_PIN}`)].map(tryPin)).toEqual([PIN_NEEDED, WRONG_PIN, OK]);
  });

  it("has its log, with the download mark and every record as it was", () => {
    const board = started();
    const span = logSpan(board);
    expect(span).toEqual({ ...RELEASED_LOG, end: span.end, overwritten: 0 });
    expect(span.end).toBeGreaterThan(RELEASED_LOG.end);
    expect(readRecords(board, RELEASED_LOG.oldest, RELEASED_LOG.end)).toEqual(releasedRecords());
  });

  it("gives the sessions that the release gave, and goes on logging after them", async () => {
    const board = started();
    expose(board, 2);
    board.run(20_000);
    const { sessions, damaged } = await downloadedLog(board, { all: true });
    // The release's last session is the one in which it made its download. The image does not hold it.
    const released = JSON.parse(releasedBytes("download.json")).sessions.slice(0, -1);
    const counted = sessions.map((session) => ({ ...session, intervalCount: session.intervals.length }));
    expect(counted.slice(0, released.length)).toMatchObject(released);
    expect([sessions.length, damaged]).toEqual([released.length + restarts + 1, []]);
    const newest = sessions.at(-1);
    expect(newest).toMatchObject({ wearer: WEARER, standard: "eu-2013-35", faults: [], gaps: [] });
    expect(newest.durationS).toBeGreaterThan(24);
    expect(newest.alarms.map(({ level }) => level)).toContain("warning");
    expect(newest.events.map(({ kind }) => kind)).toContain("restored");
  });
});

it("a released meter laps its log again, and still has its wearer and calibration in it", async () => {
  const board = updatedMeter();
  board.fastForward(3_600_000);
  expect(logSpan(board).oldest).toBeGreaterThan(RELEASED_LOG.end);
  const { sessions } = await downloadedLog(board, { all: true });
  const calibration = { date: "2026-03-02", due: "2027-03-02" };
  expect(sessions).toMatchObject([{ wearer: WEARER, faults: [], setups: [{ profile: { calibration } }] }]);
});
