// The model is only worth running the script on if it is as unforgiving as the board.
import { describe, expect, it } from "vitest";
import { Entry } from "../../../../boards/joltjs/layout.js";
import { JoltBoard } from "../../../../sim/models/joltjs/board.js";
import { STORAGE_ADDRESS } from "../../../../sim/models/joltjs/chip-flash.js";
import { PARTS } from "../../../support/joltjs.js";

/** A board with no firmware, and its console. */
function openConsole() {
  const board = new JoltBoard(PARTS, { password: null });
  let printed = "";
  board.chip.radio.connect({ onPacket: (text) => (printed += text), onDisconnect() {} });
  const type = (line, runMs = 1000) => {
    printed = "";
    board.chip.radio.write(`\x10${line}\n`);
    board.run(runMs);
    return printed.trim();
  };
  return { board, type };
}

const SAMPLER = `global.blocks=0;global.w=new Waveform(50,{doubleBuffer:true});w.on("buffer",()=>global.blocks++);
  w.startInput(Q0.sda,1000,{time:0,repeat:true})`.replaceAll("\n", "");

describe("the model of the Jolt.js", () => {
  it("refuses an address that was kept from an earlier task", () => {
    const { type } = openConsole();
    const call = `E.nativeCall(${Entry.Exchange | 1},"int(int,int)",E.toFlatString("code"))`;
    expect(type(`global.memory=new ArrayBuffer(4096);global.at=E.getAddressOf(memory,true);${call}(at,0)`)).toBe("");
    expect(() => type(`${call}(at,0)`)).toThrow("an address that has moved");
  });

  it("refuses a native call without the Thumb bit", () => {
    expect(() => openConsole().type(`E.nativeCall(${Entry.Poll},"int()",E.toFlatString("code"))`)).toThrow("Thumb");
  });

  it("refuses a third write to a word of flash", () => {
    const { type } = openConsole();
    const write = `require("Flash").write("a",${STORAGE_ADDRESS})`;
    expect(type(`${write};${write}`)).toBe("");
    expect(() => type(write)).toThrow("3 times");
  });

  it("writes each part of a Storage file once", () => {
    const { type } = openConsole();
    expect(type('require("Storage").write("f","a",0,16);require("Storage").write("f","b",8)')).toBe("");
    expect(type('require("Storage").write("f","c",8)')).toContain("already written");
  });

  it("takes no samples while a page is being erased", () => {
    const { board, type } = openConsole();
    type(SAMPLER);
    const blocksIn = (line) => {
      const before = Number(type("Bluetooth.println(blocks)", 100));
      type(line, 1900);
      return Number(type("Bluetooth.println(blocks)", 100)) - before;
    };
    board.chip.native.isCrystalRunning = true;
    expect(blocksIn("")).toBe(2000 / 50);
    const erase = `setTimeout(()=>require("Flash").erasePage(${STORAGE_ADDRESS}),100*i)`;
    expect(blocksIn(`for(let i=0;i<10;i++)${erase}`)).toBeLessThanOrEqual((2000 - 10 * 85) / 50 + 1);
  });

  it("holds the interpreter up while it prints more than the transmit buffer takes", () => {
    const { board, type } = openConsole();
    type('Bluetooth.println(" ".repeat(253))');
    expect(board.chip.radio.blockedMs).toBeCloseTo(0);
    type('Bluetooth.println(" ".repeat(753))');
    expect(board.chip.radio.blockedMs).toBeCloseTo((1000 * 500) / 2500);
  });
});
