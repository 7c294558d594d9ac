import type { MeterClient } from "../../link/client.js";
import { handOver, newWearerName } from "../../link/handover.js";
import { find, input, onSubmit } from "../common/dom.js";
import { Notice } from "../common/notice.js";
import type { MeterAccess } from "./access.js";
import { typedPin } from "./pin-field.js";

export class HandoverForm {
  readonly #form: HTMLFormElement;
  readonly #notice: Notice;
  readonly #meter: MeterAccess;

  constructor(root: HTMLElement, meter: MeterAccess) {
    this.#form = find(root, "form", HTMLFormElement);
    this.#notice = new Notice(find(root, ".notice", HTMLElement));
    this.#meter = meter;
    onSubmit(
      this.#form,
      (button: HTMLElement): void => void this.#notice.attempt(button, (): Promise<void> => this.#handOver()),
    );
  }

  reset(): void {
    this.#form.reset();
    this.#notice.clear();
  }

  async #handOver(): Promise<void> {
    this.#notice.clear();
    const wearer = newWearerName("“Taken by”", input(this.#form, "taker").value);
    const pin = typedPin(this.#form);
    const news = await this.#meter.use((client: MeterClient): Promise<string> => handOver(client, wearer, pin));
    this.#form.reset();
    this.#notice.say(news);
  }
}
