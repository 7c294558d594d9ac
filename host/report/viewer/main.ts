// The report's script. It makes each plot zoomable as it comes into sight, so that a long report opens at once.
import { offerPrinting, showAll } from "./alone.js";
import { noteLink, returnToLink } from "./back.js";
import { LivePlot } from "./live-plot.js";

const plots: Map<Element, LivePlot> = new Map();

function livePlot(figure: Element): LivePlot {
  const plot = plots.get(figure) ?? new LivePlot(figure, JSON.parse(figure.querySelector("script")?.textContent ?? ""));
  plots.set(figure, plot);
  observer.unobserve(figure);
  return plot;
}

const observer: IntersectionObserver = new IntersectionObserver(
  (entries: IntersectionObserverEntry[]): void => {
    for (const { target, isIntersecting } of entries) if (isIntersecting) livePlot(target);
  },
  { rootMargin: "600px" },
);

/** The link itself then scrolls, so that Back returns. */
function prepareFor(link: HTMLAnchorElement): void {
  const target = document.getElementById(link.getAttribute("href")?.slice(1) ?? "");
  if (!target?.closest(".alone")) showAll();
  noteLink(link);
  const [fromS, toS, atS] = link.getAttribute("data-stretch")?.split(" ").map(Number) ?? [];
  if (target && fromS !== undefined && toS !== undefined) livePlot(target).goTo({ fromS, toS }, atS ?? fromS);
}

for (const figure of document.querySelectorAll("figure.plot")) observer.observe(figure);
for (const nav of document.querySelectorAll(".opening > nav")) offerPrinting(nav);
addEventListener("hashchange", (): void => {
  if (!document.querySelector(".alone :target")) showAll();
  returnToLink();
});
document.addEventListener("click", ({ target }: MouseEvent): void => {
  const link = (target as Element).closest("a");
  if (link) prepareFor(link);
  // A whole row is easier to hit than its time.
  else if (getSelection()?.isCollapsed)
    (target as Element).closest("tr")?.querySelector<HTMLElement>("[data-stretch]")?.click();
});
