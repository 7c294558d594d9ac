import { SERIAL_NUMBER_BYTES } from "../../hal/constants.js";
import { USB_MANUFACTURER, USB_PRODUCT_ID, USB_SERIAL_PREFIX, USB_VENDOR_ID } from "../../hal/link-identity.js";

const USB_SERIAL_NUMBER: RegExp = new RegExp(`^${USB_SERIAL_PREFIX}[0-9A-F]{${2 * SERIAL_NUMBER_BYTES}}$`, "i");

/** What Windows gives in place of a serial number for interface 0 of a composite device, such as 6&18DA7745&0&0000. */
const FIRST_INTERFACE_ID: RegExp = /^(?:[0-9A-F]+&){3}0000$/i;

/** A name in brackets, in any language, is one of Windows's own classes, such as "(Standard port types)". */
const WINDOWS_DRIVER_MAKER: RegExp = /^(?:Microsoft|\()/i;

/** What the operating system says of a port, as `serialport` gives it. The IDs are in hexadecimal. */
export interface UsbIdentity {
  readonly vendorId?: string | undefined;
  readonly productId?: string | undefined;
  readonly manufacturer?: string | undefined;
  readonly serialNumber?: string | undefined;
}

function hasMeterIds(port: UsbIdentity): boolean {
  return (
    Number.parseInt(port.vendorId ?? "", 16) === USB_VENDOR_ID &&
    Number.parseInt(port.productId ?? "", 16) === USB_PRODUCT_ID
  );
}

/** Other devices share the IDs. Windows hides the manufacturer, so the serial number's shape counts as well. */
export function isMeter(port: UsbIdentity): boolean {
  return (
    hasMeterIds(port) && (port.manufacturer === USB_MANUFACTURER || USB_SERIAL_NUMBER.test(port.serialNumber ?? ""))
  );
}

/** Windows has hidden both strings, and what is left fits a meter: its IDs, its interface, and Windows's own driver. */
export function mayBeMeter(port: UsbIdentity): boolean {
  const hasWindowsDriver = !port.manufacturer || WINDOWS_DRIVER_MAKER.test(port.manufacturer);
  return hasMeterIds(port) && hasWindowsDriver && FIRST_INTERFACE_ID.test(port.serialNumber ?? "");
}
