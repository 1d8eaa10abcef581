// Words on the map, kept out of one another's way.
import type { Arc } from "../../../explain/account";
import { svg } from "./dom";
import type { Point, Viewport } from "./viewport";

/** About how much room a letter takes, in pixels. */
const [WIDE, HIGH] = [7, 11];

function shortened(name: string): string {
  const letters = [...name];
  return letters.length > 14 ? `${letters.slice(0, 7).join("")}…${letters.slice(-6).join("")}` : name;
}

type Write = (at: Point, below: number, text: string, kind: string, marks?: readonly Point[]) => SVGElement | undefined;

/** Returns a function that writes a label so far below a point, unless an earlier label or one of `marks` is in the way. */
export function labeller(layer: Element): Write {
  const written: { x: number; y: number; half: number }[] = [];
  return ([x, top], below, text, kind, marks = []) => {
    const words = shortened(text);
    const [y, half] = [top + below, (WIDE * words.length) / 2];
    if (written.some((other) => Math.abs(other.y - y) < HIGH && Math.abs(other.x - x) < other.half + half))
      return undefined;
    if (marks.some(([across, down]) => Math.abs(down - y + HIGH / 2) < HIGH && Math.abs(across - x) < half + WIDE / 2))
      return undefined;
    written.push({ x, y, half });
    return svg(layer, "text", { x, y, class: kind }, words);
  };
}

/** The point on one of a route's longest legs that is furthest from every obstacle. */
export function clearestPoint(view: Viewport, route: readonly Arc[], obstacles: readonly Arc[]): Point {
  const longest = route.toSorted((a, b) => view.length(b) - view.length(a)).slice(0, 8);
  const candidates = longest.map((arc) => {
    const point = view.along(arc, 0.42);
    const gaps = obstacles.map((other) => (other === arc ? Infinity : view.distanceTo(other, point)));
    return { point, room: Math.min(view.length(arc) / 4, ...gaps) };
  });
  return candidates.reduce((best, each) => (each.room > best.room ? each : best)).point;
}
