// The two ways to a meter. Their code is loaded on first use, so that importing the package stays quick.
import type { MeterStream } from "../node/ports.js";
import type { ConnectOptions, Meter, VirtualMeter, VirtualMeterOptions } from "./meter-types.js";

/** `to` is a serial device, the address that `fieldbadge simulate --port` gives, or a stream. Left out, USB is searched. */
export async function connect(to?: string | MeterStream, options: ConnectOptions = {}): Promise<Meter> {
  return (await import("./connect.js")).connectMeter(to, options);
}

/** A meter that has just passed its self-test, on the ground and in no field. */
export async function virtualMeter(options: VirtualMeterOptions = {}): Promise<VirtualMeter> {
  return (await import("./virtual-meter.js")).startVirtualMeter(options);
}
