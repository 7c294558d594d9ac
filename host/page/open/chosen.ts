// From what was picked or dropped to the files that count, by the same rule as the commands.
import { InputError } from "../../../lib/input-error.js";
import { isLogFile, LOG_HEAD_BYTES } from "../../log/unpack.js";
import { chooseInputs, noInputsMessage } from "../../report/folder-names.js";
import { checkFileSize } from "../../report/input-file.js";
import { bytesOf } from "../common/files.js";
import type { Chosen, Input } from "../work/jobs.js";
import { filesIn, type Item, itemsOf, type Listed, ODD_NAMES_HIDDEN } from "./dropped.js";

/** Finds the files. It may take long, and stops when told. */
export type Choosing = (signal: AbortSignal) => Promise<Chosen>;

const listedFile = (file: File): Listed => ({ path: file.webkitRelativePath || file.name, open: async () => file });

export function picked(files: readonly File[]): Choosing {
  return (): Promise<Chosen> => choose(files.map(listedFile), "what was chosen");
}

export function dropped(transfer: DataTransfer): Choosing {
  const items = itemsOf(transfer);
  return async (signal: AbortSignal): Promise<Chosen> => {
    const lists = await Promise.all(items.map((item: Item): Promise<Listed[]> => filesIn(item, item.name, signal)));
    const notes = items.some((item: Item): boolean => "hidesOddNames" in item) ? [ODD_NAMES_HIDDEN] : [];
    return choose(lists.flat(), items[0]?.name ?? "what was dropped", notes);
  };
}

async function choose(listed: readonly Listed[], source: string, notes: readonly string[] = []): Promise<Chosen> {
  const isLoose = ({ path }: Listed): boolean => !path.includes("/");
  const { inputs, leftOut } = chooseInputs(
    listed.filter((file: Listed): boolean => !isLoose(file)),
    ({ path }: Listed): string => path,
  );
  // Files that were given one by one keep their order.
  const wanted = [...listed.filter(isLoose), ...inputs];
  if (wanted.length === 0) {
    const message = noInputsMessage(listed[0]?.path.split("/")[0] ?? source, leftOut.length);
    throw new InputError([message, ...notes].join(". "));
  }
  return { inputs: await Promise.all(wanted.map(inputOf)), leftOut, notes };
}

/** What is unreadable or too big is found here, before any of the work. */
async function inputOf({ path, open }: Listed): Promise<Input> {
  try {
    const file = new File([await open()], path);
    const isLog = isLogFile(await bytesOf(file, 0, LOG_HEAD_BYTES));
    checkFileSize(path, file.size, isLog);
    return { name: path, file, isLog };
  } catch (error: unknown) {
    return { name: path, refusal: error instanceof InputError ? error.message : `${path}: it cannot be read` };
  }
}
