// Files that are no trace, and what to do with each.

const OTHER_FILES: readonly [start: RegExp, what: string][] = [
  [/^ÐÏ.à¡±/, "an old or locked workbook: save it as .xlsx without a password, or as CSV"],
  [/^%PDF-/, "a PDF document, not a trace"],
  [/^.{0,6}FBLOG/, 'a meter\'s log, not a trace: open it with "fieldbadge log" or "fieldbadge report"'],
  [
    /^\s*<!doctype html>[\s\S]{0,1000}<title>RF exposure report/i,
    "a report that fieldbadge made: give the logs or traces that it was made from",
  ],
  [/^\s*<(?:!doctype html|html)/i, "a web page, not a trace"],
];

/** They are tables, so flags may still choose columns from them. */
const OWN_TABLES: readonly [start: RegExp, what: string][] = [
  [/^\W*serial_number\W+session\W+wearer/i, "the CSV that fieldbadge exports from a log: give the .fblog file itself"],
  [/^\W*time_s\W+instant\W+whole_body/i, "a timeline that fieldbadge wrote: give the trace that it was made from"],
];

/** Text may hold NULs and some line noise, but a tenth of random bytes are other control characters. */
const BINARY_SHARE: number = 0.04;
const SAMPLE_LENGTH: number = 4096;

/** Says what a file is, if its start shows it to be of another kind. */
export function describeOtherFile(text: string, hasChosenColumns: boolean): string | undefined {
  const start = text.slice(0, SAMPLE_LENGTH);
  const kinds = hasChosenColumns ? OTHER_FILES : [...OTHER_FILES, ...OWN_TABLES];
  const known = kinds.find(([pattern]: [start: RegExp, what: string]): boolean => pattern.test(start));
  return known && `the file is ${known[1]}`;
}

export function describeBinary(text: string): string | undefined {
  const start = text.slice(0, SAMPLE_LENGTH);
  const controls = start.match(/[^\P{Cc}\t\n\r]/gu)?.length ?? 0;
  if (controls <= start.length * BINARY_SHARE) return undefined;
  return "the file is binary, not text. If it is a meter's log, its start is damaged: download it again with --all";
}
