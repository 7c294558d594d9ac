// Gathers what one meter's rows say of it.
import type { Doubt } from "../../../lib/result/doubt.js";
import { isFinished, isLoss } from "../../log/damage.js";
import type { Original } from "../facts.js";
import type { Holdings } from "../holdings.js";
import type { RegisteredSession, RegisteredShift, RowSource } from "../rows.js";
import { calibrationState, DAY_MS } from "./calibration.js";
import { ATTENTION, type Attention, type Meter, type MeterFault, type MeterHole } from "./meter.js";
import { type Dates, mayLieIn, type Period } from "./period.js";

export const RECENT_DAYS: number = 30;

type Row = Dates & { source: RowSource };

/** The last row of each log. Within a log the positions give the order, even where there is no date. */
class Latest<Kept extends Row> {
  readonly #bySource: Map<string, Kept> = new Map();

  constructor(private readonly holdings: Holdings) {}

  take(row: Kept): void {
    const known = this.#bySource.get(row.source.id);
    if (!known || known.source.positions.from <= row.source.positions.from) this.#bySource.set(row.source.id, row);
  }

  /** Of several logs, one with no date counts from when it was added. */
  get row(): Kept | undefined {
    const timeOf = (row: Kept): string =>
      row.endTime ?? row.notBefore ?? this.holdings.addedTimes.get(this.fileOf(row)?.sha256 ?? "") ?? "";
    return [...this.#bySource.values()].sort((a: Kept, b: Kept): number => timeOf(a).localeCompare(timeOf(b))).at(-1);
  }

  /** The first that was added of the files which reach furthest. */
  fileOf({ source }: Row): Original | undefined {
    const reach = (original: Original): number => (original.kind === "log" ? original.outline.positions.to : 0);
    return this.holdings.sources.get(source.id)?.toSorted((a: Original, b: Original): number => reach(b) - reach(a))[0];
  }
}

/** With the dates that it may lie between. */
type Found<Trouble> = { trouble: Omit<Trouble, "isRecent">; dates: Dates };

export class MeterHistory {
  /** Those that the filter finds. */
  shifts: number = 0;
  sessions: number = 0;

  readonly #lastSession: Latest<RegisteredSession>;
  readonly #lastWithSensor: Latest<RegisteredSession>;
  readonly #lastShift: Latest<RegisteredShift>;
  readonly #faults: Found<MeterFault>[] = [];
  readonly #holes: Found<MeterHole>[] = [];
  readonly #lacks: Found<MeterHole>[] = [];
  readonly #damageMessages: Set<string> = new Set();

  constructor(
    private readonly holdings: Holdings,
    private readonly serialNumber: string,
    private readonly period: Period,
  ) {
    this.#lastSession = new Latest(holdings);
    this.#lastWithSensor = new Latest(holdings);
    this.#lastShift = new Latest(holdings);
  }

  takeShift(shift: RegisteredShift, isFound: boolean): void {
    this.#lastShift.take(shift);
    if (isFound) this.shifts++;
  }

  takeSession(session: RegisteredSession): void {
    this.#lastSession.take(session);
    if (session.sensor) this.#lastWithSensor.take(session);
    if (mayLieIn(this.period, session)) this.sessions++;
    const { startTime, endTime, notBefore, notAfter } = session;
    const dates = { startTime, endTime, notBefore, notAfter };
    for (const { fault, time, fromS, toS } of session.faults) {
      const lengthS = Math.round((toS - fromS) * 1000) / 1000;
      const end = time && new Date(Date.parse(time) + lengthS * 1000).toISOString();
      this.#faults.push({ trouble: { fault, time, lengthS }, dates: { ...dates, startTime: time, endTime: end } });
    }
    for (const { kind, records, file, message, time } of session.damaged.filter(isLoss).filter(isFinished)) {
      this.#holes.push({ trouble: { kind, records, time: time ?? startTime, file, message }, dates });
    }
    // Most of these only say again what is damaged.
    for (const { message } of session.doubts.filter(({ kind }: Doubt): boolean => kind === "lostRecords")) {
      this.#lacks.push({ trouble: { kind: "other", records: null, time: startTime, file: null, message }, dates });
    }
    for (const { message } of session.damaged) this.#damageMessages.add(message);
  }

  /** `today` is a date, such as 2026-06-03. */
  meter(today: string): Meter {
    const [session, shift, sensor] = [this.#lastSession.row, this.#lastShift.row, this.#lastWithSensor.row?.sensor];
    const last = session ?? shift;
    const file = last && this.#lastShift.fileOf(last);
    const newest = last?.endTime ?? last?.notBefore;
    const recent = { fromMs: newest ? Date.parse(newest) - RECENT_DAYS * DAY_MS : -Infinity, toMs: Infinity };
    const listed = <Trouble>(all: readonly Found<Trouble>[]) =>
      all
        .filter(({ dates }: Found<Trouble>): boolean => mayLieIn(this.period, dates))
        .map(({ trouble, dates }: Found<Trouble>) => ({ ...trouble, isRecent: mayLieIn(recent, dates) }));
    const isRecent = ({ dates }: { dates: Dates }): boolean => mayLieIn(recent, dates);
    const isNews = ({ trouble }: Found<MeterHole>): boolean =>
      ![...this.#damageMessages].some((message: string): boolean => trouble.message.includes(message));
    const holes = [...this.#lacks.filter(isNews), ...this.#holes];
    const calibration = calibrationState(sensor ?? null, today);
    const needs: Record<Attention, boolean> = {
      calibrationOverdue: calibration.state === "overdue",
      fault: this.#faults.some(isRecent),
      hole: holes.some(isRecent),
      uncalibrated: calibration.state === "none",
      calibrationDueSoon: calibration.state === "dueSoon",
    };
    return {
      serialNumber: this.serialNumber,
      attention: ATTENTION.filter((need: Attention): boolean => needs[need]),
      sensor: sensor?.name ?? null,
      calibration,
      firmwareVersion: session?.firmwareVersion ?? null,
      lastWearer: shift?.person ?? null,
      lastDownload: {
        time: last?.endTime ?? null,
        addedTime: this.holdings.addedTimes.get(file?.sha256 ?? "") ?? null,
        file: file?.name ?? null,
      },
      shifts: this.shifts,
      faults: listed(this.#faults),
      holes: listed(holes),
    };
  }
}
