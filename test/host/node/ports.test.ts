import { describe, expect, it } from "vitest";
import { chooseMeter } from "../../../host/node/ports.js";
import { withParentSerial } from "../../../host/node/windows-serials.js";

const ids = { vendorId: "1209", productId: "0001" };
const meter = { path: "/dev/ttyACM1", ...ids, manufacturer: "fieldbadge", serialNumber: "FB0123456789ABCDEF" };
const others = [
  { path: "/dev/ttyS0" },
  { path: "/dev/ttyACM0", vendorId: "2e8a", productId: "000a", manufacturer: "Raspberry Pi" },
  { path: "/dev/ttyACM2", ...ids, manufacturer: "Someone's prototype", serialNumber: "FB12" },
];

describe("finding the meter", () => {
  it("picks it from among other devices", () => {
    expect(chooseMeter([...others, meter])).toBe("/dev/ttyACM1");
  });

  it("knows it on Windows, which names the driver's maker", () => {
    expect(chooseMeter([{ ...meter, path: "COM7", manufacturer: "Microsoft" }])).toBe("COM7");
  });

  it("takes no other device for it, even one with the same IDs", () => {
    expect(() => chooseMeter(others)).toThrow(/no meter was found/);
  });

  it("does not guess between two", () => {
    expect(() => chooseMeter([meter, { ...meter, path: "/dev/ttyACM3" }])).toThrow(/ttyACM1 \(FB0123.*ttyACM3/);
  });
});

describe("on Windows, which makes up the serial number of a composite device's port", () => {
  const port = (path, serialNumber, more = {}) => ({ path, ...ids, manufacturer: "Microsoft", serialNumber, ...more });
  const com7 = port("COM7", "6&18DA7745&0&0000");
  const com8 = port("COM8", "7&2B3C4D5E&0&0000");
  const strangers = [
    port("COM3", "6&18DA7745&0&0000", { productId: "ABD1" }),
    port("COM4", "6&AAAA1111&0&0002"),
    port("COM5", "5&1F2E3D4C&0&3"),
    port("COM6", "6&BBBB2222&0&0000", { manufacturer: "Someone's driver" }),
  ];

  const key = "HKEY_LOCAL_MACHINE\\SYSTEM\\CurrentControlSet\\Enum\\USB\\VID_1209&PID_0001";
  const registry = (parents) =>
    Object.entries(parents)
      .map(([serial, prefix]) => `\r\n${key}\\${serial}\r\n    ParentIdPrefix    REG_SZ    ${prefix}\r\n`)
      .join("");
  const choose = (ports, parents) => chooseMeter(ports.map((each) => withParentSerial(each, registry(parents))));

  it("takes the one port that fits a meter, if the registry says nothing", () => {
    expect(choose([...strangers, com7], {})).toBe("COM7");
    expect(() => choose(strangers, {})).toThrow(/no meter was found/);
    expect(() => choose([com7, com8], {})).toThrow(/2 ports that may be meters.*COM7.*COM8/);
  });

  it.each(["PROTO-1", "5&1F2E3D4C&0&4"])("tells a meter from a look-alike whose parent is %s", (serial) => {
    const parents = { [serial]: "6&18da7745&0", FB0123456789ABCDEF: "7&2b3c4d5e&0" };
    expect(choose([...strangers, com7, com8], parents)).toBe("COM8");
    expect(() => choose([com7], parents)).toThrow(/no meter was found/);
  });

  it("names two meters by their real serial numbers", () => {
    const parents = { FB00000000000000AA: "6&18da7745&0", FB00000000000000BB: "7&2b3c4d5e&0" };
    expect(() => choose([com7, com8], parents)).toThrow(/2 meters.*COM7 \(FB0+AA\), COM8 \(FB0+BB\)/);
  });
});
