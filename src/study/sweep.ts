import { createInstance } from "../model/create";
import { instanceData, type InstanceData } from "../model/data";
import { diagnose, type Obstacle } from "../model/diagnosis";
import { InputError, oneOf, quote, wholeNumber } from "../model/errors";
import { evaluate } from "../model/evaluate";
import { findTruck, type Instance } from "../model/instance";
import { createPlan, routeData } from "../model/plan";
import { resultOf, type Result } from "../model/result";
import { solve, type SolveOptions } from "../solve";

/** What to change, and the values to try. */
export type WhatIf = { readonly values: readonly number[] } & (
  | { readonly vary: "quota" | "price"; readonly grade: string }
  /** The number of trucks. A smaller fleet loses its last trucks, and a larger one gains copies of the last. */
  | { readonly vary: "trucks" }
  /** The capacity of one truck, or of all. */
  | { readonly vary: "capacity"; readonly truck?: number }
);

export interface SweepPoint {
  readonly value: number;
  readonly instance: Instance;
  /** Why no plan can exist. Where there are any, nothing is solved. */
  readonly obstacles: readonly Obstacle[];
  /** It may be infeasible. */
  readonly result?: Result;
}

export interface Sweep {
  readonly instance: Instance;
  readonly whatIf: WhatIf;
  /** In the order of the values. An interrupted sweep has only those that it reached. */
  readonly points: readonly SweepPoint[];
}

const MOST_TRUCKS = 20_000;

/** Solves an instance once for each value of a quota, a price or the fleet. `options` apply to each solve. */
export async function sweep(instance: Instance, whatIf: WhatIf, options: SolveOptions = {}): Promise<Sweep> {
  oneOf("vary", whatIf?.vary, ["quota", "price", "trucks", "capacity"]);
  if (!Array.isArray(whatIf.values) || whatIf.values.length === 0) {
    throw new InputError(`values is ${quote(whatIf.values)}. Give at least one number to try, as in [1000, 2000].`);
  }
  // Every variant is made first, so that a bad value is refused before any time is spent.
  const variants = whatIf.values.map((value) =>
    createInstance(changed(instance, whatIf, value), () => `With ${whatIf.vary} ${quote(value)}`),
  );
  const points: SweepPoint[] = [];
  for (const [index, variant] of variants.entries()) {
    const obstacles = diagnose(variant);
    const result = obstacles.length > 0 ? undefined : await solve(variant, options);
    points.push({ value: whatIf.values[index], instance: variant, obstacles, result });
    if (result?.stopped === "interrupt") break;
  }
  return { instance, whatIf, points: points.map((point) => withBestOf(points, point)) };
}

function changed(instance: Instance, whatIf: WhatIf, value: number): InstanceData {
  const data = instanceData(instance);
  if (typeof value !== "number") throw new InputError(`values holds ${quote(value)}. Give only numbers.`);
  if (whatIf.vary === "trucks") return withFleet(data, wholeNumber("A number of trucks", value, 1, MOST_TRUCKS));
  if (whatIf.vary === "capacity") {
    const only = whatIf.truck === undefined ? undefined : findTruck(instance, whatIf.truck).number;
    const trucks = data.trucks.map((truck, index) =>
      (only ?? index + 1) === index + 1 ? { ...truck, capacity: value } : truck,
    );
    return { ...data, trucks };
  }
  const name = oneOf(
    "grade",
    whatIf.grade,
    data.grades.map((grade) => grade.name),
  );
  return {
    ...data,
    grades: data.grades.map((grade) => (grade.name === name ? { ...grade, [whatIf.vary]: value } : grade)),
  };
}

function withFleet(data: InstanceData, size: number): InstanceData {
  const last = data.trucks.length;
  const numbers = Array.from({ length: size }, (_, index) => index + 1);
  return {
    ...data,
    trucks: numbers.map((number) => data.trucks[number - 1] ?? { ...data.trucks[last - 1], name: undefined }),
    farms: data.farms.map(({ trucks, ...farm }) => ({
      ...farm,
      trucks: trucks && numbers.filter((number) => trucks.includes(Math.min(number, last))),
    })),
  };
}

/** A plan found for one value may be better for another. Sharing them keeps the luck of the search out of the curve. */
function withBestOf(points: readonly SweepPoint[], point: SweepPoint): SweepPoint {
  let { result } = point;
  if (!result) return point;
  for (const other of points) {
    const routes = other.result && routeData(other.result);
    if (!routes || routes.some(({ truck }) => truck > point.instance.trucks.length)) continue;
    const plan = createPlan(point.instance, routes);
    const { feasible, profit } = evaluate(plan);
    if (!feasible || (result.feasible && profit <= result.profit + 1e-9)) continue;
    result = resultOf(plan, { ...result, replay: undefined });
  }
  return { ...point, result };
}
