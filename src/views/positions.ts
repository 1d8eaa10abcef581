import { distanceOf, type Distance } from "../model/distances";
import type { Instance } from "../model/instance";

/** Where to draw each site, by node. */
export interface Positions {
  readonly kind: "plane" | "earth" | "laid out";
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** How much longer a unit of y is than a unit of x. */
  readonly stretch: number;
}

export const LAID_OUT = "Laid out from the distance matrix: positions are approximate";

const known = new WeakMap<Instance["sites"], Positions>();

export function positionsOf(instance: Instance): Positions {
  const { sites } = instance;
  if (!known.has(sites)) known.set(sites, locate(instance));
  return known.get(sites)!;
}

function locate(instance: Instance): Positions {
  const { sites, plant } = instance;
  if (sites.every((site) => site.x !== undefined)) {
    return { kind: "plane", x: sites.map((site) => site.x!), y: sites.map((site) => site.y!), stretch: 1 };
  }
  if (sites.every((site) => site.latitude !== undefined)) {
    const stretch = 1 / Math.max(0.05, Math.cos((plant.latitude! * Math.PI) / 180));
    return { kind: "earth", x: sites.map((site) => site.longitude!), y: sites.map((site) => site.latitude!), stretch };
  }
  const oneWay = distanceOf(instance);
  const distance: Distance = (from, to) => (oneWay(from, to) + oneWay(to, from)) / 2;
  const x = project(sites.length, (from, to) => distance(from, to) ** 2);
  const y = project(sites.length, (from, to) => Math.max(0, distance(from, to) ** 2 - (x[from] - x[to]) ** 2));
  relax(x, y, distance);
  const fromPlant = (values: number[]): number[] => values.map((value) => Number((value - values[0]).toPrecision(4)));
  return { kind: "laid out", x: fromPlant(x), y: fromPlant(y), stretch: 1 };
}

/** A first guess at one coordinate: each site's place along the line between two that lie far apart (FastMap). */
function project(size: number, squared: Distance): number[] {
  const nodes = Array.from({ length: size }, (_, node) => node);
  const farthest = (from: number): number =>
    nodes.reduce((best, node) => (squared(from, node) > squared(from, best) ? node : best));
  const one = farthest(0);
  const other = farthest(one);
  const span = Math.sqrt(squared(one, other));
  return nodes.map((node) => (span === 0 ? 0 : (squared(one, node) + span ** 2 - squared(other, node)) / (2 * span)));
}

/** Stress majorisation: each site moves to the mean of the places that its distances to the others ask for. */
function relax(x: number[], y: number[], distance: Distance): void {
  const size = x.length;
  for (let round = 0; round < Math.min(100, 3e7 / size ** 2); round++) {
    for (let node = 0; node < size; node++) {
      let [sumX, sumY] = [0, 0];
      for (let other = 0; other < size; other++) {
        const [dx, dy] = [x[node] - x[other], y[node] - y[other]];
        const scale = distance(node, other) / (Math.sqrt(dx * dx + dy * dy) || Infinity);
        sumX += x[other] + dx * scale;
        sumY += y[other] + dy * scale;
      }
      [x[node], y[node]] = [sumX / size, sumY / size];
    }
  }
}
