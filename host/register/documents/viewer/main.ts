// The overview's script. The style shows the card that a link names, and this unpacks it.
import { splitCards } from "../common/pack.js";

/** The card was opened from the overview, so that going back leads there. */
let isFromOverview: boolean = false;

async function unpack(card: Element): Promise<void> {
  const pack = card.parentElement;
  const bytes = Uint8Array.from(atob(pack?.getAttribute("data-cards") ?? ""), (byte: string): number =>
    byte.charCodeAt(0),
  );
  const joined = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
  card.innerHTML = splitCards(joined)[[...(pack?.children ?? [])].indexOf(card)] ?? "";
}

async function show(): Promise<void> {
  const card = document.querySelector<HTMLElement>(".cards :target");
  if (!card) return;
  if (!card.firstChild) await unpack(card);
  card.tabIndex = -1;
  card.focus();
}

addEventListener("hashchange", ({ oldURL }: HashChangeEvent): void => {
  isFromOverview = !oldURL.includes("#shift-");
  void show();
});
addEventListener("click", (event: MouseEvent): void => {
  if (!isFromOverview || !(event.target as Element).closest(".back")) return;
  // Unlike the link itself, this keeps the reader's place.
  event.preventDefault();
  history.back();
});
void show();
