import { readFileSync } from "node:fs";
import { packageFile } from "../../lib/node/package-file.js";

export const API_MANUAL = readFileSync(packageFile("docs/api.md"), "utf8");

/** The program that the manual opens with. */
export const API_EXAMPLE = /```js\n(.*?)```/s.exec(API_MANUAL)[1];
