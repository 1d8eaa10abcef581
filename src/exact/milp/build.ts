import { InputError, quote } from "../../helpers/errors";
import { sum } from "../../helpers/sum";
import { amount, count } from "../../helpers/words";
import { distanceOf } from "../../model/distances";
import { findFarm } from "../../model/input/find";
import { mayBlend, type Farm, type Instance } from "../../model/instance";
import { refuse } from "../../model/variants/features";
import { Constraints } from "./constraints";
import type { Milp, MilpVariable } from "./milp";
import { Names } from "./names";
import { arcsOf, farmsOf, usesOf } from "./sets";

export interface MilpOptions {
  /**
   * Constraint (17) has a row for every set of farms, far too many to write. "compact", the default, has the same
   * effect with a variable u for each farm. A list of sets of farm ids writes the rows of those sets alone.
   */
  readonly subtours?: "compact" | readonly (readonly (string | number)[])[];
}

/** Variables and constraints together. At this size the model takes about 600 MB to build and write. */
const LARGEST_MODEL = 400_000;

/** The report's MILP, objective (1) and constraints (4) to (20), under the instance's rules. */
export function buildMilp(instance: Instance, { subtours = "compact" }: MilpOptions = {}): Milp {
  refuse(instance, ["compartments", "gradual blending", "several plants", "collection points"], "The report's MILP");
  const remedy = "Build it for the instance before it was extended, and add your own rows and terms to that model";
  refuse(instance, ["own constraints", "own costs"], "The report's MILP", remedy);
  const sets = subtours === "compact" ? undefined : readSets(instance, subtours);
  refuseIfTooLarge(instance);
  const rows = new Constraints(instance);
  const constraints = [
    ...rows.times(),
    ...rows.routes(),
    ...rows.tanks(),
    ...rows.plant(),
    ...(sets ? rows.subtours(sets) : rows.order()),
  ];
  const milp = Object.freeze({
    instance,
    variables: Object.freeze([...variablesOf(instance, !sets)]),
    constraints: Object.freeze(constraints.sort((a, b) => a.number - b.number)),
  });
  builtWith.set(milp, { subtours: sets?.map((set) => set.map(({ id }) => id)) ?? "compact" });
  return milp;
}

const builtWith = new WeakMap<Milp, MilpOptions>();

/** Whether it is still just what `buildMilp` gave, and so must agree with `evaluate`. Its rows can be changed in place. */
export function isAsBuilt(milp: Milp): boolean {
  const text = ({ variables, constraints }: Milp): string => JSON.stringify([variables, constraints]);
  return builtWith.has(milp) && text(milp) === text(buildMilp(milp.instance, builtWith.get(milp)));
}

function readSets(instance: Instance, sets: unknown): Farm[][] {
  if (!Array.isArray(sets) || !sets.every((set) => Array.isArray(set) && set.length > 0)) {
    throw new InputError(
      `subtours is ${quote(sets)}. Give "compact", or sets of farm ids such as [[2, 5], [3, 4, 6]].`,
    );
  }
  return sets.map((set: (string | number)[]) => [...new Set(set.map((id) => findFarm(instance, id)))]);
}

/** Counts without building. It leaves out the few variables and rows that are not indexed by a farm. */
function refuseIfTooLarge(instance: Instance): void {
  const { farms, trucks, grades } = instance;
  let [variables, constraints] = [farms.length, farms.length ** 2];
  for (const truck of trucks) {
    const reached = farmsOf(instance, truck);
    const sizes = grades.map(() => 0);
    for (const farm of reached) sizes[farm.grade.rank]++;
    const pairs = sum(grades, (a) =>
      sum(grades, (b) => (mayBlend(instance, a, b) ? 0 : sizes[a.rank] * sizes[b.rank])),
    );
    variables += reached.length * (reached.length + 2);
    constraints += pairs / 2 + sum(reached, (farm) => 2 + farm.grade.rank);
  }
  if (variables + constraints <= LARGEST_MODEL) return;
  throw new InputError(
    `The full MILP of ${instance.name} (${count(farms.length, "farm")}, ${count(trucks.length, "truck")}) would have ` +
      `about ${amount(variables)} variables and ${amount(constraints)} constraints. The limit is ` +
      `${amount(LARGEST_MODEL)} in all. For a plan and a bound on any instance, solve it with the method "exact".`,
  );
}

function* variablesOf(instance: Instance, ordered: boolean): Generator<MilpVariable> {
  const { trucks, grades, farms } = instance;
  const names = new Names(instance);
  const distance = distanceOf(instance);
  const variable = (name: string, meaning: string, profit = 0): MilpVariable => {
    const symbol = name[0] as MilpVariable["symbol"];
    return { name, symbol, meaning, binary: "xyz".includes(symbol), profit };
  };
  for (const truck of trucks) {
    for (const [from, to] of arcsOf(instance, truck)) {
      const tail = from === "start" ? truck.start : from;
      // By (6), a truck that leaves home drives exactly one arc from its start.
      const fixed = from === "start" ? (truck.fixedCost ?? 0) : 0;
      const cost = truck.costPerDistance * distance(tail.node, to.node) + fixed;
      const meaning = `truck ${truck.number} drives from ${tail.id} to ${to.id}${fixed ? ", and pays its fixed cost" : ""}`;
      yield variable(names.x(from, to, truck), meaning, 0 - cost);
    }
  }
  for (const truck of trucks) {
    for (const farm of farmsOf(instance, truck)) {
      yield variable(names.y(farm, truck), `truck ${truck.number} collects farm ${farm.id}`);
    }
  }
  const loads = trucks.flatMap((truck) =>
    grades.map((grade) => ({ truck, grade, who: `truck ${truck.number} delivers` })),
  );
  for (const { truck, grade, who } of loads) yield variable(names.z(truck, grade), `${who} grade ${grade.name}`);
  for (const { truck, grade, who } of loads)
    yield variable(names.w(truck, grade), `litres of ${grade.name} that ${who}`);
  for (const grade of grades) {
    for (const sold of usesOf(instance, grade)) {
      yield variable(names.v(grade, sold), `litres of ${grade.name} sold as ${sold.name}`, sold.price);
    }
  }
  if (ordered) for (const farm of farms) yield variable(names.u(farm), `place of farm ${farm.id} in its route`);
}
