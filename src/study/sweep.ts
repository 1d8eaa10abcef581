import { diagnose, type Obstacle } from "../model/diagnosis";
import { evaluate } from "../model/evaluate";
import { carriedOver } from "../model/input/plans";
import type { Instance } from "../model/instance";
import type { Plan } from "../model/plan";
import { resultOf, type Result } from "../model/runs/result";
import { solve, type SolveOptions } from "../solve";
import { checkOptions } from "../solve/options";
import { variantsOf, type WhatIf } from "./what-if";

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

/** Solves an instance once for each value of a quantity, such as a quota or a price. `options` apply to each solve. */
export async function sweep(instance: Instance, whatIf: WhatIf, options: SolveOptions = {}): Promise<Sweep> {
  // Every variant is made first, so that a bad value, or one that the method refuses, costs no time.
  const variants = variantsOf(instance, whatIf).map((variant, index): SweepPoint => {
    const value = whatIf.values[index];
    const obstacles = diagnose(variant);
    if (obstacles.length === 0) checkOptions(variant, options);
    return { value, instance: variant, obstacles };
  });
  const points: SweepPoint[] = [];
  for (const variant of variants) {
    const result = variant.obstacles.length > 0 ? undefined : await solve(variant.instance, options);
    points.push({ ...variant, result });
    if (result?.stopped === "interrupt") break;
  }
  return { instance, whatIf, points: points.map((point) => withBestOf(points, point)) };
}

/** A plan found for one value may be better for another. Sharing them keeps the luck of the search out of the curve. */
function withBestOf(points: readonly SweepPoint[], point: SweepPoint): SweepPoint {
  let { result } = point;
  if (!result) return point;
  for (const plan of points.flatMap((other) => (other.result ? plansFrom(other.result, point.instance) : []))) {
    const { feasible, profit } = evaluate(plan);
    if (!feasible || (result.feasible && profit <= result.profit + 1e-9)) continue;
    result = resultOf(plan, { ...result, replay: undefined });
  }
  return { ...point, result };
}

/** A result's routes on another variant: with their compartments filled afresh, and as they were. */
function plansFrom({ routes }: Result, instance: Instance): Plan[] {
  if (routes.some(({ truck }) => truck.number > instance.trucks.length)) return [];
  const emptied = routes.map((route) => ({ ...route, compartments: undefined }));
  const versions = routes.some((route) => route.compartments) ? [emptied, routes] : [routes];
  return versions.map((each) => carriedOver(instance, { instance, routes: each }));
}
