// The firmware's end of the declared formats.
import type { Contract } from "../../firmware/contract/declared/contract.js";
import type { Field, RecordDeclaration } from "../../firmware/contract/declared/declaration.js";
import { logSource } from "./log.js";
import { messagesSource } from "./messages.js";
import { recordSource } from "./records.js";

export const GENERATED_FOLDER: string = "firmware/contract/generated";

const HEADING: string = "// Made from firmware/contract/declared/ by `npm run build:core`. Do not edit.\n";
const RECORD_IMPORTS: string = `import { clearWords } from "../../base/words";\nimport { ApplyStatus } from "../setup";\n`;

function withEntries(record: RecordDeclaration): RecordDeclaration[] {
  const entries = Object.values(record.fields).flatMap((field: Field): RecordDeclaration[] =>
    field.type === "list" && typeof field.of !== "string" ? withEntries(field.of) : [],
  );
  return [...entries, record];
}

/** The AssemblyScript of each file in GENERATED_FOLDER. */
export function generatedFiles({ records, messages, logRecords, interval }: Contract): Record<string, string> {
  const bodies = Object.values(messages).flatMap(({ request, reply }): RecordDeclaration[] =>
    [request, reply].filter((record): record is RecordDeclaration => record !== undefined),
  );
  const everyRecord = new Set([...records, ...bodies].flatMap(withEntries));
  return {
    "records.ts": [HEADING + RECORD_IMPORTS, ...[...everyRecord].map(recordSource)].join("\n"),
    "messages.ts": `${HEADING}\n${messagesSource(messages)}`,
    "log.ts": `${HEADING}\n${logSource(logRecords, interval)}\n`,
  };
}
