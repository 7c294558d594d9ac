// JSON that may be too long to hold as one text.
import { jsonText } from "./output.js";

const CHUNK_CHARACTERS: number = 65_536;

const indentedJson = (value: unknown, indent: string): string =>
  jsonText(value).trimEnd().replaceAll("\n", `\n${indent}`);

function* piecesOf(object: object): Generator<string> {
  for (const [index, [key, value]] of Object.entries(object).entries()) {
    yield `${index > 0 ? "," : "{"}\n  ${JSON.stringify(key)}: `;
    if (Array.isArray(value) && value.length > 0) {
      for (const [at, item] of value.entries()) yield `${at > 0 ? "," : "["}\n    ${indentedJson(item, "    ")}`;
      yield "\n  ]";
    } else yield indentedJson(value, "  ");
  }
  yield "\n}\n";
}

/** Resolves to whether stdout took it. A failure is reported where stdout's errors are. */
const write = (text: string): Promise<boolean> =>
  new Promise((resolve) => process.stdout.write(text, (error): void => resolve(!error)));

/** Prints what jsonText() gives, for an object that has some keys and no undefined value. */
export async function printLongJson(object: object): Promise<void> {
  let text = "";
  for (const piece of piecesOf(object)) {
    text += piece;
    if (text.length < CHUNK_CHARACTERS) continue;
    if (!(await write(text))) return;
    text = "";
  }
  await write(text);
}
