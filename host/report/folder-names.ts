// Which of a folder's entries are inputs, by their names. A name that is not plainly something else is read, so that a
// recording under an odd name is never passed over.

export interface LeftOut {
  readonly path: string;
  /** Follows the path and a colon, as in "a picture". */
  readonly why: string;
}

const KINDS: readonly (readonly [RegExp, string])[] = [
  [/^\.|^~\$|^__MACOSX$/, "hidden"],
  [/^(thumbs\.db|desktop\.ini|system volume information|\$recycle\.bin)$/i, "the system's own"],
];

const FILE_KINDS: readonly (readonly [RegExp, string])[] = [
  [/\.html?$/i, "a report or web page"],
  [/\.(png|jpe?g|gif|bmp|tiff?|webp|hei[cf]|svg|ico)$/i, "a picture"],
  [/\.(mp[34]|m4[av]|mov|avi|mkv|webm)$/i, "sound or video"],
  [/\.(pdf|docx?|odt|rtf|pptx?|md|eml|msg)$|^(readme|licen[cs]e)(\.txt)?$/i, "a document"],
  [/\.(json|parquet|pem|uf2|exe|dll|lnk|url|sh|bat|py|[jt]s|css)$/i, "no log or trace"],
];

const ORIGINALS: string = "originals";

/** Why an entry is left out, if it is. `siblings` has every name in its folder: they show whether that is a register. */
export function whyLeftOut(name: string, isFolder: boolean, siblings: ReadonlySet<string>): string | undefined {
  const isRegister = siblings.has("register.json") && siblings.has("chain");
  if (isRegister && name !== ORIGINALS) return "not among the register's originals";
  return [...KINDS, ...(isFolder ? [] : FILE_KINDS)].find(([pattern]): boolean => pattern.test(name))?.[1];
}

/** By code unit, so that the order is the same on every computer. */
export const byName = (a: string, b: string): number => Number(a > b) - Number(a < b);

export const noInputsMessage = (folder: string, leftOutCount: number): string =>
  leftOutCount === 0 ? `${folder}: the folder is empty` : `${folder}: the folder holds no log or trace`;

/** One sentence for all that was left out, or undefined if nothing was. */
export function leftOutSentence(leftOut: readonly LeftOut[], mostNamed: number = 5): string | undefined {
  if (leftOut.length === 0) return undefined;
  const named = leftOut.slice(0, mostNamed).map(({ path, why }: LeftOut): string => `${path} (${why})`);
  const more = leftOut.length > mostNamed ? `, and ${leftOut.length - mostNamed} more` : "";
  return `Not read: ${named.join(", ")}${more}.`;
}

/**
 * The same choice for a browser, which lists a folder as the paths of all its files, such as "June/meter 1/day.fblog".
 * The first name of each path is what the user chose, and is never left out.
 */
export function chooseInputs<T>(files: readonly T[], pathOf: (file: T) => string): { inputs: T[]; leftOut: LeftOut[] } {
  const chosen: { inputs: T[]; leftOut: LeftOut[] } = { inputs: [], leftOut: [] };
  function walk(under: readonly T[], folder: readonly string[]): void {
    const entries = new Map<string, T[]>();
    for (const file of under) {
      const name = pathOf(file).split("/")[folder.length] ?? "";
      if (!entries.get(name)?.push(file)) entries.set(name, [file]);
    }
    const siblings = new Set(entries.keys());
    for (const [name, inside] of [...entries].sort(([a], [b]): number => byName(a, b))) {
      const path = [...folder, name].join("/");
      const isFolder = inside.some((file: T): boolean => pathOf(file) !== path);
      const why = folder.length === 0 ? undefined : whyLeftOut(name, isFolder, siblings);
      if (why !== undefined) chosen.leftOut.push({ path, why });
      else if (isFolder) walk(inside, [...folder, name]);
      else chosen.inputs.push(...inside);
    }
  }
  walk(files, []);
  return chosen;
}
