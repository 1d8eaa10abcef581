// Three farms on which each variant changes the best plan.
import { createInstance } from "../../src/model/input/create";

const truck = { capacity: 300 };

const PLAIN = {
  name: "hamlet",
  grades: [
    { name: "A", price: 1, maxCells: 200 },
    { name: "B", price: 0.5 },
  ],
  trucks: [truck, truck, truck],
  plant: { id: "home", x: 0, y: 0 },
  farms: [
    { id: "a", x: 10, y: 0, litres: 100, cells: 100 },
    { id: "b", x: 10, y: 2, litres: 100, cells: 300 },
    { id: "c", x: 10, y: -2, litres: 100, cells: 100 },
  ],
};

const everyTruck = (fields) => (data) => ({ trucks: data.trucks.map((each) => ({ ...each, ...fields })) });

const ADDITIONS = {
  compartments: everyTruck({ compartments: [200, 100] }),
  "gradual blending": () => ({ rules: { grading: "mean" } }),
  "several plants": ({ plant }) => ({ plant: undefined, plants: [plant, { id: "east", x: 12, y: 0 }] }),
  "collection points": () => ({
    points: [{ id: "cross", x: 1, y: 0, openingCost: 3 }],
    haul: { costPerDistance: 0.1 },
  }),
  "route times": everyTruck({ maxTime: 21 }),
  "fixed costs": everyTruck({ fixedCost: 100 }),
};

/** Without features, one truck takes a and c as grade A, and another takes b as grade B. */
export function hamlet(...features) {
  return createInstance(features.reduce((data, feature) => ({ ...data, ...ADDITIONS[feature](data) }), PLAIN));
}
