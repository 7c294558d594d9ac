// Takes out of a row whatever tells of another person. The statement is made only from what comes out of here.
import type { CheckName } from "../../../../lib/core/names.js";
import type { Doubt } from "../../../../lib/result/doubt.js";
import type { ShiftCheck } from "../../../log/shift.js";
import type { Original } from "../../facts.js";
import type { Holdings } from "../../holdings.js";
import { knownNames } from "../../questions/names.js";
import type { RegisteredShift } from "../../rows.js";

/** The meter's reading, and the figures from before a handover, give away how much the earlier wearer had. */
const OF_OTHERS: RegExp = /meter read|handover/i;
const OTHER_SITES: RegExp = /^It had more than one site/;
const CARRIED: string =
  "A limit may have been exceeded: the meter's averages held exposure from before this shift or from before a time off of unknown length, which may have been this person's.";

/** A shorter one is as likely to be a word or a unit. */
const SHORTEST_NAME: number = 3;

const literal = (text: string): string => text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");

/** It finds any of the names as whole words. The longest come first, as one may hold another. */
function anyOf(names: readonly string[]): RegExp {
  const choices = names.toSorted((a, b): number => b.length - a.length).map(literal);
  return new RegExp(`(?<![\\p{L}\\p{N}])(?:${choices.join("|") || "(?!)"})(?![\\p{L}\\p{N}])`, "gu");
}

export async function ownRows(
  holdings: Holdings,
  person: string,
  rows: readonly RegisteredShift[],
): Promise<RegisteredShift[]> {
  // A file may be called after someone else, and an export's own remarks may name anyone.
  const sources = new Set(rows.map(({ source }: RegisteredShift): string => source.id));
  const originals = [...sources].flatMap((id: string): Original[] => holdings.sources.get(id) ?? []);
  const files = anyOf(originals.map(({ name }: Original): string => name));
  const { wearer: spellings } = await knownNames(holdings);
  const others = anyOf(
    spellings.filter((it: string): boolean => it.length >= SHORTEST_NAME && holdings.personOf(it) !== person),
  );
  const unnamed = (text: string): string => text.replace(files, "[a file]").replace(others, "[a name]");
  const ownDoubt = ({ kind, message }: Doubt): Doubt => ({
    kind,
    message: kind === "carriedOver" ? CARRIED : unnamed(message),
  });
  return rows.map((row: RegisteredShift): RegisteredShift => {
    // Until a new wearer names a site, the meter has the last one's.
    const followsSelf = row.beganBy === "break" || row.beganBy === "switchOff";
    const isOwn = (note: string): boolean => !OF_OTHERS.test(note) && (followsSelf || !OTHER_SITES.test(note));
    const checks = (Object.entries(row.checks) as [CheckName, ShiftCheck][]).map(([name, check]) => [
      name,
      { ...check, meterRatio: check.maxRatio },
    ]);
    return {
      ...row,
      checks: Object.fromEntries(checks),
      withEarlier: null,
      doubts: row.doubts.map(ownDoubt),
      notes: row.notes.filter(isOwn).map(unnamed),
    };
  });
}
