// Bytes as a string with one character for each byte: the form that Espruino, atob and btoa use. This is not UTF-8.

export function bytesOfText(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(text, (character: string): number => character.charCodeAt(0));
}

export function textOfBytes(bytes: Uint8Array): string {
  return Array.from(bytes, (byte: number): string => String.fromCharCode(byte)).join("");
}

export const toBase64 = (bytes: Uint8Array): string => btoa(textOfBytes(bytes));
export const fromBase64 = (text: string): Uint8Array<ArrayBuffer> => bytesOfText(atob(text));
