// Windows gives a composite device's port an ID of its own making, and keeps the serial number with the port's parent.
// The registry links the two, so a meter can be told from other devices without opening any.
import { execFile } from "node:child_process";
import { win32 } from "node:path";
import { promisify } from "node:util";
import { USB_PRODUCT_ID, USB_VENDOR_ID } from "../../hal/link-identity.js";
import { mayBeMeter, type UsbIdentity } from "../link/usb.js";

const hex = (id: number): string => id.toString(16).toUpperCase().padStart(4, "0");

const DEVICES_KEY: string = `HKLM\\SYSTEM\\CurrentControlSet\\Enum\\USB\\VID_${hex(USB_VENDOR_ID)}&PID_${hex(USB_PRODUCT_ID)}`;
const PARENT: RegExp = /^HKEY_.*\\([^\\\r\n]+)\r?\n\s+ParentIdPrefix\s+REG_SZ\s+(\S+)/gim;
const REGISTRY_PATIENCE_MS: number = 5000;

/** What `reg query` prints for the devices with a meter's IDs. Empty where it cannot be run. */
export async function queryParents(): Promise<string> {
  if (process.platform !== "win32") return "";
  const { SystemRoot = "C:\\Windows" } = process.env;
  const program = win32.join(SystemRoot, "System32", "reg.exe");
  const options = { timeout: REGISTRY_PATIENCE_MS, windowsHide: true };
  try {
    return (await promisify(execFile)(program, ["query", DEVICES_KEY, "/s", "/v", "ParentIdPrefix"], options)).stdout;
  } catch {
    return "";
  }
}

/** A port's made-up ID is its parent's prefix, and then the number of its interface. */
export function withParentSerial<Port extends UsbIdentity>(port: Port, parents: string): Port {
  if (!mayBeMeter(port)) return port;
  const portId = port.serialNumber?.toLowerCase();
  for (const [, serialNumber, prefix = ""] of parents.matchAll(PARENT)) {
    if (portId?.startsWith(`${prefix.toLowerCase()}&`)) return { ...port, serialNumber };
  }
  return port;
}
