import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../lib/input-error.js";
import { readJson } from "../../../lib/text/json.js";

const TEXT = '{\n  "name": "Zoë – //roof",\n  "levels": [1.5, null, true]\n}';

describe("JSON as editors save it", () => {
  it.each([
    ["a byte-order mark", Buffer.from(`\ufeff${TEXT}`)],
    ["UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
    ["Windows-1252", Buffer.from(TEXT.replace("–", "\x96"), "latin1")],
    ["accents apart from their letters", TEXT.normalize("NFD")],
    ["comments", `// Site 4\r${TEXT.replace("1.5", "1.5/* V/m */")}`],
    ["trailing commas", TEXT.replace("true]", "true,],")],
    ["curly quotes", TEXT.replace(/"(.*?)"/g, "“$1”")],
    ["a code fence", `\`\`\`json\n${TEXT}\n\`\`\``],
    ["no-break and other odd spaces", `\ufeff${TEXT.replaceAll("  ", "\u00a0\u2003\v\f")}`],
    ["a comment that a line separator ends", `// Site 4\u2028${TEXT}`],
    ["a last comment that is never closed", `${TEXT} /* Site 4`],
    ["quotes and a fence inside comments", `/* “a" \`\`\` */ // "\n${TEXT}`],
  ])("is read with %s", (_, content) => {
    expect(readJson("s.json", content)).toEqual({ name: "Zoë – //roof", levels: [1.5, null, true] });
  });

  it.each([
    [" ", "s.json is empty"],
    ["\0\x01\x02", "binary"],
    ['{"a": 1,\n"a": 2}', 's.json, line 2: "a" is given twice'],
    ['{"a": 1\n"b": 2}', "line 2: expected a comma"],
    ['{"a": 1,5}', "decimal point"],
    ['{\n\n"a": NaN}', 'line 3: "NaN" is not a JSON value'],
    ['{"a": 1e999}', "too large"],
    ['{"a": [1', "ends too early"],
    ['{"a": 1,\n\n', "line 1: the JSON ends too early"],
    ["```json\n// nothing\n```", "s.json is empty"],
    ['{"f": 5kHz}', '"5kHz" is not a JSON value'],
    ["[01]", '"01" is not a JSON value'],
    ['["a\\q"]', "is not a JSON value"],
    ['[“a","b”]', "is not a JSON value"],
    ["[1,,2]", '"," is not a JSON value'],
    ["{a: 1}", 'expected a name in double quotes, not "a"'],
    ['{"a" 1}', 'expected a colon after "a"'],
    ['{"é": 1, "e\u0301": 2}', "given twice"],
    ["{} {}", "follows the end"],
    ["[".repeat(100_000), "nested more than 32 deep"],
  ])("is refused with the cause (%#)", (text, message) => {
    expect(() => readJson("s.json", text)).toThrow(message);
  });

  it("leaves alone what stands inside a string", () => {
    expect(readJson("s.json", '["“a” ``` /*\u00a0", “b \\" // c”]')).toEqual(["“a” ``` /*\u00a0", 'b " // c']);
  });

  it("keeps __proto__ an ordinary name", () => {
    expect(Object.keys(readJson("s.json", '{"__proto__": {"a": 1}}'))).toEqual(["__proto__"]);
  });

  it("agrees with JSON.parse on plain JSON", () => {
    const agrees = (text) => expect(readJson("s.json", text)).toEqual(JSON.parse(text));
    fc.assert(
      fc.property(fc.json({ maxDepth: 4 }), (text) => void agrees(text)),
      { seed: 1 },
    );
  });

  it("answers any jumble of its own pieces with a value or an InputError", () => {
    const piece = fc.constantFrom(...'{}[]:,"\\/*\n“”1-e. a', "true", "```");
    const isHandled = (pieces) => {
      try {
        return readJson("s.json", pieces.join("")) !== undefined;
      } catch (error) {
        return error instanceof InputError;
      }
    };
    fc.assert(fc.property(fc.array(piece), isHandled), { seed: 1, numRuns: 1000 });
  });
});
