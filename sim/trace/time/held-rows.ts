import { Flaw } from "../common/flaw.js";
import { MAX_ROWS_A_STAMP } from "../common/limits.js";
import type { Pacing, Reading, Spans } from "./spans.js";

/** Readings that share a stamp share its second evenly, and the last of them holds on to the end. */
export function holdShared(
  spans: Spans,
  readings: readonly Reading[],
  fromS: number,
  toS: number,
  stampS: number,
): void {
  const eachS = Math.min(stampS, toS - fromS) / readings.length;
  readings.forEach((reading: Reading, index: number): void => {
    spans.hold(reading, index === readings.length - 1 ? toS : fromS + eachS * (index + 1));
  });
}

export function checkSharing(count: number): void {
  if (count > MAX_ROWS_A_STAMP) throw new Flaw(`the clock has stood still for over ${MAX_ROWS_A_STAMP} rows`);
}

/** The native rule: a row holds until the next, however far away, and the last as long as the one before it. */
export class HeldRows implements Pacing {
  #latest: Reading;
  #sharing: Reading[] = [];
  #timeS: number | undefined;
  #stepS: number = 0;
  #resolutionS: number = 0;

  constructor(private readonly spans: Spans) {
    this.#latest = spans.gap;
  }

  add(timeS: number, reading: Reading, resolutionS: number): void {
    this.spans.admit(timeS, reading);
    const stepS = timeS - (this.#timeS ?? timeS);
    if (stepS < 0) {
      const advice = "if the logger restarted or its clock was set, give --timing instrument";
      throw new Flaw(`time goes backwards, by ${Number((-stepS).toPrecision(6))} s: ${advice}`);
    }
    if (stepS > 0) {
      this.#flush(timeS);
      this.#stepS = stepS;
    } else if (this.#timeS !== undefined) {
      checkSharing(this.#sharing.push(this.#latest));
      const effect = resolutionS > 0 ? "so those rows share it evenly" : "so the row before holds for no time";
      this.spans.source.tally(`the time repeats, ${effect}`, undefined, resolutionS > 0 ? undefined : "assumed");
    }
    this.#timeS = timeS;
    this.#resolutionS = resolutionS;
    this.#latest = reading;
  }

  end(): void {
    this.spans.checkNotEmpty();
    const holdS = this.#stepS || (this.#sharing.length > 0 ? this.#resolutionS : 0);
    if (holdS === 0) throw new Flaw("a trace needs rows at two times or more: nothing says how long this one holds");
    this.#flush((this.#timeS ?? 0) + holdS);
  }

  #flush(untilS: number): void {
    if (this.#sharing.length === 0) {
      this.spans.hold(this.#latest, untilS);
      return;
    }
    holdShared(this.spans, [...this.#sharing, this.#latest], this.#timeS ?? 0, untilS, this.#resolutionS);
    this.#sharing = [];
  }
}
