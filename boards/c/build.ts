// `npm run build:c`: the firmware as portable C, in dist/c/.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readFirmware } from "../translate/firmware.js";
import { repositoryFile } from "../translate/paths.js";
import { portableFiles } from "./files.js";

const files = portableFiles(readFirmware());
const folder = repositoryFile("dist/c");
// A port compiles every file in the folder, so none may be left from an earlier build.
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder);
for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
