import { toursByFarm } from "../../../climb/changes/difference";
import type { State } from "../../../climb/state";
import { arcsOf, type Arc } from "../../../explain/account";
import { ruleLabel } from "../../../explain/missing-moves";
import { amount, litres, signed } from "../../../helpers/words";
import type { Farm } from "../../../model/instance";
import type { Route } from "../../../model/plan";
import { gradeColour } from "../../figure";
import type { Bench } from "./bench";
import { byFinger, html, say, svg } from "./dom";
import type { Hand } from "./hand";
import { mountKey } from "./key";
import { labeller } from "./labels";
import { Looks, strokeOf, type Look } from "./looks";
import type { RouteMap } from "./map";
import type { Place } from "./places";
import { circle, crosses, lines, linesBetween, mark } from "./shapes";
import type { Tray } from "./tray";
import type { Point } from "./viewport";

/** How many legs get their gain written on them, best first. */
const MOST_PRICED = 8;

export function describeFarm(state: State, farm: Farm): string {
  const route: Route | undefined = toursByFarm(state).get(farm);
  const point = route?.pickups?.get(farm);
  const cells = state.instance.rules.grading === "mean" ? `, count ${amount(farm.cells!)}` : "";
  const where = route ? `${point ? `hauled to ${point.id}, ` : ""}on truck ${route.truck.number}` : "uncollected";
  return `Farm ${farm.id}: ${litres(farm.litres)} of ${farm.grade.name}${cells}, ${where}`;
}

function legsAt(state: State, farm: Farm): Arc[] {
  const tour = toursByFarm(state).get(farm);
  const at = tour?.farms.indexOf(farm) ?? 0;
  return tour ? arcsOf([tour.site(at - 1), farm, tour.site(at + 1)]) : [];
}

/** What the hand adds to the map. The parts that follow the pointer are layers of their own, so the map is not repainted. */
export class Overlay {
  private readonly looks = new Looks();
  private readonly preview: SVGElement;
  private readonly gains: SVGElement;
  private readonly ghost: SVGElement;
  private readonly tag: HTMLElement;
  private readonly explain: ReturnType<typeof mountKey>;
  private coloured: Hand["places"];
  private lookOf = this.looks.among([]);
  /** Where the pointer holds the farm. The keyboard has no such point. */
  private pointer: Point | undefined;

  constructor(
    parent: Element,
    private readonly bench: Bench,
    private readonly hand: Hand,
    private readonly map: RouteMap,
    private readonly tray: Tray,
  ) {
    this.preview = svg(map.stage, "svg", { class: "mr-preview", "aria-hidden": "true" });
    this.gains = svg(map.stage, "svg", { class: "mr-preview mr-gains", "aria-hidden": "true" });
    this.ghost = svg(map.stage, "svg", { class: "mr-ghost", viewBox: "-16 -16 32 32", "aria-hidden": "true" });
    this.tag = html(map.stage, "div", { class: "mr-tag", "aria-hidden": "true" });
    this.explain = mountKey(parent, bench, this.looks);
    bench.onChange(() => this.explain());
    hand.onChange(() => this.draw(hand.places !== this.coloured));
    map.onMove(() => this.draw(true));
  }

  /** Where a place is on the screen. Those of the tray are under the map. */
  pointOf({ leg, onto }: Place): Point {
    const { view } = this.map;
    return leg ? view.along(leg, 0.5) : onto ? view.at(onto) : [view.width / 2, view.height];
  }

  follow(pointer?: Point): void {
    this.pointer = pointer;
    const { farm, places, place } = this.hand;
    const { view } = this.map;
    if (!farm) return;
    const wanted = (places && pointer) ?? (place ? this.pointOf(place) : view.at(farm));
    // Beyond the player's own box they would make a notebook's output scroll.
    const [x, y] = [Math.max(0, Math.min(view.width, wanted[0])), Math.max(0, Math.min(view.height + 24, wanted[1]))];
    this.ghost.style.transform = `translate(${x}px,${y}px)`;
    // The tag keeps clear of the new legs, which lead to the farm, and of a finger.
    const below = y < 56 || (y > view.at(farm)[1] + 20 && y < view.height - 56 && !byFinger());
    const rise = below ? "24px" : "-100% - 26px";
    // Shifted by its share of the width, it stays on the map.
    this.tag.style.transform = `translate(calc(${x}px - ${(100 * x) / view.width}%),calc(${y}px + ${rise}))`;
  }

  private draw(recolour: boolean): void {
    const { map, preview, tag } = this;
    const { view, stage } = map;
    const { farm, places, place, account } = this.hand;
    if (!places) this.pointer = undefined;
    if (recolour) this.colourPlaces();
    if (this.hand.caption) {
      this.lookOf = this.looks.among([place!]);
      this.explain([place!]);
    }
    stage.classList.toggle("mr-walking", this.hand.caption !== undefined);
    stage.classList.toggle("mr-pointing", farm !== undefined);
    stage.classList.toggle("mr-holding", places !== undefined);
    this.tray.highlight(place);
    preview.setAttribute("viewBox", `0 0 ${view.width} ${view.height}`);
    preview.replaceChildren();
    if (!farm) return;
    if (place && account) {
      const style = `stroke:${this.lookOf(place).colour}`;
      const target = place.leg ? linesBetween(view, [place.leg]) : this.outlineOf(place);
      const driven = linesBetween(view, [...account.added, ...legsAt(account.after, farm)]);
      svg(preview, "path", { d: target, class: "mr-target", style });
      svg(preview, "path", { d: driven + crosses(view, account.removed), class: "mr-new" });
    }
    svg(preview, "path", { d: circle(view.at(farm), 1.25 * map.radiusOf(farm) + 4), class: "mr-pointed" });
    const verdict =
      place && `${place.verb}: ${signed(place.gain)}${place.bar ? `, barred (${ruleLabel(place.bar.rule)})` : ""}`;
    tag.hidden = places !== undefined && !place;
    say(tag, verdict ?? describeFarm(this.bench.state, farm));
    tag.style.borderColor = place ? this.lookOf(place).colour : "";
    this.follow(this.pointer);
  }

  private outlineOf({ leg, onto }: Place): string {
    const { view } = this.map;
    if (leg) return lines(view, [leg]);
    return onto ? circle(view.at(onto), 1.25 * this.map.radiusOf(onto) + view.unit / 2) : "";
  }

  private colourPlaces(): void {
    const { farm, places = [] } = this.hand;
    const layer = this.map.places;
    this.coloured = this.hand.places;
    this.lookOf = this.looks.among(places);
    this.explain(this.coloured);
    this.tray.colour(places, this.lookOf);
    for (const each of [layer, this.gains, this.ghost]) each.replaceChildren();
    if (!farm || !this.coloured) return;
    svg(this.ghost, "path", { d: mark(farm.grade.rank, [0, 0], 8), fill: gradeColour(farm.grade) });
    // One path for each look, with the best on top.
    const paths = new Map<Look, string>();
    for (const place of places.toReversed()) {
      const look = this.lookOf(place);
      paths.set(look, (paths.get(look) ?? "") + this.outlineOf(place));
    }
    for (const [look, d] of paths) svg(layer, "path", { d, style: strokeOf(look) });
    const write = labeller(this.gains);
    const worthPricing = places.filter(
      ({ leg, bar, gain }) => leg && (!bar || gain > 0) && this.map.view.length(leg) >= 44,
    );
    for (const place of worthPricing.sort((a, b) => b.gain - a.gain).slice(0, MOST_PRICED))
      write(this.pointOf(place), 4, signed(place.gain), "")?.style.setProperty("fill", this.lookOf(place).colour);
  }
}
