// `npm run build:pico`: dist/fieldbadge.wasm to the Pico's image, with its symbols beside it for profiles and tests.
import { writeFileSync } from "node:fs";
import { readFirmware } from "../translate/firmware.js";
import { repositoryFile } from "../translate/paths.js";
import { buildPico } from "./image.js";

const { uf2, symbols } = buildPico(readFirmware());
const named = symbols.filter(({ name }): boolean => /^[a-z_]/i.test(name) && !name.endsWith(".c"));
writeFileSync(repositoryFile("dist/fieldbadge-pico.uf2"), uf2);
writeFileSync(repositoryFile("dist/fieldbadge-pico.symbols.json"), JSON.stringify(named));
