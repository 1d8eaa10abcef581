import { Random } from "../../src/helpers/random";
import { evaluate } from "../../src/model/evaluate";
import { gradeName } from "../../src/model/generator";
import { createInstance } from "../../src/model/input/create";
import { RULE_VALUES } from "../../src/model/input/rules";
import { planOf } from "../../src/model/plan";

const times = (size, make) => Array.from({ length: size }, (_, index) => make(index));

/** A small random instance that mixes all rules and, unless `features` is off, all four optional features. */
export function tinyInstance(seed, { mostFarms = 6, mostTrucks = 3, features = true } = {}) {
  const random = new Random(seed, "tiny");
  const chance = (share) => random.next() < share;
  const feature = (share) => features && chance(share);
  const place = () => ({ x: random.below(400) / 10, y: random.below(400) / 10 });
  const fleet = 1 + Math.max(random.below(mostTrucks), random.below(mostTrucks));
  const names = times(1 + random.below(4), gradeName);
  const restricted = feature(0.3);
  const farms = times(1 + Math.max(random.below(mostFarms), random.below(mostFarms)), (index) => ({
    id: index + 2,
    ...place(),
    grade: random.pick(names),
    litres: chance(0.1) ? 0 : 10 * (1 + random.below(30)),
    trucks: restricted && chance(0.4) ? times(fleet, (truck) => truck + 1).filter(() => chance(0.7)) : undefined,
  }));
  const yards = feature(0.3) ? [{ id: "yard", ...place() }] : [];
  const plant = { id: 1, ...place() };
  const sites = [plant, ...farms, ...yards];
  const produced = (name) => farms.reduce((total, farm) => total + (!name || farm.grade === name ? farm.litres : 0), 0);
  const [ownCosts, ownStarts, alike] = [feature(0.3), yards.length > 0 || feature(0.15), chance(0.3)];
  const capacity = () => 10 * Math.ceil(((produced("") / fleet) * random.between(0.9, 2.2)) / 10);
  const common = capacity();
  let price = random.pick([0.1, 0.4, 1]);
  return createInstance({
    name: `tiny-${seed}`,
    rules: Object.fromEntries(
      ["blending", "collect", "distances"].map((rule) => [rule, random.pick(RULE_VALUES[rule])]),
    ),
    grades: names.map((name) => ({
      name,
      quota: chance(0.4) ? 0 : 10 * Math.floor(((produced(name) + 30) * random.between(0, 1.1)) / 10),
      price: (price *= random.pick([1, 0.9, 0.7, 0.4])),
    })),
    trucks: times(fleet, () => ({
      capacity: alike ? common : capacity(),
      costPerDistance: ownCosts ? random.pick([0, 0.5, 1, 2]) : 1,
      start: ownStarts && chance(0.6) ? (yards[0] && chance(0.5) ? yards[0] : random.pick(sites)).id : undefined,
    })),
    plant,
    farms,
    yards,
    forbiddenBlends: names.length > 1 && feature(0.3) ? [random.shuffled(names).slice(0, 2)] : [],
    // Such a matrix is asymmetric, and breaks the triangle inequality.
    distances: chance(0.4) ? sites.map(() => sites.map(() => random.below(500) / 10)) : undefined,
  });
}

/** Any plan at all, with some farms left out. */
export function randomPlan(instance, random, leftOut = 0.1) {
  const routes = instance.trucks.map((truck) => ({ truck, farms: [] }));
  for (const farm of random.shuffled(instance.farms)) {
    if (random.next() >= leftOut) random.pick(routes).farms.push(farm);
  }
  return planOf(instance, routes);
}

export function* permutations(items) {
  if (items.length < 2) return yield items;
  for (const [index, first] of items.entries()) {
    for (const rest of permutations(items.toSpliced(index, 1))) yield [first, ...rest];
  }
}

/** The best feasible plan and its profit, by trying them all with `evaluate`. Undefined if there is none. */
export function bruteForce(instance) {
  const { farms, trucks } = instance;
  const shortest = new Map();
  function bestRoute(truck, members) {
    const key = `${truck.number}:${members.map((farm) => farm.node)}`;
    if (!shortest.has(key)) {
      const routes = [...permutations(members)].map((order) => ({ truck, farms: order }));
      const costs = routes.map((route) => evaluate(planOf(instance, [route])).cost);
      shortest.set(key, routes[costs.indexOf(Math.min(...costs))]);
    }
    return shortest.get(key);
  }
  const choices = trucks.length + (instance.rules.collect === "optional" ? 1 : 0);
  let best;
  for (let code = 0; code < choices ** farms.length; code++) {
    const carriedBy = (truck) =>
      farms.filter((_, at) => Math.floor(code / choices ** at) % choices === truck.number - 1);
    const plan = planOf(
      instance,
      trucks.map((truck) => bestRoute(truck, carriedBy(truck))),
    );
    const { feasible, profit } = evaluate(plan);
    if (feasible && (!best || profit > best.profit)) best = { plan, profit };
  }
  return best;
}
