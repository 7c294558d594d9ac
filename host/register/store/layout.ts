// The names in a register's folder. Paths are from that folder, with forward slashes.

export const HEAD_PATH: string = "register.json";
export const WORK_PATH: string = ".work";
/** Of a work folder whose owner has left it, or has been taken for dead. */
export const ENDED_SUFFIX: string = ".ended";

const ADDITIONS_PER_FOLDER: number = 1000;
/** A staged file has the whole path in its name, and a name may have 255 bytes. */
const MAX_PATH_LENGTH: number = 200;
const STAGED_SUFFIX: string = ".staged";

export function chainPath(number: number): string {
  const folder = String(Math.floor(number / ADDITIONS_PER_FOLDER)).padStart(3, "0");
  return `chain/${folder}/${String(number).padStart(6, "0")}.json`;
}

export function chainNumberOf(path: string): number | undefined {
  const number = Number(/^chain\/\d+\/(\d+)\.json$/.exec(path)?.[1]);
  return number > 0 && chainPath(number) === path ? number : undefined;
}

/** Whether a chain may name it. No such path leads out of the folder, or to the store's own files. */
export function isStorable(path: string): boolean {
  return path.length <= MAX_PATH_LENGTH && /^(originals|tables)(\/[\w=%~-][\w=%~.-]*)+$/.test(path);
}

export const isOriginal = (path: string): boolean => path.startsWith("originals/");

/** Where a file waits in a change's work folder. The suffix keeps it from any engine's `*.parquet`. */
export const stagedPath = (workFolder: string, path: string): string =>
  `${workFolder}/${path.replaceAll("/", "+")}${STAGED_SUFFIX}`;

/** A work folder is named for the process that made it: see owner.ts. */
export const isWorkFolder = (path: string): boolean =>
  /^\.work\/[0-9a-f]{8}(-[0-9a-f]{8}){3}-\d+-\d+-[0-9a-f]{12}(\.ended)?$/.test(path);

/** Whether a change could have left a file here. */
export function isStaged(path: string): boolean {
  const slash = path.lastIndexOf("/");
  if (!isWorkFolder(path.slice(0, slash)) || !path.endsWith(STAGED_SUFFIX)) return false;
  const meant = path.slice(slash + 1, -STAGED_SUFFIX.length).replaceAll("+", "/");
  return meant === HEAD_PATH || isStorable(meant) || chainNumberOf(meant) !== undefined;
}
