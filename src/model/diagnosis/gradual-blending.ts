// Quotas under gradual blending. A blend is stretched furthest by taking farms in the order of their counts, and the
// last one in part: a fractional knapsack.
import { amount, litres } from "../../helpers/words";
import type { Farm, Instance } from "../instance";
import { TOLERANCE } from "../plant";
import { plantBlends } from "../rules";
import { CAVEAT, certain, quotaIs, type Obstacle } from "./obstacle";

/** The most litres that the farms give, in this order, while each litre's `burden` adds up to no more than `allowed`. */
function stretched(farms: readonly Farm[], burden: (farm: Farm) => number, allowed: number): number {
  let taken = 0;
  for (const farm of farms) {
    if (burden(farm) > 0 && farm.litres * burden(farm) > allowed) return taken + Math.max(0, allowed) / burden(farm);
    taken += farm.litres;
    allowed -= farm.litres * burden(farm);
  }
  return taken;
}

/** Quotas beyond what any blend of these farms' milk gives. `whose` is how a message calls the farms. */
export function blendObstacles(instance: Instance, farms: readonly Farm[], whose: string): Obstacle[] {
  const { grades, trucks, rules } = instance;
  const cleanest = farms.toSorted((a, b) => a.cells! - b.cells!);
  const slack = TOLERANCE * trucks.length;
  const obstacles: Obstacle[] = [];
  const served: number[] = [];
  for (const { name, rank, quota, maxCells } of grades) {
    const limit = rank < grades.length - 1 ? maxCells! : undefined;
    const taken = served.reduce((total, each) => total + each, 0);
    // Milk for a better quota keeps a lower limit, which leaves that much less to thin this grade's with.
    const reserved = served.reduce(
      (total, each, better) => total + each * ((limit ?? 0) - grades[better].maxCells!),
      0,
    );
    const all = stretched(cleanest, ({ cells }) => (limit === undefined ? 0 : cells! - limit), slack - reserved);
    const clean = Math.max(0, all - taken);
    // Unless the plant sells better milk as worse, a load must also be too poor for the grade above.
    const floor = rank > 0 && !plantBlends(rules) ? grades[rank - 1].maxCells! : undefined;
    const poor =
      floor === undefined ? Infinity : stretched(cleanest.toReversed(), ({ cells }) => floor - cells!, slack);
    served.push(Math.min(quota, clean, poor));
    const missing = certain(instance, quota - served[rank]);
    if (missing === 0) continue;
    const facts = `${quotaIs(instance, rank)}, but no blend of what ${whose} produce gives more than ${litres(quota - missing)}`;
    const lower = `by at least ${litres(missing)}. ${CAVEAT}`;
    const found = { litres: missing, grade: name };
    if (poor < clean) {
      const allow = certain(instance, quota - clean) === 0 ? "Allow blending at the plant, or lower" : "Lower";
      const message = `${facts} with a count above ${amount(floor!)}, the limit of the grade above. ${allow} the quota ${lower}`;
      obstacles.push({ kind: "blending", message, ...found });
    } else {
      const within = limit === undefined ? "" : ` with a count of at most ${amount(limit)}`;
      const beside = taken > 0 ? ", beside the quotas of better grades" : "";
      obstacles.push({ kind: "quota", message: `${facts}${within}${beside}. Lower it ${lower}`, ...found });
    }
  }
  return obstacles;
}
