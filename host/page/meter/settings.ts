import { InputError } from "../../../lib/input-error.js";
import { type OfferedSetting, SHOWN_SETTINGS } from "../../../lib/setup/offered.js";
import { changeSettings, type MeterSettings } from "../../../lib/setup/settings.js";
import type { MeterClient } from "../../link/client.js";
import type { MeterStatus } from "../../link/status.js";
import { find, onSubmit } from "../common/dom.js";
import { blameFields, clearBlame, type Field, fieldsOf, offerLimits } from "../common/fields.js";
import { Notice } from "../common/notice.js";
import type { MeterAccess } from "./access.js";
import { typedPin } from "./pin-field.js";

const RENAMED: string = "A new name clears no average. To give the meter to another person, use Handover";
const UNIT_WORDS: Readonly<Record<string, string>> = { ms: "milliseconds", s: "seconds" };

function controlOf(setting: OfferedSetting): Field {
  const { name } = setting;
  if (setting.type !== "choice") {
    const kind = setting.type === "text" ? { autocomplete: "off" } : { inputMode: "numeric" };
    return Object.assign(document.createElement("input"), { name, ...kind });
  }
  const list = Object.assign(document.createElement("select"), { name });
  // The standards and the populations have titles, which offerLimits gives them.
  const hasTitles = name === "standard" || name === "population";
  if (!hasTitles) list.append(...setting.choices.map((choice: string): Node => new Option(choice)));
  return list;
}

function labelledField(setting: OfferedSetting): HTMLLabelElement {
  const { unit = "", hint = UNIT_WORDS[unit] ?? unit } = setting;
  const label = document.createElement("label");
  label.append(setting.label, controlOf(setting));
  if (hint !== "") label.append(Object.assign(document.createElement("small"), { textContent: hint }));
  return label;
}

/** Each field is named after the setting that it holds. */
export class SettingsForm {
  readonly #form: HTMLFormElement;
  readonly #fields: ReadonlyMap<string, Field>;
  readonly #notice: Notice;
  readonly #meter: MeterAccess;
  /** What each field held before anyone typed in it. */
  readonly #shown: Map<string, string> = new Map();

  constructor(root: HTMLElement, meter: MeterAccess) {
    this.#form = find(root, "form", HTMLFormElement);
    find(this.#form, ".fields", HTMLElement).prepend(...SHOWN_SETTINGS.map(labelledField));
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

  get hasChanges(): boolean {
    return [...this.#shown].some(([name, shown]: [string, string]): boolean => this.#fields.get(name)?.value !== shown);
  }

  reset(settings: MeterSettings): void {
    this.#form.reset();
    this.#notice.clear();
    clearBlame(this.#form);
    for (const [name, value] of Object.entries(settings)) {
      const field = this.#fields.get(name);
      if (field) this.#show(field, String(value));
    }
  }

  /** Keeps the fields that nobody has typed in up to date, as after a handover. */
  follow({ settings, settingsVersion }: MeterStatus): void {
    for (const { name, since } of SHOWN_SETTINGS) {
      const field = this.#fields.get(name);
      field?.closest("label")?.toggleAttribute("hidden", since > settingsVersion);
      if (field && field.value === this.#shown.get(name)) this.#show(field, String(settings[name]));
    }
  }

  #show(field: Field, value: string): void {
    if (field.value !== value) field.value = value;
    this.#shown.set(field.name, field.value);
  }

  async #store(): Promise<void> {
    const changes = this.#changes();
    const pin = typedPin(this.#form);
    this.#notice.say("Storing…");
    const [before, after] = await this.#meter.use(
      async (client: MeterClient): Promise<[MeterSettings, MeterSettings]> => {
        const present = await client.readSettings();
        const settings = { ...present, ...changes };
        await client.writeSettings(settings, pin);
        return [present, settings];
      },
    );
    this.reset(after);
    const isRenamed = before.wearer !== "" && after.wearer !== before.wearer;
    this.#notice.say("The settings are stored", ...(isRenamed ? [RENAMED] : []));
  }

  #changes(): Partial<MeterSettings> {
    const isChanged = ([name]: [string, unknown]): boolean => this.#fields.get(name)?.value !== this.#shown.get(name);
    return Object.fromEntries(Object.entries(this.#typed()).filter(isChanged));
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
