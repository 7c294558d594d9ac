import type { ShiftVerdict } from "../../../lib/result/verdict.js";
import { isOver } from "../../../lib/result/verdict.js";
import { counted } from "../../../lib/text/amounts.js";
import { Holdings } from "../../register/holdings.js";
import { METER_COLUMNS, PERSON_COLUMNS, REGISTERED_SHIFT_COLUMNS } from "../../register/questions/csv.js";
import { findShifts, type ShiftQuery } from "../../register/questions/find.js";
import { metersOf } from "../../register/questions/meters.js";
import { unknownNames } from "../../register/questions/names.js";
import { type Person, peopleOf } from "../../register/questions/people.js";
import { lacksDate, periodOf } from "../../register/questions/period.js";
import type { RegisteredShift } from "../../register/rows.js";
import { readRegister } from "../../register/store/read.js";
import type { View } from "../../register/store/types.js";
import { TimeZone } from "../../report/time-zone.js";
import { EXCEEDED_STATUS } from "../terminal/output.js";
import { checkFormat, type FormatFlags, writeAnswer } from "./answer.js";
import { HeldOutput } from "./held-output.js";
import { meterLines } from "./text/meters.js";
import { historyLines, lookAlikeHints, peopleLines } from "./text/people.js";
import { type ShiftsLayout, shiftsText } from "./text/shifts.js";

export interface QuestionFlags extends FormatFlags, ShiftsLayout, Omit<ShiftQuery, "verdicts"> {
  verdict?: ShiftVerdict[];
  failOnExceed?: true;
}

/** `answer` gives true if a shift in it is over a limit. */
async function ask(
  flags: QuestionFlags,
  answer: (holdings: Holdings, output: HeldOutput, zone: TimeZone) => Promise<boolean>,
): Promise<void> {
  // Bad flags are refused before any work.
  periodOf(flags);
  checkFormat(flags);
  const whole = await readRegister(flags.dir, async (view: View, noRerun: () => void): Promise<HeldOutput> => {
    const [holdings, output] = [new Holdings(view), new HeldOutput(noRerun)];
    output.warnings.push(...(await unknownNames(holdings, flags)));
    const hasOver = await answer(holdings, output, new TimeZone(flags.timeZone));
    process.exitCode = flags.failOnExceed && hasOver ? EXCEEDED_STATUS : 0;
    return output;
  });
  await whole.end();
}

function undatedWarnings({ from, to }: QuestionFlags, kept: number, leftOut: number): string[] {
  if (from === undefined && to === undefined) return [];
  const some = (count: number): string => `${counted(count, "shift")} with no date ${count === 1 ? "is" : "are"}`;
  return [
    ...(kept > 0 ? [`${some(kept)} included, as nothing rules out these dates`] : []),
    ...(leftOut > 0 ? [`${some(leftOut)} left out, as the meter's other records rule out these dates`] : []),
  ];
}

function unjoinedWarnings(people: readonly Person[]): string[] {
  const count = people
    .filter(({ wearer, meters }: Person): boolean => wearer !== null && meters.length > 1)
    .reduce((sum: number, { undatedShifts }: Person): number => sum + undatedShifts, 0);
  return count > 0
    ? [`${counted(count, "shift")} with no date cannot be judged together with the same person's other meters`]
    : [];
}

async function* each<Row>(rows: Iterable<Row>): AsyncGenerator<Row> {
  yield* rows;
}

export function runShifts(flags: QuestionFlags): Promise<void> {
  return ask(flags, async (holdings: Holdings, output: HeldOutput, zone: TimeZone): Promise<boolean> => {
    const [kept, leftOut] = [new Set<string>(), new Set<string>()];
    const onUndatedLeftOut = ({ id }: RegisteredShift): void => void leftOut.add(id);
    let hasOver = false;
    async function* find(): AsyncGenerator<RegisteredShift> {
      for await (const shift of findShifts(holdings, { ...flags, verdicts: flags.verdict, onUndatedLeftOut })) {
        if (lacksDate(shift)) kept.add(shift.id);
        hasOver ||= isOver(shift);
        yield shift;
      }
    }
    const lines = (shifts: AsyncIterable<RegisteredShift>) => shiftsText(shifts, zone, flags);
    await writeAnswer(output, find, { columns: REGISTERED_SHIFT_COLUMNS, lines }, flags);
    output.warnings.push(...undatedWarnings(flags, kept.size, leftOut.size));
    return hasOver;
  });
}

export function runPeople(flags: QuestionFlags): Promise<void> {
  return ask(flags, async (holdings: Holdings, output: HeldOutput, zone: TimeZone): Promise<boolean> => {
    let leftOut = 0;
    const people = await peopleOf(holdings, { ...flags, onUndatedLeftOut: (): void => void leftOut++ });
    const [first] = people;
    const lines = () =>
      each(flags.wearer !== undefined && first ? historyLines(first, zone) : peopleLines(people, zone));
    await writeAnswer(output, () => each(people), { columns: PERSON_COLUMNS, lines }, flags);
    const kept = people.reduce((sum: number, { undatedShifts }: Person): number => sum + undatedShifts, 0);
    output.warnings.push(...undatedWarnings(flags, kept, leftOut));
    output.warnings.push(...unjoinedWarnings(people));
    output.hints.push(...lookAlikeHints(people));
    return people.some(({ overLimit }: Person): boolean => overLimit.length > 0);
  });
}

export function runMeters(flags: QuestionFlags): Promise<void> {
  return ask(flags, async (holdings: Holdings, output: HeldOutput, zone: TimeZone): Promise<boolean> => {
    const meters = await metersOf(holdings, flags);
    const lines = () => each(meterLines(meters, zone, flags.meter !== undefined));
    await writeAnswer(output, () => each(meters), { columns: METER_COLUMNS, lines }, flags);
    return false;
  });
}
