import type { MeterReadout } from "../../lib/contract/readout.js";
import { changeSettings, type MeterSettings } from "../../lib/setup/settings.js";
import type { ClockReading, MeterClient } from "../link/client.js";
import { LinkError } from "../link/errors.js";
import { handOver, newWearerName } from "../link/handover.js";
import { type MeterStatus, readStatus } from "../link/status.js";
import { Turns } from "../link/turns.js";
import type { Cable } from "../node/cable.js";
import { downloadTo } from "../node/download.js";
import { checkKind, checkOptions, numberIn } from "./arguments.js";
import { keeperFor } from "./download-target.js";
import type {
  DownloadResult,
  DownloadTarget,
  Meter,
  MeterDownloadOptions,
  PinOptions,
  WatchOptions,
} from "./meter-types.js";

/** The time around a meter: this computer's, or a virtual meter's own. */
export interface Time {
  utcMs(): number;
  /** It ends early, with no error, once the signal is aborted. */
  wait(durationMs: number, signal: AbortSignal): Promise<void>;
}

const LONGEST_PAUSE_S: number = 3600;

function pinOf(options: PinOptions): string | undefined {
  checkOptions(options, { pin: "string" });
  return options.pin;
}

export class LinkedMeter implements Meter {
  readonly serialNumber: string;
  readonly #cable: Cable;
  readonly #time: Time;
  readonly #closing: AbortController = new AbortController();
  /** Changes take turns, so that two at once do not undo each other, and keep the order in which they were asked for. */
  readonly #changes: Turns = new Turns();
  /** Apart from the changes, so that a download's target may make one. */
  readonly #downloads: Turns = new Turns();

  constructor(serialNumber: string, cable: Cable, time: Time) {
    this.serialNumber = serialNumber;
    this.#cable = cable;
    this.#time = time;
  }

  async status(): Promise<MeterStatus> {
    return readStatus(this.#client);
  }

  async read(): Promise<MeterReadout> {
    return this.#client.readLive();
  }

  async *watch(options: WatchOptions = {}): AsyncGenerator<MeterReadout> {
    checkOptions(options, { everyS: "number" });
    const everyMs = numberIn("everyS", options.everyS ?? 1, 0, LONGEST_PAUSE_S) * 1000;
    this.checkIsOpen();
    try {
      for (;;) {
        yield await this.read();
        await this.wait(everyMs);
      }
    } catch (error: unknown) {
      if (!this.#cable.isClosed) throw error;
    }
  }

  async configure(changes: Partial<MeterSettings>, options: PinOptions = {}): Promise<MeterSettings> {
    const pin = pinOf(options);
    return this.#change(async (client: MeterClient): Promise<MeterSettings> => {
      const present = await client.readSettings();
      const settings = changeSettings("the change of settings", changes, present);
      if (Object.keys(changes).length === 0) return present;
      await client.writeSettings(settings, pin);
      return client.readSettings();
    });
  }

  async handOver(wearer: string, options: PinOptions = {}): Promise<void> {
    checkKind("the wearer", wearer, "string");
    const [name, pin] = [newWearerName("a handover", wearer), pinOf(options)];
    await this.#change((client: MeterClient): Promise<string> => handOver(client, name, pin));
  }

  async setPin(newPin: string | null, options: PinOptions = {}): Promise<void> {
    if (newPin !== null) checkKind("the new PIN", newPin, "string");
    const pin = pinOf(options);
    return this.#change((client: MeterClient): Promise<void> => client.setPin(newPin, pin));
  }

  setClock(): Promise<ClockReading> {
    return this.#change((client: MeterClient): Promise<ClockReading> => client.setClock());
  }

  async download(target: DownloadTarget, options: MeterDownloadOptions = {}): Promise<DownloadResult> {
    checkOptions(options, { all: "boolean", keepClock: "boolean", force: "boolean", onProgress: "function" });
    return this.#downloads.take(async (): Promise<DownloadResult> => {
      this.checkIsOpen();
      const keeper = await keeperFor(target, this.serialNumber, new Date(this.#time.utcMs()), options.force ?? false);
      const { downloaded, loss } = await downloadTo(this.#cable, keeper, options);
      if (loss) throw loss;
      return { ...downloaded, ...(keeper.added && { receipt: keeper.added.receipt, register: keeper.added }) };
    });
  }

  async close(): Promise<void> {
    if (this.#cable.isClosed) return;
    const closed = this.#cable.close();
    this.#closing.abort();
    await closed;
  }

  protected checkIsOpen(): void {
    if (this.#cable.isClosed) throw new LinkError("the link to the meter was closed");
  }

  protected wait(durationMs: number): Promise<void> {
    return this.#time.wait(durationMs, this.#closing.signal);
  }

  get #client(): MeterClient {
    this.checkIsOpen();
    return this.#cable.client;
  }

  #change<T>(work: (client: MeterClient) => Promise<T>): Promise<T> {
    return this.#changes.take((): Promise<T> => work(this.#client));
  }
}
