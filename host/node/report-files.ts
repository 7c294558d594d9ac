import { type OpenOptions, openBytes } from "../../sim/node/open-trace.js";
import type { LeftOut } from "../report/folder-names.js";
import type { ReportFile } from "../report/input-file.js";
import { expandFolders, isFolder } from "./folders.js";

/** One that cannot be opened fails only when it is read, where the report can pass over it. */
function fromFolder(path: string, onProgress: OpenOptions["onProgress"]): ReportFile {
  async function* bytes(): AsyncGenerator<Uint8Array> {
    yield* openBytes(path, onProgress).bytes;
  }
  return { name: path, bytes: { [Symbol.asyncIterator]: bytes }, isFromFolder: true };
}

/** Opens paths of files and of folders. What is given by its content stays as it is. */
export function openReportFiles(
  given: readonly (string | ReportFile)[],
  onProgress?: OpenOptions["onProgress"],
): { files: ReportFile[]; leftOut: LeftOut[] } {
  const leftOut: LeftOut[] = [];
  const files = given.flatMap((file: string | ReportFile): ReportFile[] => {
    if (typeof file !== "string") return [file];
    if (!isFolder(file)) return [openBytes(file, onProgress)];
    const paths = expandFolders([file], (entry: LeftOut): void => void leftOut.push(entry));
    return paths.map((path: string): ReportFile => fromFolder(path, onProgress));
  });
  return { files, leftOut };
}
