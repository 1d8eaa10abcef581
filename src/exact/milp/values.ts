import { InputError, quote } from "../../helpers/errors";
import { sum } from "../../helpers/sum";
import { evaluate } from "../../model/evaluate";
import { createPlan, routeData } from "../../model/input/plans";
import type { Farm, Site, Truck } from "../../model/instance";
import { planIn, type Plan, type Route } from "../../model/plan";
import { TOLERANCE } from "../../model/plant";
import type { Result } from "../../model/runs/result";
import type { Milp, MilpConstraint, MilpSide, MilpValues } from "./milp";
import { Names, type Stop } from "./names";
import { arcsOf, usesOf } from "./sets";

export interface CheckedConstraint extends Pick<MilpConstraint, "number" | "name" | "about"> {
  readonly left: number;
  readonly sense: MilpConstraint["sense"] | "in {0, 1}";
  /** For a binary variable, the nearer of 0 and 1. */
  readonly right: number;
  /** The room left. Below zero, by how much the constraint is broken. */
  readonly slack: number;
  readonly holds: boolean;
}

export interface MilpCheck {
  /** The value of (1). */
  readonly objective: number;
  readonly feasible: boolean;
  /** Every row of (4) to (20). */
  readonly constraints: readonly CheckedConstraint[];
}

/** A plan, feasible or not, as values of the model's variables. */
export function milpValues({ instance, variables }: Milp, subject: Plan | Result): MilpValues {
  const { routes, plant } = evaluate(createPlan(instance, routeData(planIn(subject))));
  const names = new Names(instance);
  const values: Record<string, number> = Object.fromEntries(variables.map(({ name }) => [name, 0]));
  // A truck has no variables at a farm that it cannot reach, so such a visit shows as broken rows of (7).
  const add = (name: string, value: number): unknown => name in values && (values[name] += value);
  for (const { truck, farms, grade, load } of routes) {
    [...farms, instance.plant].forEach((to, at) => add(names.x(farms[at - 1] ?? "start", to, truck), 1));
    farms.forEach((farm, at) => add(names.y(farm, truck), 1) && add(names.u(farm), at + 1));
    add(names.z(truck, grade), 1);
    add(names.w(truck, grade), load);
  }
  for (const { grade, usedAs } of plant) {
    for (const sold of usesOf(instance, grade)) add(names.v(grade, sold), usedAs[sold.rank]);
  }
  return values;
}

/** Values as given, once they are checked to be the model's, or those of a plan. */
export function valuesIn(milp: Milp, subject: Plan | Result | MilpValues): MilpValues {
  if (typeof subject !== "object" || subject === null) {
    throw new InputError(`The values are ${quote(subject)}. Give a plan, or numbers by variable name.`);
  }
  if (Array.isArray(subject.routes)) return milpValues(milp, subject as Plan | Result);
  const known = new Set(milp.variables.map(({ name }) => name));
  for (const [name, value] of Object.entries(subject)) {
    if (!known.has(name)) {
      const examples = new Map(milp.variables.map((each) => [each.symbol, each.name]));
      throw new InputError(
        `There is no variable ${quote(name)}. Names look like ${[...examples.values()].join(", ")}.`,
      );
    }
    if (!Number.isFinite(value)) throw new InputError(`${name} is ${quote(value)}. Give a number.`);
  }
  return subject as MilpValues;
}

/** The objective, and both sides of every constraint, for a plan or for any values. */
export function checkMilp(milp: Milp, subject: Plan | Result | MilpValues): MilpCheck {
  const values = valuesIn(milp, subject);
  const total = ({ constant, terms }: MilpSide): number =>
    constant + sum(terms, ([coefficient, name]) => coefficient * (values[name] ?? 0));
  const rows = milp.constraints.map((row) => checked(row, total(row.left), row.sense, total(row.right)));
  const domains = milp.variables.map(({ name, symbol, binary }) => {
    const number = symbol === "x" ? 19 : binary ? 18 : 20;
    const value = values[name] ?? 0;
    const label = { number, name: `c${number}_${name}`, about: name };
    return binary ? checked(label, value, "in {0, 1}", Number(value >= 0.5)) : checked(label, value, ">=", 0);
  });
  const constraints = [...rows, ...domains.sort((a, b) => a.number - b.number)];
  const objective = sum(milp.variables, ({ name, profit }) => profit * (values[name] ?? 0));
  return { objective, feasible: constraints.every(({ holds }) => holds), constraints };
}

function checked(
  { number, name, about }: Pick<MilpConstraint, "number" | "name" | "about">,
  left: number,
  sense: CheckedConstraint["sense"],
  right: number,
): CheckedConstraint {
  const slack = sense === "<=" ? right - left : sense === ">=" ? left - right : 0 - Math.abs(left - right);
  return { number, name, about, left, sense, right, slack, holds: slack >= -TOLERANCE };
}

/** Follows whole-number values of x: each truck's route from its start, and the loops that never meet the plant. */
export function followArcs({ instance }: Milp, values: MilpValues): { routes: Route[]; subtours: Route[] } {
  const names = new Names(instance);
  const subtours: Route[] = [];
  const routes = instance.trucks.map((truck: Truck) => {
    const next = new Map<Stop, Site>(
      [...arcsOf(instance, truck)].filter(([from, to]) => values[names.x(from, to, truck)] > 0.5),
    );
    const follow = (first: Stop): Route => {
      const farms: Farm[] = [];
      for (let from = first, to; (to = next.get(from)); from = to) {
        next.delete(from);
        if (to !== instance.plant) farms.push(to as Farm);
      }
      return { truck, farms };
    };
    const route = follow("start");
    for (const first of next.keys()) subtours.push(follow(first));
    return route;
  });
  return { routes, subtours };
}
