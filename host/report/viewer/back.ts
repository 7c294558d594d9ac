// Going back to an address with a # in it, Chromium scrolls to that place, and not to where the reader had got to.

/** The link that was last followed from each address. */
const leftBy: Map<string, Element> = new Map();
let lastLeft: string = "";
let isFollowing: boolean = false;

export function noteLink(link: HTMLAnchorElement): void {
  // A link to the present address adds nothing to the history.
  isFollowing = link.hash !== location.hash;
  if (isFollowing) lastLeft = location.hash;
  leftBy.set(lastLeft, link);
}

/** In a frame, the page around it does the scrolling. */
export function returnToLink(): void {
  if (!isFollowing && window.parent === window) leftBy.get(location.hash)?.scrollIntoView({ block: "center" });
  isFollowing = false;
}
