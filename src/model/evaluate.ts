import { distanceOf, pathOf, type Distance } from "./distances";
import { canReach, mayBlend, type Farm, type Grade, type Instance } from "./instance";
import { planIn, type PlanOrResult, type Route } from "./plan";
import { excess, plantUse, sell, TOLERANCE } from "./plant";
import { trucksBlend } from "./rules";
import { count, list, litres } from "./words";

export interface EvaluatedRoute extends Route {
  readonly grade: Grade;
  readonly load: number;
  readonly distance: number;
  readonly cost: number;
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

export interface Violation {
  /** Its number in the report. */
  readonly constraint: number;
  readonly kind: "capacity" | "uncollected" | "revisit" | "access" | "second route" | "quota" | "blend";
  readonly message: string;
  /** For a capacity or a quota: by how much it is missed. */
  readonly litres?: number;
  readonly truck?: number;
  readonly farms?: readonly string[];
  readonly grade?: string;
}

export interface Evaluation {
  readonly feasible: boolean;
  /** Always revenue minus cost, never a penalised score. */
  readonly profit: number;
  readonly revenue: number;
  readonly cost: number;
  readonly routes: readonly EvaluatedRoute[];
  readonly plant: readonly GradeBalance[];
  readonly uncollected: readonly Farm[];
  readonly violations: readonly Violation[];
}

export function sum<Item>(items: readonly Item[], value: (item: Item) => number): number {
  return items.reduce((total, item) => total + value(item), 0);
}

/** A load is only as good as the worst milk in it: constraints (9) to (12). */
export function gradeOf(farms: readonly Farm[]): Grade {
  return farms.reduce((worst, farm) => (farm.grade.rank > worst.rank ? farm.grade : worst), farms[0].grade);
}

/** What a plan earns and which constraints it breaks, under its instance's rules. Every result passes through here. */
export function evaluate(subject: PlanOrResult): Evaluation {
  const plan = planIn(subject);
  const { instance } = plan;
  const distance = distanceOf(instance);
  const routes = plan.routes.map((route) => evaluateRoute(instance, route, distance));
  const plant = balance(instance, routes);
  const visits = new Uint32Array(instance.sites.length);
  for (const route of routes) for (const farm of route.farms) visits[farm.node]++;
  const uncollected = instance.farms.filter((farm) => visits[farm.node] === 0);
  const violations = [
    ...routes.flatMap((route, index) => [...routeViolations(instance, route, routes[index - 1])]),
    ...visitViolations(instance, uncollected, visits),
    ...plant.filter(({ shortfall }) => shortfall > 0).map(quotaViolation),
  ].sort((a, b) => a.constraint - b.constraint);
  const revenue = sum(plant, (grade) => grade.revenue);
  const cost = sum(routes, (route) => route.cost);
  const feasible = violations.length === 0;
  return { feasible, profit: revenue - cost, revenue, cost, routes, plant, uncollected, violations };
}

/** "2 farms are not collected: 7 and 12." */
export function describeUncollected(farms: readonly Farm[]): string {
  const ids = farms.map((farm) => farm.id);
  return `${count(farms.length, "farm is", "farms are")} not collected: ${list(ids)}.`;
}

function evaluateRoute(instance: Instance, { truck, farms }: Route, between: Distance): EvaluatedRoute {
  const path = pathOf(instance, truck, farms);
  let distance = 0;
  for (let stop = 1; stop < path.length; stop++) distance += between(path[stop - 1].node, path[stop].node);
  const load = sum(farms, (farm) => farm.litres);
  return { truck, farms, grade: gradeOf(farms), load, distance, cost: distance * truck.costPerDistance };
}

function balance(instance: Instance, routes: readonly EvaluatedRoute[]): GradeBalance[] {
  const delivered = instance.grades.map(() => 0);
  for (const route of routes) delivered[route.grade.rank] += route.load;
  const sold = [...delivered];
  sell(instance, delivered, sold);
  const used = plantUse(delivered, sold);
  return instance.grades.map((grade, rank) => ({
    grade,
    delivered: delivered[rank],
    sold: sold[rank],
    usedAs: used[rank],
    shortfall: excess(grade.quota, sold[rank]),
    revenue: sold[rank] * grade.price,
  }));
}

function* routeViolations(instance: Instance, route: EvaluatedRoute, previous?: Route): Generator<Violation> {
  const { number: truck, capacity } = route.truck;
  const over = excess(route.load, capacity);
  if (over > 0) {
    const message = `Truck ${truck} carries ${litres(route.load)}, ${litres(over)} over its capacity.`;
    yield { constraint: 4, kind: "capacity", message, truck, litres: over };
  }
  for (const { id } of route.farms.filter((farm) => !canReach(route.truck, farm))) {
    yield { constraint: 5, kind: "access", message: `Truck ${truck} cannot reach farm ${id}.`, truck, farms: [id] };
  }
  if (previous?.truck.number === truck) {
    yield { constraint: 6, kind: "second route", message: `Truck ${truck} drives more than one route.`, truck };
  }
  const aboard = instance.grades.filter(({ rank }) => route.farms.some((farm) => farm.grade.rank === rank));
  for (const [index, a] of aboard.entries()) {
    for (const b of aboard.slice(index + 1).filter((other) => !mayBlend(instance, a, other))) {
      const why = trucksBlend(instance.rules) ? "a forbidden blend" : "but these rules allow no blending in trucks";
      yield { constraint: 16, kind: "blend", message: `Truck ${truck} mixes ${a.name} with ${b.name}, ${why}.`, truck };
    }
  }
}

function* visitViolations(instance: Instance, uncollected: Farm[], visits: Uint32Array): Generator<Violation> {
  if (instance.rules.collect === "all" && uncollected.length > 0) {
    const farms = uncollected.map((farm) => farm.id);
    yield { constraint: 5, kind: "uncollected", message: describeUncollected(uncollected), farms };
  }
  for (const { id, node } of instance.farms.filter((farm) => visits[farm.node] > 1)) {
    yield { constraint: 5, kind: "revisit", message: `Farm ${id} is visited ${visits[node]} times.`, farms: [id] };
  }
}

function quotaViolation({ grade, delivered, sold, shortfall }: GradeBalance): Violation {
  const lent = delivered - sold > TOLERANCE ? `, after lending ${litres(delivered - sold)} to worse grades` : "";
  const message = `Grade ${grade.name} is ${litres(shortfall)} short of its quota of ${litres(grade.quota)}${lent}.`;
  return { constraint: 15, kind: "quota", message, grade: grade.name, litres: shortfall };
}
