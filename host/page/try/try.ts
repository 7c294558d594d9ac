import { DEFAULT_SETTINGS } from "../../../lib/setup/settings.js";
import { LinkError } from "../../link/errors.js";
import { find, input, part } from "../common/dom.js";
import { compileFirmware } from "../common/module.js";
import { messageOf, Notice } from "../common/notice.js";
import { pageParts } from "../common/parts.js";
import { sleep } from "../common/sleep.js";
import type { OpenFiles } from "../meter/download-entry.js";
import { MeterPanel } from "../meter/panel.js";
import { Badge } from "./badge.js";
import { Bench, STILL } from "./bench.js";
import { offerDay } from "./day-form.js";
import { FieldForm } from "./field-form.js";
import { HOW_TO_HOLD, Keys } from "./keys.js";
import { Buzzer, Motor } from "./senses.js";

const STEP_MS: number = 20;

/** The meter with no hardware. Its time passes only while it is in view, or has work of the panel's to finish. */
export class TryView {
  readonly #root: HTMLElement;
  readonly #notice: Notice;
  readonly #badge: Badge;
  readonly #panel: MeterPanel;
  readonly #motor: Motor = new Motor();
  #buzzer: Buzzer | undefined;
  #volumePercent: number = DEFAULT_SETTINGS.volumePercent;
  #bench: Bench | undefined;
  #hasStarted: boolean = false;
  #isInView: boolean = false;

  constructor(root: HTMLElement, openFiles: OpenFiles) {
    this.#root = root;
    this.#notice = new Notice(part(root, "notice"));
    this.#badge = new Badge(find(root, ".badge", HTMLElement));
    this.#panel = new MeterPanel(part(root, "meter"), {
      openFiles,
      onLost: (error: unknown): void => this.#fail(error),
      howToHold: HOW_TO_HOLD,
      isPaused: (): boolean => this.#bench?.speed === 0 && !this.#panel.isWorking && !this.#panel.isCalibrating,
    });
    input(root, "vibration").closest("label")?.toggleAttribute("hidden", !Motor.isAvailable);
    const sound = input(root, "sound");
    sound.addEventListener("change", (): void => {
      this.#buzzer?.close();
      this.#buzzer = sound.checked ? new Buzzer() : undefined;
    });
  }

  get hasUnfinishedWork(): boolean {
    return this.#panel.hasUnfinishedWork;
  }

  setInView(isInView: boolean): void {
    this.#isInView = isInView;
    if (!isInView || this.#hasStarted) return;
    this.#hasStarted = true;
    this.#run().catch((error: unknown): void => this.#fail(error));
  }

  async #run(): Promise<void> {
    const bench = new Bench(await compileFirmware(pageParts().wasmBase64));
    this.#bench = bench;
    const form = new FieldForm(this.#root, bench);
    const keys = new Keys(this.#root, bench.live, this.#panel);
    offerDay(this.#root, bench.live);
    for (let lastMs = performance.now(); ; ) {
      await sleep(STEP_MS);
      const wallMs = performance.now() - lastMs;
      lastMs += wallMs;
      const isRunning = this.#isInView || this.#panel.isWorking;
      this.#keepLinked(bench, isRunning);
      const outputs = isRunning ? bench.advance(wallMs, this.#panel) : STILL;
      const activity = this.#isInView ? outputs : STILL;
      this.#volumePercent = bench.live.board.outputs.volumePercent || this.#volumePercent;
      this.#buzzer?.play(activity.buzzerHz, this.#volumePercent);
      this.#motor.run(activity.motor && input(this.#root, "vibration").checked);
      this.#badge.show(bench.live, activity);
      form.show();
      keys.show();
    }
  }

  /** The cable is in for as long as the meter can answer. */
  #keepLinked(bench: Bench, isRunning: boolean): void {
    const canAnswer = isRunning && bench.live.board.isOn;
    if (canAnswer === bench.isPlugged) return;
    if (canAnswer) {
      this.#panel.attach(bench.plug()).catch((error: unknown): void => {
        if (!(error instanceof LinkError)) this.#fail(error);
      });
    } else {
      void this.#panel.detach();
      bench.unplug();
    }
  }

  #fail(error: unknown): void {
    this.#notice.fail(messageOf(error));
  }
}
