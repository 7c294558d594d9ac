// The meter's end of the link: one request at a time, and a small, bounded step of it in each poll.

import { isChange } from "../app/changes";
import { isQuery, isReadingChunk, pollChunk, startQuery } from "../app/queries";
import { Header } from "../contract/frames";
import { Fault } from "../contract/meter";
import { Message, PROTOCOL_VERSION, REPLY_FLAG, Result } from "../contract/protocol";
import { isStoreLoaded } from "../flash/store";
import { isLogMounted } from "../log/ring";
import { hasFault, msSince, nowMs } from "../status/status";
import { isChanging, pollChange, startChange } from "./changes";
import { pollPin, startPin } from "./pin";
import { isReceiving, REQUEST, receiveFrame, requestMessage } from "./receiver";
import { answerWith, isSending, pollSender } from "./sender";

/** A UART at full speed brings under 100 bytes in this time, which any board's buffer holds. */
const IDLE_POLL_MS: u32 = 8;

let polledAtMs: u32 = 0;

export function startProtocol(): void {
  startPin();
}

export function pollProtocol(): void {
  if (!isProtocolBusy() && msSince(polledAtMs) < IDLE_POLL_MS) return;
  polledAtMs = nowMs();
  if (isStoreLoaded()) pollPin();
  if (isSending()) pollSender();
  else if (isReadingChunk()) pollChunk();
  else if (isChanging()) pollChange();
  else if (receiveFrame()) startRequest(requestMessage());
}

export function isProtocolBusy(): bool {
  return isReceiving() || isSending() || isReadingChunk() || isChanging();
}

function startRequest(message: i32): void {
  // A port that echoes would otherwise keep the meter talking to itself.
  if (message & REPLY_FLAG) return;
  if (load<u8>(REQUEST, Header.Version) !== PROTOCOL_VERSION) answerWith(Result.WrongVersion);
  else if (message !== Message.ReadLive && isStillStarting()) answerWith(Result.Busy);
  else if (isQuery(message)) startQuery(message);
  else if (isChange(message)) startChange(message);
  else answerWith(Result.UnknownMessage);
}

/** Until the flash has been read, the PIN, the settings and the ticket are not yet the real ones. */
function isStillStarting(): bool {
  return !isLogMounted() && !hasFault(Fault.Flash);
}
