import { REPLY_FLAG, Result } from "../../firmware/contract/protocol.js";
import type { Message } from "../../lib/contract/codes.js";
import { LinkError } from "./errors.js";
import { encodeRequest, type Frame, FrameReader, MAX_REPLY_BYTES } from "./frames.js";
import type { ByteStream } from "./stream.js";
import { Turns } from "./turns.js";

/** Times are on the stream's own clock. */
export interface ExchangeOptions {
  /** The shortest silence after which a request is sent again. It lengthens by itself on a slow link. */
  readonly retryMs?: number;
  /** How long one request is tried before the link counts as lost. */
  readonly patienceMs?: number;
  /** Random unless given, so that a late reply to another program is not taken for ours. */
  readonly firstSequence?: number;
}

/** A body, or a function that gives one for each try, knowing whether the reply to the last try came damaged. */
export type RequestBody = Uint8Array | ((isAfterDamage: boolean) => Uint8Array);

/** What came after one try. */
interface Heard {
  reply: Frame | undefined;
  bytes: number;
  isDamaged: boolean;
  longestSilenceMs: number;
}

const DEFAULT_RETRY_MS: number = 100;
const DEFAULT_PATIENCE_MS: number = 12_000;
const FIRST_DELAY_MS: number = 250;
const DELAY_MARGIN: number = 3;
const DELAY_DECAY: number = 0.75;
const MAX_BACKOFF: number = 64;
const MIN_TRIES: number = 4;
/** Room for several stale replies, fully escaped. More than this without our answer is noise. */
const MAX_BYTES_PER_TRY: number = 8 * MAX_REPLY_BYTES;

/** Sends one request at a time, again and again under the same sequence number, until its reply comes. */
export class Exchange {
  readonly #stream: ByteStream;
  readonly #retryMs: number;
  readonly #patienceMs: number;
  readonly #reader: FrameReader = new FrameReader();
  #sequence: number;
  /** The usual longest silence within an exchange that succeeds. */
  #delayMs: number = FIRST_DELAY_MS;
  #backoff: number = 1;
  readonly #turns: Turns = new Turns();

  constructor(stream: ByteStream, options: ExchangeOptions) {
    this.#stream = stream;
    this.#retryMs = options.retryMs ?? DEFAULT_RETRY_MS;
    this.#patienceMs = options.patienceMs ?? DEFAULT_PATIENCE_MS;
    this.#sequence = options.firstSequence ?? Math.floor(Math.random() * 2 ** 32);
  }

  /** Requests made at the same time take turns. */
  request(message: Message, body: RequestBody): Promise<Frame> {
    return this.#turns.take((): Promise<Frame> => this.#insist(message, body));
  }

  /** Lets time pass on the stream's clock. */
  pause(durationMs: number): Promise<void> {
    return this.#turns.take((): Promise<void> => this.#drain(durationMs));
  }

  async #insist(message: Message, body: RequestBody): Promise<Frame> {
    const sequence = this.#sequence++ >>> 0;
    const deadlineMs = this.#stream.nowMs() + this.#patienceMs;
    let heard: Heard | undefined;
    for (let tries = 0; tries < MIN_TRIES || this.#stream.nowMs() < deadlineMs; tries++) {
      const bytes = typeof body === "function" ? body(heard?.isDamaged ?? false) : body;
      await this.#stream.write(encodeRequest(message, sequence, bytes));
      heard = await this.#listen(message, sequence, this.#quietMs(deadlineMs));
      this.#learn(heard, tries === 0);
      if (heard.reply?.result === Result.Busy) await this.#drain(this.#retryMs);
      else if (heard.reply) break;
    }
    if (heard?.reply) return heard.reply;
    throw new LinkError("the meter does not answer: check that it is plugged in and switched on");
  }

  #quietMs(deadlineMs: number): number {
    const wantedMs = Math.max(DELAY_MARGIN * this.#delayMs, this.#retryMs) * this.#backoff;
    return Math.max(this.#retryMs, Math.min(wantedMs, this.#patienceMs / 2, deadlineMs - this.#stream.nowMs()));
  }

  /** A reply after a retry may be to either try, so it says nothing about the delay (Karn's rule). */
  #learn({ reply, bytes, isDamaged, longestSilenceMs }: Heard, isFirstTry: boolean): void {
    if (reply && isFirstTry) {
      this.#delayMs = Math.max(longestSilenceMs, this.#delayMs * DELAY_DECAY);
      this.#backoff = 1;
    } else if (isDamaged) {
      // The link is poor rather than slow, and a longer wait would only mean fewer tries.
      this.#backoff = 1;
    } else if (bytes === 0) {
      this.#backoff = Math.min(2 * this.#backoff, MAX_BACKOFF);
    }
  }

  /** Until the reply comes, or the link is quiet for too long. */
  async #listen(message: Message, sequence: number, quietMs: number): Promise<Heard> {
    const heard: Heard = { reply: undefined, bytes: 0, isDamaged: false, longestSilenceMs: 0 };
    const endMs = this.#stream.nowMs() + this.#patienceMs;
    const damagedBefore = this.#reader.damagedFrames;
    while (!heard.reply && heard.bytes < MAX_BYTES_PER_TRY && this.#stream.nowMs() < endMs) {
      const askedMs = this.#stream.nowMs();
      const bytes = await this.#stream.read(heard.isDamaged ? this.#retryMs : quietMs);
      if (bytes.length === 0) break;
      heard.bytes += bytes.length;
      heard.longestSilenceMs = Math.max(heard.longestSilenceMs, this.#stream.nowMs() - askedMs);
      heard.reply = this.#reader.push(bytes).find((frame: Frame): boolean => answers(frame, message, sequence));
      heard.isDamaged = this.#reader.damagedFrames > damagedBefore;
    }
    return heard;
  }

  async #drain(durationMs: number): Promise<void> {
    const endMs = this.#stream.nowMs() + durationMs;
    while (this.#stream.nowMs() < endMs) this.#reader.push(await this.#stream.read(endMs - this.#stream.nowMs()));
  }
}

const answers = (frame: Frame, message: Message, sequence: number): boolean =>
  frame.message === (message | REPLY_FLAG) && frame.sequence === sequence;
