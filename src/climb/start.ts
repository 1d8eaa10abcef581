// Section 6.1, the report's initialSolution.
import type { Random } from "../helpers/random";
import { highest, sum } from "../helpers/sum";
import { canReach, type Farm, type Grade, type Instance, type Truck } from "../model/instance";
import { mayRideWith } from "../model/loading";
import { planOf, type Plan } from "../model/plan";
import { excess } from "../model/plant";

/** A route that is being filled. It is meant for some `grades`, or for none if its truck is spare. */
export interface OpenRoute {
  readonly truck: Truck;
  readonly farms: Farm[];
  grades: readonly Grade[];
  load: number;
}

export function randomStart(instance: Instance, random: Random): Plan {
  // 2: begin with empty routes
  const routes = emptyRoutes(instance);
  // 4-23: give each grade a route, and each route a truck
  assignTrucks(instance, routes, random);
  // 25-36: take the farms in random order, and add each to the route of its grade
  for (const farm of random.shuffled(instance.farms)) addFarm(instance, routes, farm);
  // 37: return the plan, which may be overloaded or short
  return planOf(instance, routes);
}

export function emptyRoutes({ trucks }: Instance): OpenRoute[] {
  return trucks.map((truck) => ({ truck, farms: [], grades: [], load: 0 }));
}

function assignTrucks({ grades, farms }: Instance, routes: OpenRoute[], random: Random): void {
  // 4-8: one route for each grade
  const produced = grades.filter((grade) => farms.some((farm) => farm.grade === grade));
  const needs = produced.slice(0, routes.length).map((grade, index) => {
    // With fewer trucks than grades, the worst grades share the last one.
    const group = index < routes.length - 1 ? [grade] : produced.slice(index);
    const litres = sum(farms, (farm) => (group.includes(farm.grade) ? farm.litres : 0));
    return { group, quota: sum(group, ({ quota }) => quota), litres };
  });
  // 13: take the trucks in random order
  const spare = random.shuffled(routes);
  const capacity = ({ truck }: OpenRoute): number => truck.capacity;
  function assign(route: OpenRoute, need: (typeof needs)[number]): void {
    spare.splice(spare.indexOf(route), 1);
    route.grades = need.group;
    need.litres -= capacity(route);
  }
  // 11-23: each route gets a truck that can hold its quota
  for (const need of needs.toSorted((a, b) => b.quota - a.quota)) {
    // The report draws again until all fit. Taking the largest quota first has the same odds, and always ends.
    const fitting = spare.filter((route) => capacity(route) >= need.quota);
    assign(fitting.length > 0 ? random.pick(fitting) : highest(spare, capacity), need);
  }

  // The report has no spare trucks. Ours go to the grades whose milk does not fit yet.
  while (spare.length > 0) {
    const neediest = highest(needs, ({ litres }) => litres);
    if (neediest.litres <= 0) break;
    assign(spare[0], neediest);
  }
}

export function addFarm(instance: Instance, routes: readonly OpenRoute[], farm: Farm): void {
  const reaching = routes.filter(({ truck }) => canReach(truck, farm));
  const allowed = reaching.filter(({ truck, farms }) => mayRideWith(instance, truck, farms, farm));
  // 28-32: find the route of the farm's grade
  const candidates = [
    allowed.filter(({ grades }) => grades.includes(farm.grade)),
    // If access or a forbidden blend keeps it from those: a route that it does not lower, or else any.
    allowed.filter(({ grades }) => grades.every(({ rank }) => rank >= farm.grade.rank)),
    allowed,
    instance.rules.collect === "all" ? reaching : [],
  ].find(({ length }) => length > 0);
  if (!candidates) return;
  // 33: add the farm to it, whether or not it fits
  const room = ({ truck, load }: OpenRoute): number => truck.capacity - load;
  const route = candidates.find((each) => excess(farm.litres, room(each)) === 0) ?? highest(candidates, room);
  route.farms.push(farm);
  route.load += farm.litres;
}
