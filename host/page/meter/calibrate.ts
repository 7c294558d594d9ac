import { Levels } from "../../../lib/core/levels.js";
import { InputError } from "../../../lib/input-error.js";
import type { GivenTrace } from "../../../lib/setup/accuracy-file.js";
import { TRACE_NAMES, type TraceName } from "../../../lib/setup/calibration.js";
import { Calibrator, dueDate, today } from "../../calibration/calibrator.js";
import { CalibrationHold, NOT_HELD, SWITCH_OFF } from "../../calibration/hold.js";
import { checkSheetFits, type Sheet, withoutField } from "../../calibration/sheet.js";
import { describeStored } from "../../calibration/words.js";
import type { MeterClient } from "../../link/client.js";
import { LinkError } from "../../link/errors.js";
import { printable } from "../../text/printable.js";
import { find, input, linkButton, onClick, onSubmit, part, showAll } from "../common/dom.js";
import { blameFields, clearBlame } from "../common/fields.js";
import { compileFirmware } from "../common/module.js";
import { messageOf, Notice } from "../common/notice.js";
import { pageParts } from "../common/parts.js";
import type { MeterAccess } from "./access.js";
import { typedPin } from "./pin-field.js";

/** Takes a step, and says what it did. */
type Step = (meter: Calibrator) => Promise<readonly string[]>;

const UNCHANGED: string = "Nothing was changed";
const MEASURING: string = "Measuring for about 5 s. Keep the field and the meter still";

/** A Jolt.js has no other way to be calibrated. */
export class CalibrationForm {
  readonly #root: HTMLElement;
  readonly #notice: Notice;
  readonly #meter: MeterAccess;
  #levels: Levels | undefined;
  #sheet: Sheet | undefined;
  /** It gives null if the firmware knows of no calibration. */
  #hold: Promise<CalibrationHold | null> | undefined;

  constructor(root: HTMLElement, meter: MeterAccess) {
    this.#root = root;
    this.#notice = new Notice(find(root, ".notice", HTMLElement));
    this.#meter = meter;
    const on = (listen: typeof onClick, name: string, step: Step): void =>
      listen(part(root, name), (button: HTMLElement): void => void this.#take(button, step.bind(this)));
    on(onClick, "zero", this.#measureZero);
    on(onSubmit, "field", this.#measureField);
    on(onSubmit, "store", this.#store);
    on(onClick, "end", this.#end);
  }

  get hasMeasurements(): boolean {
    return this.#sheet !== undefined;
  }

  /** The meter is being told, again and again, that it is in a calibration. */
  get isHolding(): boolean {
    return this.#hold !== undefined;
  }

  /** The measurements outlast a dropped link, but not a change of meter. */
  attach(isSameMeter: boolean): void {
    if (!isSameMeter) {
      this.#notice.clear();
      this.#forget();
    }
    // The field may still be on, so the meter is told again at once.
    if (!this.#sheet) return;
    const telling = this.#meter.use((client: MeterClient): Promise<boolean> => this.#keepOutOfRecord(client));
    telling.catch((error: unknown): void => this.#notice.fail(messageOf(error)));
  }

  /** The link is going. It resolves once the meter's client is no longer used. */
  async pause(): Promise<void> {
    await (await this.#takeHold())?.stop();
  }

  /** One step at a time, whichever button asks. The others show that they must wait. */
  async #take(button: HTMLElement, step: Step): Promise<void> {
    const steps = part(this.#root, "steps");
    if (steps.ariaDisabled) return;
    steps.ariaDisabled = "true";
    const work = async (client: MeterClient): Promise<readonly string[]> => {
      this.#levels ??= new Levels(await compileFirmware(pageParts().wasmBase64));
      const isHeld = await this.#keepOutOfRecord(client);
      return [...(await step(await Calibrator.open(client, this.#levels))), ...(isHeld ? [] : [NOT_HELD])];
    };
    await this.#notice.attempt(button, async (): Promise<void> => this.#notice.say(...(await this.#meter.use(work))));
    steps.ariaDisabled = null;
  }

  async #keepOutOfRecord(client: MeterClient): Promise<boolean> {
    if (this.#meter.serialNumber === null) throw new LinkError("no meter is connected");
    // A request that the page itself cut off, by letting the link go, is no news when the meter is back.
    const onLapse = (warning: string): void => (this.isHolding ? this.#notice.fail(warning) : undefined);
    this.#hold ??= CalibrationHold.begin(client, { pin: async () => typedPin(this.#root), onLapse }).catch(
      (error: unknown) => {
        this.#hold = undefined;
        throw error;
      },
    );
    const isHeld = (await this.#hold) !== null;
    part(this.#root, "end").hidden = false;
    return isHeld;
  }

  async #takeHold(): Promise<CalibrationHold | null | undefined> {
    const hold = this.#hold;
    this.#hold = undefined;
    return hold?.catch((): null => null);
  }

  async #end(): Promise<string[]> {
    const isHeld = await (await this.#takeHold())?.end();
    this.#forget();
    return [isHeld ? SWITCH_OFF : "Switch the field off"];
  }

  async #measureZero(meter: Calibrator): Promise<string[]> {
    this.#typedTrace(meter);
    if (this.#sheet?.fields.length && !confirm("A new zero removes the fields that were measured. Go on?"))
      return [UNCHANGED];
    this.#notice.say(MEASURING);
    const sheet = await meter.measureZero();
    this.#show(sheet, meter.describe(sheet));
    return ["The zero is measured. Next, measure a known field", ...meter.stillWanted(sheet)];
  }

  async #measureField(meter: Calibrator): Promise<string[]> {
    const field = input(this.#root, "field");
    this.#typedTrace(meter);
    this.#notice.say(MEASURING);
    const sheet = await meter.measureField(this.#sheetFor(meter), field.value);
    field.value = "";
    return this.#goOn(meter, sheet);
  }

  async #removeField(meter: Calibrator, number: number): Promise<string[]> {
    input(this.#root, "field").focus();
    return this.#goOn(meter, withoutField(this.#sheetFor(meter), number));
  }

  #goOn(meter: Calibrator, sheet: Sheet): string[] {
    this.#show(sheet, meter.describe(sheet));
    const lacking = meter.stillNeeded(sheet);
    const next = lacking ? `Next, ${lacking}` : "Measure another field, or store the calibration";
    return [next, ...meter.stillWanted(sheet)];
  }

  /** Every step checks the texts, so that a wrong one is found before the measurements. */
  #typedTrace(meter: Calibrator): GivenTrace {
    const fields = TRACE_NAMES.map((name: TraceName): HTMLInputElement => input(this.#root, name));
    clearBlame(this.#root);
    try {
      const typed = Object.fromEntries(fields.map(({ name, value }: HTMLInputElement) => [name, value]));
      return meter.checkedTrace(typed, (name: TraceName): string => `--${name}`);
    } catch (error: unknown) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(blameFields(error.message, new Map(fields.map((field) => [`--${field.name}`, field]))));
    }
  }

  async #store(meter: Calibrator): Promise<string[]> {
    const sheet = this.#sheetFor(meter);
    const due = dueDate(sheet.date, input(this.#root, "due").value.trim() || undefined, "“Due”");
    const pin = typedPin(this.#root);
    const why = meter.disagreement(sheet);
    if (why) throw new InputError(`${why}. Press “Remove” beside the wrong one, and measure it again`);
    const { profile, fits, warnings } = meter.fit({ ...sheet, ...this.#typedTrace(meter) }, due);
    // The warnings come first, as a browser may cut a long question short.
    const findings = [...warnings.map((warning: string): string => `Warning: ${warning}`), ...fits];
    if (!confirm([...findings, "Store this calibration in the meter?"].join("\n\n"))) return [UNCHANGED];
    await meter.client.writeProfile(profile, pin);
    return [...findings, ...describeStored(profile), ...(await this.#end())];
  }

  #sheetFor({ serialNumber, profile }: Calibrator): Sheet {
    if (!this.#sheet) throw new InputError("measure the zero first");
    checkSheetFits("the zero", this.#sheet, serialNumber, profile);
    return this.#sheet;
  }

  /** The texts go too, so that the next calibration does not get this one's certificate. */
  #forget(): void {
    for (const field of this.#root.querySelectorAll("input")) field.value = "";
    clearBlame(this.#root);
    this.#show(undefined, []);
  }

  #show(sheet: Sheet | undefined, lines: readonly string[]): void {
    this.#sheet = sheet;
    input(this.#root, "due").placeholder = dueDate(sheet?.date ?? today(), undefined, "“Due”");
    part(this.#root, "end").hidden = !sheet;
    part(this.#root, "measured").replaceChildren(...lines.map((line, number): Node => this.#item(line, number)));
    showAll(this.#root, "[data-needs-zero]", sheet !== undefined);
  }

  /** Line 0 is the zero. */
  #item(line: string, number: number): HTMLElement {
    const item = Object.assign(document.createElement("li"), { textContent: printable(line) });
    const remove = (button: HTMLElement): void => void this.#take(button, (meter) => this.#removeField(meter, number));
    if (number > 0) item.append(" ", linkButton("Remove", `Remove field ${number}`, remove));
    return item;
  }
}
