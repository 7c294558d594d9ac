import { InputError } from "../../../lib/input-error.js";
import { type GivenDates, parseGivenDates } from "../../log/given-dates.js";
import { find, onClick, onSubmit, part, showProgress } from "../common/dom.js";
import { nameAfter, saveFile } from "../common/files.js";
import { messageOf, Notice } from "../common/notice.js";
import { exampleFile } from "../common/parts.js";
import type { Chosen, Input, MadeReport } from "../work/jobs.js";
import { reportOn, saveCsv } from "../work/run.js";
import { ChoicesForm } from "./choices.js";
import { type Choosing, picked } from "./chosen.js";
import { filesNews, showChosen } from "./file-list.js";
import { reportIn, revealVerdict, showReport } from "./paper.js";
import { printReportForPage } from "./print.js";

const EXAMPLE: string = "rooftop.csv";
const NOTHING: Chosen = { inputs: [], leftOut: [], notes: [] };
const STALE: string = "This report is from before your change. Applying, saving or printing makes it again";

/** The report that is shown, and what its CSV is made from. */
interface Shown extends MadeReport {
  readonly dates: GivenDates;
}

/** Turns files into the report. */
export class OpenView {
  readonly #root: HTMLElement;
  readonly #notice: Notice;
  readonly #staleNotice: Notice;
  readonly #choices: ChoicesForm;
  readonly #paper: HTMLElement;
  readonly #typedDates: HTMLTextAreaElement;
  #chosen: Chosen = NOTHING;
  #shown: Shown | undefined;
  /** A field has changed since the report was begun. */
  #isStale: boolean = false;
  #job: AbortController | undefined;

  constructor(root: HTMLElement) {
    this.#root = root;
    this.#notice = new Notice(part(root, "notice"));
    this.#staleNotice = new Notice(part(root, "stale"));
    this.#choices = new ChoicesForm(find(root, "form", HTMLFormElement));
    this.#paper = find(root, ".paper", HTMLElement);
    this.#typedDates = find(root, '[name="dates"]', HTMLTextAreaElement);

    this.#offerPicker("choose", "files");
    this.#offerPicker("choose-folder", "folder");
    onClick(part(root, "example"), (): void => this.open(picked([exampleFile(EXAMPLE)])));
    onClick(part(root, "cancel"), (): void => this.#cancel());
    this.#offerOutput("save", ({ html }: Shown): void =>
      saveFile(new File([html], nameAfter(this.#chosen.inputs, "-report.html"), { type: "text/html" })),
    );
    this.#offerOutput("print", (): void => reportIn(this.#paper)?.print());
    this.#offerOutput("csv", ({ logs, dates }: Shown): Promise<void> => saveCsv(logs, dates));
    printReportForPage(
      (): Window | undefined => (root.hidden ? undefined : reportIn(this.#paper)),
      (): void => part(root, "print").click(),
    );
    for (const form of [this.#choices.root, part(root, "dates")]) {
      onSubmit(form, (): void => void this.#makeReport());
      form.addEventListener("input", ({ target }: Event): void => {
        if (target instanceof HTMLSelectElement) void this.#makeReport();
        else this.#setStale(true);
      });
    }
  }

  open(choosing: Choosing): void {
    this.#choices.forgetFile();
    this.#choices.root.hidden = true;
    this.#use(NOTHING);
    void this.#makeReport(choosing);
  }

  #offerPicker(button: string, name: string): void {
    const picker = find(this.#root, `[data-part="${name}"]`, HTMLInputElement);
    onClick(part(this.#root, button), (): void => picker.click());
    picker.addEventListener("change", (): void => {
      if (picker.files?.length || picker.webkitdirectory) this.open(picked([...(picker.files ?? [])]));
      picker.value = "";
    });
  }

  /** What is typed is applied first, so that the output is the report that is shown, and the fields are true of it. */
  #offerOutput(name: string, output: (shown: Shown) => Promise<void> | void): void {
    const work = async (): Promise<void> => {
      const shown = this.#isStale ? await this.#makeReport() : this.#shown;
      if (shown) await output(shown);
    };
    onClick(part(this.#root, name), (button: HTMLElement): void => void this.#notice.attempt(button, work));
  }

  #setStale(isStale: boolean): void {
    this.#isStale = isStale;
    this.#paper.classList.toggle("stale", isStale);
    this.#staleNotice.say(...(isStale ? [STALE] : []));
  }

  #use(chosen: Chosen): void {
    this.#chosen = chosen;
    // Other files give the shifts other numbers.
    this.#typedDates.value = "";
    part(this.#root, "dates").hidden = true;
    showChosen(this.#root, chosen, (unwanted: Input): void => {
      this.#use({ ...chosen, inputs: chosen.inputs.filter((input: Input): boolean => input !== unwanted) });
      void this.#makeReport();
    });
    part(this.#root, "choose").focus();
  }

  #cancel(): void {
    this.#job?.abort(new InputError("cancelled, so there is no report"));
    part(this.#root, "choose").focus();
  }

  /** A newer call takes over from an older one. The old report goes at once, so that it is never taken for the new. */
  async #makeReport(choosing?: Choosing): Promise<Shown | undefined> {
    this.#job?.abort();
    const job = new AbortController();
    this.#job = job;
    this.#shown = undefined;
    this.#notice.clear();
    this.#setStale(false);
    this.#paper.replaceChildren();
    part(this.#root, "result").hidden = true;
    part(this.#root, "working").hidden = false;
    find(this.#root, "progress", HTMLProgressElement).removeAttribute("value");
    try {
      const chosen = await choosing?.(job.signal);
      job.signal.throwIfAborted();
      if (chosen) this.#use(chosen);
      await this.#show(await this.#work(job.signal), job.signal);
    } catch (error: unknown) {
      if (this.#job !== job) return undefined;
      part(this.#root, "working").hidden = true;
      this.#tell([messageOf(error)]);
    }
    return this.#job === job ? this.#shown : undefined;
  }

  async #work(signal: AbortSignal): Promise<Shown> {
    const { inputs } = this.#chosen;
    const readable = inputs.filter((input: Input) => "file" in input);
    const refusals = inputs.flatMap((input: Input) => ("refusal" in input ? input.refusal : []));
    if (readable.length === 0) throw new InputError(refusals[0] ?? "choose some files first");
    // A log was judged by the meter that wrote it.
    const hasTraces = readable.some(({ isLog }): boolean => !isLog);
    this.#choices.root.hidden = !hasTraces;
    const choices = hasTraces ? await this.#choices.read() : null;
    const dates = parseGivenDates(this.#typedDates.value.split("\n").filter((line: string) => line.trim() !== ""));
    const totalBytes = readable.reduce((sum: number, { file }): number => sum + file.size, 0);
    const bar = find(this.#root, "progress", HTMLProgressElement);
    // Logs are judged after the last byte, for a time that is not known.
    const onProgress = (doneBytes: number): void =>
      doneBytes < totalBytes ? showProgress(bar, doneBytes, totalBytes) : bar.removeAttribute("value");
    const made = await reportOn({ ...this.#chosen, choices, dates }, { signal, onProgress });
    return { ...made, dates };
  }

  async #show(shown: Shown, signal: AbortSignal): Promise<void> {
    const result = part(this.#root, "result");
    this.#shown = shown;
    part(this.#root, "dates").hidden = Object.keys(shown.dates).length === 0 && !shown.hasUndatedShift;
    part(this.#root, "csv").hidden = shown.logs.length === 0;
    part(this.#root, "working").hidden = true;
    result.hidden = false;
    // A field that is being typed in stays open.
    if (!this.#isStale) this.#choices.fold();
    this.#tell(shown.refusals);
    await showReport(this.#paper, shown.html, signal);
    if (this.#isStale || this.#root.hidden) return;
    if (!(document.activeElement instanceof HTMLSelectElement && document.activeElement.checkVisibility()))
      result.focus({ preventScroll: true });
    revealVerdict(this.#paper, result);
  }

  /** Names the files that were bad or left out, and opens the fields that would mend them. */
  #tell(refusals: readonly string[]): void {
    const news = filesNews(refusals, this.#chosen);
    this.#choices.ask(refusals);
    if (refusals.length > 0) this.#notice.fail(...news);
    else this.#notice.say(...news);
  }
}
