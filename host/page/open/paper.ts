// The report, shown in a frame that is as tall as its content, so that a phone has only one thing to scroll.

const DRAG_EVENTS = ["dragover", "drop"] as const;
const MARGIN_PX: number = 8;

/** Resolves once the report has its height. */
export async function showReport(place: HTMLElement, html: string, signal: AbortSignal): Promise<void> {
  const frame = Object.assign(document.createElement("iframe"), { title: "Report", srcdoc: html });
  await new Promise((resolve, reject): void => {
    signal.addEventListener("abort", (): void => reject(signal.reason));
    frame.addEventListener("load", resolve, { once: true });
    place.replaceChildren(frame);
  });
  if (frame.contentWindow) adopt(frame, frame.contentWindow);
}

export function reportIn(place: HTMLElement): Window | undefined {
  return place.querySelector("iframe")?.contentWindow ?? undefined;
}

/** If the verdict is off the screen, scrolls to `top`, or further if the verdict needs that. */
export function revealVerdict(place: HTMLElement, top: HTMLElement): void {
  const verdict = reportIn(place)?.document.querySelector(".verdict")?.getBoundingClientRect();
  if (!verdict) return;
  const frameY = place.getBoundingClientRect().top;
  const [fromY, overPx] = [frameY + verdict.top, frameY + verdict.bottom - innerHeight];
  if (fromY >= 0 && overPx <= 0) return;
  scrollBy(0, Math.min(Math.max(top.getBoundingClientRect().top, overPx + 2 * MARGIN_PX), fromY) - MARGIN_PX);
}

function adopt(frame: HTMLIFrameElement, view: Window): void {
  const report = view.document;
  const fit = (): void => {
    // While the page shows another view, the report has no height.
    const heightPx = Math.ceil(report.documentElement.getBoundingClientRect().height);
    if (heightPx === 0) return;
    // A report that has grown may have scrolled within its frame, and the page takes that over.
    const innerY = view.scrollY;
    frame.style.height = `${heightPx}px`;
    if (innerY > 0) scrollBy(0, innerY);
  };
  fit();
  // The frame's own observer goes when the frame does.
  const Observer = report.defaultView?.ResizeObserver ?? ResizeObserver;
  new Observer((): void => void requestAnimationFrame(fit)).observe(report.documentElement);
  followLinks(view, fit);
  // A file that is dropped on the report is meant for the page.
  for (const type of DRAG_EVENTS) {
    report.addEventListener(type, (event: DragEvent): void => {
      event.preventDefault();
      dispatchEvent(new DragEvent(type, { dataTransfer: event.dataTransfer }));
    });
  }
}

/**
 * In a frame with no address of its own, a link to a heading would load the whole page into it. So the frame's hash is
 * set instead, which Back undoes. It is the page that scrolls, so each step keeps the page's place.
 */
function followLinks(view: Window, fit: () => void): void {
  view.addEventListener("click", (event: MouseEvent): void => {
    const address = (event.target as Element).closest("a")?.getAttribute("href");
    if (!address?.startsWith("#") || event.defaultPrevented) return;
    event.preventDefault();
    view.history.replaceState({ scrollY }, "");
    view.location.hash = address;
    fit();
    view.document.getElementById(address.slice(1))?.scrollIntoView();
    view.history.replaceState({ scrollY }, "");
  });
  const returnTo = (placeY: number): void => {
    fit();
    scrollTo(0, placeY);
  };
  // Or the browser would scroll to the frame's top on the way back.
  view.history.scrollRestoration = "manual";
  view.addEventListener("popstate", ({ state }: PopStateEvent): void => {
    // The report may first show what it had hidden.
    if (state) setTimeout((): void => void requestAnimationFrame((): void => returnTo(state.scrollY)));
  });
}
