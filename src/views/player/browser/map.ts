import { arcsOnlyIn, legsOf, type Arc } from "../../../explain/account";
import { soleGrade } from "../../../explain/variants/shares";
import { litres } from "../../../helpers/words";
import type { Farm } from "../../../model/instance";
import type { Route } from "../../../model/plan";
import { openPoints } from "../../../model/variants/points";
import { loadColour } from "../../explain/load-colour";
import { gradeColour } from "../../figure";
import type { Bench } from "./bench";
import { button, enable, html, svg } from "./dom";
import { clearestPoint, labeller } from "./labels";
import { arrowheads, circle, house, lines, mark, plus } from "./shapes";
import { Viewport, type Point } from "./viewport";

/** The spacing, in pixels, from which farms show their names, and their litres too. */
const [NAMED, MEASURED] = [42, 95];
/** Up to so many routes show their truck, and up to so many farms that label looks for a clear place. */
const [MOST_NUMBERED, MOST_AVOIDED] = [12, 100];

/** The map of the plan on show. What a held farm adds to it is in `overlay.ts`. */
export class RouteMap {
  readonly stage: HTMLElement;
  readonly view: Viewport;
  /** Between the routes and the sites, for the places of a held farm. */
  readonly places: SVGElement;

  private readonly picture: SVGElement;
  private readonly routes: SVGElement;
  private readonly sites: SVGElement;
  private readonly zoomOut: HTMLElement;
  private readonly largest: number;
  private readonly listeners: (() => void)[] = [];

  constructor(
    parent: Element,
    private readonly bench: Bench,
  ) {
    const label = `Map. The up and down arrows choose a farm${bench.locked ? "" : ", and Enter picks it up"}`;
    this.stage = html(parent, "div", { class: "mr-stage", tabindex: 0, role: "application", "aria-label": label });
    this.view = new Viewport(bench.reel.map);
    this.picture = svg(this.stage, "svg", { class: "mr-map", "aria-hidden": "true" });
    [this.routes, this.places, this.sites] = ["mr-routes", "mr-places", "mr-sites"].map((name) =>
      svg(this.picture, "g", { class: name }),
    );
    const { farms } = bench.state.instance;
    this.largest = Math.max(1, ...farms.map((farm) => farm.litres));
    const zoom = html(this.stage, "div", { class: farms.length > 12 ? "mr-zoom" : "mr-zoom mr-spare" });
    button(zoom, "+", "Zoom in", () => this.magnify(2));
    this.zoomOut = button(zoom, "−", "Zoom out", () => this.magnify(0.5));
    bench.onChange(() => this.drawRoutes());
    const fit = (): void => {
      // A notebook takes cells that are out of sight off the page, and they then have no width.
      // A frame's height follows its content, so only a whole window limits the map's.
      if (this.stage.clientWidth > 0) this.view.resize(this.stage.clientWidth, top === window ? innerHeight : Infinity);
      this.draw();
    };
    // Redrawing changes the height, which an observer may not do while it is being told.
    new ResizeObserver(() => {
      if (![0, this.view.width].includes(this.stage.clientWidth)) requestAnimationFrame(fit);
    }).observe(this.stage);
    queueMicrotask(fit);
  }

  /** The listener is called whenever the sites move on the screen. */
  onMove(listener: () => void): void {
    this.listeners.push(listener);
  }

  radiusOf(farm: Farm): number {
    return this.view.unit * (0.65 + 0.6 * Math.sqrt(farm.litres / this.largest));
  }

  pointOf({ clientX, clientY }: MouseEvent | Touch): Point {
    const { left, top, width } = this.picture.getBoundingClientRect();
    const scale = this.view.width / width;
    return [(clientX - left) * scale, (clientY - top) * scale];
  }

  magnify(factor: number, about?: Point): void {
    this.view.magnify(factor, about);
    this.draw();
  }

  pan(by: Point): void {
    this.view.pan(by);
    this.draw();
  }

  /** Brings a point into sight, if zooming has hidden it. */
  reveal(point: Point): void {
    const { view } = this;
    if (!view.holds(point)) this.pan([view.width / 2 - point[0], view.height / 2 - point[1]]);
  }

  private draw(): void {
    const { width, height, zoom, unit } = this.view;
    this.picture.setAttribute("viewBox", `0 0 ${width} ${height}`);
    this.stage.style.setProperty("--line", `${Math.max(1.2, unit / 3)}px`);
    this.stage.classList.toggle("mr-zoomed", zoom > 1);
    enable(this.zoomOut, zoom > 1);
    this.drawSites();
    this.drawRoutes();
    for (const listener of this.listeners) listener();
  }

  private drawSites(): void {
    const { view, sites } = this;
    const { farms, plants, yards, points } = this.bench.state.instance;
    const inSight = farms.filter((farm) => view.holds(view.at(farm)));
    sites.replaceChildren();
    for (const farm of inSight) {
      const d = mark(farm.grade.rank, view.at(farm), this.radiusOf(farm));
      svg(sites, "path", { d, fill: gradeColour(farm.grade), "data-node": farm.node });
    }
    const write = labeller(sites);
    for (const site of [...plants, ...yards]) {
      const radius = plants.includes(site) ? 8 : 5;
      svg(sites, "path", { d: house(view.at(site), radius), fill: "currentColor", "data-node": site.node });
      write(view.at(site), radius + 14, plants.length === 1 && site === plants[0] ? "Plant" : site.id, "mr-name");
    }
    if (view.spacing < NAMED) return;
    for (const point of points) write(view.at(point), 21, point.id, "");
    const roomy = view.spacing >= MEASURED;
    const kind = roomy ? "mr-name" : "";
    const marks = inSight.map((farm) => view.at(farm));
    const beside = (farm: Farm, side: number): number => side * (1.2 * this.radiusOf(farm) + 9) + 5;
    // A name goes where it hides no farm, if it can. Litres are written only there.
    inSight.forEach((farm, at) => {
      const [above, below] = [beside(farm, -1), beside(farm, 1)];
      if (![above, below].some((offset) => write(marks[at], offset, farm.id, kind, marks.toSpliced(at, 1))))
        write(marks[at], above, farm.id, kind);
    });
    if (!roomy) return;
    inSight.forEach((farm, at) =>
      write(marks[at], beside(farm, 1), litres(farm.litres), "mr-litres", marks.toSpliced(at, 1)),
    );
  }

  /** Which points are open changes from step to step, so they are drawn with the routes. */
  private drawPoints(driven: readonly Route[]): void {
    const { view, routes } = this;
    const { instance } = this.bench.state;
    const open = openPoints(instance, driven);
    svg(routes, "path", {
      d: lines(
        view,
        driven.flatMap(({ pickups }) => [...(pickups ?? [])]),
      ),
      class: "mr-haul",
    });
    for (const point of instance.points) {
      const kind = open.includes(point) ? "mr-point mr-open" : "mr-point";
      svg(routes, "path", { d: plus(view.at(point), Math.max(4, view.unit)), class: kind, "data-node": point.node });
    }
  }

  private drawRoutes(): void {
    const { view, routes } = this;
    const { state, before, moment } = this.bench;
    const rings = (farms: readonly Farm[], gap: number): string =>
      farms.map((farm) => circle(view.at(farm), 1.25 * this.radiusOf(farm) + gap)).join("");
    routes.replaceChildren();
    svg(routes, "path", { d: rings(moment.moved, 3 + view.unit / 2), class: "mr-moved" });
    svg(routes, "path", { d: lines(view, before ? arcsOnlyIn(state, before) : []), class: "mr-added" });
    svg(routes, "path", { d: lines(view, before ? arcsOnlyIn(before, state) : []), class: "mr-removed" });
    const driven = state.tours
      .filter(({ farms }) => farms.length > 0)
      .map((tour) => ({
        truck: tour.truck,
        stroke: loadColour(soleGrade(state, tour)),
        arcs: legsOf(state.instance, tour),
      }));
    for (const { arcs, stroke } of driven)
      svg(routes, "path", { d: lines(view, arcs) + arrowheads(view, arcs), class: "mr-route", stroke });
    if (state.instance.points.length > 0) this.drawPoints(state.tours);
    svg(routes, "path", { d: rings(state.uncollected(), 3), class: "mr-uncollected" });
    if (driven.length > MOST_NUMBERED) return;
    const { farms } = state.instance;
    const obstacles =
      farms.length > MOST_AVOIDED
        ? []
        : [...driven.flatMap(({ arcs }) => arcs), ...farms.map((farm): Arc => [farm, farm])];
    // Two routes of one grade share a colour, and the verdicts speak of trucks by number.
    for (const { truck, arcs, stroke } of driven) {
      const [x, y] = clearestPoint(view, arcs, obstacles);
      const text = view.spacing >= MEASURED ? `Truck ${truck.number}` : `T${truck.number}`;
      const width = 10 + 6 * text.length;
      svg(routes, "rect", { x: x - width / 2, y: y - 8, width, height: 16, rx: 4, stroke, class: "mr-badge" });
      svg(routes, "text", { x, y: y + 4 }, text);
    }
  }
}
