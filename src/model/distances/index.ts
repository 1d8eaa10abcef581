import type { Instance, Site } from "../instance";

/** The distance from one node to another, under the instance's rules. */
export type Distance = (from: number, to: number) => number;

const EARTH_RADIUS_KM = 6371.0088;
const RADIANS = Math.PI / 180;

export function greatCircle(a: Site, b: Site): number {
  const north = Math.sin(((b.latitude! - a.latitude!) * RADIANS) / 2);
  const east = Math.sin(((b.longitude! - a.longitude!) * RADIANS) / 2);
  const chord = north ** 2 + Math.cos(a.latitude! * RADIANS) * Math.cos(b.latitude! * RADIANS) * east ** 2;
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(chord)));
}

export function straightLine(a: Site, b: Site): number {
  const across = a.x! - b.x!;
  const up = a.y! - b.y!;
  const length = Math.sqrt(across * across + up * up);
  // Math.hypot is slower but more exact, which matters only where the last digit decides how a half is rounded.
  return Math.abs(length - Math.floor(length) - 0.5) < 1e-9 ? Math.hypot(across, up) : length;
}

/** Measures on demand, so it needs no memory however large the instance. */
export function distanceOf(instance: Instance): Distance {
  return distanceFrom(instance, undefined);
}

/** Looks a distance up in a table, if there is one. One function serves both cases, so that V8 inlines it in their callers. */
export function distanceFrom(instance: Instance, table: ArrayLike<number> | undefined): Distance {
  const [size, measure] = [instance.sites.length, measureOf(instance)];
  return (from, to) => (table ? table[from * size + to] : measure(from, to));
}

function measureOf({ matrix, sites, plant, rules }: Instance): Distance {
  const between = plant.latitude === undefined ? straightLine : greatCircle;
  const exact: Distance = matrix
    ? (from, to) => matrix[from * sites.length + to]
    : (from, to) => between(sites[from], sites[to]);
  return rules.distances === "rounded" ? (from, to) => Math.round(exact(from, to)) : exact;
}
