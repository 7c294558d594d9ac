// How a recording was measured, and what it leaves out.

import type { Columns } from "../../../lib/result/result.js";
import { totalS } from "../../../lib/result/stretches.js";
import type { MeterSettings } from "../../../lib/setup/settings.js";
import { lengthText } from "../../../lib/text/amounts.js";
import { quote } from "../../../lib/text/quote.js";
import type { Session, Setup } from "../../log/log.js";
import { leftOutByReason, readColumnCells } from "../../text/read-columns.js";
import { otherNotes } from "../../text/verdict.js";
import { calibrationText, sensorText } from "../../text/words.js";
import { type Clock, timeText } from "../common/clock.js";
import { type Content, type Html, html } from "../common/html.js";
import type { Recording } from "../common/recording.js";
import { gainText } from "./caveats.js";
import { facts, limitsText, list, table } from "./parts.js";

type Facts = [string, Content][];

const ENDINGS: Readonly<Record<Session["endedBy"], string>> = {
  switchOff: "The meter was switched off",
  cut: "A power cut or a restart. Nothing is recorded until the next start",
  open: "The records end with the meter still running",
};

function thresholdsText({ cautionPercent, warningPercent, checkWarningPercent, instantMs }: MeterSettings): string {
  const instant = `Caution at ${cautionPercent} % and warning at ${warningPercent} % over ${instantMs} ms`;
  return `${instant}; warning at ${checkWarningPercent} % of any limit`;
}

/** One value, or each that was in force with the time from which it was. */
function overTime({ setups }: Session, clock: Clock, read: (setup: Setup) => string | null): Content {
  const texts = setups.map((setup: Setup) => ({ atS: setup.atS, text: read(setup) ?? "unknown" }));
  const [first, ...later] = texts.filter(({ text }, index) => text !== texts[index - 1]?.text);
  if (first === undefined || later.length === 0) return first?.text ?? "unknown";
  return list([first.text, ...later.map(({ atS, text }) => `From ${timeText(clock, atS)}: ${text}`)]);
}

function sessionFacts(session: Session, clock: Clock): Facts {
  const floorS = totalS(session.intervals.filter(({ atFloor }) => atFloor));
  const each = (read: (setup: Setup) => string | null): Content => overTime(session, clock, read);
  return [
    ["Wearer", each(({ settings }: Setup): string | null => settings && (settings.wearer || "not given"))],
    ["Standard", session.setups.length > 0 ? each(limitsText) : limitsText(session)],
    ["Meter", `${session.serialNumber}, firmware ${session.firmwareVersion ?? "unknown"}`],
    ["Sensor", each(({ profile }: Setup): string | null => profile && sensorText(profile))],
    ["Calibration", each(({ profile }: Setup): string | null => profile && calibrationText(profile))],
    ["Alarm settings", each(({ settings }: Setup): string | null => settings && thresholdsText(settings))],
    [
      "Sensor's floor",
      floorS > 0 && `For ${lengthText(floorS)} the field was too weak to measure, and counts as the floor`,
    ],
    ["Ending", ENDINGS[session.endedBy]],
  ];
}

function columnsPart({ read, leftOut }: Columns): Html {
  const rows = read
    .map(readColumnCells)
    .map(([name, ...cells]: string[]): Content[] => [html`<bdi>${name}</bdi>`, ...cells]);
  const others = leftOutByReason(leftOut).map(
    ([reason, names]: [string, string[]]): Html => html`<bdi>${names.map(quote).join(", ")}</bdi>: ${reason}.`,
  );
  return html`<h3>Columns that were read</h3><div class="columns">${table(["Column", "Quantity", "Band", "Unit"], rows)}</div>
    ${facts([["Left out", list(others) || "None"]])}`;
}

function traceFacts({ result, clock }: Recording, { file, gainDb }: NonNullable<Recording["trace"]>): Facts {
  return [
    ["Standard", limitsText(result)],
    ["Trace", html`<bdi>${file}</bdi> (${result.columns?.format})`],
    ["Gain", gainDb !== 0 && `Scaled by ${gainText(gainDb)}: these are not the values that were recorded`],
    ["Clock", clock[0]?.offset === "" && "The file names no time zone. Times count on from its first row"],
    ["Calibration", "Not known from a trace: see the instrument's own certificate"],
  ];
}

export function conditionsPart(recording: Recording): Html {
  const { session, trace, result, clock } = recording;
  return html`<div class="conditions"><h3>Standard, calibration and what was not measured</h3>
    ${facts([
      ...(session ? sessionFacts(session, clock) : []),
      ...(trace ? traceFacts(recording, trace) : []),
      ["Not measured", list(result.notMeasured)],
      ["Notes", list(otherNotes(result))],
    ])}</div>
    ${result.columns && columnsPart(result.columns)}`;
}
