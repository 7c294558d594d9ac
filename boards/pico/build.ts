// `npm run build:pico`: the firmware to the Pico's image, with its symbols beside it for profiles and tests.
import { writeFileSync } from "node:fs";
import { compileFirmware } from "../translate/compile-firmware.js";
import { repositoryFile } from "../translate/paths.js";
import { buildPico, PICO_BUILD } from "./image.js";

const { uf2, symbols } = buildPico(compileFirmware(PICO_BUILD));
const named = symbols.filter(({ name }): boolean => /^[a-z_]/i.test(name) && !name.endsWith(".c"));
writeFileSync(repositoryFile("dist/fieldbadge-pico.uf2"), uf2);
writeFileSync(repositoryFile("dist/fieldbadge-pico.symbols.json"), JSON.stringify(named));
