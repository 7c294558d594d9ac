// A browser's own Print takes the page, and would cut the report's frame wherever a sheet ends. So for that moment a
// copy of the report takes the page's place.

/** The IDs that nothing has lift this above any rule of the report's. */
const HIDE_PAGE: string = "body > :not(.printed):not(#none):not(#none) { display: none }";

function standIn(view: Window): () => void {
  const report = view.document;
  const [title, placeY, pageSheets] = [document.title, scrollY, [...document.styleSheets]];
  view.dispatchEvent(new Event("beforeprint"));
  const rules = [...report.styleSheets, ...report.adoptedStyleSheets].flatMap(({ cssRules }) => [...cssRules]);
  const style = document.createElement("style");
  style.textContent = [...rules.map(({ cssText }: CSSRule): string => cssText), HIDE_PAGE].join("\n");
  const copies = [...report.querySelectorAll("body > :not(script)")].map((it) => document.importNode(it, true));
  view.dispatchEvent(new Event("afterprint"));

  for (const copy of copies) copy.classList.add("printed");
  for (const sheet of pageSheets) sheet.disabled = true;
  document.body.append(style, ...copies);
  // The browser names a PDF after it.
  document.title = report.title;
  return (): void => {
    for (const added of [style, ...copies]) added.remove();
    for (const sheet of pageSheets) sheet.disabled = false;
    document.title = title;
    scrollTo(0, placeY);
  };
}

/** `shownReport` gives the report's frame while one is in view. `print` is what Ctrl+P then does. */
export function printReportForPage(shownReport: () => Window | undefined, print: () => void): void {
  let restore: (() => void) | undefined;
  addEventListener("beforeprint", (): void => {
    const view = shownReport();
    if (view) restore ??= standIn(view);
  });
  addEventListener("afterprint", (): void => {
    restore?.();
    restore = undefined;
  });
  addEventListener("keydown", (event: KeyboardEvent): void => {
    const isPrint = event.key === "p" && (event.ctrlKey || event.metaKey) && !event.altKey;
    if (!isPrint || !shownReport()) return;
    event.preventDefault();
    print();
  });
}
