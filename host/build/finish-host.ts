// What is left to do once tsc has built the command and the API.
import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { packageFile } from "../../lib/node/package-file.js";

chmodSync(packageFile("dist/host/cli/main.js"), 0o755);

// The contracts' numbers have AssemblyScript's types, which a program that imports the package does not know.
for (const folder of ["dist/firmware", "dist/hal"]) {
  for (const name of readdirSync(packageFile(folder), { recursive: true, encoding: "utf8" })) {
    const path = packageFile(`${folder}/${name}`);
    if (!path.endsWith(".d.ts")) continue;
    writeFileSync(path, readFileSync(path, "utf8").replace(/(?<=: )(?:i32|u32|usize)\b/g, "number"));
  }
}
