import { oneOf, wholeNumber } from "../../helpers/errors";
import { DEFAULT_SEED, Random } from "../../helpers/random";
import { sum } from "../../helpers/sum";
import { createInstance } from "../input/create";
import type { Instance } from "../instance";
import { withVariants, type Generated, type VariantOptions } from "./variants";

export interface GenerateOptions extends VariantOptions {
  farms: number;
  seed?: number;
  /** Default 3, or fewer when there are fewer farms or trucks. */
  grades?: number;
  /** Default: one for each grade, or one for every 12 farms past 100 farms. Plants and times get more. */
  trucks?: number;
  layout?: "clustered" | "uniform";
  name?: string;
}

/** The default name of a grade: A, B, ... Z, then AA, AB, ... */
export function gradeName(rank: number): string {
  return (rank >= 26 ? gradeName(Math.floor(rank / 26) - 1) : "") + String.fromCharCode(65 + (rank % 26));
}

/**
 * A random instance that is feasible under every rule: it is built around a hidden plan that collects all farms
 * without blending, whose loads set the capacities and the quotas.
 */
export function generateInstance(options: GenerateOptions): Instance {
  return createInstance(generate(options).data);
}

export function generate(options: GenerateOptions): Generated {
  const size = wholeNumber("farms", options.farms, 1, 20_000);
  const gradeCount = wholeNumber(
    "grades",
    options.grades ?? Math.min(3, size, options.trucks ?? 3),
    1,
    Math.min(26, size),
  );
  const usualFleet = Math.max(gradeCount, size > 100 ? Math.ceil(size / 12) : 0);
  const fleet = wholeNumber("trucks", options.trucks ?? usualFleet, gradeCount, size);
  const layout = oneOf("layout", options.layout ?? "clustered", ["clustered", "uniform"]);
  const seed = options.seed ?? DEFAULT_SEED;
  const random = new Random(seed, "generate");

  // The region grows with the farms, so that neighbours stay about as far apart.
  const side = Math.round(Math.max(100, 10 * Math.sqrt(size)));
  const anywhere = (): number => random.between(0, side);
  const villages = Array.from({ length: Math.ceil(Math.sqrt(size)) }, () => ({ x: anywhere(), y: anywhere() }));
  const near = (centre: number): number => centre + 18 * (random.next() - random.next());
  const farms = random.order(size).map((turn, index) => {
    const village = layout === "clustered" && random.next() < 0.7 ? random.pick(villages) : undefined;
    const [x, y] = village ? [near(village.x), near(village.y)] : [anywhere(), anywhere()];
    const truck = turn % fleet;
    const litres = 50 * Math.round(2 + 48 * random.next() ** 2);
    return { id: index + 2, x: Math.round(x), y: Math.round(y), grade: gradeName(truck % gradeCount), litres, truck };
  });

  const loads = new Array<number>(fleet).fill(0);
  for (const farm of farms) loads[farm.truck] += farm.litres;
  const step = sum(loads, (load) => load) / fleet > 8000 ? 2500 : 500;
  const trucks = random.shuffled(loads).map((load) => ({ capacity: step * Math.ceil((load * 1.08) / step) }));
  const grades = Array.from({ length: gradeCount }, (_, rank) => {
    const produced = sum(farms, (farm) => (farm.grade === gradeName(rank) ? farm.litres : 0));
    return {
      name: gradeName(rank),
      quota: 100 * Math.floor((produced * random.between(0.5, 0.9)) / 100),
      price: Math.round(100 - (70 * rank) / Math.max(1, gradeCount - 1)) / 100,
    };
  });
  const plant = { id: 1, x: Math.round(side / 2), y: Math.round(side / 2) };
  const listed = farms.map(({ id, x, y, grade, litres }) => ({ id, x, y, grade, litres }));
  return withVariants(
    { name: options.name ?? `generated-${size}-${seed}`, grades, trucks, plant, farms: listed },
    options,
    seed,
  );
}
