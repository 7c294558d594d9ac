import { describe, expect, it } from "vitest";
import { EspruinoConsole } from "../../../host/espruino/console.js";
import { MeterStream } from "../../../host/espruino/meter-stream.js";
import { steppedStream } from "../../../host/link/stream.js";
import { bytesOfText } from "../../../lib/binary/byte-strings.js";

/** A console that answers each request with the next of these lists of packets. */
function scripted(...replies) {
  let packets = [];
  let nowMs = 0;
  const board = {
    send() {
      packets = replies.shift() ?? [];
    },
    take: () => bytesOfText(packets.shift() ?? ""),
    runMs(ms) {
      nowMs += ms;
    },
    nowMs: () => nowMs,
  };
  return new EspruinoConsole(steppedStream(board, 100));
}

describe("a request to the console", () => {
  it("finds its reply behind a prompt, across packets, with flow control in the middle", async () => {
    expect(await scripted(["<- USB\r\n\x1b[J>#", "1=[1\x13", "2,\x113]\r", "\n"]).evaluate("x")).toEqual([12, 3]);
  });

  it("gives up on a silent board, and does not take the late reply for the next one's", async () => {
    const console = scripted([], ['#1="late"\r\n', '#2="right"\r\n']);
    await expect(console.evaluate("x")).rejects.toThrow("does not answer");
    expect(await console.evaluate("y")).toBe("right");
  });

  it("reports the board's error as text that cannot drive a terminal", async () => {
    await expect(scripted(['#1!"Error: \\u001b[2J"\r\n']).evaluate("x")).rejects.toThrow("reports: Error: \\u001b[2J");
  });

  it.each(["7", '"not base64!"', "undefined"])("does not take %s for the meter's bytes", async (value) => {
    await expect(new MeterStream(scripted([`#1=${value}\r\n`])).read(100)).rejects.toThrow("not the meter's");
  });
});
