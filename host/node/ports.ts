// Finds and opens the port of a meter: a serial device, or the loopback address that `simulate` offers.
import { once } from "node:events";
import { connect } from "node:net";
import { UART_BAUD } from "../../hal/link-identity.js";
import { InputError } from "../../lib/input-error.js";
import { LinkError } from "../link/errors.js";
import { type ByteStream, PushedStream } from "../link/stream.js";
import { isMeter, mayBeMeter, type UsbIdentity } from "../link/usb.js";
import { LOOPBACK, MAX_TCP_PORT } from "./loopback.js";
import { queryParents, withParentSerial } from "./windows-serials.js";

export interface ListedPort extends UsbIdentity {
  readonly path: string;
}

/** An open link that carries bytes both ways, as a socket, a SerialPort or any other Duplex of Node's does. */
export interface MeterStream {
  write(bytes: Uint8Array): unknown;
  on(event: string, listener: (bytes: Uint8Array) => void): unknown;
  destroy(): unknown;
}

/** `destroy()` would leave its device open. */
interface SerialStream extends MeterStream {
  readonly isOpen: boolean;
  close(done: () => void): void;
}

const isSerial = (device: MeterStream): device is SerialStream => "isOpen" in device && "close" in device;

const ADDRESS: RegExp = /^(?:tcp:\/\/)?(?:([^/\\]*):)?(\d+)$/i;
const LOOPBACK_NAMES: readonly string[] = ["", LOOPBACK, "localhost"];

/** The one port that is a meter by its USB identity, or else that may be. Nothing is opened to find it. */
export function chooseMeter(ports: readonly ListedPort[]): string {
  const isKnown = ports.some(isMeter);
  const meters = ports.filter(isKnown ? isMeter : mayBeMeter);
  const [first] = meters;
  if (!first) {
    throw new LinkError(
      'no meter was found on USB: plug one in and switch it on, or name its port with --port ("fieldbadge simulate --port" offers a virtual one)',
    );
  }
  if (meters.length === 1) return first.path;
  const names = meters.map((port: ListedPort): string => `${port.path} (${port.serialNumber ?? "no serial number"})`);
  const what = isKnown ? "meters" : "ports that may be meters";
  throw new LinkError(`there are ${meters.length} ${what}: choose with --port from ${names.join(", ")}`);
}

export async function findMeter(): Promise<string> {
  const { SerialPort } = await import("serialport");
  // Linux without udev cannot list its ports.
  const ports: ListedPort[] = await SerialPort.list().catch((): [] => []);
  const parents = ports.some(mayBeMeter) ? await queryParents() : "";
  return chooseMeter(ports.map((port: ListedPort): ListedPort => withParentSerial(port, parents)));
}

export async function openPort(name: string): Promise<ByteStream> {
  const address = ADDRESS.exec(name.trim());
  if (!address) return openSerial(name);
  const [, host = "", port] = address;
  if (!LOOPBACK_NAMES.includes(host.toLowerCase()) || Number(port) < 1 || Number(port) > MAX_TCP_PORT) {
    throw new InputError(`--port ${name}: give a serial device, or a port on this computer such as ${LOOPBACK}:5000`);
  }
  return openSocket(Number(port));
}

async function openSocket(port: number): Promise<ByteStream> {
  const socket = connect({ host: LOOPBACK, port, noDelay: true });
  await once(socket, "connect").catch((): never => {
    throw new LinkError(`nothing is listening on ${LOOPBACK}:${port}: is "fieldbadge simulate --port" running?`);
  });
  return adoptStream(socket);
}

async function openSerial(path: string): Promise<ByteStream> {
  if (path.trim() === "") throw new InputError("--port is empty");
  const { SerialPort } = await import("serialport");
  const port = new SerialPort({ path, baudRate: UART_BAUD });
  await once(port, "open").catch((error: Error): never => {
    throw new LinkError(`${path}: ${explainOpenFailure(error.message)}`);
  });
  return adoptStream(port);
}

function explainOpenFailure(message: string): string {
  if (/no such file|file not found|not a directory/i.test(message)) return "there is no such port";
  if (/lock|busy|access denied/i.test(message)) return "another program is using the port";
  if (/permission denied/i.test(message))
    return "permission to use the port is denied (on Linux, join the group dialout)";
  if (/inappropriate ioctl|is a directory/i.test(message)) return "this is not a serial port";
  return `the port cannot be opened (${message})`;
}

/** Closing the result closes the device. */
export function adoptStream(device: MeterStream): ByteStream {
  const close = async (): Promise<void> => {
    if (isSerial(device)) await new Promise<void>((resolve): void => device.close((): void => resolve()));
    else device.destroy();
  };
  const stream = new PushedStream({ send: (bytes: Uint8Array): void => void device.write(bytes), close });
  device.on("data", (bytes: Uint8Array): void => stream.receive(bytes));
  for (const event of ["error", "end", "close"]) device.on(event, (): void => stream.end());
  return stream;
}
