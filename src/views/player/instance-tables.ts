// The instance as a saved page lists it.
import type { Grade, Instance } from "../../model/instance";
import { tableHtml } from "../html";

/** A column that no row fills is left out. */
function table<Row>(rows: readonly Row[], cells: Record<string, (row: Row) => string | number | undefined>): string {
  const filled = Object.entries(cells).filter(([, cell]) => rows.some((row) => cell(row) !== undefined));
  const values = rows.map((row) => filled.map(([, cell]) => cell(row) ?? ""));
  return tableHtml({ columns: filled.map(([name]) => name), values, index: [] }, Infinity);
}

export function instanceTables({ grades, plants, farms, trucks, points }: Instance): string {
  const quotas = plants.map(({ id, quotas }) => [`quota at ${id}`, ({ rank }: Grade) => quotas?.[rank]] as const);
  return [
    table<Grade>(grades, {
      grade: (grade) => grade.name,
      quota: (grade) => grade.quota,
      ...Object.fromEntries(quotas),
      price: (grade) => grade.price,
      "most cells": (grade) => grade.maxCells,
    }),
    "<details><summary>Farms and trucks</summary>",
    table(farms, {
      farm: (farm) => farm.id,
      grade: (farm) => farm.grade.name,
      litres: (farm) => farm.litres,
      cells: (farm) => farm.cells,
      "service time": (farm) => farm.serviceTime,
    }),
    table(trucks, {
      truck: (truck) => truck.number,
      capacity: (truck) => truck.capacity,
      compartments: (truck) => truck.compartments?.join(" + "),
      plants: (truck) => truck.plants?.map(({ id }) => id).join(", "),
      "time limit": (truck) => truck.maxTime,
      "fixed cost": (truck) => truck.fixedCost,
    }),
    ...(points.length > 0
      ? [table(points, { point: ({ id }) => id, "opening cost": (point) => point.openingCost })]
      : []),
    "</details>",
  ].join("\n");
}
