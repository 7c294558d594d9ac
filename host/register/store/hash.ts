export const toHex = (bytes: ArrayBuffer): string => Buffer.from(bytes).toString("hex");

/** In hexadecimal. */
export async function sha256(bytes: Uint8Array): Promise<string> {
  return toHex(await crypto.subtle.digest("SHA-256", bytes as Uint8Array<ArrayBuffer>));
}
