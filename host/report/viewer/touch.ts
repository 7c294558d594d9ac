// Fingers on a plot. Up and down is left to the browser, by the style's touch-action, so that the page still scrolls.

/** Places are in pixels from the panel's left edge. */
export interface Gestures {
  tap(px: number, panel: HTMLElement): void;
  /** A finger has come down or gone up. The next drag or pinch counts from here. */
  begin(): void;
  drag(fromPx: number, toPx: number, isOver: boolean): void;
  /** The fingers' middle has moved, and they are `spread` times as far apart. */
  pinch(fromPx: number, toPx: number, spread: number): void;
  /** The browser has taken the gesture for itself. */
  cancel(): void;
}

interface Finger {
  start: DOMPoint;
  now: DOMPoint;
}

const LEAST_MOVE_PX: number = 10;

const apartPx = (a: DOMPoint, b: DOMPoint): number => Math.max(Math.hypot(a.x - b.x, a.y - b.y), 1);

/** The panels lie one above the other, so a pinch may have its fingers on two of them. */
export function followFingers(panels: readonly HTMLElement[], gestures: Gestures): void {
  const fingers = new Map<number, Finger>();
  let [hasMoved, hasPinched] = [false, false];

  function begin(): void {
    for (const finger of fingers.values()) finger.start = finger.now;
    gestures.begin();
  }

  function down(id: number, point: DOMPoint): void {
    if (fingers.size === 0) hasMoved = false;
    hasPinched = fingers.size > 0;
    fingers.set(id, { start: point, now: point });
    begin();
  }

  function move(): void {
    const [a, b] = fingers.values();
    if (a && b) {
      const spread = apartPx(a.now, b.now) / apartPx(a.start, b.start);
      gestures.pinch((a.start.x + b.start.x) / 2, (a.now.x + b.now.x) / 2, spread);
    } else if (a && !hasPinched) {
      hasMoved ||= Math.abs(a.now.x - a.start.x) >= LEAST_MOVE_PX;
      if (hasMoved) gestures.drag(a.start.x, a.now.x, false);
    }
  }

  function up({ start, now }: Finger, panel: HTMLElement): void {
    if (hasPinched) begin();
    else if (hasMoved) gestures.drag(start.x, now.x, true);
    else gestures.tap(now.x, panel);
  }

  for (const panel of panels) {
    const follow = (event: PointerEvent): void => {
      if (event.pointerType === "mouse") return;
      const point = new DOMPoint(event.clientX - panel.getBoundingClientRect().left, event.clientY);
      const finger = fingers.get(event.pointerId);
      if (event.type === "pointerdown") {
        // Otherwise the browser would follow a tap with the events of a mouse.
        event.preventDefault();
        down(event.pointerId, point);
      } else if (finger && event.type === "pointermove") {
        finger.now = point;
        move();
      } else if (finger) {
        fingers.delete(event.pointerId);
        if (event.type === "pointerup") up(finger, panel);
        else gestures.cancel();
      }
    };
    for (const type of ["pointerdown", "pointermove", "pointerup", "pointercancel"] as const)
      panel.addEventListener(type, follow);
    // Two fingers seldom move straight across, and must not start a scroll.
    panel.addEventListener(
      "touchmove",
      (event: TouchEvent): void => void (fingers.size > 1 && event.preventDefault()),
      {
        passive: false,
      },
    );
  }
}
