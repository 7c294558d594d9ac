import { Jolt } from "../../espruino/jolt.js";
import { MeterClient } from "../../link/client.js";
import { input, onClick, onSubmit, part } from "../common/dom.js";
import { messageOf, Notice } from "../common/notice.js";
import type { OpenFiles } from "../meter/download-entry.js";
import { MeterPanel } from "../meter/panel.js";
import { InstallForm } from "./install.js";
import { hasSerial, openSerial } from "./serial.js";

interface Link {
  close(): Promise<void>;
}

const CUT_SHORT: string = "The install was not finished, so the meter may not measure: connect and install again";

const KEPT: string =
  "Settings and measurements that are not stored yet are kept here, until another meter is connected";

const hasBluetooth = (): boolean => "bluetooth" in navigator && Boolean(navigator.bluetooth);

/** The choice of a board, and then the one meter that is connected. */
export class ConnectView {
  readonly #root: HTMLElement;
  readonly #notice: Notice;
  readonly #panel: MeterPanel;
  readonly #install: InstallForm;
  #link: Link | undefined;
  #isConnecting: boolean = false;

  constructor(root: HTMLElement, openFiles: OpenFiles) {
    this.#root = root;
    this.#notice = new Notice(part(root, "notice"));
    const onLost = (error: unknown): void => void this.#disconnect(error);
    this.#panel = new MeterPanel(part(root, "meter"), { openFiles, onLost });
    this.#install = new InstallForm(part(root, "install"), this.#panel, onLost);

    part(root, "insecure").hidden = isSecureContext;
    part(root, "serial").hidden = !hasSerial();
    part(root, "no-serial").hidden = hasSerial();
    part(root, "bluetooth").hidden = !hasBluetooth();
    part(root, "no-bluetooth").hidden = hasBluetooth();
    onClick(part(root, "usb"), (button: HTMLElement): void =>
      this.#connect(button, (): Promise<string> => this.#bySerial(false)),
    );
    onClick(part(root, "adapter"), (button: HTMLElement): void =>
      this.#connect(button, (): Promise<string> => this.#bySerial(true)),
    );
    onSubmit(part(root, "bluetooth"), (button: HTMLElement): void =>
      this.#connect(button, (): Promise<string> => this.#byBluetooth()),
    );
    onClick(part(root, "disconnect"), (): void => {
      if (!this.#panel.isWorking || confirm("The meter is still at work, and this stops it. Disconnect?"))
        void this.#disconnect();
    });
  }

  get hasUnfinishedWork(): boolean {
    return this.#panel.hasUnfinishedWork || this.#install.isRunning;
  }

  /** `open` gives the heading for the link that it has made. */
  #connect(button: HTMLElement, open: () => Promise<string>): void {
    if (this.#isConnecting) return;
    this.#isConnecting = true;
    this.#notice.say("Connecting…");
    void this.#notice.attempt(button, async (): Promise<void> => {
      try {
        this.#showConnected(await open());
      } catch (error: unknown) {
        await this.#closeLink();
        throw error;
      } finally {
        this.#isConnecting = false;
      }
    });
  }

  async #bySerial(isAnyPort: boolean): Promise<string> {
    const client = new MeterClient(await openSerial(isAnyPort));
    this.#link = client;
    await this.#panel.attach(client);
    return "Pico connected";
  }

  async #byBluetooth(): Promise<string> {
    // The library changes the document as it loads, so it waits until it is wanted.
    const { openBluetooth } = await import("../../espruino/bluetooth.js");
    const jolt = await Jolt.unlock(await openBluetooth(), input(part(this.#root, "bluetooth"), "password").value);
    this.#link = jolt;
    const hasMeter = await jolt.hasMeter();
    if (hasMeter) await this.#panel.attach(jolt.openClient());
    this.#install.offer(jolt, hasMeter);
    return "Jolt.js connected";
  }

  #showConnected(heading: string): void {
    this.#notice.clear();
    part(this.#root, "choices").hidden = true;
    part(this.#root, "connected").hidden = false;
    const title = part(this.#root, "title");
    title.textContent = heading;
    title.focus();
  }

  async #disconnect(cause?: unknown): Promise<void> {
    if (!this.#link) return;
    void this.#panel.detach();
    this.#install.withdraw();
    part(this.#root, "connected").hidden = true;
    part(this.#root, "choices").hidden = false;
    part(this.#root, "choose").focus();
    const news = cause === undefined ? "Disconnected" : messageOf(cause);
    const kept = this.#panel.hasUnstoredChanges ? [KEPT] : [];
    if (this.#install.isRunning) this.#notice.fail(news, CUT_SHORT);
    else if (cause === undefined) this.#notice.say(news, ...kept);
    else this.#notice.fail(news, "Connect again to go on", ...kept);
    await this.#closeLink();
  }

  async #closeLink(): Promise<void> {
    const link = this.#link;
    this.#link = undefined;
    await link?.close();
  }
}
