// Every declared format, as the build takes them.
import type { LogRecordDeclaration, MessageDeclaration, PackedField, RecordDeclaration } from "./declaration.js";
import { KEPT } from "./kept.js";
import { DESCRIPTION, INTERVAL, LOG_RECORDS } from "./log.js";
import { HEADER, MESSAGES, PERMIT } from "./messages.js";

export interface Contract {
  /** Those that no message carries. */
  readonly records: readonly RecordDeclaration[];
  readonly messages: Readonly<Record<string, MessageDeclaration>>;
  readonly logRecords: Readonly<Record<string, LogRecordDeclaration>>;
  readonly interval: Readonly<Record<string, PackedField>>;
}

export const CONTRACT: Contract = {
  records: [HEADER, PERMIT, KEPT, DESCRIPTION],
  messages: MESSAGES,
  logRecords: LOG_RECORDS,
  interval: INTERVAL,
};
