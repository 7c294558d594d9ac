// A meter's serial number and firmware version, as the link and the log both give them.

export function serialNumberText(bytes: Iterable<number>): string {
  return Array.from(bytes, (byte: number): string => byte.toString(16).padStart(2, "0").toUpperCase()).join("");
}

export function serialNumberBytes(serialNumber: string): Uint8Array {
  return Uint8Array.from(serialNumber.match(/../g) ?? [], (pair: string): number => Number.parseInt(pair, 16));
}

export function firmwareVersionText(numbers: readonly number[]): string {
  return numbers.join(".");
}
