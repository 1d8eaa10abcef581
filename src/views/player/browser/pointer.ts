// Mouse, pen and touch. A farm is dragged; or one click picks it up, and the next puts it down.
import type { Farm } from "../../../model/instance";
import type { Bench } from "./bench";
import type { Hand } from "./hand";
import type { RouteMap } from "./map";
import type { Overlay } from "./overlay";
import type { Place } from "./places";
import type { Tray } from "./tray";
import { apart, type Point } from "./viewport";

/** In pixels: how far a press may wander and still be a click, and how far off a leg attracts a farm. */
const [CLICK, PULL] = [5, 45];
/** In milliseconds. */
const LONG_PRESS = 300;

/** The nearest item within reach. The first wins a tie, as when a route drives one road both ways. */
function nearest<Item>(items: readonly Item[], reach: number, distance: (item: Item) => number): Item | undefined {
  let found: Item | undefined;
  for (const item of items) {
    const away = distance(item);
    if (away < reach) [found, reach] = [item, away - 1e-3];
  }
  return found;
}

export function listenToPointer(bench: Bench, hand: Hand, map: RouteMap, tray: Tray, overlay: Overlay): void {
  const { stage, view } = map;
  /** The press under way: one that picked a farm up, one that will put it down, or one that pans the map. */
  let press:
    | { id: number; kind: "pick" | "put" | "pan"; from: Point; at: number; dragged: boolean; keepsFinger?: boolean }
    | undefined;

  function farmAt(point: Point, { pointerType }: PointerEvent): Farm | undefined {
    const reach = view.unit + (pointerType === "touch" ? 16 : 8);
    return nearest(bench.state.instance.farms, reach, (farm) => apart(view.at(farm), point));
  }

  function placeAt(point: Point, event: PointerEvent): Place | undefined {
    const places = hand.places!;
    if (!view.holds(point)) return tray.placeAt(event);
    const fromHome = apart(view.at(hand.farm!), point);
    const reach = Math.min(fromHome, 1.9 * view.unit);
    const onto = nearest(places, reach, (place) => (place.onto ? apart(view.at(place.onto), point) : Infinity));
    if (onto || fromHome < 1.9 * view.unit) return onto;
    return nearest(places, Math.min(fromHome, PULL), ({ leg }) => (leg ? view.distanceTo(leg, point) : Infinity));
  }

  function carry(point: Point, event: PointerEvent): void {
    hand.hover(placeAt(point, event));
    overlay.follow(point);
  }

  function down(event: PointerEvent): void {
    if (press || event.button !== 0 || (event.target as Element).closest("button")) return;
    // First, since a number that is being typed takes effect when it loses the focus.
    stage.focus({ preventScroll: true });
    const point = map.pointOf(event);
    const farm = view.holds(point) ? farmAt(point, event) : undefined;
    const kind = hand.places ? "put" : farm && !bench.locked ? "pick" : view.zoom > 1 ? "pan" : undefined;
    if (!kind) return hand.point(farm);
    press = { id: event.pointerId, kind, from: point, at: event.timeStamp, dragged: false };
    stage.setPointerCapture(event.pointerId);
    if (kind === "pick") hand.pick(farm!);
    if (kind === "put") carry(point, event);
  }

  function move(event: PointerEvent): void {
    if (press && press.id !== event.pointerId) return;
    const point = map.pointOf(event);
    if (press?.kind === "pan") {
      map.pan([point[0] - press.from[0], point[1] - press.from[1]]);
      press.from = point;
    } else if (hand.places) {
      if (press) press.dragged ||= apart(press.from, point) > CLICK;
      if (press?.kind !== "pick" || press.dragged) carry(point, event);
    } else if (!press) hand.point(view.holds(point) ? farmAt(point, event) : undefined);
  }

  function up({ pointerId }: PointerEvent): void {
    if (press?.id !== pointerId) return;
    const { kind, dragged } = press;
    press = undefined;
    if (kind === "pan" || (kind === "pick" && !dragged)) return;
    hand.drop();
    hand.point();
  }

  function cancel({ pointerId }: PointerEvent): void {
    if (press?.id === pointerId) letGo();
  }

  /** A finger that sets off up or down at once is scrolling, even from a farm. The browser then cancels the press. */
  function touchMove(event: TouchEvent): void {
    if (!press) return;
    const [x, y] = map.pointOf(event.touches[0]);
    const isSideways = Math.abs(x - press.from[0]) > Math.abs(y - press.from[1]);
    press.keepsFinger ??= press.kind === "pan" || isSideways || event.timeStamp - press.at > LONG_PRESS;
    if (press.keepsFinger) event.preventDefault();
    else letGo();
  }

  function letGo(): void {
    press = undefined;
    hand.point();
  }

  for (const area of [stage, tray.element]) {
    area.addEventListener("pointerdown", down);
    area.addEventListener("pointermove", move);
    area.addEventListener("touchmove", touchMove, { passive: false });
    area.addEventListener("contextmenu", (event) => press && event.preventDefault());
    // The press would move the focus away from the map, or select text.
    area.addEventListener("mousedown", (event) => press && event.preventDefault());
    area.addEventListener("pointerleave", () => press || (hand.places ? hand.hover() : hand.point()));
  }
  stage.addEventListener("pointerup", up);
  stage.addEventListener("pointercancel", cancel);
  stage.addEventListener("lostpointercapture", cancel);
  stage.addEventListener("blur", () => press || hand.point());
  const wheel = (event: WheelEvent): void => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    map.magnify(2 ** Math.max(-0.5, Math.min(0.5, -event.deltaY / 100)), map.pointOf(event));
  };
  stage.addEventListener("wheel", wheel, { passive: false });
}
