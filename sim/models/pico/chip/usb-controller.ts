// The USB controller in device mode, a transaction at a time. rp2040js's own takes any buffer the moment it is offered,
// and knows nothing of addresses, data toggles, stalls or the pull-up.
import { BasePeripheral } from "rp2040js";
import type { Chip } from "./chip.js";
import { demand } from "./datasheet-error.js";
import { field } from "./registers.js";

export type Handshake = "ack" | "nak" | "stall";

const USB_KEY: number = 0x50110;
const USB_IRQ: number = 5;
const USB_HZ: number = 48e6;

/** Erratum RP2040-E16. */
const LEAST_SYSTEM_HZ: number = 1.1 * USB_HZ;

/** Erratum RP2040-E15. */
const LONGEST_BULK_IN_BYTES: number = 50;

enum Register {
  AddrEndp = 0x00,
  MainCtrl = 0x40,
  SieCtrl = 0x4c,
  SieStatus = 0x50,
  BuffStatus = 0x58,
  EpStallArm = 0x68,
  Muxing = 0x74,
  Pwr = 0x78,
  Inte = 0x90,
  Ints = 0x98,
}

enum Buffer {
  Length = 0x3ff,
  Available = 1 << 10,
  Stall = 1 << 11,
  Data1 = 1 << 13,
  Full = 1 << 15,
}

enum Bit {
  IntBuffStatus = 4,
  IntBusReset = 12,
  IntSetupReq = 16,
  SetupReceived = 17,
  BusReset = 19,
  InterruptPerBuffer = 29,
  EndpointEnable = 31,
}

const PULLUP_BIT: number = 16;
const TO_PHY_WITH_SOFT_CONNECT: number = 0b1001;
const VBUS_FORCED_ON: number = 0b1100;
const BUFFER_CONTROLS_AT: number = 0x80;
const EP0_BUFFER_AT: number = 0x100;

export class UsbController extends BasePeripheral {
  readonly #registers: Map<Register, number> = new Map();
  /** What was last written to each buffer control word. */
  readonly #written: Map<number, number> = new Map();

  constructor(private readonly chip: Chip) {
    super(chip.rp2040, "USB");
    chip.rp2040.peripherals[USB_KEY] = this;
    chip.rp2040.usbDPRAM.fill(0xa5);
    chip.rp2040.usbCtrl.DPRAMUpdated = (offset: number, value: number): void => this.#checkOffer(offset, value);
    chip.resets.onReset("USBCTRL", (): void => {
      this.#registers.clear();
      this.#updateInterrupt();
    });
  }

  /** Whether a host sees the pull-up on D+. */
  get isAttached(): boolean {
    return (
      field(this.#get(Register.SieCtrl), PULLUP_BIT) === 1 &&
      this.#get(Register.MainCtrl) === 1 &&
      this.#get(Register.Muxing) === TO_PHY_WITH_SOFT_CONNECT &&
      this.#get(Register.Pwr) === VBUS_FORCED_ON
    );
  }

  override readUint32(offset: number): number {
    if (Register[offset] === undefined) return super.readUint32(offset);
    return offset === Register.Ints ? this.#interrupts : this.#get(offset);
  }

  override writeUint32(offset: number, value: number): void {
    if (Register[offset] === undefined) super.writeUint32(offset, value);
    const isClearedByOne = offset === Register.SieStatus || offset === Register.BuffStatus;
    this.#registers.set(offset, isClearedByOne ? this.#get(offset) & ~this.rawWriteValue : value);
    this.#updateInterrupt();
  }

  resetBus(): void {
    this.#raise(Register.SieStatus, Bit.BusReset);
  }

  setup(address: number, packet: Uint8Array): void {
    this.#checkToken(address);
    this.rp2040.usbDPRAM.set(packet);
    this.#registers.set(Register.EpStallArm, 0);
    this.#raise(Register.SieStatus, Bit.SetupReceived);
  }

  /** An IN transaction. `isData1` is the toggle that the host expects. */
  take(address: number, endpoint: number, isData1: boolean): Uint8Array | "nak" | "stall" {
    const slot = 2 * endpoint;
    const handshake = this.#begin(address, slot, isData1);
    if (handshake !== "ack") return handshake;
    const control = this.#bufferControl(slot);
    const length = control & Buffer.Length;
    demand((control & Buffer.Full) !== 0, "An IN buffer must be marked full");
    demand(endpoint === 0 || length <= LONGEST_BULK_IN_BYTES, "Bulk IN packets over 50 bytes can hang the controller");
    const packet = this.rp2040.usbDPRAM.slice(this.#bufferAt(slot), this.#bufferAt(slot) + length);
    this.#finish(slot, control & ~Buffer.Full);
    return packet;
  }

  /** An OUT transaction. */
  give(address: number, endpoint: number, isData1: boolean, packet: Uint8Array): Handshake {
    const slot = 2 * endpoint + 1;
    const handshake = this.#begin(address, slot, isData1);
    if (handshake !== "ack") return handshake;
    const control = this.#bufferControl(slot);
    demand(
      !(control & Buffer.Full) && packet.length <= (control & Buffer.Length),
      "An OUT buffer must be empty, with room",
    );
    this.rp2040.usbDPRAM.set(packet, this.#bufferAt(slot));
    this.#finish(slot, (control & ~Buffer.Length) | Buffer.Full | packet.length);
    return "ack";
  }

  get #interrupts(): number {
    const status = this.#get(Register.SieStatus);
    const raw =
      (Number(this.#get(Register.BuffStatus) !== 0) << Bit.IntBuffStatus) |
      (field(status, Bit.BusReset) << Bit.IntBusReset) |
      (field(status, Bit.SetupReceived) << Bit.IntSetupReq);
    return raw & this.#get(Register.Inte);
  }

  #get(register: Register): number {
    return this.#registers.get(register) ?? 0;
  }

  #raise(register: Register, bit: number): void {
    this.#registers.set(register, this.#get(register) | (1 << bit));
    this.#updateInterrupt();
  }

  #updateInterrupt(): void {
    this.rp2040.setInterrupt(USB_IRQ, this.#interrupts !== 0);
  }

  #bufferControl(slot: number): number {
    return this.rp2040.usbDPRAMView.getUint32(BUFFER_CONTROLS_AT + 4 * slot, true);
  }

  /** Endpoint 0 has no control word of its own. It is always enabled, and SIE_CTRL has its interrupt bit. */
  #endpointControl(slot: number): number {
    if (slot >= 2) return this.rp2040.usbDPRAMView.getUint32(4 * slot, true);
    return (1 << Bit.EndpointEnable) | (this.#get(Register.SieCtrl) & (1 << Bit.InterruptPerBuffer)) | EP0_BUFFER_AT;
  }

  #bufferAt(slot: number): number {
    return this.#endpointControl(slot) & 0xffc0;
  }

  #checkToken(address: number): void {
    const { clocks } = this.chip;
    demand(
      clocks.hz("usb") === USB_HZ && clocks.systemHz >= LEAST_SYSTEM_HZ,
      "USB needs 48 MHz, and clk_sys a tenth faster",
    );
    demand(address === this.#get(Register.AddrEndp), "The device does not answer at the address that it should have");
  }

  #begin(address: number, slot: number, isData1: boolean): Handshake {
    this.#checkToken(address);
    demand(field(this.#endpointControl(slot), Bit.EndpointEnable) === 1, "A described endpoint is not enabled");
    // Until the firmware has seen a setup packet, what it offered belongs to the transfer before.
    if (slot < 2 && field(this.#get(Register.SieStatus), Bit.SetupReceived)) return "nak";
    const control = this.#bufferControl(slot);
    if (control & Buffer.Stall && (slot >= 2 || field(this.#get(Register.EpStallArm), slot))) return "stall";
    if (!(control & Buffer.Available)) return "nak";
    demand(((control & Buffer.Data1) !== 0) === isData1, "The data toggle is wrong, so the packet would be lost");
    return "ack";
  }

  #finish(slot: number, control: number): void {
    this.rp2040.usbDPRAMView.setUint32(BUFFER_CONTROLS_AT + 4 * slot, control & ~Buffer.Available, true);
    if (field(this.#endpointControl(slot), Bit.InterruptPerBuffer)) this.#raise(Register.BuffStatus, slot);
  }

  #checkOffer(offset: number, value: number): void {
    if (offset < BUFFER_CONTROLS_AT || offset >= EP0_BUFFER_AT) return;
    const isSettled = !(value & Buffer.Available) || this.#written.get(offset) === (value & ~Buffer.Available);
    demand(isSettled, "AVAILABLE must be set in a write of its own, after the rest of the buffer control word");
    this.#written.set(offset, value);
  }
}
