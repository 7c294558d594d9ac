// `register alias`: makes two spellings one person, or parts them again. No original changes.
import { InputError } from "../../../lib/input-error.js";
import { quote } from "../../../lib/text/quote.js";
import type { Alias } from "../facts.js";
import { Holdings, plainName } from "../holdings.js";
import { judgeTogether } from "../judge/together.js";
import type { RegisteredShift } from "../rows.js";
import { changeRegister } from "../store/change.js";
import { readRegister } from "../store/read.js";
import type { Change, ChangeOptions } from "../store/types.js";
import { shiftMonths, shiftsIn } from "../tables/read.js";
import { rewriteShifts } from "../tables/write.js";
import { Tally } from "./tally.js";

export interface Joined {
  receipt: string | null;
  isChanged: boolean;
  /** Whom the spelling means now. */
  person: string;
  /** How many shifts became that person's. */
  shifts: number;
  /** Those of them that are `exceeded` or `uncertain`, and any such that are judged as one with them. */
  notable: RegisteredShift[];
}

async function join(
  change: Change,
  spelling: string,
  named: string,
): Promise<Pick<Joined, "person" | "shifts" | "notable">> {
  const holdings = new Holdings(change);
  // The other name may itself be a spelling of someone, unless that is this one: then the two change places.
  const meant = holdings.personOf(named) ?? named;
  const person = named === spelling || meant === spelling ? named : meant;
  if (holdings.personOf(spelling) === person) return { person, shifts: 0, notable: [] };
  const alias: Alias = { kind: "alias", spelling, person };
  holdings.take(alias, new Date().toISOString());
  const tally = new Tally();
  let shifts = 0;
  for (const month of shiftMonths(change)) {
    const moved: RegisteredShift[] = [];
    for await (const shift of shiftsIn(change, [month])) {
      const now = { ...shift, person: holdings.personOf(shift.wearer) };
      if (now.person === shift.person) continue;
      tally.note([shift], [now]);
      moved.push(now);
    }
    await rewriteShifts(change, moved);
    shifts += moved.length;
  }
  if (shifts === 0 && named !== spelling)
    throw new InputError(
      `no shift in the register has the wearer ${quote(spelling)}: \`register people\` lists the names`,
    );
  await judgeTogether(change, holdings, tally.touched);
  change.note(alias);
  return { person, shifts, notable: await tally.notable(change) };
}

/** From now on `spelling` means `person`. With the same name twice, that spelling stands alone again. */
export async function joinNames(
  dir: string,
  spelling: string,
  person: string,
  options: ChangeOptions = {},
): Promise<Joined> {
  const names = [plainName(spelling), plainName(person)] as const;
  if (names.includes("")) throw new InputError("a name is empty");
  // A mistyped folder must not become a new register.
  await readRegister(dir, async (): Promise<void> => {});
  const { result, ...outcome } = await changeRegister(dir, options, (change: Change) => join(change, ...names));
  return { ...outcome, ...result };
}
