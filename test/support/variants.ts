// Tiny instances with variants, any plan for them, and their optimum by brute force.
import { Random } from "../../src/helpers/random";
import { distanceOf } from "../../src/model/distances";
import { evaluate } from "../../src/model/evaluate";
import { createInstance } from "../../src/model/input/create";
import { instanceData } from "../../src/model/input/data";
import { routeData } from "../../src/model/input/plans";
import { canReach } from "../../src/model/instance";
import { planOf } from "../../src/model/plan";
import { FEATURES } from "../../src/model/variants/features";
import { pathOf } from "../../src/model/variants/route-choices";
import { judge, prepare } from "../judges/judge.mjs";
import { permutations, randomPlan, tinyInstance } from "./tiny";

const times = (size, make) => Array.from({ length: size }, (_, index) => make(index));
const total = (items, value) => items.reduce((sum, item) => sum + value(item), 0);

const ADDITIONS = {
  compartments(data, random) {
    for (const truck of data.trucks.filter((_, index) => index === 0 || random.next() < 0.7)) {
      const cuts = times(random.below(3), () => 10 * random.below(truck.capacity / 10 + 1)).sort((a, b) => a - b);
      truck.compartments = [...cuts, truck.capacity].map((cut, at) => cut - (cuts[at - 1] ?? 0));
    }
  },
  "gradual blending"(data, random) {
    data.rules = { ...data.rules, grading: "mean", blending: random.pick(["full", "trucks"]) };
    data.forbiddenBlends = [];
    data.grades.forEach((grade, rank) => (grade.maxCells = 100 * (rank + 1)));
    const rankOf = (farm) => data.grades.findIndex(({ name }) => name === farm.grade);
    for (const farm of data.farms) farm.cells = 100 * rankOf(farm) + 10 * (1 + random.below(10));
  },
  "several plants"(data, random, place) {
    const quotas = [{}, {}];
    for (const grade of data.grades) {
      const share = random.pick([0, 0, 1, 0.3]);
      [quotas[0][grade.name], quotas[1][grade.name]] = [grade.quota * share, grade.quota * (1 - share)];
      delete grade.quota;
    }
    data.plants = [data.plant, { id: "south", ...place() }].map((plant, at) => ({ ...plant, quotas: quotas[at] }));
    delete data.plant;
    for (const truck of data.trucks) truck.plants = random.pick([undefined, undefined, [1], ["south"], ["south", 1]]);
  },
  "collection points"(data, random, place) {
    data.points = times(1 + random.below(2), (at) => ({
      id: `point${at + 1}`,
      ...place(),
      openingCost: random.pick([0, 2, 10, 30]),
    }));
    data.haul = { costPerDistance: random.pick([0, 0.2, 0.5, 1]), reach: random.pick([undefined, 15, 25]) };
  },
  "route times"(data, random) {
    data.speed = random.pick([undefined, 0.5, 2]);
    for (const farm of data.farms) farm.serviceTime = random.pick([0, 2, 10]);
    for (const truck of data.trucks.filter((_, index) => index === 0 || random.next() < 0.8)) {
      truck.maxTime = Math.round(random.between(50, 130) / (data.speed ?? 1));
    }
  },
  "fixed costs"(data, random) {
    data.trucks.forEach((truck, index) => (truck.fixedCost = random.pick(index === 0 ? [5, 40] : [0, 5, 40, 150])));
  },
};

/** A tiny instance with each of `always` and about half of `sometimes`. Compartments and gradual blending never meet. */
export function variantInstance(seed, { always = [], sometimes = FEATURES, mostFarms = 5, mostTrucks = 3 } = {}) {
  const random = new Random(seed, "wide");
  const place = () => ({ x: random.below(400) / 10, y: random.below(400) / 10 });
  const data = instanceData(tinyInstance(seed, { mostFarms, mostTrucks }));
  const features = new Set([...always, ...sometimes.filter(() => random.next() < 0.5)]);
  const rivals = random.shuffled(["compartments", "gradual blending"]).filter((name) => features.has(name));
  if (rivals.length > 1) features.delete(rivals.find((name) => !always.includes(name)));
  for (const feature of FEATURES.filter((name) => features.has(name))) ADDITIONS[feature](data, random, place);
  const sites = [data.plants ?? [data.plant], data.farms, data.yards ?? [], data.points ?? []].flat();
  data.distances &&= sites.map(() => sites.map(() => random.below(500) / 10));
  return createInstance({ ...data, name: `wide-${seed}` });
}

/** Any plan at all, with any plants and pickups, and the default fillings. */
export function randomVariantPlan(instance, random, leftOut = 0.1) {
  const { plants, points } = instance;
  const routes = randomPlan(instance, random, leftOut).routes.map((route) => {
    const hauling = route.farms.filter(() => points.length > 0 && random.next() < 0.4);
    return {
      ...route,
      ...(plants.length > 1 && { plant: random.pick(route.truck.plants ?? plants) }),
      pickups: new Map(hauling.map((farm) => [farm, random.pick(points)])),
    };
  });
  return planOf(instance, routes);
}

function* product([first, ...rest]) {
  if (!first) return yield [];
  for (const others of product(rest)) for (const item of first) yield [item, ...others];
}

/** The cheapest way in time for a truck to bring these farms' milk to a plant, when the given points are open. */
function cheapestRoute(instance, truck, members, plant, open) {
  if (members.length === 0) return { route: { truck, farms: [] }, cost: 0 };
  const between = distanceOf(instance);
  const { costPerDistance = 1, reach = Infinity } = instance.haul ?? {};
  const service = total(members, (farm) => farm.serviceTime ?? 0);
  const placesOf = (farm) => [
    ...(canReach(truck, farm) ? [farm] : []),
    ...open.filter((point) => between(farm.node, point.node) <= reach + 1e-6),
  ];
  let best = { cost: Infinity };
  for (const places of product(members.map(placesOf))) {
    const pickups = new Map(members.map((farm, at) => [farm, places[at]]).filter(([farm, place]) => place !== farm));
    const hauling = total([...pickups], ([farm, point]) => costPerDistance * between(farm.node, point.node));
    for (const farms of permutations(members)) {
      const route = { truck, farms, pickups, ...(instance.plants.length > 1 && { plant }) };
      const path = pathOf(instance, route);
      const distance = total([...path.keys()].slice(1), (at) => between(path[at - 1].node, path[at].node));
      const cost = distance * truck.costPerDistance + (truck.fixedCost ?? 0) + hauling;
      const inTime = distance / (instance.speed ?? 1) + service <= (truck.maxTime ?? Infinity) + 1e-6;
      if (inTime && cost < best.cost) best = { route, cost };
    }
  }
  return best;
}

/** The best feasible plan and its profit, over all loads, orders, plants and pickups. Undefined if there is none. */
export function bruteForceVariant(instance) {
  const { farms, trucks, plants, points } = instance;
  const openings = [...product(points.map((point) => [[], [point]]))].map((chosen) => chosen.flat());
  const known = new Map();
  function cheapest(truck, members, plant, open) {
    const key = [[truck.number], members, [plant], open].map((list) => list.map((each) => each.node ?? each)).join("|");
    if (!known.has(key)) known.set(key, cheapestRoute(instance, truck, members, plant, open));
    return known.get(key);
  }
  const carriers = instance.rules.collect === "optional" ? [...trucks, undefined] : trucks;
  let best;
  for (const carried of product(farms.map(() => carriers))) {
    const loads = trucks.map((truck) => farms.filter((_, at) => carried[at] === truck));
    const litres = loads.map((load) => total(load, (farm) => farm.litres));
    if (trucks.some(({ capacity }, at) => litres[at] > capacity + 1e-6)) continue;
    const mostRevenue = instance.grades[0].price * total(litres, (each) => each);
    for (const ends of product(
      trucks.map((truck, at) => (loads[at].length ? (truck.plants ?? plants) : [plants[0]])),
    )) {
      const [{ ways, cost }] = openings
        .map((open) => {
          const ways = trucks.map((truck, at) => cheapest(truck, loads[at], ends[at], open));
          return { ways, cost: total(ways, (way) => way.cost) + total(open, (point) => point.openingCost) };
        })
        .sort((a, b) => a.cost - b.cost || 0);
      if (mostRevenue - cost <= (best?.profit ?? -Infinity)) continue;
      const plan = planOf(
        instance,
        ways.map((way) => way.route),
      );
      const { feasible, profit } = evaluate(plan);
      if (feasible && (!best || profit > best.profit)) best = { plan, profit };
    }
  }
  return best;
}

/** The verdict of the independent judge of the variants. */
export function judgeVariant(plan) {
  const data = JSON.parse(JSON.stringify(instanceData(plan.instance)));
  return judge(prepare(data), { routes: routeData(plan) });
}
