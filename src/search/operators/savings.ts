// A first plan for a large instance, by the savings algorithm of Clarke and Wright (1964) on each farm's nearest neighbours.
import { checkDeadline } from "../../helpers/deadline";
import { sum } from "../../helpers/sum";
import { excess } from "../../model/plant";
import type { ProblemData } from "../solution/problem-data";
import type { Route } from "../solution/route";
import type { SearchState } from "../state";

/** Gives strings of unassigned farms to idle trucks. What they cannot take without a penalty stays unassigned. */
export function buildBySavings(state: SearchState): void {
  const { data, solution, evaluator } = state;
  const capacities = solution.routes.map(({ capacity }) => capacity).sort((a, b) => a - b);
  for (const { farms, load } of stringsUpTo(capacities[capacities.length >> 1], data)) {
    checkDeadline();
    const route = cheapestTruck(state, farms, load);
    if (!route) return;
    solution.redirect(route, data.nearestPlant(farms.at(-1)!, route.plants), data.grades[farms[0]]);
    solution.assign(route, farms);
    while (evaluator.isPenalised(route)) solution.cut(route, route.size, route.size);
  }
}

interface FarmString {
  farms: number[];
  load: number;
}

/** Each of one grade, and the heaviest first. */
function stringsUpTo(capacity: number, data: ProblemData): FarmString[] {
  const stringOf = Array.from(data.litres, (load, farm): FarmString => ({ farms: [farm], load }));
  const isEnd = (farm: number, { farms }: FarmString): boolean => farms[0] === farm || farms.at(-1) === farm;
  const { pairs, order } = savingsOf(data);
  for (const index of order) {
    const [one, other] = [pairs[2 * index], pairs[2 * index + 1]];
    const [head, tail] = [stringOf[one], stringOf[other]];
    if (head === tail || head.load + tail.load > capacity || !isEnd(one, head) || !isEnd(other, tail)) continue;
    if (head.farms[0] === one) head.farms.reverse();
    if (tail.farms[0] !== other) tail.farms.reverse();
    for (const farm of tail.farms) (stringOf[farm] = head).farms.push(farm);
    head.load += tail.load;
  }
  return [...new Set(stringOf.slice(1))].sort((a, b) => b.load - a.load);
}

/** Pairs of neighbours of one grade, and their order by the distance that is saved if one follows the other. */
function savingsOf(data: ProblemData): { pairs: number[]; order: number[] } {
  const { distances, grades, plantStops } = data;
  const home = data.litres.map((_, farm) => distances.between(farm, plantStops[data.nearestPlant(farm)]));
  const [pairs, savings]: number[][] = [[], []];
  for (let farm = 1; farm <= data.farmCount; farm++) {
    checkDeadline();
    for (const other of distances.neighbours(farm)) {
      if (other <= farm || grades[other] !== grades[farm]) continue;
      pairs.push(farm, other);
      savings.push(home[farm] + home[other] - distances.between(farm, other));
    }
  }
  return { pairs, order: [...savings.keys()].sort((a, b) => savings[b] - savings[a]) };
}

function cheapestTruck({ data, solution, evaluator }: SearchState, farms: number[], load: number): Route | undefined {
  const { distances, plantStops } = data;
  const last = farms.at(-1)!;
  const inner = sum([...farms.slice(1).keys()], (at) => distances.between(farms[at], farms[at + 1]));
  let [best, least]: [Route | undefined, number] = [undefined, Infinity];
  for (const route of solution.idle.spares) {
    const end = plantStops[data.nearestPlant(last, route.plants)];
    const distance = distances.between(route.stops[0], farms[0]) + inner + distances.between(last, end);
    const overload = excess(load, route.capacity) * evaluator.deltaPerLitreOver();
    const cost = route.fixedCost + distance * route.costPerDistance + overload;
    if (cost < least) [best, least] = [route, cost];
  }
  return best;
}
