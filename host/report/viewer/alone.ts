// One recording of several, shown and printed by itself. It stays so until told otherwise, as a phone does not say
// when it has done printing.

function button(text: string, className: string, onClick: () => void): HTMLButtonElement {
  const element = Object.assign(document.createElement("button"), { textContent: text, className });
  element.addEventListener("click", onClick);
  return element;
}

export function showAll(): void {
  document.querySelector(".sheet.alone > .content > footer")?.remove();
  document.querySelector(".sheet.alone")?.classList.remove("alone");
}

function printAlone(sheet: Element): void {
  showAll();
  // It takes the room to sign with it.
  sheet.querySelector(".content")?.append(document.querySelector("footer")?.cloneNode(true) ?? "");
  sheet.classList.add("alone");
  sheet.scrollIntoView();
  print();
}

export function offerPrinting(nav: Element): void {
  const sheet = nav.closest(".sheet");
  if (!sheet) return;
  const showAllFromHere = (): void => {
    showAll();
    sheet.scrollIntoView();
  };
  nav.append(
    button("Show the whole report", "if-alone", showAllFromHere),
    button(`Print this ${nav.closest(".shift") ? "shift" : "recording"}`, "", (): void => printAlone(sheet)),
  );
}
