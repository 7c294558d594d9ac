import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { connect as openSocket } from "node:net";
import { basename, join } from "node:path";
import { PassThrough } from "node:stream";
import { SerialPortMock } from "serialport";
import { describe, expect, it, onTestFinished } from "vitest";
import { connect, InputError, LinkError, MeterRefusal, readLog, readLogs, virtualMeter } from "../../../host/index.js";
import { offerPort } from "../../../host/node/offer-port.js";
import { loadModule } from "../../../lib/node/load-module.js";
import { VirtualBoard } from "../../../sim/models/virtual/virtual-board.js";
import { scratchFolder } from "../../support/cli.js";

const START = "2026-06-03T06:00Z";

async function nextFile(meter, options) {
  const files = [];
  const { records } = await meter.download((file) => files.push(file), options);
  return { ...files[0], records };
}

describe("a virtual meter", () => {
  it("is configured, worn, read and downloaded on its own clock", async () => {
    const meter = await virtualMeter({ serialNumber: "FB-0007", startTime: START });
    expect(await meter.configure({ wearer: "Rigger 7", site: "North mast" })).toMatchObject({ site: "North mast" });
    meter.setHeight(42);
    await meter.run(30);
    meter.setField(60);
    await meter.run(36);
    const live = await meter.read();
    // 60 times the limit for 36 s is 1.2 over half an hour. The sensor's model reads a little high, and never low.
    expect(live.checks.wholeBody.present / 1.2).toSatisfy((share) => share >= 1 && share < 1.05);
    expect(live.level).toBe("danger");

    const { file } = await meter.download(scratchFolder());
    expect(basename(file)).toMatch(/^fieldbadge-FB-0007-20260603T0601\d\dZ\.fblog$/);
    const { shifts } = readLog(file, readFileSync(file));
    expect(shifts).toMatchObject([{ wearer: "Rigger 7", serialNumber: "FB-0007", verdict: "exceeded" }]);
    expect(Math.abs(Date.parse(shifts[0].startTime) - Date.parse(START))).toBeLessThan(1000);
    expect(shifts[0].checks.wholeBody.heightM).toBeCloseTo(42, 0);
  });

  it("is watched at the pace asked for, until it is closed", async () => {
    const meter = await virtualMeter();
    const ticks = [];
    for await (const { tick } of meter.watch({ everyS: 2 })) if (ticks.push(tick) === 3) await meter.close();
    expect(ticks.map((tick) => Math.round((tick - ticks[0]) / 1000))).toEqual([0, 2, 4]);
    for (const call of [meter.read(), meter.run(1), meter.download("."), meter.watch().next()])
      await expect(call).rejects.toThrow(LinkError);
  });

  it("keeps both of two changes that overlap", async () => {
    const meter = await virtualMeter();
    await Promise.all([meter.configure({ wearer: "Rigger 7" }), meter.configure({ volumePercent: 30 })]);
    expect((await meter.status()).settings).toMatchObject({ wearer: "Rigger 7", volumePercent: 30 });
  });

  it("needs its PIN, and is handed over only out of a field", async () => {
    const meter = await virtualMeter();
    await meter.setPin("2468");
    await expect(meter.configure({ site: "Roof" })).rejects.toThrow(MeterRefusal);
    await meter.handOver("Rigger 8", { pin: "2468" });
    meter.setField(2);
    await meter.run(1);
    await expect(meter.handOver("Rigger 9", { pin: "2468" })).rejects.toThrow(/in a field/);
    expect((await meter.status()).settings).toMatchObject({ wearer: "Rigger 8", site: "" });
  });

  it("is silent without its battery, and starts again with it", async () => {
    const meter = await virtualMeter({ without: ["clock", "gnss"] });
    meter.setBattery(false);
    await expect(meter.read()).rejects.toThrow(/does not answer/);
    meter.setBattery(true);
    await meter.run(3);
    expect((await meter.setClock()).driftMs).toBeNull();
    expect(readLogs([await nextFile(meter)]).sessions.map(({ endedBy }) => endedBy)).toEqual(["cut", "open"]);
  });
});

describe("a download", () => {
  it("marks the records only once its target has them", async () => {
    const meter = await virtualMeter();
    await meter.run(30);
    const downloaded = async () => (await meter.status()).log.downloaded;
    const failing = async () => {
      expect(await downloaded()).toBe(0);
      throw new Error("the database is down");
    };
    await expect(meter.download(failing)).rejects.toThrow("the database is down");
    await expect(meter.download(join(scratchFolder(), "absent", "a.fblog"))).rejects.toThrow(/folder does not exist/);
    expect(await downloaded()).toBe(0);

    const { records } = await nextFile(meter);
    expect(await downloaded()).toBe(records);
    expect((await nextFile(meter)).records).toBeLessThan(10);
    expect((await nextFile(meter, { all: true })).records).toBeGreaterThan(records);
  });

  it("replaces a file only when told to", async () => {
    const meter = await virtualMeter();
    const path = join(scratchFolder(), "a.fblog");
    await meter.download(path);
    await expect(meter.download(path)).rejects.toThrow(/exists already/);
    expect((await meter.download(path, { force: true })).file).toBe(path);
  });
});

describe("a meter on a port", () => {
  /** Its board runs a little for each look at its link, so that no test waits for the meter's time. */
  async function offered(serial, port = 0) {
    const board = new VirtualBoard(loadModule(), { serialNumber: Buffer.alloc(8, serial) });
    board.fastForward(3_000_000);
    const take = () => {
      board.run(20);
      return board.take();
    };
    const offer = () => offerPort({ send: (bytes) => board.send(bytes), take }, port);
    const plug = { ...(await offer()), offer };
    port = Number(plug.address.split(":")[1]);
    onTestFinished(() => plug.close());
    return { ...plug, port };
  }

  it("is reached by its address, or by a stream, which closes with it", async () => {
    const { address, port } = await offered(1);
    const byAddress = await connect(address);
    expect(byAddress.serialNumber).toBe("0101010101010101");
    await byAddress.close();

    const socket = openSocket(port, "127.0.0.1");
    const byStream = await connect(socket);
    const readings = byStream.watch({ everyS: 3600 });
    expect((await readings.next()).value.level).toBe("clear");
    const waiting = readings.next();
    await Promise.all([byStream.close(), once(socket, "close")]);
    expect((await waiting).done).toBe(true);
  });

  it("closes a stream on which no meter answers", async () => {
    const silent = new PassThrough({ transform: (_bytes, _encoding, done) => done() });
    await expect(connect(silent, { timeoutS: 0.05 })).rejects.toThrow(/does not answer/);
    expect(silent.destroyed).toBe(true);

    SerialPortMock.binding.createPort("/dev/silent");
    onTestFinished(() => SerialPortMock.binding.reset());
    const serial = new SerialPortMock({ path: "/dev/silent", baudRate: 115_200 });
    await once(serial, "open");
    await expect(connect(serial, { timeoutS: 0.05 })).rejects.toThrow(/does not answer/);
    expect(serial.isOpen).toBe(false);
  });

  it("saves what came before the cable was pulled, says so, and takes no other meter for it", async () => {
    const first = await offered(1);
    const meter = await connect(first.address, { timeoutS: 1 });
    onTestFinished(() => meter.close());
    let other = null;
    const onProgress = () => {
      first.close();
      other ??= offered(2, first.port);
    };
    const folder = scratchFolder();
    await expect(meter.download(folder, { onProgress })).rejects.toThrow(
      /lacks \d+ of \d+ records, which are still on/,
    );
    await other;
    expect(readdirSync(folder)).toHaveLength(1);
    await expect(meter.configure({ wearer: "Rigger 7" })).rejects.toThrow(LinkError);
  });
});

describe("a program's arguments", () => {
  it.each([
    [() => connect(5000), /by its port, such as/],
    [() => connect(null), /by its port, such as/],
    [() => connect("", { timeout: 3 }), /no option "timeout": the options are timeoutS/],
    [() => connect("", { timeoutS: Number.NaN }), /timeoutS must be above 0/],
    [() => virtualMeter("FB-7"), /options must be an object/],
    [() => virtualMeter({ without: ["gps"] }), /any of clock, barometer, gnss/],
    [() => virtualMeter({ startTime: "2026-06-03T06:00" }), /with its zone/],
    [() => virtualMeter({ startTime: "1999-06-03T06:00Z" }), /from 2020 to 2069/],
    [(meter) => meter.setField("2"), /the field must be a number/],
    [(meter) => meter.setField(Number.NaN), /the field must be a number/],
    [(meter) => meter.run(-1), /must be a number from 0/],
    [(meter) => meter.configure({ name: "Rigger 7" }), /has no "name"/],
    [(meter) => meter.configure({ cautionPercent: 150 }), /must not be above warningPercent/],
    [(meter) => meter.configure(), /settings must be an object/],
    [(meter) => meter.configure({}, { pin: 1234 }), /pin must be text/],
    [(meter) => meter.handOver(" "), /needs the name/],
    [(meter) => meter.setPin(), /new PIN must be text/],
    [(meter) => meter.download({ all: true }), /goes to a path/],
    [(meter) => meter.download(() => {}, { keepClock: "no" }), /keepClock must be true or false/],
  ])("are refused in %s", async (call, cause) => {
    const calling = (async () => call(await virtualMeter()))();
    await expect(calling).rejects.toThrow(InputError);
    await expect(calling).rejects.toThrow(cause);
  });
});
