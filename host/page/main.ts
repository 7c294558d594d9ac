import "./common/no-eval.js";
import { find } from "./common/dom.js";
import { messageOf, Notice } from "./common/notice.js";
import { ConnectView } from "./connect/connect.js";
import { type Choosing, dropped, picked } from "./open/chosen.js";
import { OpenView } from "./open/open.js";
import { TryView } from "./try/try.js";

const VIEWS = ["connect", "open", "try"] as const;
type ViewName = (typeof VIEWS)[number];

const viewRoot = (name: ViewName): HTMLElement => find(document, `[data-view="${name}"]`, HTMLElement);

const notice: Notice = new Notice(find(document, "#page-notice", HTMLElement));
addEventListener("error", (event: ErrorEvent): void => notice.fail(messageOf(event.error ?? event.message)));
addEventListener("unhandledrejection", (event: PromiseRejectionEvent): void => notice.fail(messageOf(event.reason)));

const openView: OpenView = new OpenView(viewRoot("open"));
const tryView: TryView = new TryView(viewRoot("try"), openFiles);
const connectView: ConnectView = new ConnectView(viewRoot("connect"), openFiles);

function showView(): void {
  const shown = VIEWS.find((name: ViewName): boolean => location.hash === `#${name}`) ?? "connect";
  for (const name of VIEWS) {
    viewRoot(name).hidden = name !== shown;
    find(document, `nav [href="#${name}"]`, HTMLElement).ariaCurrent = name === shown ? "page" : null;
  }
  tryView.setInView(shown === "try" && !document.hidden);
}

function openFiles(files: readonly File[]): void {
  open(picked(files));
}

function open(choosing: Choosing): void {
  location.hash = "open";
  showView();
  scrollTo(0, 0);
  openView.open(choosing);
}

function acceptDrops(): void {
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
  addEventListener("dragover", (event: DragEvent): void => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.add("dragging");
  });
  addEventListener("dragleave", (event: DragEvent): void => {
    if (event.relatedTarget === null) document.body.classList.remove("dragging");
  });
  addEventListener("drop", (event: DragEvent): void => {
    document.body.classList.remove("dragging");
    if (!event.dataTransfer || !hasFiles(event)) return;
    event.preventDefault();
    open(dropped(event.dataTransfer));
  });
}

addEventListener("hashchange", showView);
document.addEventListener("visibilitychange", showView);
addEventListener("beforeunload", (event: BeforeUnloadEvent): void => {
  if (connectView.hasUnfinishedWork || tryView.hasUnfinishedWork) event.preventDefault();
});
acceptDrops();
showView();
