const STRICT_UTF8: TextDecoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const LATIN: TextDecoder = new TextDecoder("windows-1252");

/** Windows-1252 from 0x80 to 0x9f. Some releases of Node 20 and 22 decode that range as Latin-1 controls. */
const WINDOWS_SIGNS: string = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const FIRST_WINDOWS_SIGN: number = 0x80;

export const LINE_FEED: number = 0x0a;
export const CARRIAGE_RETURN: number = 0x0d;

/** How many of a file's first bytes `wideEncoding` looks at. */
export const ENCODING_SAMPLE_BYTES: number = 64;

/** The kind of UTF-16 that a file starts with, from its byte-order mark or from a zero in every other byte. */
export function wideEncoding(start: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (start[0] === 0xff && start[1] === 0xfe) return "utf-16le";
  if (start[0] === 0xfe && start[1] === 0xff) return "utf-16be";
  const sample = start.subarray(0, ENCODING_SAMPLE_BYTES);
  const zerosAt = (parity: number): number =>
    sample.filter((byte: number, at: number): boolean => byte === 0 && at % 2 === parity).length;
  const most = sample.length / 4;
  if (zerosAt(1) > most && zerosAt(0) === 0) return "utf-16le";
  if (zerosAt(0) > most && zerosAt(1) === 0) return "utf-16be";
  return undefined;
}

function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return STRICT_UTF8.decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeWindows(bytes: Uint8Array): string {
  return LATIN.decode(bytes).replace(/[\x80-\x9f]/g, (sign: string): string =>
    WINDOWS_SIGNS.charAt(sign.charCodeAt(0) - FIRST_WINDOWS_SIGN),
  );
}

/**
 * Decodes each line as UTF-8 if it is valid UTF-8, and otherwise as Windows-1252. So a bad byte in one line does not
 * change how the others are read. The bytes must not end in the middle of a character.
 */
export function decodeLines(bytes: Uint8Array): string {
  const whole = decodeUtf8(bytes);
  if (whole !== undefined) return whole;
  const lines: string[] = [];
  let start = 0;
  for (let end = 1; end <= bytes.length; end++) {
    const last = bytes[end - 1];
    if (last !== LINE_FEED && last !== CARRIAGE_RETURN && end < bytes.length) continue;
    const line = bytes.subarray(start, end);
    lines.push(decodeUtf8(line) ?? decodeWindows(line));
    start = end;
  }
  return lines.join("");
}

/** The text of a whole file in UTF-8, UTF-16 or Windows-1252, without its byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const wide = wideEncoding(bytes);
  const text = wide === undefined ? decodeLines(bytes) : new TextDecoder(wide).decode(bytes);
  return text.replace(/^\ufeff/, "");
}
