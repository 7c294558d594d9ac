// What an operating system does between seeing a device and giving a program its serial port.
import { DatasheetError, demand } from "./chip/datasheet-error.js";
import type { ControlPipe, Request, Steps } from "./usb-control-pipe.js";

export interface UsbDevice {
  readonly vendorId: number;
  readonly productId: number;
  readonly manufacturer: string;
  readonly product: string;
  readonly serialNumber: string;
  /** The addresses of the serial port's endpoints. */
  readonly inEndpoint: number;
  readonly outEndpoint: number;
}

enum Descriptor {
  Device = 1,
  Configuration = 2,
  String = 3,
  Interface = 4,
  Endpoint = 5,
  Qualifier = 6,
}

enum DeviceField {
  VendorId = 8,
  ProductId = 10,
  Manufacturer = 14,
  Product = 15,
  SerialNumber = 16,
  SizeBytes = 18,
}

const ADDRESS: number = 9;
const ADDRESS_RECOVERY_NS: number = 2e6;
const CONFIGURATION_HEAD_BYTES: number = 9;
const LONGEST_STRING_BYTES: number = 255;
const CDC_ACM: readonly [number, number] = [0x02, 0x02];
const BULK: number = 2;
const IN_BIT: number = 0x80;

const SET_ADDRESS: Request = { type: 0x00, request: 0x05, value: ADDRESS };
const SET_CONFIGURATION: Request = { type: 0x00, request: 0x09, value: 1 };
const SET_115200_8N1: Request = { type: 0x21, request: 0x20, data: Uint8Array.of(0x00, 0xc2, 0x01, 0x00, 0, 0, 8) };
const RAISE_DTR_AND_RTS: Request = { type: 0x21, request: 0x22, value: 3 };

export function* enumerate(pipe: ControlPipe): Steps<UsbDevice> {
  // The first read asks for a whole packet, only to learn the packet size, and a second reset follows it.
  yield* pipe.resetBus();
  yield* insist(pipe, getDescriptor(Descriptor.Device, 0, 64));
  yield* pipe.resetBus();
  yield* insist(pipe, SET_ADDRESS);
  yield ADDRESS_RECOVERY_NS;
  pipe.address = ADDRESS;

  const device = yield* insist(pipe, getDescriptor(Descriptor.Device, 0, DeviceField.SizeBytes));
  const qualifier = yield* pipe.transfer(getDescriptor(Descriptor.Qualifier, 0, 10));
  demand(qualifier === "stall", "A full-speed device must refuse the request for a device qualifier");
  const head = yield* insist(pipe, getDescriptor(Descriptor.Configuration, 0, CONFIGURATION_HEAD_BYTES));
  const configuration = yield* insist(pipe, getDescriptor(Descriptor.Configuration, 0, head.readUInt16LE(2)));
  const language = (yield* readString(pipe, 0, 0)).charCodeAt(0);
  const found: UsbDevice = {
    vendorId: device.readUInt16LE(DeviceField.VendorId),
    productId: device.readUInt16LE(DeviceField.ProductId),
    manufacturer: yield* readString(pipe, device.readUInt8(DeviceField.Manufacturer), language),
    product: yield* readString(pipe, device.readUInt8(DeviceField.Product), language),
    serialNumber: yield* readString(pipe, device.readUInt8(DeviceField.SerialNumber), language),
    ...findSerialPort(configuration),
  };
  for (const request of [SET_CONFIGURATION, SET_115200_8N1, RAISE_DTR_AND_RTS]) yield* insist(pipe, request);
  return found;
}

function getDescriptor(type: Descriptor, index: number, maxBytes: number): Request {
  return { type: IN_BIT, request: 0x06, value: (type << 8) | index, data: maxBytes };
}

function* insist(pipe: ControlPipe, request: Request): Steps<Buffer> {
  const reply = yield* pipe.transfer(request);
  if (reply === "stall") throw new DatasheetError(`The device refused USB request ${request.request}`);
  return Buffer.from(reply);
}

function* readString(pipe: ControlPipe, index: number, language: number): Steps<string> {
  const bytes = yield* insist(pipe, {
    ...getDescriptor(Descriptor.String, index, LONGEST_STRING_BYTES),
    index: language,
  });
  demand(
    bytes[0] === bytes.length && bytes[1] === Descriptor.String,
    "A string descriptor gives its own length and type",
  );
  return bytes.toString("utf16le", 2);
}

function findSerialPort(configuration: Buffer): { inEndpoint: number; outEndpoint: number } {
  const descriptors: Buffer[] = [];
  for (let rest = configuration; rest.length > 0; rest = rest.subarray(rest.readUInt8(0))) {
    demand(
      rest.readUInt8(0) >= 2 && rest.readUInt8(0) <= rest.length,
      "The descriptors must fill the configuration exactly",
    );
    descriptors.push(rest);
  }
  const isAcm = descriptors.some(
    (bytes) => bytes[1] === Descriptor.Interface && bytes[5] === CDC_ACM[0] && bytes[6] === CDC_ACM[1],
  );
  const bulk = descriptors
    .filter((bytes) => bytes[1] === Descriptor.Endpoint && bytes[3] === BULK)
    .map((bytes) => bytes.readUInt8(2));
  const inEndpoint = bulk.find((address: number): boolean => address >= IN_BIT);
  const outEndpoint = bulk.find((address: number): boolean => address < IN_BIT);
  if (!isAcm || !inEndpoint || !outEndpoint) throw new DatasheetError("The device describes no CDC serial port");
  return { inEndpoint, outEndpoint };
}
