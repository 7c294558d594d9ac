import { PIN_RESET_HOLD_S, PROTOCOL_VERSION, Result } from "../../firmware/contract/protocol.js";
import { InputError } from "../../lib/input-error.js";
import { REFUSALS as RECORD_REFUSALS } from "../../lib/setup/records.js";
import { formatDuration } from "../../lib/text/amounts.js";
import type { Frame } from "./frames.js";

/** The link is gone, or the meter does not answer. The message is for the person at the computer. */
export class LinkError extends InputError {
  override readonly name: string = "LinkError";
}

/** The meter answered, and said no. */
export class MeterRefusal extends InputError {
  override readonly name: string = "MeterRefusal";
  readonly result: Result;
  /** Why a record was refused, as an ApplyStatus. */
  readonly detail: number;

  constructor(
    result: Result,
    message: string = REFUSALS[result] ?? `the meter refused, with result ${result}`,
    detail: number = 0,
  ) {
    super(message);
    this.result = result;
    this.detail = detail;
  }
}

export function isRefusal(error: unknown, result: Result): error is MeterRefusal {
  return error instanceof MeterRefusal && error.result === result;
}

export function refusalOf({ result, detail }: Frame): MeterRefusal {
  if (result !== Result.Refused) return new MeterRefusal(result);
  const reasons: Readonly<Record<number, string>> = RECORD_REFUSALS;
  return new MeterRefusal(result, `the meter refused: ${reasons[detail] ?? `reason ${detail}`}`, detail);
}

export function pinDelayed(waitMs: number): MeterRefusal {
  const wait = formatDuration(Math.ceil(waitMs / 1000));
  return new MeterRefusal(Result.PinDelayed, `too many wrong PINs: leave the meter on, and try again in ${wait}`);
}

const REFUSALS: Readonly<Partial<Record<Result, string>>> = {
  [Result.WrongVersion]: `the meter does not speak protocol ${PROTOCOL_VERSION}: update fieldbadge and the meter's firmware`,
  [Result.UnknownMessage]: "the meter does not know this request: update its firmware",
  [Result.Malformed]: "the meter could not make sense of the request",
  [Result.Busy]: "the meter stays busy: try again in a minute",
  [Result.StaleTicket]: "the meter restarted or was changed meanwhile: check its status, then try again",
  [Result.PinNeeded]: "this meter needs its PIN",
  [Result.WrongPin]: "wrong PIN",
  [Result.PinDelayed]: "too many wrong PINs",
  [Result.FlashFailed]: "the meter's flash memory has failed",
  [Result.NotStored]: "the change is in force, but the meter could not store it, so a restart will undo it",
  [Result.ButtonNotHeld]: `the meter's button A was not held for ${PIN_RESET_HOLD_S} s`,
};
