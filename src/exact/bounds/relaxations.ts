// Easier instances that allow every plan of a harder one, at no less profit. A bound on them is a bound on it.
import { frozen } from "../../helpers/objects";
import { sum } from "../../helpers/sum";
import { distanceOf } from "../../model/distances";
import { tabulate } from "../../model/distances/table";
import type { Instance } from "../../model/instance";
import { planOf, type Plan } from "../../model/plan";
import { TOLERANCE } from "../../model/plant";
import { withExtensions } from "../../model/variants/extensions/definitions";
import { featuresOf } from "../../model/variants/features";
import { roomOf } from "../fleet";
import { Incumbent } from "../incumbent";
import { totalLitres } from "../litres";
import type { Work } from "../work";
import { bestPriceOf, revenueBound } from "./revenue-bound";

/** One plant in place of several needs a table of all distances, which at this size takes 72 MB. */
const MOST_SITES = 3000;

/** The instance without compartments, several plants or own constraints. Undefined if that would take too much memory. */
export function relaxationOf(instance: Instance): Instance | undefined {
  const several = instance.plants.length > 1;
  if (several && instance.sites.length > MOST_SITES) return undefined;
  const pooled = withExtensions(several ? withOnePlant(instance) : instance);
  return featuresOf(instance).includes("compartments") ? withOneGrade(pooled) : pooled;
}

/** The plants pool their milk and their quotas, and every route ends at the nearest. */
function withOnePlant(instance: Instance): Instance {
  const { plants, sites } = instance;
  const distance = distanceOf(instance);
  const plant = frozen({ ...instance.plant, quotas: undefined });
  const drops = (plants.length - 1) * TOLERANCE;
  return frozen({
    ...instance,
    grades: instance.grades.map((grade) => frozen({ ...grade, quota: Math.max(0, grade.quota - drops) })),
    trucks: instance.trucks.map((truck) => frozen({ ...truck, plants: undefined })),
    plant,
    plants: [plant],
    yards: [...instance.yards, ...plants.slice(1)],
    sites: sites.with(0, plant),
    matrix: tabulate([...sites.keys()], (from, to) =>
      to === 0 ? Math.min(...plants.map(({ node }) => distance(from, node))) : distance(from, to),
    ),
  });
}

/**
 * All milk is of one grade, so only the driving is left to choose. If every farm is collected, the milk is priced to
 * earn the revenue bound. If not, it has the best price that any farm's can fetch.
 */
export function withOneGrade(instance: Instance): Instance {
  const { grades, farms, trucks, rules } = instance;
  const price =
    rules.collect === "all"
      ? Math.max(0, revenueBound(instance)([], trucks)) / (totalLitres(instance) || 1)
      : farms.reduce((most, farm) => Math.max(most, bestPriceOf(instance, farm)), 0);
  const quota = Math.max(0, sum(grades, (each) => each.quota) - (grades.length - 1) * TOLERANCE);
  const grade = frozen({ name: "milk", rank: 0, quota, price });
  const ungraded = farms.map((farm) => frozen({ ...farm, grade }));
  return frozen({
    ...instance,
    rules: { ...rules, grading: undefined },
    grades: [grade],
    trucks: trucks.map((truck) => frozen({ ...truck, capacity: roomOf(truck), compartments: undefined })),
    farms: ungraded,
    sites: instance.sites.map((site) => ungraded[site.node - 1] ?? site),
    forbiddenBlends: [],
  });
}

/** Works on a relaxation, passes on its bounds, and tries its plans. It returns whether the relaxation was solved. */
export function* boundBy(
  relaxation: Instance,
  incumbent: Incumbent,
  workOn: (own: Incumbent) => Work<unknown>,
): Work<boolean> {
  const own = new Incumbent(relaxation, movedTo(relaxation, incumbent.plan));
  const work = workOn(own);
  try {
    for (let tried: Plan | undefined, done = false; !done; yield) {
      const before = own.iterations;
      done = own.proved || work.next().done === true;
      incumbent.iterations += own.iterations - before;
      if (own.plan !== tried) incumbent.offer(movedTo(incumbent.instance, (tried = own.plan)));
      incumbent.tighten(own.bound);
    }
    return own.proved;
  } finally {
    work.return(undefined);
  }
}

/** The same trucks and farms, each route to the nearest plant at which its truck may unload. */
function movedTo(instance: Instance, { routes }: Plan): Plan {
  const distance = distanceOf(instance);
  const moved = routes.map((route) => {
    const truck = instance.trucks[route.truck.number - 1];
    const farms = route.farms.map(({ node }) => instance.farms[node - 1]);
    const last = farms.at(-1)!.node;
    const [plant] = (truck.plants ?? instance.plants).toSorted(
      (a, b) => distance(last, a.node) - distance(last, b.node),
    );
    return { truck, farms, ...(instance.plants.length > 1 && { plant }) };
  });
  return planOf(instance, moved);
}
