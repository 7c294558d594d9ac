// Which of a trace's channels a standard can judge.
import { Coverage } from "../../firmware/contract/engine.js";
import { Table } from "../../firmware/contract/standards.js";
import type { Channel } from "../../lib/core/channel.js";
import type { Choice } from "../../lib/core/choices.js";
import type { Engine } from "../../lib/core/engine.js";
import type { Levels } from "../../lib/core/levels.js";
import { InputError } from "../../lib/input-error.js";
import { formatBand } from "../../lib/text/frequency.js";

/** A percent of a standard means nothing where that standard has no level. */
export function checkShapes(levels: Levels, channels: readonly Channel[]): void {
  for (const channel of channels) {
    const { percentOf, label } = channel;
    if (!percentOf || levels.covered({ ...percentOf, ...channel, table: Table.WholeBody })) continue;
    throw new InputError(
      `"${label}" is a percent of ${percentOf.standard}, which has no level at ${formatBand(channel)}`,
    );
  }
}

/** Where the power lies in a shaped probe's band is not known, so other levels than its own are judged at the worst place. */
export function worstCaseNotes(choice: Choice, channels: readonly Channel[], hasPeakCheck: boolean): string[] {
  const shapes = new Set(
    channels.flatMap(({ percentOf }: Channel): string[] =>
      percentOf ? [`${percentOf.standard} ${percentOf.population}`] : [],
    ),
  );
  return [...shapes].flatMap((shape: string): string[] => {
    const isOwn = shape === `${choice.standard} ${choice.population}`;
    if (isOwn && !hasPeakCheck) return [];
    return [
      `The values are percent of ${shape}. ${isOwn ? "The peak check" : "Each check"} takes them at the worst frequency of the band, and may read high.`,
    ];
  });
}

/** Refuses channels that cannot be judged at all, and gives a note for each that is judged only in part. */
export function coverageNotes(levels: Levels, choice: Choice, channels: readonly Channel[], engine: Engine): string[] {
  const { standard } = choice;
  const notes = channels.flatMap(({ label, percentOf }: Channel, index: number): string[] => {
    switch (engine.coverage[index]) {
      case Coverage.Outside:
        throw new InputError(`"${label}" lies outside ${standard}, which covers ${formatBand(levels.range(standard))}`);
      case Coverage.NoRoom:
        throw new InputError(`"${label}" does not fit: too many wide bands each need their own averaging time`);
      case Coverage.NoLevel:
        return [`"${label}" is not judged: ${standard} has no level for that quantity in that band.`];
      case Coverage.Part:
        if (percentOf)
          return [`"${label}" is judged on the part of its band that ${standard} and its own standard cover.`];
        return [`"${label}" lies partly outside ${standard}'s range for it, and is judged on the overlap.`];
      default:
        return [];
    }
  });
  if (engine.checks.length === 0) {
    throw new InputError(`${standard} has no level for any of the channels, such as "${channels[0]?.label}"`);
  }
  return notes;
}
