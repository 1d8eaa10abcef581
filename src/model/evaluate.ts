import { sum } from "../helpers/sum";
import { quotaViolations, routeViolations, visitViolations, type Violation } from "./constraints";
import { distanceOf, pathOf, type Distance } from "./distances";
import type { Farm, Grade, Instance, Plant, Point } from "./instance";
import { planIn, type PlanOrResult, type Route } from "./plan";
import { excess, plantUse, sell } from "./plant";
import { gradeOfTanks, tanksOf, withFillings } from "./variants/delivery";
import { termsOf, plantOf } from "./variants/plants";
import { haulCost, openPoints } from "./variants/points";
import { choicesOf } from "./variants/route-choices";
import { addDeliveries, type Tank } from "./variants/tank";
import { serviceOf, timeOf } from "./variants/times";

export interface EvaluatedRoute extends Route {
  /** That of its worst tank. */
  readonly grade: Grade;
  readonly load: number;
  readonly distance: number;
  /** Its travel, its truck's fixed cost, and what its farms pay to haul. */
  readonly cost: number;
  readonly hauling: number;
  readonly time: number;
  /** Its only tank, or one for each compartment. */
  readonly tanks: readonly Tank[];
}

/** One grade at the plant, in litres. */
export interface GradeBalance {
  readonly grade: Grade;
  readonly delivered: number;
  readonly sold: number;
  /** How much of what was delivered is sold as each grade, by rank. */
  readonly usedAs: readonly number[];
  readonly shortfall: number;
  readonly revenue: number;
}

export interface Evaluation {
  readonly feasible: boolean;
  /** Always revenue minus cost, never a penalised score. */
  readonly profit: number;
  readonly revenue: number;
  readonly cost: number;
  /** What `cost` is made of: driving, the trucks' fixed costs, hauling to points, and opening them. */
  readonly costs: {
    readonly travel: number;
    readonly trucks: number;
    readonly hauling: number;
    readonly points: number;
  };
  readonly routes: readonly EvaluatedRoute[];
  /** Each grade at the plant, or at all plants together. */
  readonly plant: readonly GradeBalance[];
  /** The same for each plant, whose grades carry its own quotas. */
  readonly plants: readonly { readonly plant: Plant; readonly grades: readonly GradeBalance[] }[];
  readonly openPoints: readonly Point[];
  readonly uncollected: readonly Farm[];
  readonly violations: readonly Violation[];
}

/** What a plan earns and which constraints it breaks, under its instance's rules. Every result passes through here. */
export function evaluate(subject: PlanOrResult): Evaluation {
  const plan = planIn(subject);
  const { instance } = plan;
  const distance = distanceOf(instance);
  const routes = withFillings(instance, plan.routes).map((route) => evaluateRoute(instance, route, distance));
  const plants = instance.plants.map((plant) => ({ plant, grades: balance(instance, plant, routes) }));
  const visits = new Uint32Array(instance.sites.length);
  for (const route of routes) for (const farm of route.farms) visits[farm.node]++;
  const uncollected = instance.farms.filter((farm) => visits[farm.node] === 0);
  const violations = [
    ...routes.flatMap((route, index) => [...routeViolations(instance, route, distance, routes[index - 1])]),
    ...visitViolations(instance, uncollected, visits),
    ...quotaViolations(plants),
  ].sort((a, b) => a.constraint - b.constraint);
  const open = openPoints(instance, routes);
  const costs = {
    travel: sum(routes, (route) => route.distance * route.truck.costPerDistance),
    trucks: sum(routes, (route) => route.truck.fixedCost ?? 0),
    hauling: sum(routes, (route) => route.hauling),
    points: sum(open, (point) => point.openingCost),
  };
  const plant = plants.length === 1 ? plants[0].grades : together(instance, plants);
  const revenue = sum(plant, (grade) => grade.revenue);
  const cost = costs.travel + costs.trucks + costs.hauling + costs.points;
  const feasible = violations.length === 0;
  const profit = revenue - cost;
  return { feasible, profit, revenue, cost, costs, routes, plant, plants, openPoints: open, uncollected, violations };
}

function evaluateRoute(instance: Instance, route: Route, between: Distance): EvaluatedRoute {
  const { truck, farms, pickups } = route;
  const path = pathOf(instance, route);
  let distance = 0;
  for (let stop = 1; stop < path.length; stop++) distance += between(path[stop - 1].node, path[stop].node);
  const hauling = sum([...(pickups ?? [])], ([farm, point]) => haulCost(instance, between(farm.node, point.node)));
  const tanks = tanksOf(instance, route);
  return {
    truck,
    farms,
    ...choicesOf(route),
    ...(instance.plants.length > 1 && { plant: plantOf(instance, route) }),
    grade: gradeOfTanks(instance, tanks),
    load: sum(farms, (farm) => farm.litres),
    distance,
    cost: distance * truck.costPerDistance + (truck.fixedCost ?? 0) + hauling,
    hauling,
    time: timeOf(instance, distance, serviceOf(farms)),
    tanks,
  };
}

function balance(instance: Instance, plant: Plant, routes: readonly EvaluatedRoute[]): GradeBalance[] {
  const terms = termsOf(instance, plant);
  const delivered = terms.grades.map(() => 0);
  for (const route of routes) if (plantOf(instance, route).node === plant.node) addDeliveries(route.tanks, delivered);
  const sold = [...delivered];
  sell(terms, delivered, sold);
  const used = plantUse(delivered, sold);
  return terms.grades.map((grade, rank) => ({
    grade,
    delivered: delivered[rank],
    sold: sold[rank],
    usedAs: used[rank],
    shortfall: excess(grade.quota, sold[rank]),
    revenue: sold[rank] * grade.price,
  }));
}

function together({ grades }: Instance, plants: Evaluation["plants"]): GradeBalance[] {
  return grades.map((grade, rank) => {
    const total = (value: (balance: GradeBalance) => number): number => sum(plants, (each) => value(each.grades[rank]));
    return {
      grade,
      delivered: total(({ delivered }) => delivered),
      sold: total(({ sold }) => sold),
      usedAs: grades.map((_, as) => total(({ usedAs }) => usedAs[as])),
      shortfall: total(({ shortfall }) => shortfall),
      revenue: total(({ revenue }) => revenue),
    };
  });
}
