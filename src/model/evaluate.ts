import { distanceOf } from "./distances";
import { balanceOf, type GradeBalance } from "./evaluation/balance";
import { violationsOf, type Violation } from "./evaluation/violations";
import type { Farm, Grade } from "./instance";
import { planIn, type PlanOrResult, type Route } from "./plan";
import { Totals } from "./totals";
import { Tour } from "./tour";
import * as variants from "./variants";

export interface EvaluatedRoute extends Route, variants.RouteDetails {
  readonly grade: Grade;
  readonly load: number;
  readonly distance: number;
  /** Its travel, and whatever else the route pays for. */
  readonly cost: number;
}

export interface Evaluation extends variants.PlanDetails {
  readonly feasible: boolean;
  /** Always revenue minus cost, never a penalised score. */
  readonly profit: number;
  readonly revenue: number;
  readonly cost: number;
  readonly routes: readonly EvaluatedRoute[];
  /** Each grade at the plant. */
  readonly plant: readonly GradeBalance[];
  readonly uncollected: readonly Farm[];
  readonly violations: readonly Violation[];
}

/** What a plan earns and which constraints it breaks, under its instance's rules. Every result passes through here. */
export function evaluate(subject: PlanOrResult): Evaluation {
  const { instance, routes } = planIn(subject);
  const between = distanceOf(instance);
  const tours = routes.map((route) => Tour.of(instance, between, route));
  const totals = new Totals(instance, tours);
  const { profit, revenue, cost } = totals;
  const details = variants.detailsOf(totals, balanceOf(instance, totals.delivered));
  const uncollected = totals.uncollected();
  const violations = [...variants.ownViolations(totals), ...violationsOf(instance, { ...details, uncollected })];
  return { feasible: violations.length === 0, profit, revenue, cost, ...details, uncollected, violations };
}
