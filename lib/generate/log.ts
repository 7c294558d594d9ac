// The declared log records as AssemblyScript: their kinds, the places of their fields, and a packer for each detail.
import type { LogRecordDeclaration, PackedField } from "../../firmware/contract/declared/declaration.js";
import { FIRST_KIND, Field, REPEATED } from "../../firmware/contract/log.js";
import { logRecordLayoutOf, type PlacedBits, packedLayoutOf } from "../contract/layout.js";
import { capitalised, uncapitalised } from "../text/case.js";
import { constantName, enumOf } from "./names.js";

type Named = [name: string, record: LogRecordDeclaration];

const KIND_BIT: number = 8 * Field.Kind;

/** The top bit of the kind's byte is what tells an interval from the other records. */
const INTERVAL_BITS: number = KIND_BIT + 7;

const endBitOf = (fields: readonly PlacedBits[]): number =>
  Math.max(0, ...fields.map(({ offsetBits, sizeBits }: PlacedBits): number => offsetBits + sizeBits));

function requireFit([name, record]: Named): void {
  if (record.code < FIRST_KIND || record.code >= FIRST_KIND + REPEATED) throw new Error(`${name} has no valid kind`);
  const fields = logRecordLayoutOf(record);
  if (fields.some(({ field }: PlacedBits): boolean => field.bits % 8 !== 0))
    throw new Error(`${name} must hold whole bytes`);
  if (endBitOf(fields) > KIND_BIT) throw new Error(`${name} is too long: put the rest in a record of another kind`);
}

function packer(name: string, fields: readonly PlacedBits[]): string {
  const parameters = fields.map(
    (placed: PlacedBits): string => `${placed.name}: ${placed.sizeBits > 32 ? "u64" : "u32"}`,
  );
  const terms = fields.map(
    (placed: PlacedBits): string => `(<u64>${placed.name} << ${placed.offsetBits - 8 * Field.Detail})`,
  );
  const guards = fields.map(
    (placed: PlacedBits): string => `  assert(<u64>${placed.name} >> ${placed.sizeBits} === 0);\n`,
  );
  return `@inline\nexport function ${uncapitalised(name)}Detail(${parameters.join(", ")}): u64 {\n${guards.join("")}  return ${terms.join(" | ")};\n}\n`;
}

function fieldsSource([name, record]: Named): string[] {
  const fields = logRecordLayoutOf(record);
  if (fields.length === 0) return [];
  const offsets = fields.map((placed: PlacedBits): [string, number] => [
    capitalised(placed.name),
    placed.offsetBits / 8,
  ]);
  return [enumOf(`${name}Field`, offsets), ...(record.isTimeless ? [] : [packer(name, fields)])];
}

export function logSource(
  records: Readonly<Record<string, LogRecordDeclaration>>,
  interval: Readonly<Record<string, PackedField>>,
): string {
  const named: Named[] = Object.entries(records);
  named.forEach(requireFit);
  const intervalFields = packedLayoutOf(interval);
  if (endBitOf(intervalFields) > INTERVAL_BITS) throw new Error("An interval is too long for its record");
  const lasting = named.filter(([, { isLasting }]: Named): boolean => isLasting === true);
  return [
    enumOf(
      "Kind",
      named.map(([name, { code }]: Named): [string, number] => [name, code]),
    ),
    `export const LASTING_KINDS: i32 = ${lasting.length};\n`,
    "/** The place of a kind among those that hold until the next of their kind, or -1. */",
    "export function lastingIndexOf(kind: i32): i32 {",
    ...lasting.map(([name]: Named, index: number): string => `  if (kind === Kind.${name}) return ${index};`),
    "  return -1;\n}\n",
    ...named.flatMap(fieldsSource),
    enumOf(
      "IntervalBit",
      intervalFields.map(({ name, offsetBits }): [string, number] => [capitalised(name), offsetBits]),
    ),
    ...intervalFields.map(({ name, field }): string => `export const ${constantName(name)}_BITS: i32 = ${field.bits};`),
  ].join("\n");
}
