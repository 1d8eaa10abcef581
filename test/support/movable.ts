// Small instances for the four variants that moves honour.
import { createInstance } from "../../src/model/input/create";

export const MOVABLE = ["compartments", "gradual blending", "route times", "fixed costs"];

/** Four farms, two of each grade, at the corners of a 3 by 4 block, and three trucks that are given these fields. */
export function block(truck = {}, more = {}) {
  return createInstance({
    name: "block",
    grades: [
      { name: "A", price: 1, maxCells: 400 },
      { name: "B", price: 0.5 },
    ],
    trucks: [1, 2, 3].map(() => ({ capacity: 1000, ...truck })),
    ...(!more.plants && { plant: { id: 1, x: 0, y: 0 } }),
    farms: [
      { id: 2, x: 3, y: 0, grade: "A", litres: 300, cells: 200 },
      { id: 3, x: 3, y: 4, grade: "A", litres: 300, cells: 200 },
      { id: 4, x: -3, y: 0, grade: "B", litres: 100, cells: 500 },
      { id: 5, x: -3, y: -4, grade: "B", litres: 100, cells: 500 },
    ],
    ...more,
  });
}

export const TWO_PLANTS = {
  plants: [
    { id: "north", x: 0, y: 0, quotas: { A: 300 } },
    { id: "south", x: 0, y: -4, quotas: { B: 100 } },
  ],
};
export const A_POINT = { points: [{ id: "cross", x: 3, y: 2, openingCost: 7 }], haul: { costPerDistance: 0.5 } };
