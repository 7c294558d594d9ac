// The firmware as a later release might build it: the same code, from a declaration that has grown.
import { existsSync, readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import asc from "assemblyscript/asc";
import { CONTRACT } from "../../../firmware/contract/declared/contract.js";
import { layoutOf } from "../../../lib/contract/layout.js";
import { GENERATED_FOLDER, generatedFiles } from "../../../lib/generate/contract.js";
import { packageFile } from "../../../lib/node/package-file.js";

/** `additions` has, by the name of a record, the fields of each further version of it. */
export function grownContract(additions, { messages = {}, logRecords = {} } = {}) {
  const grown = new Map();
  const grow = (record) => {
    if (!additions[record?.name]) return record;
    const added = additions[record.name].flatMap((fields, index) =>
      Object.entries(fields).map(([name, field]) => [name, { ...field, since: layoutOf(record).version + 1 + index }]),
    );
    if (!grown.has(record))
      grown.set(record, { ...record, fields: { ...record.fields, ...Object.fromEntries(added) } });
    return grown.get(record);
  };
  const grownMessages = Object.entries(CONTRACT.messages).map(([name, message]) => [
    name,
    { ...message, request: grow(message.request), reply: grow(message.reply) },
  ]);
  return {
    ...CONTRACT,
    records: CONTRACT.records.map(grow),
    messages: { ...Object.fromEntries(grownMessages), ...messages },
    logRecords: { ...CONTRACT.logRecords, ...logRecords },
  };
}

/** With its assertions. Nothing is written to disk. */
export async function compileWith(contract) {
  const generated = generatedFiles(contract);
  const written = [];
  const readFile = (name, folder) => {
    if (name.includes(GENERATED_FOLDER)) return generated[basename(name)];
    return existsSync(resolve(folder, name)) ? readFileSync(resolve(folder, name), "utf8") : null;
  };
  const flags = ["--baseDir", packageFile(""), "--config", packageFile("asconfig.json"), "--target", "checked"];
  const { error, stderr } = await asc.main([...flags, "--transform", packageFile("firmware/transform.js"), "-O1"], {
    readFile,
    writeFile: (_, bytes) => written.push(bytes),
  });
  if (error) throw new Error(`${error.message}\n${stderr}`);
  return new WebAssembly.Module(written[0]);
}
