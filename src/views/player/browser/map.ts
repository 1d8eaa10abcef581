import { ALERT, html, svg, whole } from "./dom";
import type { Reel, Trip } from "./reel";

type Arc = [number, number];

/** The outline of a grade's mark: a circle, a square, a diamond or a triangle, so that colour is not the only cue. */
function outline(grade: number, x: number, y: number, r: number): string {
  return [
    `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`,
    `M${x - 0.9 * r} ${y - 0.9 * r}h${1.8 * r}v${1.8 * r}h${-1.8 * r}z`,
    `M${x} ${y - 1.25 * r}l${1.25 * r} ${1.25 * r}l${-1.25 * r} ${1.25 * r}l${-1.25 * r} ${-1.25 * r}z`,
    `M${x} ${y - 1.2 * r}l${1.2 * r} ${2.1 * r}h${-2.4 * r}z`,
  ][grade % 4];
}

function drawKey(parent: Element, { grades, note }: Reel): void {
  const key = html(parent, "div", { class: "mr-key" });
  const entry = (name: string, look: Record<string, string | number>): void => {
    const item = html(key, "span");
    svg(svg(item, "svg", { viewBox: "0 0 24 14", width: 24, height: 14 }), "path", {
      fill: "none",
      "stroke-width": 2.5,
      ...look,
    });
    item.append(name);
  };
  grades.forEach(([name, fill], grade) => entry(`Grade ${name}`, { d: outline(grade, 12, 7, 5), fill }));
  entry("Arc removed", { d: "M0 7h22", stroke: ALERT, "stroke-dasharray": "4 3" });
  entry("Arc added", { d: "M0 7h22", stroke: "currentColor" });
  entry("Uncollected", { d: outline(0, 12, 7, 5.5), stroke: ALERT, "stroke-width": 1.5 });
  if (note) html(key, "span", {}, note);
}

/** Draws the sites, and returns a function that draws one step's routes among them. */
export function mountMap(parent: Element, reel: Reel): (trips: Trip[], before: Trip[]) => void {
  const { sites, grades, trucks } = reel;
  const picture = svg(parent, "svg", {
    viewBox: `0 0 1000 ${reel.height}`,
    class: "mr-map",
    role: "img",
    "aria-label": "Map of the routes",
  });
  const routes = svg(picture, "g", { fill: "none", "stroke-linejoin": "round" });
  const unit = Math.max(3.5, Math.min(10, 60 / Math.sqrt(sites.length)));
  const largest = Math.max(1, ...sites.map((site) => site[4]));
  for (const [node, [id, x, y, grade, litres]] of sites.entries()) {
    const radius = grade < 0 ? 13 : unit * (0.7 + 0.8 * Math.sqrt(litres / largest));
    const mark = svg(picture, "path", {
      d: outline(grade < 0 ? 1 : grade, x, y, radius),
      fill: grades[grade]?.[1] ?? "currentColor",
    });
    const name = node === 0 ? "Plant" : id;
    svg(mark, "title", {}, grade < 0 ? name : `Farm ${id}: ${whole(litres)} L of ${grades[grade][0]}`);
    if (grade >= 0 && sites.length > 100) continue;
    const size = grade < 0 ? 26 : 10 + 1.5 * unit;
    svg(
      picture,
      "text",
      { x, y: y - radius - 7, "text-anchor": "middle", "font-size": size, fill: "currentColor" },
      name,
    );
  }
  drawKey(parent, reel);

  const arcsOf = ({ nodes }: Trip, truck: number): Arc[] =>
    nodes.length === 0 ? [] : [...nodes, 0].map((node, at) => [nodes[at - 1] ?? trucks[truck][1], node]);
  const lines = (arcs: Arc[]): string =>
    arcs.map(([a, b]) => `M${sites[a][1]} ${sites[a][2]}L${sites[b][1]} ${sites[b][2]}`).join("");
  const arrowheads = (arcs: Arc[]): string =>
    arcs
      .map(([a, b]) => {
        const [dx, dy] = [sites[b][1] - sites[a][1], sites[b][2] - sites[a][2]];
        const length = Math.hypot(dx, dy);
        if (length < 90) return "";
        const [u, v] = [(dx / length) * unit, (dy / length) * unit];
        return `M${sites[a][1] + 0.55 * dx - 1.5 * u - v} ${sites[a][2] + 0.55 * dy - 1.5 * v + u}l${1.5 * u + v} ${1.5 * v - u}l${v - 1.5 * u} ${-1.5 * v - u}`;
      })
      .join("");
  const without = (arcs: Arc[], others: Arc[]): Arc[] =>
    arcs.filter(([a, b]) => !others.some(([c, d]) => (a === c && b === d) || (a === d && b === c)));

  return (trips, before) => {
    routes.replaceChildren();
    const [removed, added]: Arc[][] = [[], []];
    const anyChange = trips !== before;
    for (const [truck, trip] of trips.entries()) {
      const arcs = arcsOf(trip, truck);
      const changed = trip !== before[truck];
      const look = {
        stroke: grades[trip.grade]?.[1] ?? "none",
        "stroke-width": 0.4 * unit,
        opacity: anyChange && !changed ? 0.4 : 1,
      };
      svg(routes, "path", { d: lines(arcs) + arrowheads(arcs), class: "mr-route", ...look });
      if (!changed) continue;
      removed.push(...without(arcsOf(before[truck], truck), arcs));
      added.push(...without(arcs, arcsOf(before[truck], truck)));
    }
    svg(routes, "path", {
      d: lines(removed),
      class: "mr-removed",
      stroke: ALERT,
      "stroke-width": 5,
      "stroke-dasharray": "12 9",
    });
    svg(routes, "path", { d: lines(added), class: "mr-added", stroke: "currentColor", "stroke-width": 6 });
    const collected = new Set(trips.flatMap((trip) => trip.nodes));
    const rings = sites.map(([, x, y, grade], node) =>
      grade < 0 || collected.has(node) ? "" : outline(0, x, y, 2.3 * unit),
    );
    svg(routes, "path", { d: rings.join(""), class: "mr-uncollected", stroke: ALERT, "stroke-width": 3.5 });
  };
}
