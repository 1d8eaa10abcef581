import { Random } from "../../src/helpers/random";
import { evaluate } from "../../src/model/evaluate";
import { planOf } from "../../src/model/plan";
import { extendInstance } from "../../src/model/variants/extensions/definitions";
import { permutations } from "./tiny";

const position = (farms, id) => farms.findIndex((farm) => farm.id === id);

/** One to three constraints and costs, among them rewards, lower limits, orders of visit and terms over the plan. */
export function randomlyExtended(instance, seed) {
  const random = new Random(seed, "extensions");
  const [a, b = a] = random.shuffled(instance.farms).map(({ id }) => id);
  const [few, reward] = [1 + random.below(3), 20 + random.below(300)];
  const lengths = (routes) => routes.map(({ distance }) => distance);
  const all = [
    ["constraints", "few stops", "route", ({ farms }) => farms.length - few - 1],
    ["constraints", "enough stops", "route", ({ farms }) => Math.min(2, few) - farms.length],
    ["constraints", "apart", "route", ({ farms }) => farms.filter(({ id }) => id === a || id === b).length - 1],
    [
      "constraints",
      "in order",
      "route",
      ({ farms }) => (position(farms, a) >= 0 ? position(farms, b) - position(farms, a) : 0),
    ],
    [
      "constraints",
      "not truck 1",
      "route",
      ({ farms, truck }) => Number(position(farms, a) >= 0 && truck.number === 1),
    ],
    ["constraints", "long enough", "route", ({ distance }) => 15 * few - distance],
    [
      "constraints",
      "fair",
      "plan",
      ({ routes }) => Math.max(...lengths(routes)) - Math.min(...lengths(routes)) - 15 * few,
    ],
    ["constraints", "two routes", "plan", ({ routes }) => 2 - routes.length],
    ["costs", "fuel", "route", ({ legs }) => legs.reduce((sum, leg) => sum + 0.004 * leg.load * leg.distance, 0)],
    ["costs", "together", "route", ({ farms }) => (position(farms, a) >= 0 && position(farms, b) >= 0 ? -reward : 0)],
    ["costs", "last", "route", ({ farms }) => (farms.at(-1).id === a ? -reward : 0)],
    ["costs", "cooling", "route", ({ grade, time }) => (grade.rank === 0 ? time : 0)],
    ["costs", "longest", "plan", ({ routes }) => few * Math.max(0, ...lengths(routes))],
    ["costs", "jobs", "plan", ({ routes }) => -reward * routes.length],
  ];
  const given = { constraints: [], costs: [] };
  for (const [kind, name, scope, ask] of random.shuffled(all).slice(0, 1 + random.below(3))) {
    given[kind].push({ name, [scope]: ask });
  }
  return extendInstance(instance, given);
}

/** The best profit of all plans, in every order of visit. For one plant and no points. */
export function bestOfAllOrders(instance) {
  const { farms, trucks, rules } = instance;
  const choices = trucks.length + (rules.collect === "optional" ? 1 : 0);
  let best = -Infinity;
  function order(loads, routes) {
    if (routes.length === trucks.length) {
      const { feasible, profit } = evaluate(planOf(instance, routes));
      if (feasible) best = Math.max(best, profit);
    } else {
      for (const stops of permutations(loads[routes.length]))
        order(loads, [...routes, { truck: trucks[routes.length], farms: stops }]);
    }
  }
  for (let code = 0; code < choices ** farms.length; code++) {
    order(
      trucks.map((_, truck) => farms.filter((_, at) => Math.floor(code / choices ** at) % choices === truck)),
      [],
    );
  }
  return best;
}
