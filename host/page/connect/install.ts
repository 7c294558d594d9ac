import { parseFirmware } from "../../../lib/espruino/firmware.js";
import { InputError } from "../../../lib/input-error.js";
import { OtherFilesOnBoard } from "../../espruino/install.js";
import type { Jolt } from "../../espruino/jolt.js";
import { checkPassword, MIN_PASSWORD_CHARACTERS } from "../../espruino/password.js";
import { LinkError } from "../../link/errors.js";
import { find, input, onSubmit, part, showProgress } from "../common/dom.js";
import { Notice, sentence } from "../common/notice.js";
import { pageParts } from "../common/parts.js";
import { sleep } from "../common/sleep.js";
import type { MeterPanel } from "../meter/panel.js";

const ASK_EVERY_MS: number = 1000;

/** Puts the page's own copy of the firmware on the Jolt.js that is connected. */
export class InstallForm {
  isRunning: boolean = false;

  readonly #root: HTMLElement;
  readonly #form: HTMLFormElement;
  readonly #bar: HTMLProgressElement;
  readonly #notice: Notice;
  readonly #panel: MeterPanel;
  readonly #onLost: (error: unknown) => void;
  #jolt: Jolt | undefined;

  constructor(root: HTMLElement, panel: MeterPanel, onLost: (error: unknown) => void) {
    this.#root = root;
    this.#form = find(root, "form", HTMLFormElement);
    this.#bar = find(root, "progress", HTMLProgressElement);
    this.#notice = new Notice(find(root, ".notice", HTMLElement));
    this.#panel = panel;
    this.#onLost = onLost;
    part(root, "rule").textContent = `At least ${MIN_PASSWORD_CHARACTERS} characters. Keep a note of it.`;
    onSubmit(
      this.#form,
      (button: HTMLElement): void => void this.#notice.attempt(button, (): Promise<void> => this.#submit()),
    );
  }

  offer(jolt: Jolt, hasMeter: boolean): void {
    this.#jolt = jolt;
    this.#root.hidden = false;
    this.#root.toggleAttribute("open", !hasMeter);
    this.#notice.clear();
    if (hasMeter) return;
    this.#notice.say("This board is not running the meter. Choose a password and install the firmware");
    void this.#watchBareBoard(jolt);
  }

  withdraw(): void {
    this.#jolt = undefined;
    this.#root.hidden = true;
    this.#form.reset();
  }

  /** With no meter to read, nothing else would notice that the link has gone. */
  async #watchBareBoard(jolt: Jolt): Promise<void> {
    try {
      while (this.#jolt === jolt && (this.isRunning || !(await jolt.hasMeter()))) await sleep(ASK_EVERY_MS);
    } catch (error: unknown) {
      if (this.#jolt === jolt && !this.isRunning) this.#onLost(error);
    }
  }

  async #submit(): Promise<void> {
    const jolt = this.#jolt;
    if (!jolt) return;
    const password = input(this.#form, "password").value;
    checkPassword(password);
    if (password !== input(this.#form, "again").value) throw new InputError("the two passwords differ");
    this.#setRunning(true);
    try {
      await this.#replaceFirmware(jolt, password);
    } catch (error: unknown) {
      if (!(error instanceof LinkError)) throw error;
      this.#onLost(error);
    } finally {
      this.#setRunning(false);
    }
  }

  async #replaceFirmware(jolt: Jolt, password: string): Promise<void> {
    this.#notice.say("Installing. Keep the board close and this page in view");
    await this.#panel.detach();
    try {
      await this.#install(jolt, password, false);
    } catch (error: unknown) {
      if (!(error instanceof LinkError) && (await jolt.hasMeter())) await this.#panel.attach(jolt.openClient());
      throw error;
    }
    await this.#panel.attach(jolt.openClient());
    this.#form.reset();
    this.#notice.say("The firmware is installed and running. Use the new password from now on");
  }

  async #install(jolt: Jolt, password: string, eraseOtherFiles: boolean): Promise<void> {
    const onProgress = (done: number, total: number): void => showProgress(this.#bar, done, total);
    try {
      await jolt.install(parseFirmware(pageParts().joltFirmware), { password, eraseOtherFiles, onProgress });
    } catch (error: unknown) {
      if (!(error instanceof OtherFilesOnBoard)) throw error;
      if (!confirm(`${sentence(error.message)} Erase them?`)) throw new InputError("nothing was changed");
      await this.#install(jolt, password, true);
    }
  }

  #setRunning(isRunning: boolean): void {
    this.isRunning = isRunning;
    this.#bar.hidden = !isRunning;
    this.#bar.removeAttribute("value");
  }
}
