import { formatBand } from "../../lib/text/frequency.js";
import { alignColumns, indented } from "../text/columns.js";
import {
  CATALOGUE,
  LIMIT_KINDS,
  LIMIT_TITLES,
  type LimitKind,
  type TableSource,
  type Verification,
} from "./catalogue.js";
import { CONVERTED_MARK, figure, type Line, linesOf } from "./lines.js";
import type { ComparedLimits, Limits, StandardInfo } from "./result.js";
import type { FieldZone, ZoneName } from "./zones.js";

const CONVERTED_NOTE: string = `${CONVERTED_MARK} Not in the table: its strictest column as a plane wave, which is what the meter applies.`;

const ZONE_TITLES: Readonly<Record<ZoneName, string>> = {
  reactive: "reactive near field",
  radiative: "radiative near field",
  far: "far field",
};

export const VERIFICATION_TITLES: Readonly<Record<Verification, string>> = {
  original: "own text",
  secondary: "second hand",
  recalled: "recalled",
};

const paragraphs = (blocks: readonly (readonly string[])[]): string =>
  `${blocks
    .filter((block: readonly string[]): boolean => block.length > 0)
    .map((block: readonly string[]): string => block.join("\n"))
    .join("\n\n")}\n`;

const isConverted = (line: Line): boolean => line.value.endsWith(CONVERTED_MARK);

function heading(kind: LimitKind, source: TableSource | undefined): string {
  const caveat = source?.verified === "recalled" ? "; recalled, not verified" : "";
  return source ? `${LIMIT_TITLES[kind]} (${source.table}${caveat})` : LIMIT_TITLES[kind];
}

function zoneHeading(zone: FieldZone): string[] {
  return [
    `At ${figure(zone.distanceM)} m from an antenna of ${figure(zone.antennaSizeM)} m: ${ZONE_TITLES[zone.name]}`,
    indented(
      `As a rough guide: reactive within ${figure(zone.reactiveWithinM)} m, far beyond ${figure(zone.farBeyondM)} m.`,
    ),
  ];
}

function zoneAdvice(zone: FieldZone, title: string): string[] {
  const rows = Object.entries(zone.measure).map(([kind, what]: [string, string]): string[] => [
    LIMIT_TITLES[kind as LimitKind],
    what,
  ]);
  return [`${title} (${zone.source})`, ...alignColumns(rows).map(indented)];
}

export function limitsText(limits: Limits): string {
  const lines = linesOf(limits);
  const labelWidth = Math.max(...lines.map((line: Line): number => line.label.length));
  const sections = LIMIT_KINDS.map((kind: LimitKind): string[] => {
    const rows = lines
      .filter((line: Line): boolean => line.kind === kind)
      .map(({ label, value, unit }: Line): string => indented(`${label.padEnd(labelWidth)}  ${value} ${unit}`));
    return rows.length > 0 ? [heading(kind, limits.sources[kind]), ...rows] : [];
  });
  return paragraphs([
    [`${CATALOGUE[limits.standard].title}: ${limits.population}, ${formatBand(limits.band)}`],
    ...sections,
    ...(limits.zone ? [zoneHeading(limits.zone), zoneAdvice(limits.zone, "What to measure there")] : []),
    [...(lines.some(isConverted) ? [CONVERTED_NOTE] : []), ...limits.notes],
  ]);
}

function comparedRows(kind: LimitKind, columns: readonly (readonly Line[])[]): string[][] {
  const rowName = ({ label, unit }: Line): string => indented(`${label} (${unit})`);
  const ofKind = columns.map((lines: readonly Line[]): Line[] =>
    lines.filter((line: Line): boolean => line.kind === kind),
  );
  const rows = [...new Set(ofKind.flat().map(rowName))].map((name: string): string[] => [
    name,
    ...ofKind.map((lines: Line[]): string => lines.find((line: Line): boolean => rowName(line) === name)?.value ?? "-"),
  ]);
  return rows.length > 0 ? [[LIMIT_TITLES[kind]], ...rows] : [];
}

function recalledNotes(limits: Limits): string[] {
  const kinds = new Set(linesOf(limits).map((line: Line): LimitKind => line.kind));
  const recalled = [...kinds].filter((kind: LimitKind): boolean => limits.sources[kind]?.verified === "recalled");
  const titles = recalled.map((kind: LimitKind): string => LIMIT_TITLES[kind].toLowerCase());
  return titles.length > 0 ? [`${limits.standard}: recalled, not verified: ${titles.join("; ")}.`] : [];
}

export function comparisonText(compared: readonly ComparedLimits[]): string {
  const found = compared.filter((limits: ComparedLimits): limits is Limits => !("refused" in limits));
  const columns = found.map(linesOf);
  const [first] = found;
  const rows = LIMIT_KINDS.flatMap((kind: LimitKind): string[][] => comparedRows(kind, columns));
  return paragraphs([
    first ? [`Every standard: ${first.population}, ${formatBand(first.band)}`] : [],
    alignColumns([["", ...found.map((limits: Limits): string => limits.standard)], ...rows]),
    first?.zone ? zoneHeading(first.zone) : [],
    found.flatMap(({ standard, zone }: Limits): string[] =>
      zone ? zoneAdvice(zone, `What to measure under ${standard}`) : [],
    ),
    [
      ...(columns.flat().some(isConverted) ? [CONVERTED_NOTE] : []),
      ...compared.flatMap((limits: ComparedLimits): string[] => ("refused" in limits ? [`${limits.refused}.`] : [])),
      ...found.flatMap(recalledNotes),
      "A dash is a level that fieldbadge does not have for that standard. Name one standard for its tables and notes.",
    ],
  ]);
}

function standardBlock({ id, title, populations, sources, leftOut, ...range }: StandardInfo): string[] {
  const rows = Object.entries(sources).map(([kind, { verified, evidence }]: [string, TableSource]): string[] => [
    LIMIT_TITLES[kind as LimitKind],
    VERIFICATION_TITLES[verified],
    evidence,
  ]);
  const details = [`${formatBand(range)}, ${populations.join(" and ")}`, ...alignColumns(rows), ...leftOut];
  return [`${id}: ${title}`, ...details.map(indented)];
}

export function standardsText(standards: readonly StandardInfo[]): string {
  const key = [
    `Verified against the standard's ${VERIFICATION_TITLES.original}, at ${VERIFICATION_TITLES.secondary}, or only ${VERIFICATION_TITLES.recalled}.`,
    "fieldbadge claims conformity with no product standard.",
  ];
  return paragraphs([...standards.map(standardBlock), key]);
}
