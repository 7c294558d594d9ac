import { InputError } from "../../../lib/input-error.js";
import { checkOutputPath } from "../../node/save-file.js";

/** A forgotten name, as in `--output *.fblog`, must not cost a recording. */
export function checkHtmlPath(path: string, inputs: readonly string[]): void {
  if (!/\.html?$/i.test(path)) {
    throw new InputError(`${path}: --output needs the name of an HTML file, such as report.html`);
  }
  checkOutputPath(path, inputs);
}
