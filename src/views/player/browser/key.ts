import { ruleLabel } from "../../../explain/missing-moves";
import { featuresOf } from "../../../model/variants/features";
import { NEUTRAL } from "../../explain/load-colour";
import { gradeColour } from "../../figure";
import type { Bench } from "./bench";
import { html, svg } from "./dom";
import { BETTER, strokeOf, WORSE, type Looks } from "./looks";
import type { Place } from "./places";
import { circle, mark, plus } from "./shapes";

const [STROKE, RING] = ["M2 7h22", circle([7, 7], 5.5)];

/** The map's key. Returns a function that explains the places of a held farm or, without any, the plan on show. */
export function mountKey(parent: Element, bench: Bench, looks: Looks): (places?: readonly Place[]) => void {
  const key = html(parent, "div", { class: "mr-key" });
  const entry = (name: string, look: Record<string, string>): void => {
    const item = html(key, "span");
    const width = look.d === STROKE ? 26 : 14;
    svg(svg(item, "svg", { viewBox: `0 0 ${width} 14`, width, height: 14 }), "path", look);
    item.append(name);
  };
  let ofPlaces = false;
  return (places) => {
    // If it shrank when a farm is let go, the page could shift under the click that lets it go.
    if (ofPlaces) key.style.minHeight = `${key.offsetHeight}px`;
    ofPlaces = places !== undefined;
    key.replaceChildren();
    if (places) {
      const solid = { dashes: "none", opacity: 1 };
      entry("Scores higher", { d: STROKE, style: strokeOf({ ...solid, colour: BETTER, weight: 1.7 }) });
      entry("No higher", { d: STROKE, style: strokeOf({ ...solid, colour: WORSE, weight: 1 }) });
      for (const rule of new Set(places.flatMap(({ bar }) => bar?.rule ?? [])))
        entry(`Barred: ${ruleLabel(rule)}`, { d: STROKE, style: strokeOf(looks.ofRule(rule)) });
      return;
    }
    const { state, line, reel } = bench;
    for (const grade of state.instance.grades) {
      const look = { d: mark(grade.rank, [7, 7], 5), style: `fill:${gradeColour(grade)}` };
      entry(`Grade ${grade.name}`, look);
    }
    if (featuresOf(state.instance).includes("compartments"))
      entry("Several grades", { d: STROKE, style: `stroke:${NEUTRAL};stroke-width:3px` });
    if (state.instance.points.length > 0) {
      entry("Open point", { d: plus([7, 7], 6), class: "mr-point mr-open" });
      entry("Closed point", { d: plus([7, 7], 6), class: "mr-point" });
      entry("Haul", { d: STROKE, class: "mr-haul" });
    }
    if (line.frames.length > 1) {
      entry("Moved", { d: RING, class: "mr-key-moved" });
      entry("New leg", { d: STROKE, class: "mr-key-added" });
      entry("Old leg", { d: STROKE, class: "mr-key-removed" });
    }
    if (state.uncollected().length > 0) entry("Uncollected", { d: RING, class: "mr-key-uncollected" });
    if (reel.map.note) html(key, "span", {}, reel.map.note);
  };
}
