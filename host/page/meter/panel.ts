import type { MeterClient } from "../../link/client.js";
import { LinkError } from "../../link/errors.js";
import { type MeterStatus, readStatus } from "../../link/status.js";
import { fromTemplate, part, showAll } from "../common/dom.js";
import { sleep } from "../common/sleep.js";
import type { MeterAccess } from "./access.js";
import { CalibrationForm } from "./calibrate.js";
import type { OpenFiles } from "./download-entry.js";
import { HandoverForm } from "./handover.js";
import { LiveCard } from "./live.js";
import { LogCard } from "./log.js";
import { forgetPins, showPinFields } from "./pin-field.js";
import { SettingsForm } from "./settings.js";
import { StatusCard } from "./status.js";
import { UpkeepForms } from "./upkeep.js";

export interface PanelOptions {
  readonly openFiles: OpenFiles;
  /** The meter no longer answers, and has been detached. */
  readonly onLost: (error: unknown) => void;
  /** For a virtual meter: how its button A is held, and whether its time stands still. */
  readonly howToHold?: string;
  readonly isPaused?: () => boolean;
}

const READ_EVERY_MS: number = 400;
const READINGS_PER_STATUS: number = 12;

/**
 * All that can be done with a meter, whatever its link. Downloads stay when the meter goes. What was typed or measured
 * stays until another meter comes.
 */
export class MeterPanel implements MeterAccess {
  serialNumber: string | null = null;
  hasPin: boolean = false;

  readonly #root: HTMLElement = fromTemplate("meter");
  readonly #live: LiveCard = new LiveCard(part(this.#root, "live"));
  readonly #status: StatusCard = new StatusCard(part(this.#root, "status"), this);
  readonly #handover: HandoverForm = new HandoverForm(part(this.#root, "handover"), this);
  readonly #settings: SettingsForm = new SettingsForm(part(this.#root, "settings"), this);
  readonly #calibration: CalibrationForm = new CalibrationForm(part(this.#root, "calibration"), this);
  readonly #log: LogCard;
  readonly #upkeep: UpkeepForms;
  readonly #options: PanelOptions;
  readonly #running: Set<Promise<unknown>> = new Set();
  #client: MeterClient | undefined;
  #lastSerialNumber: string | undefined;
  #jobs: number = 0;

  constructor(place: HTMLElement, options: PanelOptions) {
    this.#log = new LogCard(part(this.#root, "log"), this, options.openFiles);
    this.#upkeep = new UpkeepForms(part(this.#root, "upkeep"), this, options.howToHold);
    this.#options = options;
    place.replaceWith(this.#root);
    this.#showLink();
  }

  /** Something that the user began is under way, such as a measurement or a download. */
  get isWorking(): boolean {
    return this.#jobs > 0;
  }

  get isCalibrating(): boolean {
    return this.#calibration.isHolding;
  }

  get isAwaitingHold(): boolean {
    return this.#upkeep.isAwaitingHold;
  }

  /** Settings or measurements that the meter does not have yet. */
  get hasUnstoredChanges(): boolean {
    return this.#settings.hasChanges || this.#calibration.hasMeasurements;
  }

  /** Closing the page would lose something. */
  get hasUnfinishedWork(): boolean {
    return this.#log.hasUnsavedDownload || this.hasUnstoredChanges || this.isWorking;
  }

  async attach(client: MeterClient): Promise<void> {
    const status = await readStatus(client);
    this.#client = client;
    this.serialNumber = status.meter.serialNumber;
    const isSameMeter = this.serialNumber === this.#lastSerialNumber;
    this.#lastSerialNumber = this.serialNumber;
    // A calibration needs its PIN to go on.
    for (const name of ["handover", "settings", "upkeep"]) forgetPins(part(this.#root, name));
    if (!isSameMeter) {
      this.#handover.reset();
      this.#settings.reset(status.settings);
      this.#upkeep.reset();
    }
    this.#status.reset();
    // The first readout's recent highest reaches back to whenever the meter was last read.
    this.#showStatus({ ...status, live: { ...status.live, recentInstant: 0 } });
    this.#calibration.attach(isSameMeter);
    this.#showLink();
    void this.#track(this.#watch(client));
  }

  /** It resolves once nothing uses the client any more. The caller closes the link. */
  async detach(): Promise<void> {
    this.#client = undefined;
    this.serialNumber = null;
    this.#showLink();
    await Promise.allSettled([...this.#running, this.#calibration.pause()]);
  }

  use<Result>(work: (client: MeterClient) => Promise<Result>): Promise<Result> {
    const client = this.#client;
    if (!client) return Promise.reject(new LinkError("no meter is connected"));
    // A lost link is the watch's to report, and must not hide that the work was done.
    const job = work(client).finally((): Promise<void> => this.#refresh(client).catch((): void => {}));
    this.#jobs++;
    return this.#track(job.finally((): void => void this.#jobs--));
  }

  #track<Result>(work: Promise<Result>): Promise<Result> {
    this.#running.add(work);
    return work.finally((): void => void this.#running.delete(work));
  }

  async #watch(client: MeterClient): Promise<void> {
    try {
      for (let count = 1, wasPaused = false; this.#client === client; count++) {
        const isPaused = this.#options.isPaused?.() ?? false;
        // Each answer takes a little of the meter's time, so one that is paused is asked only once.
        if (isPaused && wasPaused) this.#live.keep();
        else if (isPaused || count % READINGS_PER_STATUS === 0) await this.#refresh(client);
        else this.#live.show(await client.readLive());
        wasPaused = isPaused;
        await sleep(READ_EVERY_MS);
      }
    } catch (error: unknown) {
      if (this.#client !== client) return;
      void this.detach();
      this.#options.onLost(error);
    }
  }

  async #refresh(client: MeterClient): Promise<void> {
    if (this.#client !== client) return;
    const status = await readStatus(client);
    if (this.#client === client) this.#showStatus(status);
  }

  #showStatus(status: MeterStatus): void {
    this.#live.show(status.live, status.profile);
    this.#status.show(status);
    this.#settings.follow(status);
    this.#log.show(status);
    this.hasPin = status.meter.hasPin;
    showPinFields(this.#root, this.hasPin);
  }

  #showLink(): void {
    const isLinked = this.#client !== undefined;
    this.#root.hidden = !isLinked && this.#log.isEmpty;
    showAll(this.#root, "[data-linked]", isLinked);
    this.#log.showLink();
  }
}
