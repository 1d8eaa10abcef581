import { withHighs } from "../exact/highs";
import { createInstance, createPlan, type Farm, type Instance, type Plan, type Route, type Truck } from "../model";
import { best, toolkit, type Tools } from "../toolkit";

/** The share of a tank, or of the milk for a quota, that is kept spare if it can be: farms cannot be split. */
const MARGIN = 0.1;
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
export async function* clusters(instance: Instance, tools: Tools, { clusterSize = 40 }): AsyncGenerator<Plan> {
  const { farms, trucks, grades } = instance;
  const whole = { farms, trucks, quotas: grades.map((grade) => grade.quota) };
  const count = Math.floor(Math.min(farms.length / clusterSize, trucks.length / grades.length));
  tools.start();
  for (;;) {
    const shares = count > 1 ? await shareOut(instance, tools, groupsOf(farms, count, tools)) : undefined;
    const routes: Route[] = [];
    for (const cluster of shares ?? [whole]) {
      routes.push(...routesFor(instance, tools, cluster));
      yield createPlan(instance, routes);
    }
    const plan = tools.rebuild(routes);
    yield plan;
  }
}

/** Stage 1, k-medoids: each farm joins the nearest centre, and each centre moves to the middle of its farms. */
function groupsOf(farms: readonly Farm[], count: number, { random, distance }: Tools): Farm[][] {
  let centres = random.shuffled(farms).slice(0, count);
  let groups: Farm[][] = [];
  for (let round = 0; round < 10; round++) {
    const nearest = farms.map((farm) => best(centres, (centre) => -distance(centre, farm)));
    groups = centres.map((centre) => farms.filter((_, at) => nearest[at] === centre)).filter(({ length }) => length);
    centres = groups.map((group) => best(group, (centre) => -total(group, (farm) => distance(centre, farm))));
  }
  return groups;
}

/** Stage 2. For cluster c and grade g: n trucks of kind k deliver d litres, of which q are promised to the quota. */
async function shareOut(instance: Instance, { distance }: Tools, groups: Farm[][]): Promise<Cluster[] | undefined> {
  const { grades, plant, rules } = instance;
  const keys = instance.trucks.map(
    ({ capacity, costPerDistance, start }) => `${capacity} ${costPerDistance} ${start.id}`,
  );
  const kinds = [...new Set(keys)].map((key) => instance.trucks.filter((_, at) => keys[at] === key));
  const [profit, rows, integers]: string[][] = [[], [], []];
  const term = (factor: number, name: string): string => `${factor < 0 ? "" : "+"}${factor} ${name}`;
  /** litres <= room, and a litre inside the margin forfeits the best price. */
  function fit(litres: string[], room: [number, string][]): void {
    const share = (part: number): string => room.map(([size, name]) => term(-part * size, name)).join(" ");
    const tight = `tight${rows.length}`;
    rows.push(`${litres.join(" + ")} ${share(1)} <= 0`, `${litres.join(" + ")} ${share(1 - MARGIN)} - ${tight} <= 0`);
    profit.push(term(-grades[0].price, tight));
  }
  const blends = {
    trucks: ["full", "trucks"].includes(rules.blending),
    plant: ["full", "plant"].includes(rules.blending),
  };
  for (const [c, farms] of groups.entries()) {
    for (const { rank: g, price } of grades) {
      const upTo = (blending: boolean): number[] => (blending ? [...Array(g + 1).keys()] : [g]);
      const milk = total(farms, ({ grade, litres }) => (upTo(blends.trucks).includes(grade.rank) ? litres : 0));
      const all = rules.collect === "all" && (!blends.trucks || g === grades.length - 1);
      rows.push(
        `${upTo(blends.trucks)
          .map((h) => `d${c}_${h}`)
          .join(" + ")} ${all ? "=" : "<="} ${milk}`,
      );
      fit(
        [`d${c}_${g}`],
        kinds.map(([truck], k) => [truck.capacity, `n${c}_${g}_${k}`]),
      );
      fit(
        upTo(blends.plant).map((h) => `q${c}_${h}`),
        upTo(blends.plant).map((h) => [1, `d${c}_${h}`]),
      );
      profit.push(term(price, `d${c}_${g}`));
      for (const [k, [{ start, costPerDistance }]] of kinds.entries()) {
        const trip = total(farms, (farm) => distance(start, farm) + distance(farm, plant)) / farms.length;
        profit.push(term(-trip * costPerDistance, `n${c}_${g}_${k}`));
        integers.push(`n${c}_${g}_${k}`);
      }
    }
  }
  for (const { rank, quota } of grades) rows.push(`${groups.map((_, c) => `q${c}_${rank}`).join(" + ")} = ${quota}`);
  for (const [k, { length }] of kinds.entries()) {
    rows.push(`${integers.filter((name) => name.endsWith(`_${k}`)).join(" + ")} <= ${length}`);
  }
  const model = ["Maximize", profit.join("\n"), "Subject To", ...rows, "General", ...integers, "End"].join("\n");
  // A limit on nodes, unlike one on time, gives the same answer on every machine.
  const { Columns } = await withHighs((highs) =>
    highs.solve(model, { mip_rel_gap: 0.005, mip_max_nodes: 50, output_flag: false }),
  );
  const value = (name: string): number => (Columns[name] as { Primal?: number })?.Primal ?? NaN;
  const shares = groups.map((farms, c) => ({
    farms,
    trucks: kinds.flatMap((kind, k) =>
      kind.splice(0, Math.round(total(grades, ({ rank }) => value(`n${c}_${rank}_${k}`)))),
    ),
    quotas: grades.map(({ rank }) => Math.max(0, value(`q${c}_${rank}`))),
  }));
  return shares.some(({ trucks }) => trucks.length > 0) ? shares.filter(({ trucks }) => trucks.length > 0) : undefined;
}

/** Stage 3: the cluster as an instance of its own, whose sites go by their place in a list. */
function routesFor(instance: Instance, { random, distance }: Tools, { farms, trucks, quotas }: Cluster): Route[] {
  const sites = [instance.plant, ...farms, ...trucks.map((truck) => truck.start)];
  const small = createInstance({
    rules: instance.rules,
    grades: instance.grades.map(({ name, price, rank }) => ({ name, price, quota: quotas[rank] })),
    forbiddenBlends: instance.forbiddenBlends.map(([one, other]) => [one.name, other.name]),
    plant: { id: 0 },
    farms: farms.map((farm, at) => ({
      id: 1 + at,
      grade: farm.grade.name,
      litres: farm.litres,
      trucks: farm.trucks && trucks.flatMap(({ number }, k) => (farm.trucks!.includes(number) ? k + 1 : [])),
    })),
    yards: trucks.map((_, k) => ({ id: 1 + farms.length + k })),
    trucks: trucks.map(({ capacity, costPerDistance }, k) => ({
      capacity,
      costPerDistance,
      start: 1 + farms.length + k,
    })),
    distances: sites.map((from) => sites.map((to) => distance(from, to))),
  });
  const { start, descend } = toolkit(small, { seed: random.below(2 ** 42) });
  const { routes } = best(Array.from({ length: DESCENTS }, () => descend(start(), { repair: true })));
  return routes.map((route) => ({
    truck: trucks[route.truck.number - 1],
    farms: route.farms.map(({ node }) => farms[node - 1]),
  }));
}

function total<Item>(items: readonly Item[], value: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + value(item), 0);
}
