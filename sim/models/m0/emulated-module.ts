// A module that was translated to Cortex-M0+ code, called as if it were a WebAssembly instance.
import { RP2040 } from "rp2040js";
import { CpuFault, FLASH_ADDRESS, hex, makeStrict, RAM_ADDRESS, RAM_BYTES, refuseUnmodelled } from "./cpu.js";

export interface ArmFunction {
  readonly name: string;
  readonly address: number;
  readonly parameters: readonly ("u32" | "u64")[];
  readonly result: "u32" | "u64" | "void";
}

/** Code for the start of flash. One function is `start`; the module's memory is at the start of RAM. */
export interface ArmLibrary {
  readonly bytes: Uint8Array;
  readonly functions: readonly ArmFunction[];
}

type Value = number | bigint | boolean;

const RETURN_ADDRESS: number = 0x100;
const ARGUMENT_REGISTERS: number = 4;
const STACK_ARGUMENT_BYTES: number = 128;
const STACK_TOP: number = RAM_ADDRESS + RAM_BYTES - STACK_ARGUMENT_BYTES;
const DIVIDER_START: number = 0xd000_0060;
const DIVIDER_END: number = 0xd000_0078;

export class EmulatedModule {
  /** The functions, with WebAssembly's types for arguments and results, and `memory`. */
  readonly exports: Record<string, unknown>;
  /** The cycles run since the start, with no wait states for fetching code. */
  cycles: number = 0;
  /** Called after each instruction, with its address. */
  onInstruction: ((address: number, cycles: number) => void) | undefined;
  readonly #chip: RP2040 = new RP2040();

  constructor(library: ArmLibrary) {
    this.#chip.flash.set(library.bytes);
    refuseUnmodelled(this.#chip);
    makeStrict(this.#chip, { onFlashRead(): void {}, onOtherAccess: allowOnlyDivider });
    this.exports = { memory: { buffer: this.#chip.sram.buffer } };
    for (const entry of library.functions) {
      this.exports[entry.name] = (...args: Value[]): Value | undefined => this.#call(entry, args);
      if (entry.name === "start") this.#call(entry, []);
    }
    this.cycles = 0;
  }

  #call(entry: ArmFunction, args: readonly Value[]): Value | undefined {
    const { core } = this.#chip;
    argumentWords(entry, args).forEach((word: number, index: number): void => {
      if (index < ARGUMENT_REGISTERS) core.registers[index] = word;
      else core.writeUint32(STACK_TOP + (index - ARGUMENT_REGISTERS) * 4, word);
    });
    core.SP = STACK_TOP;
    core.LR = RETURN_ADDRESS | 1;
    core.PC = entry.address;
    for (let address = core.PC; address !== RETURN_ADDRESS; address = core.PC) {
      const cycles = core.executeInstruction();
      this.cycles += cycles;
      this.onInstruction?.(address, cycles);
    }
    const [low = 0, high = 0] = core.registers;
    if (entry.result === "void") return undefined;
    return entry.result === "u32" ? low | 0 : BigInt.asIntN(64, (BigInt(high) << 32n) | BigInt(low));
  }
}

/** The Arm procedure call standard starts a 64-bit argument at an even word, in registers and on the stack alike. */
function argumentWords({ parameters }: ArmFunction, args: readonly Value[]): number[] {
  const words: number[] = [];
  parameters.forEach((type, index): void => {
    const value = args[index] ?? 0;
    if (type === "u32") {
      words.push(Number(value) >>> 0);
      return;
    }
    if (words.length % 2 === 1) words.push(0);
    const bits = BigInt.asUintN(64, BigInt(value));
    words.push(Number(BigInt.asUintN(32, bits)), Number(bits >> 32n));
  });
  return words;
}

function allowOnlyDivider(address: number): void {
  if (address >= DIVIDER_START && address < DIVIDER_END) return;
  throw new CpuFault(`Access to ${hex(address)}, outside RAM and the code at ${hex(FLASH_ADDRESS)}`);
}
