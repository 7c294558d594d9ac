import { type Command, Option } from "commander";
import { DECIMAL_MARKS } from "../../../lib/text/number.js";
import { DATE_ORDERS, TIME_UNITS, TIMINGS } from "../../../sim/trace/common/options.js";

/** Adds the flags that tell a reader what a file leaves unsaid. */
export function addReadOptions(command: Command): Command {
  const collect = (text: string, earlier: readonly string[] = []): string[] => [...earlier, text];
  const options = [
    new Option("--band <band>", "the band, such as 100kHz-8GHz; of a sweep, the part to read"),
    new Option("--unit <unit>", 'the unit, such as V/m, mW/cm2 or "% of fcc occupational"'),
    new Option("--date-order <order>", "how to read 03/04/2026").choices(DATE_ORDERS),
    new Option("--decimal <mark>", "how to read 1,234").choices(DECIMAL_MARKS),
    new Option("--time-column <column>", "the time's column, by name or number; or Date+Time"),
    new Option("--time-unit <unit>", "the unit of a time given as a number").choices(TIME_UNITS),
    new Option("--column <column[=channel]>", 'a column to read, such as "FM=E 88-108MHz (V/m)"; repeat it').argParser(
      collect,
    ),
    new Option("--timing <rule>", "rows hold until the next, or a long step is a gap").choices(TIMINGS),
    new Option("--antenna-factor <dB/m|file>", "for a spectrum sweep: one factor, or a table of frequency and factor"),
    new Option("--level-offset-db <dB>", "for a spectrum sweep: what turns its levels into dBm"),
    new Option("--interval <time>", "for spectrum sweeps without times: from one to the next, such as 2s"),
    new Option("--sheet <name>", "for a workbook with several tables: the one to read, by name or number"),
  ];
  for (const option of options) command.addOption(option.helpGroup("For files that do not say:"));
  return command;
}
