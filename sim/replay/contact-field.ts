import { Table } from "../../firmware/contract/standards.js";
import type { Channel } from "../../lib/core/channel.js";
import type { Choice } from "../../lib/core/choices.js";
import type { Levels } from "../../lib/core/levels.js";
import type { Span } from "../trace/common/trace.js";

interface Watched {
  index: number;
  label: string;
  /** In the channel's own unit, before the gain. */
  threshold: number;
}

/** Watches for a field strong enough that touching metal in it may hurt, where the standard names one. */
export class ContactFieldWatch {
  readonly notes: string[] = [];
  readonly #watched: Watched[];

  constructor(levels: Levels, choice: Choice, channels: readonly Channel[], gains: Float64Array) {
    this.#watched = channels.flatMap((channel: Channel, index: number): Watched[] => {
      if (channel.peakOnly || channel.percentOf || (channel.quantity !== "E" && channel.quantity !== "S")) return [];
      const level = levels.appliedLevel({ ...choice, ...channel, table: Table.ContactField });
      // The core's level may be a millionth off its printed value, and only a field above that counts.
      const threshold = Number(level?.toPrecision(5)) / (gains[index] as number);
      return level === null ? [] : [{ index, label: channel.label, threshold }];
    });
  }

  add({ startS, values }: Span): void {
    if (this.notes.length > 0) return;
    for (const { index, label, threshold } of this.#watched) {
      if (!((values[index] as number) > threshold)) continue;
      const warning = "touching metal in such a field can cause painful contact currents";
      this.notes.push(`Warning: "${label}" passes 100 V/m at ${startS} s, and ${warning}.`);
      return;
    }
  }
}
