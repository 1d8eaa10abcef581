import type { Farm, Instance, Site, Truck } from "../instance";
import { createInstance } from "./create";
import { instanceData, siteData } from "./data";

/**
 * Some of an instance's farms and trucks, as an instance of their own with these quotas. It copies the instance's data
 * whole and replaces only what refers to other farms or trucks, so a new field is kept. It needs one plant and no points.
 */
export function partOf(
  instance: Instance,
  farms: readonly Farm[],
  trucks: readonly Truck[],
  quotas: readonly number[],
): Instance {
  const { matrix, plant, sites } = instance;
  const data = instanceData({ ...instance, farms, trucks, matrix: undefined });
  const within = new Set<Site>([plant, ...farms]);
  const yards = [...new Set(trucks.map(({ start }) => start))].filter((start) => !within.has(start));
  const listed = [...within, ...yards];
  const renumbered = (numbers: readonly number[]): number[] =>
    trucks.flatMap(({ number }, at) => (numbers.includes(number) ? at + 1 : []));
  return createInstance({
    ...data,
    grades: data.grades.map((grade, rank) => ({ ...grade, quota: quotas[rank] })),
    farms: data.farms.map((farm) => ({ ...farm, trucks: farm.trucks && renumbered(farm.trucks) })),
    yards: yards.map(siteData),
    distances: matrix && listed.map((from) => listed.map((to) => matrix[from.node * sites.length + to.node])),
  });
}
