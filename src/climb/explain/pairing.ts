// Two plans may be the same but for which of two like trucks drives which route.
import { differenceBetween } from "../../model/compare";
import { InputError } from "../../model/errors";
import { canReach, type Instance, type Truck } from "../../model/instance";
import { createPlan, type Plan } from "../../model/plan";
import { describeRules } from "../../model/rules";
import { alike } from "../alike";
import { toursByFarm } from "../difference";
import { State } from "../state";

/** The second plan as a state beside the first, with trucks that are alike paired so that the fewest farms differ. */
export function alignedWith(from: State, second: Plan): { to: State; renumbered: boolean } {
  const { instance } = from;
  refuseOther(instance, second.instance);
  const given = State.of(createPlan(instance, second.routes), from.penalties);
  const here = toursByFarm(from);
  let renumbered = false;
  const routes = likeTrucks(instance).flatMap((trucks) => {
    const tours = trucks.map(({ number }) => given.tours[number - 1]);
    // All else being equal, a truck keeps its own route: the bonuses together are worth less than one farm.
    const worth = tours.map(({ truck: own, farms }) =>
      trucks.map(
        (truck) =>
          farms.filter((farm) => here.get(farm)?.truck === truck).length * (trucks.length + 1) + Number(truck === own),
      ),
    );
    return bestAssignment(worth).map((row, column) => {
      renumbered ||= row !== column && tours[row].farms.length > 0;
      return { ...tours[row].route, truck: trucks[column] };
    });
  });
  return { to: given.holding(routes), renumbered };
}

function refuseOther(one: Instance, other: Instance): void {
  const difference = differenceBetween(one, other);
  if (!difference) return;
  const how =
    difference === "rules"
      ? `follow different rules: ${describeRules(one.rules)} and ${describeRules(other.rules)}`
      : `are for different instances, which differ in their ${difference}`;
  throw new InputError(
    `These plans ${how}. To judge both on one, move a plan with createPlan(instance, routeData(plan)).`,
  );
}

export function likeTrucks({ trucks, farms }: Instance): Truck[][] {
  const restricted = farms.filter((farm) => farm.trucks);
  const kinds: Truck[][] = [];
  for (const truck of trucks) {
    const kind = kinds.find(
      ([other]) => alike(truck, other) && restricted.every((farm) => canReach(truck, farm) === canReach(other, farm)),
    );
    if (kind) kind.push(truck);
    else kinds.push([truck]);
  }
  return kinds;
}

/** For each column of a square table, its row in the one-to-one pairing that is worth most: the Hungarian method. */
function bestAssignment(worth: readonly (readonly number[])[]): number[] {
  const size = worth.length;
  // The extra column, `size`, holds the row that is being added.
  const rowOf = new Array<number>(size + 1).fill(-1);
  const [rowPrice, columnPrice] = [new Float64Array(size), new Float64Array(size + 1)];
  for (let row = 0; row < size; row++) {
    const slack = new Float64Array(size).fill(Infinity);
    const cameFrom = new Int32Array(size);
    const reached = new Set<number>();
    let column = size;
    for (rowOf[size] = row; rowOf[column] >= 0;) {
      reached.add(column);
      const from = rowOf[column];
      let next = -1;
      for (let other = 0; other < size; other++) {
        if (reached.has(other)) continue;
        const gap = rowPrice[from] + columnPrice[other] - worth[from][other];
        if (gap < slack[other]) [slack[other], cameFrom[other]] = [gap, column];
        if (next < 0 || slack[other] < slack[next]) next = other;
      }
      const step = slack[next];
      for (const each of reached) {
        rowPrice[rowOf[each]] -= step;
        columnPrice[each] += step;
      }
      for (let other = 0; other < size; other++) slack[other] -= step;
      column = next;
    }
    for (; column !== size; column = cameFrom[column]) rowOf[column] = rowOf[cameFrom[column]];
  }
  return rowOf.slice(0, size);
}
