import { counted } from "../../../lib/text/amounts.js";
import { leftOutSentence } from "../../report/folder-names.js";
import { printable } from "../../text/printable.js";
import { find, linkButton, part } from "../common/dom.js";
import { folderOf } from "../common/files.js";
import { inPageWords } from "../common/flags.js";
import type { Chosen, Input } from "../work/jobs.js";

/** A longer list starts folded. */
const MOST_SHOWN: number = 4;
const MOST_REFUSALS: number = 3;

/** Sentences on the files that are bad, and on those that were left out. */
export function filesNews(refusals: readonly string[], { leftOut, notes }: Chosen): string[] {
  const more = refusals.length - MOST_REFUSALS;
  return [
    ...refusals.slice(0, MOST_REFUSALS).map(inPageWords),
    more > 0 ? `The report names ${counted(more, "more file")} that could not be read` : undefined,
    leftOutSentence(leftOut),
    ...notes,
  ].filter((line: string | undefined) => line !== undefined);
}

function entry(name: string, ...rest: (Node | string)[]): HTMLElement {
  const item = document.createElement("li");
  item.append(Object.assign(document.createElement("bdi"), { textContent: printable(name) }), " ", ...rest);
  return item;
}

/** Names what was chosen. One file of several can be taken out without choosing the rest again. */
export function showChosen(root: HTMLElement, { inputs, leftOut }: Chosen, remove: (input: Input) => void): void {
  const folder = folderOf(inputs);
  const files = inputs.length === 1 && !folder ? (inputs[0]?.name ?? "") : counted(inputs.length, "file");
  part(root, "names").textContent = inputs.length === 0 ? "" : printable(folder ? `${folder}: ${files}` : files);
  const list = find(root, '[data-part="chosen"]', HTMLDetailsElement);
  const count = inputs.length + leftOut.length;
  list.hidden = count < 2;
  list.open = list.contains(document.activeElement) || count <= MOST_SHOWN;
  const remover = (input: Input): Node | string =>
    inputs.length > 1 ? linkButton("Remove", `Remove ${printable(input.name)}`, (): void => remove(input)) : "";
  find(list, "ul", HTMLElement).replaceChildren(
    ...inputs.map((input: Input): HTMLElement => entry(input.name, remover(input))),
    ...leftOut.map(
      ({ path, why }): HTMLElement =>
        entry(path, Object.assign(document.createElement("small"), { textContent: `not read: ${why}` })),
    ),
  );
}
