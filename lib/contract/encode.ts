// A declared record as bytes.
import type { Field, NumberType, RecordDeclaration, Value } from "../../firmware/contract/declared/declaration.js";
import { viewOf } from "../binary/bytes.js";
import { layoutOf, strideBytes } from "./layout.js";

type Values = Readonly<Record<string, Value | undefined>>;

function writeNumber(bytes: Uint8Array, type: NumberType, value: number): void {
  const view = viewOf(bytes);
  if (type === "u8") view.setUint8(0, value);
  else if (type === "u16") view.setUint16(0, value, true);
  else if (type === "u64") view.setBigUint64(0, BigInt(value), true);
  else view.setUint32(0, value, true);
}

function writeField(bytes: Uint8Array, field: Exclude<Field, { type: "version" }>, value: Value): void {
  if (field.type === "text") new TextEncoder().encodeInto(String(value), bytes);
  else if (field.type === "choice") bytes[0] = typeof value === "number" ? value : field.choices.indexOf(String(value));
  else if (field.type !== "list") writeNumber(bytes, field.type, Number(value));
  else {
    for (const [index, entry] of (value as readonly Value[]).slice(0, field.count).entries()) {
      const place = bytes.subarray(index * strideBytes(field));
      if (typeof field.of === "string") writeNumber(place, field.of, Number(entry));
      else place.set(encodeRecord(field.of, entry as Values));
    }
  }
}

/** The newest version of the record. A field that is not given has its default. */
export function encodeRecord(record: RecordDeclaration, values: Values = {}): Uint8Array {
  const { fields, version, sizeBytes } = layoutOf(record);
  const bytes = new Uint8Array(sizeBytes);
  for (const { name, field, offsetBytes, sizeBytes: fieldBytes } of fields) {
    const place = bytes.subarray(offsetBytes, offsetBytes + fieldBytes);
    if (field.type === "version") place[0] = version;
    else {
      const value = values[name] ?? field.default;
      if (value !== undefined) writeField(place, field, value);
    }
  }
  return bytes;
}
