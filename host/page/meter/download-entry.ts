import { InputError } from "../../../lib/input-error.js";
import { counted } from "../../../lib/text/amounts.js";
import { Download, downloadName } from "../../link/download.js";
import { describeDrift } from "../../link/status-text.js";
import { printable } from "../../text/printable.js";
import { find, fromTemplate, onClick, part, setText, showAll, showProgress } from "../common/dom.js";
import { saveFile } from "../common/files.js";
import { messageOf, Notice, sentence } from "../common/notice.js";
import { saveCsv, shiftLines } from "../work/run.js";
import type { MeterAccess } from "./access.js";

/** Shows the report on some files. */
export type OpenFiles = (files: readonly File[]) => void;

export interface EntryOptions {
  readonly serialNumber: string;
  readonly wearer: string;
  readonly all: boolean;
  readonly keepClock: boolean;
  readonly openFiles: OpenFiles;
}

/** One download in the list. What has come can be saved at any time, and the rest fetched over a later link. */
export class DownloadEntry {
  readonly root: HTMLElement = fromTemplate("download");
  isFetching: boolean = false;

  readonly #bar: HTMLProgressElement = find(this.root, "progress", HTMLProgressElement);
  readonly #heading: HTMLElement = find(this.root, "h4", HTMLElement);
  readonly #notice: Notice = new Notice(find(this.root, ".notice", HTMLElement));
  readonly #meter: MeterAccess;
  readonly #serialNumber: string;
  readonly #download: Download;
  readonly #stem: string;
  #isStopWanted: boolean = false;
  #isWaitingForMeter: boolean = false;
  #savedRecords: number = 0;
  #markedRecords: number = 0;

  constructor(meter: MeterAccess, { serialNumber, wearer, all, keepClock, openFiles }: EntryOptions) {
    const now = new Date();
    this.#meter = meter;
    this.#serialNumber = serialNumber;
    this.#download = new Download({
      all,
      keepClock,
      onProgress: (done: number, total: number): void => this.#advance(done, total),
    });
    this.#stem = downloadName(serialNumber, now);
    const time = now.toLocaleTimeString([], { timeStyle: "short" });
    this.#heading.textContent = `${printable(wearer) || `Meter ${serialNumber}`}, ${time}`;

    onClick(part(this.root, "stop"), (): void => {
      this.#isStopWanted = true;
    });
    onClick(part(this.root, "resume"), (): void => void this.fetch());
    onClick(part(this.root, "report"), (): void => openFiles([this.#file()]));
    onClick(part(this.root, "save"), (): void => this.#save());
    onClick(
      part(this.root, "csv"),
      (button: HTMLElement): void => void this.#notice.attempt(button, (): Promise<void> => saveCsv([this.#file()])),
    );
    onClick(
      part(this.root, "mark"),
      (button: HTMLElement): void => void this.#notice.attempt(button, (): Promise<void> => this.#mark()),
    );
  }

  get isUnsaved(): boolean {
    return this.#download.records > this.#savedRecords;
  }

  get #isLinked(): boolean {
    return this.#meter.serialNumber === this.#serialNumber;
  }

  async fetch(): Promise<void> {
    this.isFetching = true;
    this.#isStopWanted = false;
    this.#notice.clear();
    this.showLink();
    this.#heading.focus();
    try {
      await this.#meter.use((client): Promise<void> => this.#download.fetch(client));
      this.#tellDone();
      if (this.#download.records > 0) void this.#listShifts();
    } catch (error: unknown) {
      this.#notice.fail(messageOf(error), this.#keptText());
    }
    this.isFetching = false;
    if (this.root.contains(document.activeElement)) this.#heading.focus();
    this.showLink();
  }

  /** Offers what can be done now, which depends on whether this download's meter is connected. */
  showLink(): void {
    const { isComplete, records } = this.#download;
    const canResume = !this.isFetching && !isComplete && this.#isLinked;
    if (canResume && this.#isWaitingForMeter) this.#notice.say(this.#keptText());
    this.#isWaitingForMeter = !this.#isLinked;
    this.#bar.hidden = isComplete || (!this.isFetching && records === 0);
    part(this.root, "stop").hidden = !this.isFetching;
    part(this.root, "resume").hidden = !canResume;
    part(this.root, "report").classList.toggle("primary", !canResume);
    part(this.root, "marking").hidden = this.isFetching || records <= this.#markedRecords;
    part(this.root, "markable").hidden = this.isUnsaved || !this.#isLinked;
    setText(part(this.root, "how-to-mark"), this.#howToMark());
    showAll(this.root, '[data-part="report"], [data-part="save"], [data-part="csv"]', !this.isFetching && records > 0);
  }

  #advance(doneBytes: number, totalBytes: number): void {
    showProgress(this.#bar, doneBytes, totalBytes);
    if (doneBytes < totalBytes && (this.#isStopWanted || !this.#isLinked)) throw new InputError("stopped");
  }

  #howToMark(): string {
    if (this.isUnsaved)
      return "To mark these records as downloaded, first press “Save .fblog”. A CSV or a report does not hold them all.";
    if (!this.#isLinked) return "To mark these records as downloaded, connect this meter again.";
    return "Once the file is stored, tell the meter. Its next download then starts where this one ended.";
  }

  #keptText(): string {
    const { records, missingRecords } = this.#download;
    if (records === 0) return "Nothing has been downloaded yet";
    return `${records} of ${records + missingRecords} records are kept here. Resume fetches the rest from this meter`;
  }

  #tellDone(): void {
    const { records, missingRecords, notes, clock, isClockSet } = this.#download;
    const lines = [
      records === 0 ? "Nothing new to download" : `Downloaded ${counted(records, "record")}`,
      `The clock was ${describeDrift(clock?.driftMs ?? null)}${isClockSet ? ", and has been set" : ""}`,
      ...notes,
    ];
    if (missingRecords > 0) lines.push(`The meter overwrote or erased ${counted(missingRecords, "record")} meanwhile`);
    if (missingRecords > 0 || notes.length > 0) this.#notice.fail(...lines);
    else this.#notice.say(...lines);
  }

  /** A log may hold other wearers' shifts than the present one's. */
  async #listShifts(): Promise<void> {
    const lines = await shiftLines(this.#file()).catch((error: unknown): string[] => [sentence(messageOf(error))]);
    part(this.root, "shifts").replaceChildren(
      ...lines.map((line: string): Node => Object.assign(document.createElement("p"), { textContent: line })),
    );
  }

  #file(): File {
    const name = `${this.#stem}${this.#download.isComplete ? "" : "-part"}.fblog`;
    return new File([this.#download.file().slice()], name);
  }

  #save(): void {
    saveFile(this.#file());
    this.#savedRecords = this.#download.records;
    this.showLink();
  }

  async #mark(): Promise<void> {
    await this.#meter.use((client): Promise<void> => this.#download.markSaved(client));
    this.#markedRecords = this.#download.records;
    this.#notice.say(`The meter counts these ${counted(this.#markedRecords, "record")} as downloaded`);
    this.#heading.focus();
    this.showLink();
  }
}
