import { afterEach, describe, expect, it, vi } from "vitest";
import { boardStream } from "../../../host/link/board.js";
import { MeterClient } from "../../../host/link/client.js";
import { LinkError } from "../../../host/link/errors.js";
import { encodePin } from "../../../host/link/pin.js";
import { PushedStream, steppedStream } from "../../../host/link/stream.js";
import { DEFAULT_SETTINGS } from "../../../lib/setup/settings.js";
import { framesIn, openMeter, slip, unreliable, words } from "../../support/link.js";

/** Something that is no meter. `respond` is given the last request, once, and is asked at every step. */
function stranger(respond) {
  const device = { nowMs: 0, request: undefined, hasSpoken: false };
  const stream = steppedStream({
    send: (bytes) => void Object.assign(device, { request: bytes }),
    take() {
      if (device.hasSpoken) return new Uint8Array();
      const bytes = respond(device.request) ?? new Uint8Array();
      Object.assign(device, { request: undefined, hasSpoken: true });
      return bytes;
    },
    runMs: (ms) => void Object.assign(device, { nowMs: device.nowMs + ms, hasSpoken: false }),
    nowMs: () => device.nowMs,
  });
  return { device, client: new MeterClient(stream) };
}

const replying =
  (version, result, body = Buffer.alloc(0), sequenceOffset = 0) =>
  (request) => {
    if (!request) return undefined;
    const [{ message, sequence }] = framesIn(request);
    return slip(Buffer.concat([Buffer.of(version, message | 0x80, result, 0), words(sequence + sequenceOffset), body]));
  };

describe("the client", () => {
  it.each([
    ["silence", () => undefined],
    ["an echo", (request) => request],
    ["endless text", () => Buffer.from("$GPGGA,,,,,,0,00,,,M,,M,,*66\r\n")],
    ["a trickle of bytes", () => Buffer.of(0x55)],
    ["replies to other requests", replying(1, 0, Buffer.alloc(44), 1)],
  ])("gives up on %s within a minute", async (_, respond) => {
    const { device, client } = stranger(respond);
    await expect(client.hello()).rejects.toThrow(/does not answer/);
    expect(device.nowMs).toBeLessThan(60_000);
  });

  it.each([
    ["another version", replying(2, 1), /does not speak protocol 1/],
    ["a result from the future", replying(1, 99), /result 99/],
    ["a reply that is too short", replying(1, 0, Buffer.alloc(3)), /too short/],
    ["a meter that stays busy", replying(1, 4), /stays busy/],
  ])("explains %s", async (_, respond, message) => {
    await expect(stranger(respond).client.hello()).rejects.toThrow(message);
  });

  it("lets calls overlap", async () => {
    const { client } = openMeter();
    const settings = { ...DEFAULT_SETTINGS, wearer: "Ada" };
    await Promise.all([client.writeSettings(settings), client.readLive(), client.setClock(), client.flushLog()]);
    expect(await client.readSettings()).toEqual(settings);
  });

  it("makes one wrong try of a wrong PIN, over a link that doubles and damages frames", async () => {
    const { board, client } = openMeter();
    await client.setPin("1234");
    const poorClient = new MeterClient(unreliable(boardStream(board), { seed: 4, rate: 0.005, echoRate: 0.8 }));
    await expect(poorClient.eraseLog("4321")).rejects.toThrow("wrong PIN");
    board.run(3000);
    await expect(client.eraseLog("4321")).rejects.toThrow("wrong PIN");
    expect(Math.ceil((await client.hello()).pinWaitMs / 1000)).toBe(2);
  });

  it("reads a PIN as it is typed, and does not repeat a bad one", () => {
    expect(["0451", " 04 51 ", "０４５１"].map(encodePin)).toEqual([10451, 10451, 10451]);
    for (const bad of ["123", "123456789", "12a4", ""])
      expect(() => encodePin(bad)).toThrow(/^a PIN has 4 to 8 digits$/);
  });
});

describe("a pushed stream", () => {
  afterEach(() => vi.useRealTimers());
  const stuck = () => new PushedStream({ send: () => new Promise(() => {}), close() {} });

  it("gives what came before the link was lost, and then the loss", async () => {
    const stream = stuck();
    stream.receive(Uint8Array.of(1));
    stream.end();
    expect(await stream.read(1000)).toEqual(Uint8Array.of(1));
    await expect(stream.read(1000)).rejects.toThrow(LinkError);
  });

  it("ends a read and a write that are waiting when the link is lost", async () => {
    const stream = stuck();
    const waits = Promise.allSettled([stream.read(1e9), stream.write(Uint8Array.of(1))]);
    stream.end();
    expect(await waits).toMatchObject([{ status: "rejected" }, { status: "rejected" }]);
  });

  it("gives up on a write that never ends", async () => {
    vi.useFakeTimers();
    const outcome = expect(stuck().write(Uint8Array.of(1))).rejects.toThrow(/takes no more bytes/);
    await vi.advanceTimersByTimeAsync(15_000);
    await outcome;
  });
});
