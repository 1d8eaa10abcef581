// The starts that a climb or a method can be given, beside the report's own in start.ts.
import { InputError, oneOf, quote } from "../../helpers/errors";
import type { Random } from "../../helpers/random";
import { distanceOf } from "../../model/distances";
import { isPlan } from "../../model/input/plans";
import type { Farm, Instance, Site } from "../../model/instance";
import { planIn, planOf, type Plan, type PlanOrResult } from "../../model/plan";
import { randomStart } from "../start";
import { refuseRegion } from "./scope";
import { warmStart } from "./warm-start";

/** The report's routes, each driven always to the nearest farm that is left. */
function nearest(instance: Instance, random: Random): Plan {
  const distance = distanceOf(instance);
  const routes = randomStart(instance, random).routes.map(({ truck, farms }) => {
    const [left, ordered]: Farm[][] = [[...farms], []];
    while (left.length > 0) {
      const here: Site = ordered.at(-1) ?? truck.start;
      const gaps = left.map((farm) => distance(here.node, farm.node));
      ordered.push(...left.splice(gaps.indexOf(Math.min(...gaps)), 1));
    }
    return { truck, farms: ordered };
  });
  return planOf(instance, routes);
}

/** Each farm on any truck, whatever its grade. */
function scattered(instance: Instance, random: Random): Plan {
  const routes = instance.trucks.map((truck) => ({ truck, farms: [] as Farm[] }));
  for (const farm of random.shuffled(instance.farms)) random.pick(routes).farms.push(farm);
  return warmStart(instance, planOf(instance, routes));
}

const STARTS = { report: randomStart, nearest, scattered };

/** A way to make a first plan: the name of one, or a function. */
export type Start = keyof typeof STARTS | ((instance: Instance, random: Random) => PlanOrResult);

export function resolveStart(start: Start = "report"): Start {
  if (typeof start === "function") return start;
  if (isPlan(start))
    throw new InputError("start is a plan. Give a plan as from, or a function that makes one as start.");
  return oneOf("start, unless it is a function,", start, Object.keys(STARTS) as (keyof typeof STARTS)[]);
}

export function startPlan(instance: Instance, random: Random, start: Start, from?: PlanOrResult): Plan {
  refuseRegion(instance, "The climber");
  if (!from && typeof start === "string") return STARTS[start](instance, random);
  const given = from ?? (start as Exclude<Start, string>)(instance, random);
  if (isPlan(given)) return warmStart(instance, planIn(given));
  throw new InputError(
    `${from ? "from is" : "start returned"} ${quote(given)}. Give a plan or a result: createPlan(instance, routes) makes a plan.`,
  );
}
