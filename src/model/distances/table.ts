// Distances worked out once, for the solvers.
import { checkDeadline } from "../../helpers/deadline";
import type { Instance } from "../instance";
import { distanceFrom, distanceOf, type Distance } from ".";

/** The distances between some nodes, at `from * nodes.length + to`. It takes 8 bytes a pair: 200 MB at 5,000 farms. */
export function tabulate(nodes: readonly number[], distance: Distance): Float64Array {
  const table = new Float64Array(nodes.length ** 2);
  for (let from = 0; from < nodes.length; from++) {
    checkDeadline();
    for (let to = 0; to < nodes.length; to++) table[from * nodes.length + to] = distance(nodes[from], nodes[to]);
  }
  return table;
}

const tables = new WeakMap<Instance, Float64Array>();

/** Every distance, in the order of the sites. */
export function distanceTable(instance: Instance): Readonly<Float64Array> {
  if (!tables.has(instance)) tables.set(instance, tabulate([...instance.sites.keys()], distanceOf(instance)));
  return tables.get(instance)!;
}

/** Up to this many sites a table of distances (32 MB) is worth its memory. */
const MOST_SITES = 2000;

/** `distanceOf`, from a table if the instance is small enough for one. */
export function tabledDistanceOf(instance: Instance): Distance {
  return distanceFrom(instance, instance.sites.length > MOST_SITES ? undefined : distanceTable(instance));
}
