// The few helpers that stand in for a framework.

type Kind<Found> = abstract new () => Found;

/** The markup and the script are built together, so a missing element is a bug. */
export function find<Found extends Element>(root: ParentNode, selector: string, kind: Kind<Found>): Found {
  const found = root.querySelector(selector);
  if (!(found instanceof kind)) throw new Error(`The page has no ${selector}`);
  return found;
}

export function part(root: ParentNode, name: string): HTMLElement {
  return find(root, `[data-part="${name}"]`, HTMLElement);
}

export function input(root: ParentNode, name: string): HTMLInputElement {
  return find(root, `input[name="${name}"]`, HTMLInputElement);
}

export function select(root: ParentNode, name: string): HTMLSelectElement {
  return find(root, `select[name="${name}"]`, HTMLSelectElement);
}

export function fromTemplate(id: string): HTMLElement {
  const { content } = find(document, `template#${id}`, HTMLTemplateElement);
  return find(document.importNode(content, true), "*", HTMLElement);
}

/** A screen reader repeats a status whenever it is written, so the same text is not written again. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** A button that looks like a link. `label` tells it from others with the same text. */
export function linkButton(text: string, label: string, listener: (button: HTMLElement) => void): HTMLElement {
  const button = document.createElement("button");
  onClick(button, listener);
  return Object.assign(button, { type: "button", className: "link", textContent: text, ariaLabel: label });
}

export function showAll(root: ParentNode, selector: string, isShown: boolean): void {
  for (const element of root.querySelectorAll<HTMLElement>(selector)) element.hidden = !isShown;
}

export function showProgress(bar: HTMLProgressElement, done: number, total: number): void {
  bar.max = Math.max(total, 1);
  bar.value = done;
}

export function onSubmit(form: HTMLElement, listener: (button: HTMLElement) => void): void {
  form.addEventListener("submit", (event: Event): void => {
    event.preventDefault();
    listener(find(form, '[type="submit"]', HTMLElement));
  });
}

export function onClick(button: HTMLElement, listener: (button: HTMLElement) => void): void {
  button.addEventListener("click", (): void => listener(button));
}
