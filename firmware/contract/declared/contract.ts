// Every declared format, gathered for the code generator.
import type { LogRecordDeclaration, MessageDeclaration, PackedField, RecordDeclaration } from "./declaration.js";
import { KEPT } from "./kept.js";
import { DESCRIPTION, INTERVAL, LOG_RECORDS } from "./log.js";
import { HEADER, MESSAGES, PERMIT } from "./messages.js";

export interface Contract {
  /** The records that are not the body of any message. */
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
