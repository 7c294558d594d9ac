import type { RecordDeclaration } from "../../firmware/contract/declared/declaration.js";
import {
  CHUNK_REQUEST,
  CLOCK_PAIR,
  LOG_POSITION,
  NEW_PIN,
  NEW_WEARER,
  PERMIT,
} from "../../firmware/contract/declared/messages.js";
import { PROFILE } from "../../firmware/contract/declared/profile.js";
import { SETTINGS } from "../../firmware/contract/declared/settings.js";
import { RECORD_BYTES } from "../../firmware/contract/log.js";
import { MAX_CHUNK_BYTES, NO_PIN, Result } from "../../firmware/contract/protocol.js";
import { ApplyStatus, SETTINGS_HEAD_BYTES } from "../../firmware/contract/setup.js";
import { joinBytes } from "../../lib/binary/bytes.js";
import { Message } from "../../lib/contract/codes.js";
import { versionOf } from "../../lib/contract/decode.js";
import { encodeRecord } from "../../lib/contract/encode.js";
import { layoutOf } from "../../lib/contract/layout.js";
import { decodeReadout, type MeterReadout } from "../../lib/contract/readout.js";
import type { SensorProfile } from "../../lib/setup/detector.js";
import { decodeProfile, decodeSettings, encodeProfile, encodeSettings } from "../../lib/setup/records.js";
import type { MeterSettings } from "../../lib/setup/settings.js";
import type { Chunk } from "../log/write-file.js";
import { isRefusal, pinDelayed, refusalOf } from "./errors.js";
import { Exchange, type ExchangeOptions, type RequestBody } from "./exchange.js";
import { encodePin } from "./pin.js";
import {
  decodeChunk,
  decodeIdentity,
  decodePositions,
  decodeTime,
  type LogPositions,
  type MeterIdentity,
  type MeterTime,
} from "./replies.js";
import type { ByteStream } from "./stream.js";
import { Turns } from "./turns.js";

export interface ClientOptions extends ExchangeOptions {
  /** The most log that one reply may carry. Less is asked for while the link damages frames. */
  readonly maxChunkBytes?: number;
  /** This computer's time, in milliseconds since 1970. */
  readonly utcMs?: () => number;
}

export interface ClockReading extends MeterTime {
  /** This computer's time at the same moment, to within half the round trip. */
  readonly hostUtcMs: number;
  /** Positive if the meter is ahead. Null while its clock is not set. */
  readonly driftMs: number | null;
}

const NO_BODY: Uint8Array = new Uint8Array(0);
const RESET_PATIENCE_MS: number = 60_000;
const RESET_ASK_EVERY_MS: number = 500;
/** A delay this short is sat out, so that a slip of the finger costs no second refusal. */
const SHORT_PIN_WAIT_MS: number = 4000;
const CLOCK_READINGS: number = 3;

/** One meter, over any byte stream. Calls may overlap. They throw LinkError or MeterRefusal, and never hang. */
export class MeterClient {
  readonly #stream: ByteStream;
  readonly #exchange: Exchange;
  readonly #maxChunkRecords: number;
  readonly #utcMs: () => number;
  #chunkRecords: number;
  readonly #changes: Turns = new Turns();

  constructor(stream: ByteStream, options: ClientOptions = {}) {
    this.#stream = stream;
    this.#exchange = new Exchange(stream, options);
    this.#maxChunkRecords = Math.floor((options.maxChunkBytes ?? MAX_CHUNK_BYTES) / RECORD_BYTES);
    this.#chunkRecords = this.#maxChunkRecords;
    this.#utcMs = options.utcMs ?? Date.now;
  }

  async hello(): Promise<MeterIdentity> {
    return decodeIdentity(await this.#ask(Message.Hello));
  }

  async readLive(): Promise<MeterReadout> {
    return decodeReadout(await this.#ask(Message.ReadLive));
  }

  async readSettings(): Promise<MeterSettings> {
    return decodeSettings(await this.#ask(Message.ReadSettings));
  }

  /** The version of the settings record that both this host and the meter know. */
  settingsVersion(): Promise<number> {
    return this.#sharedVersion(Message.ReadSettings, SETTINGS);
  }

  /** A setting that the meter's firmware lacks is refused, unless it has its default. */
  writeSettings(settings: MeterSettings, pin?: string): Promise<void> {
    return this.#change(Message.WriteSettings, (): Promise<Uint8Array> => this.#settingsRecord(settings), pin);
  }

  /** The sensor profile holds the calibration. */
  async readProfile(): Promise<SensorProfile> {
    return decodeProfile(await this.#ask(Message.ReadProfile));
  }

  /** The version of the profile's record that both this host and the meter know. */
  profileVersion(): Promise<number> {
    return this.#sharedVersion(Message.ReadProfile, PROFILE);
  }

  writeProfile(profile: SensorProfile, pin?: string): Promise<void> {
    return this.#change(Message.WriteProfile, (): Promise<Uint8Array> => this.#profileRecord(profile), pin);
  }

  /** Both at once: either alone might be refused for the other's old value. A refusal of the pair changes neither. */
  async writeSetup(settings: MeterSettings, profile: SensorProfile, pin?: string): Promise<void> {
    const settingsRecord = await this.#settingsRecord(settings);
    const profileRecord = await this.#profileRecord(profile);
    const head = settingsRecord.subarray(0, SETTINGS_HEAD_BYTES);
    try {
      await this.#change(Message.WriteProfile, joinBytes([profileRecord, head]), pin);
    } catch (error: unknown) {
      if (!isRefusal(error, Result.Refused) || error.detail !== ApplyStatus.UnknownVersion) throw error;
      // Older firmware takes one record at a time.
      await this.#change(Message.WriteSettings, settingsRecord, pin);
      return this.#change(Message.WriteProfile, profileRecord, pin);
    }
    await this.#change(Message.WriteSettings, settingsRecord, pin);
  }

  /** It starts again at each restart, and wraps at 32 bits. */
  async readUptimeMs(): Promise<number> {
    return decodeTime(await this.#ask(Message.ReadClock)).uptimeMs;
  }

  /** Compares the two clocks, by the quickest of a few round trips. */
  async readClock(): Promise<ClockReading> {
    let best = await this.#timeRoundTrip();
    for (let count = 1; count < CLOCK_READINGS; count++) {
      const next = await this.#timeRoundTrip();
      if (next.tripMs < best.tripMs) best = next;
    }
    return best.reading;
  }

  /** Sets the meter's clock to this computer's, and gives the reading from before. The meter logs its drift. */
  async setClock(): Promise<ClockReading> {
    const reading = await this.readClock();
    const body = encodeRecord(CLOCK_PAIR, { utcMs: reading.hostUtcMs, uptimeMs: reading.uptimeMs });
    await this.#change(Message.SetClock, body);
    return reading;
  }

  async readLogSpan(): Promise<LogPositions> {
    return decodePositions(await this.#ask(Message.ReadLogSpan));
  }

  /** Has the meter finish its open interval, so that the log reaches up to now. */
  flushLog(): Promise<void> {
    return this.#change(Message.FlushLog, NO_BODY);
  }

  /** Some records from a position on, before `end`. If those are gone, it gives the oldest instead. */
  async readLog(position: number, end: number): Promise<Chunk> {
    const body = await this.#ask(Message.ReadLog, (isAfterDamage: boolean): Uint8Array => {
      const wanted = isAfterDamage ? this.#chunkRecords >> 1 : this.#chunkRecords + 1;
      this.#chunkRecords = Math.max(Math.min(wanted, this.#maxChunkRecords), 1);
      return encodeRecord(CHUNK_REQUEST, { position, maxRecords: Math.min(this.#chunkRecords, end - position) });
    });
    return decodeChunk(body);
  }

  /** Call this only once the log up to the position is safely stored. */
  markDownloaded(position: number): Promise<void> {
    return this.#change(Message.MarkDownloaded, encodeRecord(LOG_POSITION, { position }));
  }

  eraseLog(pin?: string): Promise<void> {
    return this.#change(Message.EraseLog, NO_BODY, pin);
  }

  /** Gives the meter to another person, whose averages start empty. It is refused in a field. */
  handOver(wearer: string, pin?: string): Promise<void> {
    return this.#change(Message.Handover, encodeRecord(NEW_WEARER, { wearer }), pin);
  }

  /** Keeps what is measured in the next CALIBRATION_HOLD_S out of the wearer's record. Repeat it to go on. */
  holdCalibration(pin?: string): Promise<void> {
    return this.#change(Message.Calibrate, NO_BODY, pin);
  }

  /** Null removes the PIN. */
  async setPin(newPin: string | null, pin?: string): Promise<void> {
    const body = encodeRecord(NEW_PIN, { pin: newPin === null ? NO_PIN : encodePin(newPin) });
    await this.#change(Message.SetPin, body, pin);
  }

  /** Refuses a wrong PIN ahead of a question or a long job, by setting it to itself. Give none if the meter has none. */
  async checkPin(pin: string | undefined): Promise<void> {
    if (pin !== undefined) await this.setPin(pin, pin);
  }

  /** Removes a forgotten PIN, if someone holds button A for long enough before the time is up. */
  async resetPin(withinMs: number = RESET_PATIENCE_MS): Promise<void> {
    const deadlineMs = this.#stream.nowMs() + withinMs;
    for (;;) {
      try {
        return await this.#change(Message.ResetPin, NO_BODY);
      } catch (error: unknown) {
        if (!isRefusal(error, Result.ButtonNotHeld) || this.#stream.nowMs() >= deadlineMs) throw error;
      }
      await this.pause(RESET_ASK_EVERY_MS);
    }
  }

  /** Waits on the link's own clock. */
  pause(durationMs: number): Promise<void> {
    return this.#exchange.pause(durationMs);
  }

  close(): Promise<void> {
    return this.#stream.close();
  }

  async #timeRoundTrip(): Promise<{ reading: ClockReading; tripMs: number }> {
    const beforeMs = this.#utcMs();
    const time = decodeTime(await this.#ask(Message.ReadClock));
    const tripMs = this.#utcMs() - beforeMs;
    const hostUtcMs = Math.round(beforeMs + tripMs / 2);
    return { reading: { ...time, hostUtcMs, driftMs: time.utcMs === null ? null : time.utcMs - hostUtcMs }, tripMs };
  }

  /** A meter answers a query in the newest version that both know. Every meter knows version 1. */
  async #sharedVersion(query: Message, record: RecordDeclaration): Promise<number> {
    return layoutOf(record).version === 1 ? 1 : versionOf(record, await this.#ask(query));
  }

  async #settingsRecord(settings: MeterSettings): Promise<Uint8Array> {
    return encodeSettings(settings, await this.settingsVersion());
  }

  async #profileRecord(profile: SensorProfile): Promise<Uint8Array> {
    return encodeProfile(profile, await this.profileVersion());
  }

  /** Changes take turns, because each uses up the ticket that it fetched. */
  #change(message: Message, body: Uint8Array | (() => Promise<Uint8Array>), pin?: string): Promise<void> {
    return this.#changes.take(async (): Promise<void> => {
      const pinWord = encodePin(pin);
      const bytes = typeof body === "function" ? await body() : body;
      const { ticket, pinWaitMs } = await this.hello();
      if (pin !== undefined && pinWaitMs > SHORT_PIN_WAIT_MS) throw pinDelayed(pinWaitMs);
      if (pin !== undefined) await this.#exchange.pause(pinWaitMs);
      await this.#ask(message, joinBytes([encodeRecord(PERMIT, { ticket, pin: pinWord }), bytes]));
    });
  }

  async #ask(message: Message, body: RequestBody = NO_BODY): Promise<Uint8Array> {
    const reply = await this.#exchange.request(message, body);
    if (reply.result !== Result.Ok) throw refusalOf(reply);
    return reply.body;
  }
}
