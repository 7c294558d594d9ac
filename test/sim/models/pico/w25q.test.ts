import { describe, expect, it } from "vitest";
import { NorFlash } from "../../../../sim/models/parts/nor-flash.js";
import { W25q } from "../../../../sim/models/pico/w25q.js";

const WRITE_ENABLE = [0x06];

function open() {
  const cells = new NorFlash();
  const part = new W25q(cells, Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8));
  const send = (atMs, bytes) => {
    part.select();
    const answer = bytes.map((byte) => part.exchange(byte, atMs));
    part.deselect(atMs);
    return answer;
  };
  return { cells, part, send, status: (atMs) => send(atMs, [0x05, 0])[1] };
}

describe("the W25Q model", () => {
  it("gives a W25Q16's JEDEC ID, and its unique ID after four dummy bytes", () => {
    const { send } = open();
    expect(send(10, [0x9f, 0, 0, 0])).toEqual([null, 0xef, 0x40, 0x15]);
    expect(send(10, [0x4b, ...Array(12).fill(0)]).slice(4)).toEqual([null, 1, 2, 3, 4, 5, 6, 7, 8]);
  });

  it("programs once for each write enable, and is busy for 3 ms", () => {
    const { send, status, part } = open();
    send(10, WRITE_ENABLE);
    send(10, [0x02, 0, 1, 0, 0x12]);
    expect([status(12.9), status(13)]).toEqual([0b11, 0]);
    send(20, [0x02, 0, 1, 1, 0x34]);
    expect(send(30, [0x03, 0, 1, 0, 0, 0]).slice(4)).toEqual([0x12, 0xff]);
    expect(part.rejections).toEqual(["PageProgram: writing is not enabled"]);
  });

  it("wraps a program at the end of its page", () => {
    const { send, status, cells } = open();
    send(10, WRITE_ENABLE);
    send(10, [0x02, 0, 1, 0xff, 0xaa, 0xbb]);
    status(20);
    expect([0x1ff, 0x100, 0x200].map((address) => cells.bytes[address])).toEqual([0xaa, 0xbb, 0xff]);
  });

  it("erases the sector around an address in 400 ms, and meanwhile answers only for its status", () => {
    const { send, status, cells, part } = open();
    cells.bytes.fill(0);
    send(10, WRITE_ENABLE);
    send(10, [0x20, 0, 0x12, 0x34]);
    expect(send(100, [0x03, 0, 0, 0, 0])[4]).toBeNull();
    expect([status(409), status(410)]).toEqual([0b11, 0]);
    expect([0xfff, 0x1000, 0x1fff, 0x2000].map((address) => cells.bytes[address])).toEqual([0, 0xff, 0xff, 0]);
    expect(part.rejections).toEqual(["ReadData: the part is busy"]);
  });

  it("ignores an erase with a byte too many, and a write enable just after power-up", () => {
    const { send, status } = open();
    send(1, WRITE_ENABLE);
    expect(status(1)).toBe(0);
    send(10, WRITE_ENABLE);
    send(10, [0x20, 0, 0, 0, 0]);
    expect(status(10)).toBe(0b10);
  });
});
