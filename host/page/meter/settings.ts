import { InputError } from "../../../lib/input-error.js";
import { changeSettings, type MeterSettings } from "../../../lib/setup/settings.js";
import { find, input, onSubmit } from "../common/dom.js";
import { blameFields, clearBlame, type Field, fieldsOf, offerLimits } from "../common/fields.js";
import { Notice } from "../common/notice.js";
import type { MeterAccess } from "./access.js";

/** Each field is named after the setting that it holds. */
export class SettingsForm {
  readonly #form: HTMLFormElement;
  readonly #fields: ReadonlyMap<string, Field>;
  readonly #notice: Notice;
  readonly #meter: MeterAccess;

  constructor(root: HTMLElement, meter: MeterAccess) {
    this.#form = find(root, "form", HTMLFormElement);
    const settingFields = fieldsOf(this.#form).filter(({ name }: Field): boolean => name !== "pin");
    this.#fields = new Map(settingFields.map((field: Field): [string, Field] => [field.name, field]));
    this.#notice = new Notice(find(root, ".notice", HTMLElement));
    this.#meter = meter;
    offerLimits(this.#form);
    this.#form.addEventListener("input", (): void => this.#notice.clear());
    onSubmit(
      this.#form,
      (button: HTMLElement): void => void this.#notice.attempt(button, (): Promise<void> => this.#store()),
    );
  }

  reset(settings: MeterSettings): void {
    this.#form.reset();
    this.#notice.clear();
    clearBlame(this.#form);
    for (const [name, value] of Object.entries(settings)) {
      const field = this.#fields.get(name);
      if (field) field.value = String(value);
    }
  }

  async #store(): Promise<void> {
    const settings = this.#typed();
    const pin = input(this.#form, "pin").value || undefined;
    this.#notice.say("Storing…");
    await this.#meter.use((client): Promise<void> => client.writeSettings(settings, pin));
    this.reset(settings);
    this.#notice.say("The settings are stored");
  }

  #typed(): MeterSettings {
    clearBlame(this.#form);
    try {
      return changeSettings(
        "",
        Object.fromEntries(
          [...this.#fields].map(([name, { value }]: [string, Field]): [string, string] => [name, value]),
        ),
      );
    } catch (error: unknown) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(blameFields(error.message.replace(/^: /, ""), this.#fields));
    }
  }
}
