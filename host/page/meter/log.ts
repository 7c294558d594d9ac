import type { MeterStatus } from "../../link/status.js";
import { statusRows } from "../../link/status-text.js";
import { find, input, onSubmit, part, setText } from "../common/dom.js";
import type { MeterAccess } from "./access.js";
import { DownloadEntry, type OpenFiles } from "./download-entry.js";

/** Starts downloads, and lists them with the newest first. */
export class LogCard {
  readonly #root: HTMLElement;
  readonly #meter: MeterAccess;
  readonly #openFiles: OpenFiles;
  readonly #entries: DownloadEntry[] = [];
  #wearer: string = "";

  constructor(root: HTMLElement, meter: MeterAccess, openFiles: OpenFiles) {
    this.#root = root;
    this.#meter = meter;
    this.#openFiles = openFiles;
    onSubmit(find(root, "form", HTMLElement), (): void => this.#start());
  }

  get isEmpty(): boolean {
    return this.#entries.length === 0;
  }

  get hasUnsavedDownload(): boolean {
    return this.#entries.some((entry: DownloadEntry): boolean => entry.isUnsaved);
  }

  show(status: MeterStatus): void {
    this.#wearer = status.settings.wearer;
    setText(part(this.#root, "holds"), new Map(statusRows(status)).get("Log") ?? "");
  }

  showLink(): void {
    for (const entry of this.#entries) entry.showLink();
  }

  #start(): void {
    const { serialNumber } = this.#meter;
    if (serialNumber === null || this.#entries.some((entry: DownloadEntry): boolean => entry.isFetching)) return;
    const entry = new DownloadEntry(this.#meter, {
      serialNumber,
      wearer: this.#wearer,
      all: input(this.#root, "all").checked,
      keepClock: !input(this.#root, "setClock").checked,
      openFiles: this.#openFiles,
    });
    this.#entries.push(entry);
    find(this.#root, "ul", HTMLElement).prepend(entry.root);
    void entry.fetch();
  }
}
