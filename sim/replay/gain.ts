import type { Channel } from "../../lib/core/channel.js";
import { InputError } from "../../lib/input-error.js";
import { parseNumber } from "../../lib/text/number.js";
import { isAmplitude } from "../trace/common/trace.js";

/** Past this, every field is either nothing or over range, so it can only be a slip. */
const MOST_GAIN_DB: number = 200;

export function checkGainDb(gainDb: number): number {
  if (Math.abs(gainDb) <= MOST_GAIN_DB) return gainDb;
  throw new InputError(`a gain of ${gainDb} dB makes no sense: give one from -${MOST_GAIN_DB} to ${MOST_GAIN_DB}`);
}

/** As a person types it, with or without its unit. */
export function parseGainDb(text: string): number {
  return checkGainDb(parseNumber(text.replace(/\s*db$/i, ""), "--gain-db"));
}

/** What each channel's values are multiplied by, for a gain in power. */
export function channelGains(channels: readonly Channel[], gainDb: number): Float64Array {
  return Float64Array.from(channels, (channel: Channel): number => 10 ** (gainDb / (isAmplitude(channel) ? 20 : 10)));
}
