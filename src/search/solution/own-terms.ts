// Constraints and costs of one's own, as terms of the search. They are black boxes, so all it knows of them comes from trying.
import { sum } from "../../helpers/sum";
import type { Farm, Instance } from "../../model/instance";
import { TOLERANCE } from "../../model/plant";
import { meanLitresOf } from "../../model/runs/ranking";
import { askOfPlan, askOfRoute } from "../../model/variants/extensions/ask";
import type { Extension } from "../../model/variants/extensions/definitions";
import { answersTo, probeRoutes } from "../../model/variants/extensions/probes";
import { RouteFacts } from "../../model/variants/extensions/route-facts";
import type { Point } from "../../model/variants/fields";
import { gradeByCells } from "../../model/variants/gradual-blending";
import { timeOf } from "../../model/variants/times";
import { RouteTrial, type RouteTerm } from "./route-terms";

const CACHED_ROUTES = 1 << 16;

export function ownTermsOf(instance: Instance): RouteTerm[] {
  if (!instance.extensions) return [];
  const probes = probeRoutes(instance);
  return instance.extensions.flatMap((extension) => {
    const { kind } = extension;
    const unit = kind === "cost" ? 1 : meanLitresOf(instance) / usualStep(extension, probes);
    const scaled = (value: number): number =>
      kind === "cost" || value === 0 ? value : Math.max(2 * TOLERANCE, value * unit);
    const terms: RouteTerm[] = [];
    if (extension.route)
      terms.push({ kind, measure: cached((trial) => scaled(askOfRoute(extension, factsOf(trial)))) });
    if (extension.plan) {
      const whole = new RouteTrial();
      const measurePlan: RouteTerm["measurePlan"] = (routes, trial) => {
        const facts: RouteFacts[] = [];
        for (const route of routes) {
          if (route === trial?.route) facts.push(factsOf(trial));
          else if (route.size > 0) facts.push((route.facts ??= factsOf(whole.of(route))));
        }
        return scaled(askOfPlan(extension, facts));
      };
      terms.push({ kind, measurePlan });
    }
    return terms;
  });
}

/** Whether any of the functions reads a route's truck, on the probes. If none does, alike trucks are tried as one. */
export function readsTrucks(instance: Instance): boolean {
  if (!instance.extensions) return false;
  let read = false;
  const routes = probeRoutes(instance).flat();
  for (const route of routes) {
    const { truck } = route;
    Object.defineProperty(route, "truck", { get: () => ((read = true), truck) });
  }
  for (const extension of instance.extensions) answersTo(extension, routes);
  return read;
}

/** What one more farm usually changes. It makes a breach comparable with an overload, whatever its unit. */
function usualStep(extension: Extension, probes: readonly RouteFacts[][]): number {
  const steps = probes
    .flatMap((series) => answersTo(extension, series).map((answer, at, all) => Math.abs(answer - (all[at - 1] ?? 0))))
    .filter((step) => step > 0);
  return sum(steps, Number) / steps.length || 1;
}

/** A direct-mapped cache, by a 64-bit hash of the route. The search meets the same routes again and again. */
function cached(measure: (trial: RouteTrial) => number): (trial: RouteTrial) => number {
  const [keys, values] = [new Int32Array(2 * CACHED_ROUTES), new Float64Array(CACHED_ROUTES).fill(NaN)];
  return (trial) => {
    const { route, truck, farm, site, position } = trial;
    const { stops, sites, size } = route;
    let one = Math.imul((truck.number << 8) + route.plant, 0x27d4eb2f);
    let other = ~one;
    for (let at = 0; at <= size; at++) {
      for (let turn = 0; turn < (farm > 0 && at === position ? 2 : 1); turn++) {
        const stop = turn === 0 ? stops[at] + (sites[at] << 16) : farm + (site << 16);
        one = Math.imul(one ^ (one >>> 15) ^ stop, 0x9e3779b1);
        other = Math.imul((other ^ (other >>> 13)) + stop, 0x85ebca6b);
      }
    }
    const slot = (one >>> 12) % CACHED_ROUTES;
    if (keys[2 * slot] !== one || keys[2 * slot + 1] !== other || Number.isNaN(values[slot])) {
      values[slot] = measure(trial);
      keys[2 * slot] = one;
      keys[2 * slot + 1] = other;
    }
    return values[slot];
  };
}

function factsOf({ route, truck, distance, service, farm, site, position }: RouteTrial): RouteFacts {
  const { data, stops, sites, size } = route;
  const { instance } = data;
  const farms: Farm[] = [];
  const pickups = data.hasPoints ? new Map<Farm, Point>() : undefined;
  let worst = 0;
  const visit = (stop: number, at: number): void => {
    farms.push(data.farmAt(stop));
    if (at !== stop) pickups!.set(data.farmAt(stop), data.pointAt(at));
    // A compartment takes no grade from a dry farm.
    if (!truck.compartments || data.litres[stop] > TOLERANCE) worst = Math.max(worst, data.grades[stop]);
  };
  for (let at = 0; at <= size; at++) {
    if (at > 0) visit(stops[at], sites[at]);
    if (farm > 0 && at === position) visit(farm, site);
  }
  const load = route.load + data.litres[farm];
  const grade = data.gradual
    ? gradeByCells(instance.grades, load, route.cells + data.cells[farm])
    : instance.grades[worst];
  const figures = { load, grade, distance, time: timeOf(instance, distance, service) };
  return new RouteFacts(instance, { truck, farms, pickups, plant: instance.plants[route.plant] }, figures);
}
