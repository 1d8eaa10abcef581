import { arcsOf, type Arc } from "../../explain/account";
import { sum } from "../../helpers/sum";
import { amount, count, litres, money } from "../../helpers/words";
import { evaluate, type EvaluatedRoute } from "../../model/evaluate";
import type { Farm, Instance, Site } from "../../model/instance";
import { planIn, type Plan, type Route } from "../../model/plan";
import { excess } from "../../model/plant";
import type { Result } from "../../model/runs/result";
import { pathOf } from "../../model/variants/route-choices";
import { overtimeOf } from "../../model/variants/times";
import {
  ALERT,
  axis,
  cycle,
  DASHES,
  figure,
  gradeColour,
  INK,
  plotText,
  SYMBOLS,
  trimmed,
  type Attributes,
  type Figure,
} from "../figure";
import { LAID_OUT, positionsOf } from "../positions";
import { verdictOf } from "../summary";
import { gradesIn, gradesText } from "../tanks";
import { labeller } from "./labels";
import { haulTraces, pointTraces } from "./points";

/** Past these sizes, labels on farms and a legend entry for each truck would hide more than they tell. */
const MOST_LABELS = 90;
const MOST_LEGEND_TRUCKS = 10;
/** For trucks whose compartments deliver several grades. No grade has these colours. */
const MIXED = ["#332288", "#882255", "#8E6BE8", "#666666"];

export function at(instance: Instance, sites: readonly Site[]): Attributes {
  const { x, y } = positionsOf(instance);
  return { type: "scatter", x: sites.map(({ node }) => x[node]), y: sites.map(({ node }) => y[node]) };
}

/** Lines along arcs, and an arrowhead in the middle of those that are long enough to hold one. */
export function arcTraces(instance: Instance, arcs: readonly Arc[], look: Attributes): Attributes[] {
  const { x, y, stretch } = positionsOf(instance);
  const along = (values: readonly number[]): (number | null)[] =>
    arcs
      .flatMap(([from, to], index) =>
        arcs[index - 1]?.[1] === from ? [values[to.node]] : [null, values[from.node], values[to.node]],
      )
      .slice(1);
  const reach = ([from, to]: Arc): [number, number] => [
    x[to.node] - x[from.node],
    (y[to.node] - y[from.node]) * stretch,
  ];
  const span = (values: readonly number[]): number => Math.max(...values) - Math.min(...values);
  const shortest = Math.max(span(x), span(y) * stretch) / 14;
  const pointed = arcs.filter((arc, index) => index === 0 || Math.hypot(...reach(arc)) > shortest);
  const middle = (values: readonly number[]): number[] =>
    pointed.map(([from, to]) => trimmed(0.42 * values[from.node] + 0.58 * values[to.node]));
  const angle = pointed.map((arc) => Math.round((Math.atan2(...reach(arc)) * 180) / Math.PI));
  const shared = { type: "scatter", legendgroup: look.legendgroup ?? look.name, hoverinfo: "skip" };
  const marker = { symbol: "arrow", size: instance.farms.length > MOST_LABELS ? 7 : 10, angle, color: look.line.color };
  return [
    { ...shared, mode: "lines", x: along(x), y: along(y), ...look },
    { ...shared, mode: "markers", x: middle(x), y: middle(y), marker, showlegend: false, opacity: look.opacity },
  ];
}

interface SiteOptions {
  /** Follows a farm's description, when it is pointed at. */
  readonly note?: (farm: Farm) => string;
  /** They say which points are open. */
  readonly routes?: readonly Route[];
  /** About how wide the map will be. */
  readonly pixels?: number;
}

/** The farms by grade (colour and shape) and volume (area), the points, the yards and the plants. */
export function siteTraces(instance: Instance, { note, routes, pixels = 360 }: SiteOptions = {}): Attributes[] {
  const { plants, yards, points } = instance;
  const [few, roomy] = [instance.farms.length <= MOST_LABELS, instance.farms.length <= 30];
  const largest = Math.max(1, ...instance.farms.map((farm) => farm.litres));
  const [smallest, growth] = roomy ? [7, 11] : few ? [5, 8] : [3, 6];
  const sizeOf = (site: Site | Farm): number =>
    "litres" in site ? Math.round(smallest + growth * Math.sqrt(site.litres / largest)) : 16;
  const label = labeller(instance, pixels, sizeOf);
  const landmarks = (name: string, sites: readonly Site[], symbol: string): Attributes => ({
    ...at(instance, sites),
    name,
    mode: "markers",
    marker: { color: INK, symbol, size: sizeOf(sites[0]) },
    hovertext: sites.map((site) => plotText(`${name} ${site.id}`)),
    hoverinfo: "text",
  });
  // The names of plants and points come first.
  const plantNames = plants.length > 1 && { name: "Plants", ...label(plants, { size: 13, weight: 700 }) };
  const others = [
    ...pointTraces(instance, label, routes),
    ...(yards.length > 0 ? [landmarks("Yard", yards, "square-open")] : []),
    { ...landmarks("Plant", plants, "star"), ...plantNames },
  ];
  const labelled = plants.length + points.length > 1 ? roomy : few;
  const cellsOf = ({ cells }: Farm): string => (cells === undefined ? "" : `, count ${amount(cells)}`);
  const farmTraces = instance.grades.map((grade) => {
    const farms = instance.farms.filter((farm) => farm.grade.rank === grade.rank);
    return {
      ...at(instance, farms),
      ...(labelled ? label(farms, { size: roomy ? 11 : 9 }) : { mode: "markers" }),
      name: plotText(`Grade ${grade.name} farms`),
      marker: {
        color: gradeColour(grade),
        symbol: cycle(SYMBOLS, grade.rank),
        size: farms.map(sizeOf),
        opacity: 1,
        line: { color: "white", width: 1 },
      },
      hovertext: farms.map((farm) =>
        plotText(`Farm ${farm.id}: ${litres(farm.litres)} of ${grade.name}${cellsOf(farm)}${note?.(farm) ?? ""}`),
      ),
      hoverinfo: "text",
    };
  });
  return [...farmTraces, ...others];
}

export function uncollectedTraces(instance: Instance, farms: readonly Farm[]): Attributes[] {
  if (farms.length === 0) return [];
  const marker = {
    symbol: "circle-x-open",
    size: instance.farms.length > MOST_LABELS ? 12 : 16,
    color: ALERT,
    line: { width: 1.5 },
  };
  return [
    { ...at(instance, farms), mode: "markers", name: `Uncollected (${farms.length})`, marker, hoverinfo: "skip" },
  ];
}

export function mapAxes(instance: Instance): { xaxis: Attributes; yaxis: Attributes } {
  const { kind, stretch } = positionsOf(instance);
  const [across, up] = {
    plane: ["x (distance units)", "y (distance units)"],
    earth: ["Longitude (°)", "Latitude (°)"],
    "laid out": [LAID_OUT, "Distance units"],
  }[kind];
  return { xaxis: axis(across), yaxis: axis(up, { scaleanchor: "x", scaleratio: stretch }) };
}

export function mapFigure(instance: Instance, title: string, subtitle: string, data: Attributes[]): Figure {
  const height = instance.farms.length <= 12 ? 440 : 560;
  // A long legend takes its room from the page, as far as that goes, before it takes the map's.
  const longest = Math.max(...data.map(({ name = "" }) => name.length));
  const width = Math.min(860, 760 + 6 * Math.max(0, longest - 30));
  return figure(
    title,
    data,
    { width, height, ...mapAxes(instance), showlegend: true, legend: { tracegroupgap: 0 } },
    subtitle,
  );
}

/** Where the farms lie, what grade they give and how much. */
export function plotInstance(instance: Instance): Figure {
  const milk = litres(sum(instance.farms, (farm) => farm.litres));
  const subtitle = `${count(instance.farms.length, "farm")}, ${milk}. The larger the mark, the more milk.`;
  return mapFigure(instance, `The farms of ${instance.name}`, subtitle, siteTraces(instance));
}

function legendOf({ truck, tanks, load, time, plant }: EvaluatedRoute): string {
  const over = tanks.some((tank) => excess(tank.litres, tank.capacity) > 0) ? " (over)" : "";
  const late = overtimeOf(truck, time) > 0 ? " (late)" : "";
  const carried = `${gradesText(tanks)}, ${amount(load)} of ${litres(truck.capacity)}`;
  return plotText(`Truck ${truck.number}${plant ? ` to ${plant.id}` : ""}: ${carried}${over}${late}`);
}

function routeTraces(instance: Instance, routes: readonly EvaluatedRoute[]): Attributes[] {
  // Pickups in a row at one point are one call.
  const arcs = (route: EvaluatedRoute): Arc[] =>
    arcsOf(pathOf(instance, route)).filter(([from, to]) => !route.pickups || from !== to);
  const mixed = routes.filter(({ tanks }) => gradesIn(tanks).length > 1);
  const pure = instance.grades.map((grade) => ({
    carrying: routes.filter((route) => route.grade.rank === grade.rank && !mixed.includes(route)),
    milk: grade.name,
    colours: [gradeColour(grade)],
  }));
  const kinds = mixed.length > 0 ? [...pure, { carrying: mixed, milk: "several grades", colours: MIXED }] : pure;
  return kinds.flatMap(({ carrying, milk, colours }, kind) => {
    if (routes.length > MOST_LEGEND_TRUCKS) {
      const load = litres(sum(carrying, (route) => route.load));
      const name = plotText(`${count(carrying.length, "truck")}: ${load} of ${milk}`);
      const line = { color: colours[0], width: 1.2, dash: cycle(DASHES, kind) };
      return arcTraces(instance, carrying.flatMap(arcs), { name, line });
    }
    return carrying.flatMap((route) => {
      const index = routes.indexOf(route);
      const line = { color: cycle(colours, index), width: 2, dash: cycle(DASHES, index) };
      return arcTraces(instance, arcs(route), { name: legendOf(route), line, legendrank: route.truck.number });
    });
  });
}

/** The routes on the map. A route has the colour of the grade that it delivers, if that is one; a farm keeps its own. */
export function plotRoutes(subject: Plan | Result): Figure {
  const plan = planIn(subject);
  const { instance } = plan;
  const evaluation = evaluate(plan);
  const stops = new Map(
    plan.routes.flatMap(({ truck, farms, pickups }) =>
      farms.map((farm, stop) => {
        const where = pickups?.has(farm) ? `, at point ${pickups.get(farm)!.id}` : "";
        return [farm, `, stop ${stop + 1} of truck ${truck.number}${where}`];
      }),
    ),
  );
  return mapFigure(
    instance,
    `Routes on ${instance.name}: profit ${money(evaluation.profit)}`,
    verdictOf(plan, evaluation),
    [
      ...haulTraces(instance, plan.routes),
      ...routeTraces(instance, evaluation.routes),
      ...siteTraces(instance, { note: (farm) => stops.get(farm) ?? ", not collected", routes: plan.routes }),
      ...uncollectedTraces(instance, evaluation.uncollected),
    ],
  );
}
