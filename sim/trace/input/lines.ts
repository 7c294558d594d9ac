import { joinBytes } from "../../../lib/binary/bytes.js";
import { CARRIAGE_RETURN, decodeLines, LINE_FEED, wideEncoding } from "../../../lib/text/decode.js";
import { CUT_MARK } from "../common/cuts.js";
import { Flaw } from "../common/flaw.js";
import { MAX_LINE_LENGTH, MIB } from "../common/limits.js";
import { describeBinary, describeOtherFile } from "./other-files.js";

/** Serial captures end a line with CR CR LF. */
const LINE_END: RegExp = /\r{0,2}\n|\r/;

/** Decodes pieces of a file as they come. Eight-bit text is held back to the last line end, where no character is cut. */
async function* decodePieces(pieces: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let wide: TextDecoder | null | undefined;
  let held: Uint8Array[] = [];
  let heldBytes = 0;
  for await (const piece of pieces) {
    if (wide === undefined) {
      const encoding = wideEncoding(piece);
      wide = encoding === undefined ? null : new TextDecoder(encoding);
    }
    if (wide) {
      yield wide.decode(piece, { stream: true });
      continue;
    }
    const lineEnd = Math.max(piece.lastIndexOf(LINE_FEED), piece.lastIndexOf(CARRIAGE_RETURN)) + 1;
    const end = lineEnd === 0 && heldBytes > MAX_LINE_LENGTH ? piece.length : lineEnd;
    if (end > 0) {
      yield decodeLines(joinBytes([...held, piece.subarray(0, end)]));
      held = [];
      heldBytes = 0;
    }
    held.push(new Uint8Array(piece.subarray(end)));
    heldBytes += piece.length - end;
  }
  yield wide ? wide.decode() : decodeLines(joinBytes(held));
}

/** A file's lines, some at a time, whatever its encoding and line ends. */
export async function* lineBatches(pieces: AsyncIterable<Uint8Array>): AsyncGenerator<string[]> {
  let rest = "";
  let count = 0;
  for await (const decoded of decodePieces(pieces)) {
    // Files that were joined have a byte-order mark at each seam.
    const text = rest + decoded.replaceAll("\ufeff", "");
    // A line feed may yet follow these carriage returns.
    const open = text.endsWith("\r\r") ? "\r\r" : text.endsWith("\r") ? "\r" : "";
    const lines = text.slice(0, text.length - open.length).split(text.includes("\r") ? LINE_END : "\n");
    const tooLong = lines.findIndex((line: string): boolean => line.length > MAX_LINE_LENGTH);
    if (tooLong >= 0) {
      const cause = `the line is longer than the limit of ${MAX_LINE_LENGTH / MIB} MiB`;
      const line = lines[tooLong] ?? "";
      throw new Flaw(describeOtherFile(line, true) ?? describeBinary(line) ?? cause, count + tooLong + 1);
    }
    rest = lines.pop() + open;
    count += lines.length;
    if (lines.length > 0) yield lines;
  }
  if (rest !== "") yield [rest.endsWith("\r") ? rest.replaceAll("\r", "") : rest + CUT_MARK];
}
