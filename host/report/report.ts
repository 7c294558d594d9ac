// A report on logs and traces.
import type { ReportAssets } from "./assets.js";
import { type Content, html } from "./common/html.js";
import type { Findings, Recording } from "./common/recording.js";
import { documentOf, sheet } from "./document.js";
import type { ReportFile } from "./input-file.js";
import type { FindingOptions } from "./options.js";
import { readFindings } from "./read-files.js";
import { calibrationsSection } from "./sections/calibrations.js";
import { overviewSections } from "./sections/overview.js";
import { recordingSection } from "./sections/recording.js";
import { referenceSections } from "./sections/reference.js";
import { recordingHeading, reportHeading } from "./sections/running.js";
import { certificatesSection } from "./sections/sensor.js";
import { summarySection, titleOf } from "./sections/summary.js";

export interface MakeOptions extends FindingOptions {
  readonly assets: ReportAssets;
}

function sheetsOf(findings: Findings, version: string): Content {
  const { recordings } = findings;
  const heading = reportHeading(recordings);
  const opening = html`${summarySection(findings)}${overviewSections(recordings)}`;
  const close = [
    calibrationsSection(findings.calibrations),
    certificatesSection(recordings),
    referenceSections(findings, version),
  ];
  const [first, second] = recordings;
  if (!second) return sheet(heading, [opening, first && recordingSection(first, 0, true), close]);
  const own = (recording: Recording, index: number): Content =>
    !recording.hasNoSection &&
    sheet(recordingHeading(recording, index, recordings.length), recordingSection(recording, index, false));
  return [sheet(heading, opening), recordings.map(own), sheet(heading, close)];
}

export function renderReport(findings: Findings, assets: ReportAssets): string {
  return documentOf(`RF exposure report: ${titleOf(findings.recordings)}`, sheetsOf(findings, assets.version), assets);
}

/** Logs and traces are told apart by their content. Bad input rejects with an InputError. */
export async function makeReport(files: readonly ReportFile[], options: MakeOptions): Promise<string> {
  return renderReport(await readFindings(files, options), options.assets);
}
