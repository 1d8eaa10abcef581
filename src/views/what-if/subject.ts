import type { Truck } from "../../model/instance";
import { findPlant, termsOf } from "../../model/variants/plants";
import { haulCost } from "../../model/variants/points";
import type { Sweep } from "../../study/sweep";
import { extensionIn } from "../../study/what-if";

interface Subject {
  readonly name: string;
  readonly unit?: string;
  /** Its value in the instance, where it has just one. */
  readonly today?: number;
}

const OF_TRUCKS = {
  capacity: { name: "capacity", unit: "L", of: (truck: Truck) => truck.capacity },
  compartments: { name: "compartments", unit: undefined, of: equalCompartments },
  maxTime: { name: "time limit", unit: undefined, of: (truck: Truck) => truck.maxTime },
  fixedCost: { name: "fixed cost", unit: undefined, of: (truck: Truck) => truck.fixedCost ?? 0 },
};

/** A sweep tries only equal compartments, so unequal ones are not on its curve. */
function equalCompartments({ capacity, compartments = [capacity] }: Truck): number | undefined {
  return shared(compartments) === undefined ? undefined : compartments.length;
}

function shared(values: readonly (number | undefined)[]): number | undefined {
  return values.every((value) => value === values[0]) ? values[0] : undefined;
}

/** What a sweep varies. */
export function subjectOf({ instance, whatIf }: Sweep): Subject {
  switch (whatIf.vary) {
    case "trucks":
      return { name: "number of trucks", today: instance.trucks.length };
    case "quota": {
      const plant = findPlant(instance, whatIf.plant ?? instance.plant.id);
      const { quota } = termsOf(instance, plant).grades.find(({ name }) => name === whatIf.grade)!;
      const where = instance.plants.length > 1 ? ` at plant ${plant.id}` : "";
      return { name: `quota of ${whatIf.grade}${where}`, unit: "L", today: quota };
    }
    case "price":
    case "maxCells": {
      const today = instance.grades.find(({ name }) => name === whatIf.grade)![whatIf.vary];
      return whatIf.vary === "price"
        ? { name: `price of ${whatIf.grade}`, unit: "per litre", today }
        : { name: `limit on cells of ${whatIf.grade}`, today };
    }
    case "parameter": {
      const { name, parameters } = extensionIn(instance, whatIf);
      return { name: `${whatIf.parameter} of '${name}'`, today: parameters[whatIf.parameter] };
    }
    case "haulCost":
      return { name: "cost of hauling", unit: "per unit of distance", today: haulCost(instance, 1) };
    case "openingCost": {
      const points = instance.points.filter(({ id }) => id === String(whatIf.point ?? id));
      const name = `cost of opening ${whatIf.point === undefined ? "each point" : `point ${whatIf.point}`}`;
      return { name, today: shared(points.map((point) => point.openingCost)) };
    }
    default: {
      const { name, unit, of } = OF_TRUCKS[whatIf.vary];
      const trucks = instance.trucks.filter(({ number }) => number === (whatIf.truck ?? number));
      return {
        name: `${name} of ${whatIf.truck ? `truck ${whatIf.truck}` : "each truck"}`,
        unit,
        today: shared(trucks.map(of)),
      };
    }
  }
}
