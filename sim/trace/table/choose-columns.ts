import { QUANTITIES } from "../../../lib/core/channel.js";
import { nameKey } from "../../../lib/text/plain.js";
import { quote } from "../../../lib/text/quote.js";
import { Flaw } from "../common/flaw.js";
import type { ColumnChoice } from "../common/options.js";
import type { Source } from "../common/source.js";
import { isTimeName } from "../time/counter.js";
import { parseDate, parseStamp } from "../time/stamp.js";
import type { MarkInRows } from "./band-in-name.js";
import { type Column, describeColumn, hasStrangeQuantity, resemblesChannel, statedIn } from "./channel-name.js";
import { reasonByName } from "./left-out.js";
import { isNumber } from "./row-clock.js";
import { joinFields } from "./same-field.js";

const NAMES_LISTED: number = 12;

/** Light is measured in W/m² too. */
const LIGHT: RegExp = /solar|sun|irradian|light/i;

function list(names: readonly string[]): string {
  const more = names.length - NAMES_LISTED;
  return names.slice(0, NAMES_LISTED).map(quote).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** The column that a flag names, by its name or its number from 1; or -1. */
export function columnIndex(names: readonly string[], choice: string): number {
  if (names.includes(choice.trim())) return names.indexOf(choice.trim());
  if (/^\d+$/.test(choice)) return Number(choice) <= names.length ? Number(choice) - 1 : -1;
  return names.findIndex((name: string): boolean => name !== "" && nameKey(name) === nameKey(choice));
}

function chosenColumn(names: readonly string[], choice: string): number {
  const index = columnIndex(names, choice);
  if (index < 0) throw new Flaw(`there is no column ${quote(choice)}; the columns are ${list(names)}`);
  if (!/^\d+$/.test(choice) && names.lastIndexOf(names[index] ?? "") !== index) {
    throw new Flaw(`two columns are called ${quote(choice)}: give the one you mean by its number`);
  }
  return index;
}

/** The time column, or the date's and the time of day's where they stand apart. */
export function chooseTimeColumns(names: readonly string[], firstRow: readonly string[], source: Source): number[] {
  const choice = source.option("timeColumn");
  if (choice !== undefined) {
    return (columnIndex(names, choice) >= 0 ? [choice] : choice.split("+")).map((part: string): number =>
      chosenColumn(names, part),
    );
  }
  const others = [...names.keys()].filter((index: number): boolean => !resemblesChannel(names[index] ?? ""));
  const cell = (index: number): string => firstRow[index] ?? "";
  const named = others.filter((index: number): boolean => isTimeName(names[index] ?? ""));
  const exact = named.find((index: number): boolean => nameKey(names[index] ?? "") === "times");
  if (exact !== undefined) return [exact];
  const date = others.find((index) => parseDate(cell(index)));
  const timeOfDay = others.find((index: number): boolean => parseStamp(cell(index))?.date === "");
  if (date !== undefined && timeOfDay !== undefined) return [date, timeOfDay];
  const index =
    named.find((at: number): boolean => at !== date) ?? others.find((at) => parseStamp(cell(at))) ?? named[0];
  if (index !== undefined) return [index];
  throw new Flaw(`no column is called time_s or holds dates: give --time-column, one of ${list(names)}`);
}

function unflaggedColumns(names: readonly string[], rest: readonly number[], firstRow: readonly string[]): number[] {
  const channels = rest.filter((index: number): boolean => resemblesChannel(names[index] ?? ""));
  const strange = channels.map((index: number): string => names[index] ?? "").find(hasStrangeQuantity);
  if (strange !== undefined) {
    const hint = "or say what it holds with --column";
    throw new Flaw(`column ${quote(strange)} names no known quantity: use ${QUANTITIES.join(", ")}, ${hint}`);
  }
  if (channels.length > 0) return channels;
  const numeric = rest.length === 1 ? rest : rest.filter((index: number): boolean => isNumber(firstRow[index] ?? ""));
  if (numeric.length === 1) return [...numeric];
  throw new Flaw(`no column is named like "E 900MHz (V/m)": choose with --column, from ${list(names)}`);
}

export function noteUnread(names: readonly string[], read: readonly number[], source: Source): void {
  const unread = names.filter((name: string, index: number): boolean => name !== "" && !read.includes(index));
  if (unread.length > 0) source.tally(`these columns were not read: ${list(unread)}`);
}

/** Where only flags make a column a field, they would make one of its neighbours too. Then a person must choose. */
function checkNoRivals(columns: readonly Column[], unknown: readonly string[]): void {
  const labels = columns.map(({ channel }: Column): string => channel.label);
  const vague = labels.filter((label: string): boolean => !statedIn(label).quantity && !statedIn(label).band);
  const lacksUnit = labels.some((label: string): boolean => !statedIn(label).unit);
  const hasRival =
    (vague.length > 0 && labels.length > 1) || ((lacksUnit || LIGHT.test(vague.join())) && unknown.length > 0);
  if (!hasRival) return;
  throw new Flaw(
    `the names do not say which of ${list([...labels, ...unknown])} are radio fields, or in which bands: ` +
      'give each with --column, such as --column "NAME=E 925-960MHz (V/m)"',
  );
}

/** What the file says of a column is replaced only with a word. */
function checkOverruled({ index, channel, unit }: Column, description: string, source: Source): void {
  const stated = statedIn(channel.label);
  if (!stated.band && !stated.unit) return;
  const key = nameKey(description);
  if (key.includes(nameKey(channel.label)) || (!stated.band && nameKey(channel.label).endsWith(nameKey(unit.name))))
    return;
  source.doubt(
    "assumed",
    `column ${index + 1}, ${quote(channel.label)}, was read as ${quote(description)}, as --column says`,
  );
}

/** The channels: those that flags name; else all that look like one; else the only column of numbers. */
export function chooseColumns(
  names: readonly string[],
  firstRow: readonly string[],
  timeColumns: readonly number[],
  markInRows: () => MarkInRows,
  source: Source,
): Column[] {
  const rest = [...names.keys()].filter(
    (index: number): boolean => names[index] !== "" && !timeColumns.includes(index),
  );
  const describe = (index: number, channel?: string): Column => {
    const label = names[index] || `column ${index + 1}`;
    if (timeColumns.includes(index)) throw new Flaw(`column ${quote(label)} is the time, so it cannot be a channel`);
    if (channel === undefined) return describeColumn(index, label, label, source, markInRows);
    const column = describeColumn(index, label, channel, source);
    checkOverruled(column, channel, source);
    return column;
  };
  const choices = source.option("columns") ?? [];
  const indexes =
    choices.length > 0
      ? choices.map(({ column }: ColumnChoice): number => chosenColumn(names, column))
      : unflaggedColumns(names, rest, firstRow);
  const columns = indexes.map((index: number, at: number): Column => describe(index, choices[at]?.channel));
  const unread = rest.filter((index: number): boolean => !indexes.includes(index));
  const namesOf = (isWanted: (name: string, index: number) => boolean): string[] =>
    unread
      .filter((index: number): boolean => isWanted(names[index] ?? "", index))
      .map((index: number): string => names[index] ?? "");
  if (choices.length === 0) {
    checkNoRivals(
      columns,
      namesOf((name: string, index: number): boolean => isNumber(firstRow[index] ?? "") && !reasonByName(name)),
    );
  }
  const passedOver = namesOf((name: string): boolean => statedIn(name).band);
  if (passedOver.length > 0) source.doubt("partial", `--column leaves out ${list(passedOver)}`);
  noteUnread(labelsOf(names, firstRow), [...timeColumns, ...indexes], source);
  return joinFields(columns, source);
}

/** The names, with a number for a column that has a value but no name. */
export function labelsOf(names: readonly string[], firstRow: readonly string[]): string[] {
  return names.map((name: string, index: number): string => name || (firstRow[index] ? `column ${index + 1}` : ""));
}
