// The first step of `npm run build:core`.
import { mkdirSync, writeFileSync } from "node:fs";
import { CONTRACT } from "../../firmware/contract/declared/contract.js";
import { GENERATED_FOLDER, generatedFiles } from "../generate/contract.js";
import { packageFile } from "./package-file.js";

mkdirSync(packageFile(GENERATED_FOLDER), { recursive: true });
for (const [name, text] of Object.entries(generatedFiles(CONTRACT))) {
  writeFileSync(packageFile(`${GENERATED_FOLDER}/${name}`), text);
}
