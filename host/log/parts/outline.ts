import { RECORD_BYTES } from "../../../firmware/contract/log.js";
import { Kind, LOG_FIELDS } from "../../../lib/contract/codes.js";
import { CLOCK_KINDS, givesDate } from "../clock-records.js";
import { reachOf } from "../losses.js";
import { keyOf, type NameKey, NO_NAME } from "../names.js";
import type { Range } from "../ranges.js";
import { SetupReader } from "../setup.js";
import { eventsOf } from "../spans.js";
import { type FileShape, type Loss, type Unpacked, unpack } from "../unpack.js";
import type { LogFile } from "../whole/read.js";
import { ofFiles } from "../whole/together.js";
import { Sums } from "./sums.js";
import type { LogOutline, OutlinedFile } from "./types.js";

/** The signature, the meter, the download, one run and the end. */
const PLAIN_FILE_BLOCKS: number = 5;

const TELLING_KINDS: readonly number[] = [Kind.Session, Kind.Setup, Kind.Part, Kind.Wearer, ...CLOCK_KINDS];

const plainSizeBytes = ({ from, to }: Range): number => (to - from + PLAIN_FILE_BLOCKS) * RECORD_BYTES;

function positionsOf(file: Unpacked): Range {
  const { spans, blanks, losses } = file;
  const starts = [spans[0]?.from, blanks[0]?.from, ...losses.map(({ position }: Loss) => position)];
  return {
    from: starts.reduce((first: number, start): number => Math.min(first, start ?? first), file.from),
    to: Math.max(reachOf(file), blanks.at(-1)?.to ?? 0),
  };
}

function flawsOf({ spans, losses, sizeBytes }: Unpacked, positions: Range): Pick<LogOutline, "flaws"> {
  if (losses.some(({ position }: Loss): boolean => position === null)) return { flaws: "header" };
  const isFilled =
    spans.reduce((next: number, { from, to }: Range) => (from === next ? to : -1), positions.from) === positions.to;
  return isFilled && losses.length === 0 && sizeBytes === plainSizeBytes(positions) ? {} : { flaws: "records" };
}

/** It throws for limits that are not known here, as reading the log would. */
function contentOf({ spans }: Unpacked): Pick<LogOutline, "isDated" | "names" | "unspelled"> {
  const setups: SetupReader[] = [];
  const earlierNames = new Set<NameKey>();
  let isDated = false;
  let last: SetupReader | undefined;
  let sessionId: number | undefined;
  for (const record of eventsOf(spans, TELLING_KINDS)) {
    if (record.kind === Kind.Session) {
      if (record.get(LOG_FIELDS.Session.id) !== sessionId) last = undefined;
      sessionId = record.get(LOG_FIELDS.Session.id);
    } else if (record.kind === Kind.Part) last?.addPart(record);
    else if (record.kind === Kind.Wearer) earlierNames.add(record.get(LOG_FIELDS.Wearer.earlierName));
    else if (record.kind !== Kind.Setup) isDated ||= givesDate(record);
    else if (!record.isRepeated || !record.says(last?.record)) {
      last = new SetupReader(record);
      setups.push(last);
    }
  }
  for (const setup of setups) setup.limits();
  const names = new Set(setups.map(({ described }: SetupReader): string => described.settings?.wearer ?? ""));
  const spelled = [...names].filter(Boolean).map(keyOf);
  const unspelled = [...earlierNames].filter((name: NameKey): boolean => name !== NO_NAME && !spelled.includes(name));
  return { isDated, names: spelled, ...(unspelled.length > 0 && { unspelled }) };
}

/** Throws an InputError for what is no log, or is too new to be read. A file that passes can be read. */
export function outlineOf({ name, bytes }: LogFile): LogOutline {
  const file = unpack(name, bytes);
  const { serialNumber, logId, from, downloadedTo, erasedAt } = file;
  const positions = positionsOf(file);
  try {
    return {
      ...{ serialNumber, logId, positions, from, sums: new Sums(file.spans).over(positions) },
      ...contentOf(file),
      ...(downloadedTo !== undefined && { downloadedTo }),
      ...(erasedAt !== undefined && { erasedAt }),
      ...flawsOf(file, positions),
    };
  } catch (error: unknown) {
    throw ofFiles([file], error);
  }
}

/** The file's shape, if it has no `flaws`. */
export function plainShapeOf({ name, outline }: OutlinedFile): FileShape {
  const { serialNumber, logId, positions, from, downloadedTo, erasedAt } = outline;
  const spans = positions.to > positions.from ? [positions] : [];
  const sizeBytes = plainSizeBytes(positions);
  return { name, sizeBytes, serialNumber, logId, from, spans, blanks: [], losses: [], downloadedTo, erasedAt };
}
