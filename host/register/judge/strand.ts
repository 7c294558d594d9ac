// A shift's exposure by the date, in the terms of one set of limits.
import { joinBands, spanOf } from "../../../lib/core/bands.js";
import type { CheckValues } from "../../../lib/core/check-values.js";
import type { Choice } from "../../../lib/core/choices.js";
import type { Judging } from "../../../lib/core/recount.js";
import { InputError } from "../../../lib/input-error.js";
import { loadModule } from "../../../lib/node/load-module.js";
import type { ReadColumn } from "../../../lib/result/result.js";
import { DEFAULT_SETTINGS } from "../../../lib/setup/settings.js";
import type { Band } from "../../../lib/text/frequency.js";
import { Conversion, conversionsOf, isSameChoice, limitsFor } from "../../log/again/conversion.js";
import { intervalsIn } from "../../log/intervals-in.js";
import type { ClockSetting, Interval, Session, Setup } from "../../log/log.js";
import { setupBefore } from "../../log/setup.js";
import type { Moment, ShiftStretch } from "../../log/shift.js";
import { timeAt, utcMsAt, utcText } from "../../log/time.js";
import type { Peaks } from "../../report/common/recording.js";
import type { OpenedLogShift } from "../opened.js";
import type { RegisteredShift } from "../rows.js";
import type { Opener } from "./opener.js";
import type { Span } from "./spans.js";

/** A stretch of exposure, in whole-body ratios. */
export interface Dose extends Span, Pick<Interval, "mean" | "highestInstant" | "heightM"> {
  /** Its start and its end in its own records. Absent if its shift is judged under other limits then. */
  moments?: () => [from: Moment, to: Moment];
}

/** The most that each check reads in a stretch. */
export interface Reading extends Span {
  highest: CheckValues<number>;
}

export interface Strand {
  row: RegisteredShift;
  /** In order. */
  doses: Dose[];
  /** Its sensors under the limits, and the bands that they see. */
  judgings: Judging[];
  bands: Band[];
  /** An export's own, which are exact, to the end of its last window. */
  readings?: Reading[];
  /** How far out its clock turned out to be. */
  driftMs: number;
  /** Its averages began with exposure that `doses` lack. */
  hasUnseenPast: boolean;
  /** Some of its doses have no date, and lie as near to the others as they can. */
  isPlacedByGuess: boolean;
  /** Some of its exposure has no bound under the limits. */
  isUnbounded: boolean;
}

const msOf = (atS: number): number => Math.round(atS * 1000);

/** The date of each stretch's session's time 0. */
function originsMs(stretches: readonly ShiftStretch[], dates: readonly (number | null)[]): number[] {
  const origins = dates.map((utcMs, index) => (utcMs === null ? null : utcMs - msOf(stretches[index]?.fromS ?? 0)));
  const stepMs = (index: number): number => {
    const [before, stretch] = [stretches[index - 1], stretches[index]] as [ShiftStretch, ShiftStretch];
    return msOf(before.toS + (stretch.pause?.lengthS ?? 0) - stretch.fromS);
  };
  const first = origins.findIndex((origin: number | null): boolean => origin !== null);
  for (let index = first - 1; index >= 0; index--) origins[index] = (origins[index + 1] ?? 0) - stepMs(index + 1);
  for (let index = first + 1; index < origins.length; index++)
    origins[index] ??= (origins[index - 1] ?? 0) + stepMs(index);
  return origins as number[];
}

function logStrand(
  { row, part, shift: { stretches, beganBy } }: OpenedLogShift,
  limits: Choice,
  { limits: asked }: Opener,
): Strand {
  const sessionOf = ({ session }: ShiftStretch): Session => part.sessions[session] as Session;
  const dates = stretches.map((it: ShiftStretch): number | null => utcMsAt(sessionOf(it), it.fromS));
  const origins = originsMs(stretches, dates);
  const [first] = stretches as [ShiftStretch];
  const strand: Strand = {
    ...{ row, doses: [], judgings: [], bands: [], driftMs: 0, isUnbounded: false },
    hasUnseenPast: beganBy === "records" && sessionOf(first).fromS > 0,
    isPlacedByGuess: dates.includes(null),
  };
  const conversions = new Map<Setup | undefined, Conversion | undefined>();
  const conversionOf = (setup: Setup | undefined): Conversion | undefined => {
    if (!conversions.has(setup)) {
      const found = conversionsOf(loadModule()).of(setup, limits);
      conversions.set(setup, found instanceof Conversion ? found : undefined);
      if (found instanceof Conversion) strand.judgings.push(found.judging);
      else strand.isUnbounded = true;
    }
    return conversions.get(setup);
  };
  for (const [index, stretch] of stretches.entries()) {
    const [session, originMs] = [sessionOf(stretch), origins[index] ?? 0];
    const momentAt = (atS: number): Moment => ({ session: session.id, atS, time: timeAt(session, atS) });
    for (const logged of intervalsIn(session, stretch)) {
      const setup = setupBefore(session.setups, logged.toS);
      const { fromS, toS, mean, highestInstant, heightM } = conversionOf(setup)?.interval(logged) ?? logged;
      const dose: Dose = { fromMs: originMs + msOf(fromS), toMs: originMs + msOf(toS), mean, highestInstant, heightM };
      if (isSameChoice(limitsFor(setup ?? session, asked), limits))
        dose.moments = () => [momentAt(fromS), momentAt(toS)];
      strand.doses.push(dose);
    }
    const [estimate, last] = [stretches[index + 1]?.pause?.estimate, strand.doses.at(-1)];
    if (estimate && last) {
      const mean = estimate.mean * (conversionOf(session.setups.at(-1))?.factor ?? 1);
      const toMs = last.toMs + Math.max(msOf(estimate.lengthS), 1);
      strand.doses.push({ fromMs: last.toMs, toMs, mean, highestInstant: mean, heightM: last.heightM });
    }
    const later = session.clockSettings.filter(
      ({ atS, wrong }: ClockSetting): boolean => atS > stretch.fromS && !wrong,
    );
    for (const { atS, time } of later)
      strand.driftMs = Math.max(strand.driftMs, Math.abs(Date.parse(time) - msOf(atS) - originMs));
  }
  return { ...strand, bands: joinBands(strand.judgings.flatMap(({ probes }: Judging): readonly Band[] => probes)) };
}

/** An export's ratios are exact for its bands, as those of probes would be that were shaped to the limits. */
function judgingsOf(fields: readonly ReadColumn[], limits: Choice): Judging[] {
  const probeOf = (quantity: "E" | "H"): Judging["probes"] => {
    const columns = fields.filter((column: ReadColumn): boolean => (column.quantity === "H") === (quantity === "H"));
    return columns.length > 0 ? [{ ...spanOf(columns), field: 0, quantity, shape: limits }] : [];
  };
  const probes = [...probeOf("E"), ...probeOf("H")];
  return probes.length > 0 ? [{ ...limits, probes, instantMs: DEFAULT_SETTINGS.instantMs }] : [];
}

async function exportStrand(row: RegisteredShift, limits: Choice, opener: Opener): Promise<Strand> {
  const strand = { row, doses: [], judgings: [], bands: [], readings: [], driftMs: 0, isPlacedByGuess: false };
  const replayed = await opener.export(row, limits);
  if (replayed instanceof InputError) return { ...strand, hasUnseenPast: false, isUnbounded: true };
  const { index, hasLeadIn, recording } = replayed;
  const [startMs, endS] = [replayed.startMs ?? 0, row.stretches[0]?.toS ?? 0];
  const momentAt = (atS: number): Moment => ({ session: index, atS, time: utcText(startMs + msOf(atS)) });
  const spanAt = (fromS: number, toS: number): Span => ({ fromMs: startMs + msOf(fromS), toMs: startMs + msOf(toS) });
  const fields = (recording.result.columns?.read ?? []).filter(
    ({ quantity, peakOnly }: ReadColumn): boolean => ["E", "H", "S"].includes(quantity) && !peakOnly,
  );
  // A replay gives no means, so each stretch counts at its highest instant reading.
  const doseOf = ({ fromS, toS, highestInstant }: Peaks): Dose => ({
    ...spanAt(fromS, Math.min(toS, endS)),
    ...{ mean: highestInstant, highestInstant, heightM: null },
    moments: () => [momentAt(fromS), momentAt(Math.min(toS, endS))],
  });
  return {
    ...strand,
    doses: recording.peaks.filter(({ fromS }: Peaks): boolean => msOf(fromS) < msOf(endS)).map(doseOf),
    readings: recording.peaks.map(({ fromS, toS, highest }: Peaks): Reading => ({ ...spanAt(fromS, toS), highest })),
    judgings: judgingsOf(fields, limits),
    bands: joinBands(fields),
    hasUnseenPast: hasLeadIn,
    isUnbounded: false,
  };
}

export async function strandOf(row: RegisteredShift, limits: Choice, opener: Opener): Promise<Strand> {
  return row.source.kind === "log"
    ? logStrand(await opener.log(row), limits, opener)
    : exportStrand(row, limits, opener);
}
