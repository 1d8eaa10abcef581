// The report's neighbourhoods written out a second time, on `evaluate` alone, to hold the climber against.
import { evaluate } from "../../src/model/evaluate";
import { planOf } from "../../src/model/plan";

const missed = (evaluation, kind) => evaluation.violations.filter((each) => each.kind === kind);
const overload = (evaluation, truck) =>
  missed(evaluation, "capacity").find((each) => each.truck === truck.number)?.litres ?? 0;

export function scoreOf(evaluation) {
  return evaluation.violations.reduce((score, { litres = 0 }) => score - litres, evaluation.profit);
}

export function isAcceptable(instance, before, after) {
  const growth = instance.trucks.map((truck) => overload(after, truck) - overload(before, truck));
  return (
    scoreOf(after) > scoreOf(before) + 1e-7 ||
    (growth.some((litres) => litres < 0) && growth.every((litres) => litres <= 0)) ||
    after.plant.some((grade, rank) => grade.shortfall < before.plant[rank].shortfall)
  );
}

/** Every allowed neighbour of a plan, as `{ move, plan }`. */
export function allowedNeighbours(plan) {
  const { instance } = plan;
  const lists = instance.trucks.map((truck) => plan.routes.find((route) => route.truck === truck)?.farms ?? []);
  const changed = (changes) =>
    planOf(
      instance,
      instance.trucks.map((truck, k) => ({ truck, farms: changes[k] ?? lists[k] })),
    );
  const worst = (k) => (lists[k].length === 0 ? Infinity : Math.max(...lists[k].map((farm) => farm.grade.rank)));
  const mayRide = (farm, k, others) => {
    const alone = evaluate(planOf(instance, [{ truck: instance.trucks[k], farms: [farm] }]));
    const pairs = others.map((other) =>
      evaluate(planOf(instance, [{ truck: instance.trucks[k], farms: [farm, other] }])),
    );
    return (
      farm.grade.rank <= worst(k) &&
      missed(alone, "access").length === 0 &&
      pairs.every((pair) => missed(pair, "blend").length === 0)
    );
  };
  const mayLeave = (k, at, after) => {
    const pooled = ["full", "plant"].includes(instance.rules.blending);
    const quotas = evaluate(after).plant.slice(pooled ? 0 : worst(k), worst(k) + 1);
    const twins = lists[k].filter((farm) => farm.grade === lists[k][at].grade);
    return twins.length > 1 && quotas.every((grade) => grade.shortfall === 0);
  };
  const found = [];
  for (const [k, farms] of lists.entries()) {
    for (const [at, farm] of farms.entries()) {
      const rest = farms.toSpliced(at, 1);
      if (instance.rules.collect === "optional" && mayLeave(k, at, changed({ [k]: rest })))
        found.push({ move: "remove", plan: changed({ [k]: rest }) });
      for (let end = at + 2; end <= farms.length; end++) {
        found.push({
          move: "2-opt",
          plan: changed({ [k]: farms.toSpliced(at, end - at, ...farms.slice(at, end).reverse()) }),
        });
      }
      for (const [m, others] of lists.entries()) {
        for (let place = 0; m !== k && place <= others.length; place++) {
          const moved = changed({ [k]: rest, [m]: others.toSpliced(place, 0, farm) });
          if (mayLeave(k, at, moved) && mayRide(farm, m, others) && overload(evaluate(moved), instance.trucks[m]) === 0)
            found.push({ move: "relocate", plan: moved });
          if (
            m > k &&
            others[place] &&
            mayRide(farm, m, others.toSpliced(place, 1)) &&
            mayRide(others[place], k, rest)
          ) {
            found.push({
              move: "swap",
              plan: changed({ [k]: farms.with(at, others[place]), [m]: others.with(place, farm) }),
            });
          }
        }
      }
    }
  }
  return found;
}
