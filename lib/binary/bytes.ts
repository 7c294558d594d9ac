export function viewOf(bytes: Uint8Array, offset: number = 0): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset + offset, bytes.length - offset);
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum: number, part: Uint8Array): number => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** The numbers as bytes: four for each, lowest first. */
export function packWords(...words: readonly number[]): Uint8Array {
  const bytes = new Uint8Array(words.length * Uint32Array.BYTES_PER_ELEMENT);
  for (const [index, word] of words.entries()) {
    viewOf(bytes).setUint32(index * Uint32Array.BYTES_PER_ELEMENT, word, true);
  }
  return bytes;
}

/** Reads an unsigned little-endian number of up to six bytes. Bytes past the end count as zero. */
export function numberAt(bytes: Uint8Array, offset: number, lengthBytes: number): number {
  let value = 0;
  for (let at = offset + lengthBytes - 1; at >= offset; at--) value = value * 256 + (bytes[at] ?? 0);
  return value;
}

/** The same for four bytes, as a signed number. It is much faster. */
export function wordAt(bytes: Uint8Array, at: number): number {
  return (bytes[at] ?? 0) | ((bytes[at + 1] ?? 0) << 8) | ((bytes[at + 2] ?? 0) << 16) | ((bytes[at + 3] ?? 0) << 24);
}
