import { withHighs } from "../exact/lp/highs";
import { checkDeadline, deadlines, withDeadline } from "../helpers/deadline";
import { sum } from "../helpers/sum";
import { createPlan, type Farm, type Instance, type Plan, type Route, type Truck } from "../model";
import { partOf } from "../model/input/part";
import { best, toolkit, type Tools } from "../toolkit";
import type { Descriptor } from "./descriptor";

/** Descents for each cluster. */
const DESCENTS = 10;

/** Some farms, the trucks that serve them, and the part of each quota that they must meet. */
interface Cluster {
  farms: readonly Farm[];
  trucks: readonly Truck[];
  quotas: readonly number[];
}

/**
 * Three stages: cluster the farms, share out the trucks and the quotas with a MILP, and solve each cluster by itself.
 * Then again, with other clusters. Our version, after Paredes-Belmar et al. (2016). An iteration solves one cluster.
 */
export async function* clusters(
  instance: Instance,
  tools: Tools,
  parameters: { clusterSize?: number },
): AsyncGenerator<Plan> {
  const { clusterSize = 40 } = parameters;
  const { farms, trucks, grades } = instance;
  const whole = { farms, trucks, quotas: grades.map((grade) => grade.quota) };
  const count = Math.floor(Math.min(farms.length / clusterSize, trucks.length / grades.length));
  const deadline = deadlines.get(tools) ?? Infinity;
  // A run that ends within its first round should still have a whole plan to show.
  tools.start();
  for (;;) {
    const shares = count > 1 ? await shareOut(instance, groupsOf(farms, count, tools), deadline) : [whole];
    const routes: Route[] = [];
    for (const cluster of shares.filter((each) => each.trucks.length > 0)) {
      routes.push(...withDeadline(deadline, () => routesFor(instance, tools, cluster)));
      yield createPlan(instance, routes);
    }
    // A farm that no truck of its cluster can reach is still missing.
    const joined = tools.rebuild(routes);
    // The clusters are solved without any constraints or costs of one's own, which may concern the whole plan.
    yield instance.extensions ? withDeadline(deadline, () => tools.descend(joined, { repair: true })) : joined;
  }
}

/** Stage 1, k-medoids: each farm joins the nearest centre, and each centre moves to the middle of its farms. */
function groupsOf(farms: readonly Farm[], count: number, { random, distance }: Tools): Farm[][] {
  let centres = random.shuffled(farms).slice(0, count);
  let groups: Farm[][] = [];
  for (let round = 0; round < 10; round++) {
    checkDeadline();
    const nearest = farms.map((farm) => best(centres, (centre) => -distance(centre, farm)));
    groups = centres.map((centre) => farms.filter((_, at) => nearest[at] === centre)).filter(({ length }) => length);
    centres = groups.map((group) => best(group, (centre) => -sum(group, (farm) => distance(centre, farm))));
  }
  return groups;
}

/**
 * Stage 2. Cluster c gets n_c_k trucks of kind k, and q_c_g litres of the quota of grade g. The MILP makes the tightest
 * cluster as roomy as it can: each has `room` times its milk in tanks, and owes at most `owed` times its milk.
 */
async function shareOut({ grades, trucks, rules }: Instance, groups: Farm[][], deadline: number): Promise<Cluster[]> {
  const kinds = [...new Set(trucks.map(({ capacity }) => capacity))];
  const fleets = kinds.map((capacity) => trucks.filter((truck) => truck.capacity === capacity));
  const n = groups.map((_, c) => kinds.map((_, k) => `n_${c}_${k}`));
  const q = groups.map((_, c) => grades.map((_, g) => `q_${c}_${g}`));
  const rows = [
    ...fleets.map((fleet, k) => `${n.map((own) => own[k]).join(" + ")} = ${fleet.length}`),
    ...grades.map(({ quota }, g) => `${q.map((own) => own[g]).join(" + ")} = ${quota}`),
  ];
  for (const [c, farms] of groups.entries()) {
    const milk = grades.map((grade) => sum(farms, (farm) => (farm.grade === grade ? farm.litres : 0)));
    rows.push(`${n[c].map((name, k) => `${kinds[k]} ${name}`).join(" + ")} - ${sum(milk, Number)} room >= 0`);
    rows.push(`${n[c].join(" + ")} >= ${milk.filter(Boolean).length}`);
    for (const g of grades.keys()) {
      // Where milk may be blended, a better grade can fill this quota too.
      const first = rules.blending === "none" ? g : 0;
      rows.push(`${q[c].slice(first, g + 1).join(" + ")} - ${sum(milk.slice(first, g + 1), Number)} owed <= 0`);
    }
  }
  const model = ["Maximize", "room - 0.1 owed", "Subject To", ...rows, "General", ...n.flat(), "End"].join("\n");
  // A limit on nodes gives the same answer on every machine. An answer that the deadline cut short is never used.
  const limits = { mip_rel_gap: 0.02, mip_max_nodes: 20, output_flag: false };
  const secondsLeft = (): number => Math.min(1e9, Math.max(0, deadline - performance.now()) / 1000 + 0.01);
  const { Columns } = await withHighs((highs) => highs.solve(model, { ...limits, time_limit: secondsLeft() }));
  withDeadline(deadline, checkDeadline);
  const value = (name: string): number => Math.max(0, (Columns[name] as { Primal?: number })?.Primal ?? 0);
  return groups.map((farms, c) => ({
    farms,
    trucks: fleets.flatMap((fleet, k) => fleet.splice(0, Math.round(value(n[c][k])))),
    quotas: q[c].map(value),
  }));
}

/** Stage 3: the cluster as an instance of its own. */
function routesFor(instance: Instance, { random }: Tools, { farms, trucks, quotas }: Cluster): Route[] {
  const small = partOf(instance, farms, trucks, quotas);
  const { start, descend } = toolkit(small, { seed: random.below(2 ** 42) });
  const { routes } = best(Array.from({ length: DESCENTS }, () => descend(start(), { repair: true })));
  return routes.map((route) => ({
    truck: trucks[route.truck.number - 1],
    farms: route.farms.map(({ node }) => farms[node - 1]),
  }));
}

export const descriptor = {
  name: "clusters",
  generator: clusters,
  usualIterations: ({ farms }) => 5 + Math.ceil(farms.length / 10),
  parameters: { clusterSize: { about: "the farms in each cluster", least: 1 } },
} as const satisfies Descriptor;
