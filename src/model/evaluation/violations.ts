// The constraints that a plan may break, each beside the sentence that says so.
import { amount, count, list, litres } from "../../helpers/words";
import { distanceOf, type Distance } from "../distances";
import type { EvaluatedRoute, Evaluation } from "../evaluate";
import { canReach, type Farm, type Instance } from "../instance";
import type { Route } from "../plan";
import { excess, TOLERANCE } from "../plant";
import { trucksBlend } from "../rules";
import { mayUnload } from "../variants/plants";
import { withinReach } from "../variants/points";
import { clashesIn } from "../variants/tank";
import { overtimeOf } from "../variants/times";

export interface Violation {
  /** Its number in the report, or 0 for a rule that the report does not have. */
  readonly constraint: number;
  readonly kind:
    | "capacity"
    | "uncollected"
    | "revisit"
    | "access"
    | "second route"
    | "quota"
    | "blend"
    | "time"
    | "plant"
    | "reach"
    | "constraint";
  readonly message: string;
  /** For a capacity or a quota: by how much it is missed. */
  readonly litres?: number;
  /** For a limit on time: by how much it is missed. */
  readonly time?: number;
  /** For a constraint of one's own: its name, and by how much it is broken. */
  readonly name?: string;
  readonly amount?: number;
  readonly truck?: number;
  readonly farms?: readonly string[];
  readonly grade?: string;
  /** Where there are several. */
  readonly plant?: string;
  /** Set if a filling of the compartments that was not tried might mend it. */
  readonly uncertain?: true;
}

/** "2 farms are not collected: 7 and 12." */
export function describeUncollected(farms: readonly Farm[]): string {
  const ids = farms.map((farm) => farm.id);
  return `${count(farms.length, "farm is", "farms are")} not collected: ${list(ids)}.`;
}

/** In words. A plan is not called infeasible while a filling that was not tried might mend all that it breaks. */
export function feasibilityOf({ feasible, violations }: Pick<Evaluation, "feasible" | "violations">): string {
  if (feasible) return "feasible";
  return violations.every(({ uncertain }) => uncertain) ? "not shown to be feasible" : "infeasible";
}

/** A sentence, if the best filling of some trucks could not be settled. */
export function describeUnsettled({ unsettled }: Pick<Evaluation, "unsettled">): string[] {
  if (!unsettled) return [];
  const trucks = `${unsettled.length > 1 ? "trucks" : "truck"} ${list(
    unsettled.map(({ truck }) => truck),
    6,
  )}`;
  return [
    `There were too many ways to fill ${trucks} to be sure of the best. To have one judged, give it as the route's compartments.`,
  ];
}

/** In the order of the report's constraints. */
export function violationsOf(
  instance: Instance,
  evaluation: Pick<Evaluation, "routes" | "plants" | "uncollected" | "unsettled">,
): Violation[] {
  const { routes, plants, uncollected, unsettled = [] } = evaluation;
  const between = distanceOf(instance);
  return [
    ...routes.flatMap((route, index) => [...routeViolations(instance, route, between, routes[index - 1])]),
    ...visitViolations(instance, routes, uncollected),
    ...quotaViolations(plants),
  ]
    .map((violation) => (isInDoubt(violation, unsettled) ? doubted(violation) : violation))
    .sort((a, b) => a.constraint - b.constraint);
}

function isInDoubt({ kind, truck }: Violation, unsettled: Required<Evaluation>["unsettled"]): boolean {
  if (kind === "quota") return unsettled.some(({ doubt }) => doubt !== "revenue");
  return (
    (kind === "capacity" || kind === "blend") && unsettled.some((each) => each.truck === truck && each.doubt === "fit")
  );
}

function doubted(violation: Violation): Violation {
  const message = `${violation.message} That is with the best filling found, and another might mend it.`;
  return { ...violation, message, uncertain: true };
}

function* routeViolations(
  instance: Instance,
  route: EvaluatedRoute,
  between: Distance,
  previous?: Route,
): Generator<Violation> {
  const truck = route.truck.number;
  for (const [at, tank] of route.tanks.entries()) {
    const holder = route.compartments ? `Compartment ${at + 1} of truck ${truck}` : `Truck ${truck}`;
    const over = excess(tank.litres, tank.capacity);
    if (over > 0) {
      const message = `${holder} carries ${litres(tank.litres)}, ${litres(over)} over its capacity.`;
      yield { constraint: 4, kind: "capacity", message, truck, litres: over };
    }
    for (const [a, b] of clashesIn(instance, tank)) {
      const why = trucksBlend(instance.rules) ? "a forbidden blend" : "but these rules allow no blending in trucks";
      yield { constraint: 16, kind: "blend", message: `${holder} mixes ${a.name} with ${b.name}, ${why}.`, truck };
    }
  }
  for (const { id } of route.farms.filter((farm) => !canReach(route.truck, farm) && !route.pickups?.has(farm))) {
    yield { constraint: 5, kind: "access", message: `Truck ${truck} cannot reach farm ${id}.`, truck, farms: [id] };
  }
  if (previous?.truck.number === truck) {
    yield { constraint: 6, kind: "second route", message: `Truck ${truck} drives more than one route.`, truck };
  }
  const late = overtimeOf(route.truck, route.time);
  if (late > 0) {
    const message = `The route of truck ${truck} takes ${amount(route.time)}, which is ${amount(late)} over its time limit.`;
    yield { constraint: 0, kind: "time", message, truck, time: late };
  }
  if (route.plant && !mayUnload(route.truck, route.plant)) {
    const plant = route.plant.id;
    yield { constraint: 0, kind: "plant", message: `Truck ${truck} may not unload at plant ${plant}.`, truck, plant };
  }
  for (const [farm, point] of route.pickups ?? []) {
    const way = between(farm.node, point.node);
    if (withinReach(instance, way)) continue;
    const message = `Farm ${farm.id} is ${amount(way)} from point ${point.id}, beyond the reach of ${amount(instance.haul!.reach!)}.`;
    yield { constraint: 0, kind: "reach", message, truck, farms: [farm.id] };
  }
}

function* visitViolations(
  instance: Instance,
  routes: readonly Route[],
  uncollected: readonly Farm[],
): Generator<Violation> {
  const visits = new Uint32Array(instance.sites.length);
  for (const route of routes) for (const farm of route.farms) visits[farm.node]++;
  if (instance.rules.collect === "all" && uncollected.length > 0) {
    const farms = uncollected.map((farm) => farm.id);
    yield { constraint: 5, kind: "uncollected", message: describeUncollected(uncollected), farms };
  }
  for (const { id, node } of instance.farms.filter((farm) => visits[farm.node] > 1)) {
    yield { constraint: 5, kind: "revisit", message: `Farm ${id} is visited ${visits[node]} times.`, farms: [id] };
  }
}

function* quotaViolations(plants: Evaluation["plants"]): Generator<Violation> {
  for (const { plant, grades } of plants) {
    const [where, which] = plants.length > 1 ? [` at plant ${plant.id}`, { plant: plant.id }] : ["", {}];
    for (const { grade, delivered, sold, shortfall } of grades.filter((each) => each.shortfall > 0)) {
      const lent = delivered - sold > TOLERANCE ? `, after lending ${litres(delivered - sold)} to worse grades` : "";
      const message = `Grade ${grade.name} is ${litres(shortfall)} short of its quota of ${litres(grade.quota)}${where}${lent}.`;
      yield { constraint: 15, kind: "quota", message, grade: grade.name, litres: shortfall, ...which };
    }
  }
}
