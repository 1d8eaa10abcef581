import { ALERT, html, svg, whole } from "./dom";
import type { Reel, Trip } from "./reel";

const [WIDTH, TOP, BOTTOM] = [300, 18, 112];
const LABEL = { "font-size": 11, fill: "currentColor" };

/** The score over the steps. Returns a function that moves the cursor; a click calls `go`. */
export function mountCurve(parent: Element, { scenes }: Reel, go: (step: number) => void): (step: number) => void {
  const picture = svg(parent, "svg", {
    viewBox: `0 0 ${WIDTH} 130`,
    class: "mr-curve",
    role: "img",
    "aria-label": "Score by step",
  });
  const scores = scenes.map((scene) => scene[1]);
  const [low, high] = [scores.reduce((a, b) => Math.min(a, b)), scores.reduce((a, b) => Math.max(a, b))];
  const left = 8 + 7 * Math.max(whole(low).length, whole(high).length);
  const pitch = (WIDTH - 6 - left) / Math.max(1, scenes.length - 1);
  const x = (step: number): number => left + Math.min(step, scenes.length - 1) * pitch;
  const y = (step: number): number => BOTTOM - ((BOTTOM - TOP - 4) * (scores[step] - low)) / (high - low || 1);
  const bands = scenes.map(([, , feasible], step) =>
    feasible ? "" : `M${x(step)} ${TOP}H${x(step + 1)}V${BOTTOM}H${x(step)}z`,
  );
  svg(picture, "path", { d: bands.join(""), fill: ALERT, opacity: 0.2 });
  svg(picture, "path", {
    d: `M${left} ${TOP}V${BOTTOM}H${WIDTH - 6}`,
    fill: "none",
    stroke: "currentColor",
    opacity: 0.35,
  });
  const stairs = scores.map((_, step) => `H${x(step)}V${y(step)}`).join("");
  svg(picture, "path", { d: `M${left} ${y(0)}${stairs}`, fill: "none", stroke: "currentColor", "stroke-width": 1.3 });
  svg(picture, "text", { x: 0, y: 11, ...LABEL }, "Score by step (shaded: infeasible)");
  svg(picture, "text", { x: left - 4, y: TOP + 9, "text-anchor": "end", ...LABEL }, whole(high));
  svg(picture, "text", { x: left - 4, y: BOTTOM, "text-anchor": "end", ...LABEL }, whole(low));
  svg(picture, "text", { x: left, y: 125, ...LABEL }, "0");
  svg(picture, "text", { x: WIDTH - 6, y: 125, "text-anchor": "end", ...LABEL }, whole(scenes.length - 1));
  const cursor = svg(picture, "path", { class: "mr-cursor", stroke: "#8E6BE8", fill: "#8E6BE8", "stroke-width": 1.5 });
  picture.addEventListener("click", ({ clientX }) => {
    const box = picture.getBoundingClientRect();
    go(Math.round((((clientX - box.left) / box.width) * WIDTH - left) / pitch));
  });
  return (step) =>
    cursor.setAttribute("d", `M${x(step)} ${TOP}V${BOTTOM}M${x(step) - 3} ${y(step)}a3 3 0 1 0 6 0a3 3 0 1 0 -6 0`);
}

/** A bar for each truck's load, with a tick at its capacity. Large fleets get thin bars without words. */
export function mountLoads(parent: Element, { trucks, grades }: Reel, timeline: Trip[][]): (trips: Trip[]) => void {
  const worded = trucks.length <= 8;
  const row = worded ? 29 : Math.max(1.5, 170 / trucks.length);
  html(parent, "div", { class: "mr-key" }, "Loads, with a tick at each truck's capacity");
  const picture = svg(parent, "svg", {
    viewBox: `0 0 ${WIDTH} ${row * trucks.length + 4}`,
    class: "mr-loads",
    role: "img",
    "aria-label": "Loads",
  });
  let most = Math.max(1, ...trucks.map(([capacity]) => capacity));
  for (const trips of timeline) for (const { load } of trips) most = Math.max(most, load);
  const scale = (WIDTH - 2) / most;
  return (trips) => {
    picture.replaceChildren();
    for (const [truck, { load, grade }] of trips.entries()) {
      const [capacity] = trucks[truck];
      const [y, height] = worded ? [truck * row + 16, 10] : [truck * row, row * 0.8];
      const over = Math.max(0, load - capacity);
      const words =
        grade < 0
          ? "at home"
          : `${whole(load)} of ${whole(capacity)} L, ${grades[grade][0]}${over >= 0.5 ? ", OVER" : ""}`;
      const bar = svg(picture, "rect", { y, height, width: load * scale, fill: grades[grade]?.[1] ?? "none" });
      svg(picture, "rect", { x: capacity * scale, y, height, width: over * scale, fill: ALERT });
      svg(picture, "rect", {
        x: capacity * scale - 1,
        y: y - (worded ? 2 : 0),
        height: height + (worded ? 4 : 0),
        width: 2,
        fill: "currentColor",
      });
      if (worded) svg(picture, "text", { y: y - 4, ...LABEL }, `Truck ${truck + 1}: ${words}`);
      else svg(bar, "title", {}, `Truck ${truck + 1}: ${words}`);
    }
  };
}
