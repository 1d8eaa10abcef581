// The local optima that climbs from many starts end at, and how far apart they lie.
import { hillClimb, type ClimbOptions } from "../climb";
import { State } from "../climb/state";
import { truckTypes } from "../model/fleet/types";
import type { Instance } from "../model/instance";
import type { Plan } from "../model/plan";
import { pathOf } from "../model/variants/route-choices";

export interface Basin {
  readonly plan: Plan;
  readonly profit: number;
  readonly feasible: boolean;
  /** The seeds of the climbs that end here. */
  readonly seeds: number[];
}

/** Sums in another order may differ by this much. */
const SAME_SCORE = 1e-6;

/** Equal for plans that differ only in the directions of routes, and in which of alike trucks drives which. */
function canonicalForm({ instance, routes }: Plan): string {
  const types = truckTypes(instance, "number", "name");
  const forms = routes.map(({ truck, farms }) => {
    const nodes = farms.map(({ node }) => node);
    return `${types[truck.number - 1]}:${nodes[0] <= nodes.at(-1)! ? nodes : nodes.toReversed()}`;
  });
  return forms.sort().join(" ");
}

/** The feasible ones first, by profit. A climb that its `iterations` cut short has reached none. */
export function localOptima(instance: Instance, seeds: number, options: ClimbOptions): Basin[] {
  const byForm = new Map<string, (Basin & { score: number })[]>();
  for (let seed = 1; seed <= seeds; seed++) {
    const { plan, profit, feasible, stopped, penalties } = hillClimb(instance, { ...options, seed });
    if (stopped !== "local optimum") continue;
    const [form, { score }] = [canonicalForm(plan), State.of(plan, penalties)];
    const alike = byForm.get(form) ?? [];
    // Where a direction or a truck does matter, as on one-way roads or under a rule of one's own, the score shows it.
    const same = alike.find((each) => Math.abs(each.score - score) < SAME_SCORE && each.feasible === feasible);
    if (same) same.seeds.push(seed);
    else byForm.set(form, [...alike, { plan, profit, feasible, score, seeds: [seed] }]);
  }
  return [...byForm.values()]
    .flat()
    .map(({ plan, profit, feasible, seeds }) => ({ plan, profit, feasible, seeds }))
    .sort((a, b) => Number(b.feasible) - Number(a.feasible) || b.profit - a.profit);
}

function edgesOf({ instance, routes }: Plan): string[] {
  return routes.flatMap((route) => {
    const nodes = pathOf(instance, route).map(({ node }) => node);
    return nodes.slice(1).map((to, at) => `${Math.min(nodes[at], to)}-${Math.max(nodes[at], to)}`);
  });
}

/** The broken-pairs distance: how many of the plan's legs, in either direction, the other does not drive. */
export function brokenPairs(plan: Plan, other: Plan): number {
  // A route to a single farm drives its edge twice.
  const left = new Map<string, number>();
  for (const edge of edgesOf(other)) left.set(edge, (left.get(edge) ?? 0) + 1);
  let broken = 0;
  for (const edge of edgesOf(plan)) {
    if (left.get(edge)) left.set(edge, left.get(edge)! - 1);
    else broken++;
  }
  return broken;
}
