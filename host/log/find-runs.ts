// Cuts a meter's log into runs, and places its damage among them.
import { SWITCH_OFF_MS } from "../../firmware/contract/log.js";
import { Kind } from "../../lib/contract/codes.js";
import type { Doubt } from "../../lib/result/doubt.js";
import { clockRecordsOf } from "./clock-records.js";
import { describeLoss, isLoss, MOST_UNFINISHED } from "./damage.js";
import type { Earlier } from "./doubts.js";
import { estimateOf, resumedOf } from "./events.js";
import type { MeterLog } from "./merge.js";
import { type NameKey, nameChangesOf } from "./names.js";
import type { LogRecord } from "./record.js";
import type { PlacedDamage, RunOutline } from "./run.js";
import type { SessionReader } from "./session-reader.js";
import { Splitter } from "./split.js";
import type { Loss } from "./unpack.js";

export interface MeterRuns extends Pick<MeterLog, "serialNumber" | "from"> {
  runs: RunOutline[];
  spellings: Map<NameKey, string>;
  /** What comes before every run. */
  damagedBefore: PlacedDamage[];
  doubts: Doubt[];
}

interface Placed {
  loss: Loss;
  damage: PlacedDamage;
}

const damageOf = ({ damage }: Placed): PlacedDamage => damage;

/** A calibration can put off the end of the nameless minute that counts with a meter's first name. */
function openingToOf(reader: SessionReader): number | undefined {
  const { openingTo, firstPosition, afterLoss, fromMs } = reader;
  const [start] = reader.eventsOf(Kind.Session);
  const isWhole =
    fromMs === 0 &&
    start?.position === firstPosition &&
    afterLoss.every((position: number): boolean => position === firstPosition || position >= openingTo);
  const isCalibrated = reader.eventsOf(Kind.Calibration).some(({ position }: LogRecord) => position < openingTo);
  return isWhole && !isCalibrated ? openingTo : undefined;
}

function endOf(
  reader: SessionReader,
  nextId: number | undefined,
  losses: readonly Placed[],
): Pick<RunOutline, "endedBy" | "missingAfter" | "lossesDuring" | "lossesAfter"> {
  const atEnd = losses.filter(({ loss }: Placed): boolean => (loss.position ?? 0) > reader.lastPosition);
  const between = (nextId ?? Number.POSITIVE_INFINITY) - reader.lastPosition - 1;
  // Only where the records show that the next session came straight after can this one be said to end in a power cut.
  const isFollowed =
    between <= MOST_UNFINISHED && atEnd.every(({ loss }: Placed): boolean => loss.kind === "unreadable");
  const isSwitchedOff = reader.events
    .slice(reader.pastEvents)
    .some(
      ({ kind, timeMs }: LogRecord): boolean => kind === Kind.SwitchOff && timeMs + SWITCH_OFF_MS >= reader.latestMs,
    );
  const duringCount = losses.length - (isSwitchedOff ? atEnd.length : 0);
  return {
    endedBy: isSwitchedOff ? "switchOff" : isFollowed ? "cut" : "open",
    missingAfter: isFollowed ? 0 : Math.max(between, 1),
    lossesDuring: losses.slice(0, duringCount).map(damageOf),
    lossesAfter: losses.slice(duringCount).map(damageOf),
  };
}

/** Takes a log's records in order, any number at a time. */
export class RunFinder {
  readonly #splitter: Splitter;
  readonly #runs: RunOutline[] = [];
  readonly #spellings: Map<NameKey, string> = new Map();
  readonly #before: Placed[] = [];
  /** In the session that is being read. */
  #during: Placed[] = [];
  #placedCount: number = 0;

  constructor(private readonly log: MeterLog) {
    this.#splitter = new Splitter(log.from, this);
  }

  take(records: readonly LogRecord[]): this {
    this.#splitter.take(records);
    return this;
  }

  finish(): MeterRuns {
    const last = this.#splitter.finish();
    this.onRecord(undefined, last);
    if (last) this.onSession(last, undefined);
    const { serialNumber, from, earlier } = this.log;
    const message = `The log of meter ${serialNumber ?? "unknown"} has come round, and nothing shows that the records which it overwrote were ever downloaded.`;
    return {
      serialNumber,
      from,
      runs: this.#runs,
      spellings: this.#spellings,
      damagedBefore: this.#before.map(damageOf),
      doubts: earlier === "lost" && from > 0 && !this.#isStartLost ? [{ kind: "lostRecords", message }] : [],
    };
  }

  /** The losses are in order, and those that have no position come first. */
  onRecord(next: LogRecord | undefined, reader: SessionReader | undefined): void {
    const { losses } = this.log;
    while (this.#placedCount < losses.length) {
      const loss = losses[this.#placedCount] as Loss;
      if (next && (loss.position ?? -1) >= next.position) return;
      this.#placedCount++;
      const isBeforeStart = loss.position !== null && next?.kind === Kind.Session && !next.isRepeated;
      const atS = reader?.fromMs === undefined ? null : reader.latestMs / 1000;
      const damage = { ...describeLoss(loss, isBeforeStart), atS };
      if (atS !== null) this.#during.push({ loss, damage });
      else if (!this.#runs.at(-1)?.damaged.push(damage)) this.#before.push({ loss, damage });
    }
  }

  onSession(reader: SessionReader, nextId: number | undefined): void {
    // A session that lies wholly before what was asked for is left out.
    if (reader.fromMs === undefined) return;
    const [[resumed], [estimate]] = [reader.eventsOf(Kind.Resumed), reader.eventsOf(Kind.Estimate)];
    const losses = this.#during.filter(({ damage }: Placed): boolean => isLoss(damage));
    const earlier: Earlier = this.#runs.length > 0 || this.#isStartLost ? "lost" : this.log.earlier;
    this.#runs.push({
      id: reader.id,
      positions: { from: reader.firstPosition ?? 0, to: reader.lastPosition + 1 },
      afterLoss: reader.afterLoss,
      openingTo: openingToOf(reader),
      span: { fromS: reader.fromMs / 1000, toS: reader.latestMs / 1000 },
      lastEndMs: reader.lastEndMs,
      hasIntervals: reader.intervalCount > 0,
      clock: clockRecordsOf(reader),
      resumed: resumed && resumedOf(resumed),
      estimate: estimate ? estimateOf(estimate) : null,
      names: nameChangesOf(reader, this.#spellings),
      limits: reader.setups.at(-1)?.limits(),
      earlier,
      damaged: this.#during.map(damageOf),
      ...endOf(reader, nextId, losses),
    });
    this.#during = [];
  }

  get #isStartLost(): boolean {
    return this.#before.some(({ loss, damage }: Placed): boolean => isLoss(damage) && loss.position !== null);
  }
}
