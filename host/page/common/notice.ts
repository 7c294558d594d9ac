import { InputError } from "../../../lib/input-error.js";
import { printable } from "../../text/printable.js";
import { setText } from "./dom.js";

/**
 * Turns a message, written to follow "error:" in a terminal, into a sentence. A file name at its start keeps its case.
 */
export function sentence(message: string): string {
  const text = printable(message).replace(/^[a-z](?=[a-z]*(?:,? |$))/, (first: string): string => first.toUpperCase());
  return /[.?…]$/.test(text) ? text : `${text}.`;
}

export function messageOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  return `something went wrong in the page: ${error instanceof Error ? error.message : String(error)}`;
}

/** A place for news and failures, next to the controls that cause them. */
export class Notice {
  readonly #element: HTMLElement;

  constructor(element: HTMLElement) {
    this.#element = element;
  }

  say(...messages: string[]): void {
    this.#show(messages, false);
  }

  fail(...messages: string[]): void {
    this.#show(messages, true);
    this.#element.scrollIntoView({ block: "nearest" });
  }

  clear(): void {
    this.say();
  }

  /**
   * Does a button's work, ignoring clicks meanwhile, and shows any failure.
   * It uses aria-disabled, because a button that is really disabled loses the focus.
   */
  async attempt(button: HTMLElement, work: () => Promise<void>): Promise<void> {
    if (button.getAttribute("aria-disabled") === "true") return;
    button.setAttribute("aria-disabled", "true");
    try {
      await work();
    } catch (error: unknown) {
      this.fail(messageOf(error));
    } finally {
      button.removeAttribute("aria-disabled");
    }
  }

  #show(messages: readonly string[], isFailure: boolean): void {
    this.#element.classList.toggle("failure", isFailure);
    setText(this.#element, messages.map(sentence).join("\n"));
  }
}
