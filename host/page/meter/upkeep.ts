import { PIN_RESET_HOLD_S } from "../../../firmware/contract/protocol.js";
import { InputError } from "../../../lib/input-error.js";
import type { SensorProfile } from "../../../lib/setup/detector.js";
import { parseProfile } from "../../../lib/setup/profile.js";
import { SHIPPED_PROFILES } from "../../../sim/profiles/shipped.js";
import type { MeterClient } from "../../link/client.js";
import { adcAllowanceMv, storableSensor, wiringWarnings } from "../../link/new-sensor.js";
import { encodePin } from "../../link/pin.js";
import { describeHeldRecords } from "../../link/status-text.js";
import { find, input, onClick, onSubmit, part, select } from "../common/dom.js";
import { smallFileBytes } from "../common/files.js";
import { Notice, sentence } from "../common/notice.js";
import type { MeterAccess } from "./access.js";
import { forgetPins, typedPin } from "./pin-field.js";

/** Makes a change, and says what it did. */
type Change = (client: MeterClient, pin: string | undefined) => Promise<string>;

const FROM_FILE: string = "file";
const HOW_TO_HOLD: string = `Hold the meter’s button A, alone, for ${PIN_RESET_HOLD_S} s`;
const UNCHANGED: string = "Nothing was changed";

/** The changes that are seldom made. A Jolt.js has no other way to get them. */
export class UpkeepForms {
  /** A forgotten PIN goes if button A is held now. */
  isAwaitingHold: boolean = false;

  readonly #root: HTMLElement;
  readonly #notice: Notice;
  readonly #meter: MeterAccess;

  /** `howToHold` is for a meter whose button is not a real one. */
  constructor(root: HTMLElement, meter: MeterAccess, howToHold: string = HOW_TO_HOLD) {
    this.#root = root;
    this.#notice = new Notice(find(root, ".notice", HTMLElement));
    this.#meter = meter;
    const profiles = select(root, "profile");
    const shipped = SHIPPED_PROFILES.map(({ name }: SensorProfile): Node => new Option(name));
    profiles.append(new Option("Choose…", ""), ...shipped, new Option("From a file", FROM_FILE));
    profiles.addEventListener("change", (): void => this.#showFileField());

    onSubmit(part(root, "sensor"), (button: HTMLElement): void =>
      this.#run(button, (...given) => this.#storeProfile(...given)),
    );
    onSubmit(part(root, "new-pin"), (button: HTMLElement): void =>
      this.#run(button, (...given) => this.#setPin(...given)),
    );
    onClick(part(root, "remove-pin"), (button: HTMLElement): void => this.#run(button, removePin));
    onClick(part(root, "forgot-pin"), (button: HTMLElement): void =>
      this.#run(button, (client: MeterClient): Promise<string> => this.#resetPin(client, howToHold), false),
    );
    onClick(part(root, "erase"), (button: HTMLElement): void => this.#run(button, eraseLog));
  }

  reset(): void {
    for (const form of this.#root.querySelectorAll("form")) form.reset();
    forgetPins(this.#root);
    this.#showFileField();
    this.#notice.clear();
  }

  #showFileField(): void {
    const isWanted = select(this.#root, "profile").value === FROM_FILE;
    input(this.#root, "file").closest("label")?.toggleAttribute("hidden", !isWanted);
  }

  #run(button: HTMLElement, change: Change, needsPin: boolean = true): void {
    void this.#notice.attempt(button, async (): Promise<void> => {
      this.#notice.clear();
      const pin = needsPin ? typedPin(this.#root) : undefined;
      const news = await this.#meter.use((client: MeterClient): Promise<string> => change(client, pin));
      this.reset();
      this.#notice.say(news);
    });
  }

  async #storeProfile(client: MeterClient, pin: string | undefined): Promise<string> {
    const present = await client.readProfile();
    const { profile, warnings } = await storableSensor(client, await this.#chosenProfile(await adcAllowanceMv(client)));
    if (present.calibration) await client.checkPin(pin);
    if (present.calibration && !confirm("This replaces the meter’s calibration as well. Go on?")) return UNCHANGED;
    await client.writeProfile(profile, pin);
    const stored = "The sensor profile is stored";
    return [stored, ...warnings, ...(await wiringWarnings(client))].join(". Warning: ");
  }

  async #chosenProfile(adcErrorMv: number): Promise<SensorProfile> {
    const choice = select(this.#root, "profile").value;
    const file = input(this.#root, "file").files?.[0];
    if (choice === FROM_FILE && file) return parseProfile(file.name, await smallFileBytes(file), adcErrorMv);
    const shipped = SHIPPED_PROFILES.find(({ name }: SensorProfile): boolean => name === choice);
    if (!shipped) throw new InputError("choose a profile first");
    return { ...shipped, adcErrorMv };
  }

  async #setPin(client: MeterClient, pin: string | undefined): Promise<string> {
    const newPin = input(this.#root, "newPin").value;
    if (encodePin(newPin) !== encodePin(input(this.#root, "again").value)) throw new InputError("the two PINs differ");
    await client.setPin(newPin, pin);
    return "The PIN is set";
  }

  async #resetPin(client: MeterClient, howToHold: string): Promise<string> {
    this.#notice.say(howToHold);
    this.isAwaitingHold = true;
    try {
      await client.resetPin();
    } finally {
      this.isAwaitingHold = false;
    }
    return "The PIN is removed. The meter keeps a count of this, and its log records it";
  }
}

async function removePin(client: MeterClient, pin: string | undefined): Promise<string> {
  await client.setPin(null, pin);
  return "The PIN is removed";
}

async function eraseLog(client: MeterClient, pin: string | undefined): Promise<string> {
  await client.checkPin(pin);
  const holds = `the log holds ${describeHeldRecords(await client.readLogSpan())}`;
  if (!confirm(`${sentence(holds)} Erase it for good?`)) return UNCHANGED;
  await client.eraseLog(pin);
  return "The log is erased";
}
