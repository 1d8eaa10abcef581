import type { Random } from "../helpers/random";
import { sum } from "../helpers/sum";
import { carriedOver } from "../model/input/plans";
import { canReach, mayBlend, type Farm, type Grade, type Instance, type Truck } from "../model/instance";
import { planOf, type Plan, type Route } from "../model/plan";
import { excess } from "../model/plant";
import { keepsApart } from "./wider/cargo";

/** A route being filled. `meantFor` is empty for a spare truck. */
interface Filling {
  readonly truck: Truck;
  readonly farms: Farm[];
  readonly aboard: Set<Grade>;
  meantFor: readonly Grade[];
  load: number;
}

/** Section 6.1: trucks are dealt to grades, then farms join their own grade's route in random order. */
export function randomStart(instance: Instance, random: Random): Plan {
  const fillings = emptyFillings(instance);
  assignTrucks(instance, fillings, random);
  for (const farm of random.shuffled(instance.farms)) place(instance, fillings, farm);
  return planOf(instance, fillings);
}

/** Any plan as a start. What no move could mend is mended first: repeats, access, blends and missing farms. */
export function warmStart(instance: Instance, plan: Plan): Plan {
  const given = carriedOver(instance, plan).routes;
  const fillings = lawfulPartOf(instance, given);
  const placed = new Set(fillings.flatMap((filling) => filling.farms));
  const wanted = instance.rules.collect === "all" ? instance.farms : given.flatMap((route) => route.farms);
  for (const farm of new Set(wanted)) if (!placed.has(farm)) place(instance, fillings, farm);
  return planOf(instance, fillings);
}

/** A route for each truck, with each farm's first visit that breaks no rule of access or blending. */
export function lawfulPartOf(instance: Instance, routes: readonly Route[]): Filling[] {
  const fillings = emptyFillings(instance);
  const placed = new Set<Farm>();
  for (const { truck, farms } of routes) {
    const filling = fillings[truck.number - 1];
    for (const farm of farms) {
      if (placed.has(farm) || !mayTake(instance, filling, farm)) continue;
      placed.add(farm);
      load(filling, farm);
      if (farm.grade.rank > (filling.meantFor[0]?.rank ?? -1)) filling.meantFor = [farm.grade];
    }
  }
  return fillings;
}

function emptyFillings({ trucks }: Instance): Filling[] {
  return trucks.map((truck) => ({ truck, farms: [], aboard: new Set(), meantFor: [], load: 0 }));
}

function assignTrucks(instance: Instance, fillings: Filling[], random: Random): void {
  const produced = instance.grades.filter((grade) => instance.farms.some((farm) => farm.grade === grade));
  // With fewer trucks than grades, the worst grades share the last one.
  const size = Math.min(produced.length, fillings.length);
  const groups = produced.slice(0, size).map((grade, index) => {
    const grades = index < size - 1 ? [grade] : produced.slice(index);
    const unheld = sum(instance.farms, (farm) => (grades.includes(farm.grade) ? farm.litres : 0));
    return { grades, quota: sum(grades, ({ quota }) => quota), unheld };
  });
  const spare = random.shuffled(fillings);
  const give = (group: (typeof groups)[number], filling: Filling): void => {
    spare.splice(spare.indexOf(filling), 1);
    filling.meantFor = group.grades;
    group.unheld -= filling.truck.capacity;
  };
  // Largest quota first: every deal that fits is then equally likely, and if none fits this one falls least short.
  for (const group of groups.toSorted((a, b) => b.quota - a.quota)) {
    const fitting = spare.filter((filling) => filling.truck.capacity >= group.quota);
    give(group, fitting.length > 0 ? random.pick(fitting) : most(spare, (filling) => filling.truck.capacity));
  }
  while (spare.length > 0) {
    const neediest = most(groups, (group) => group.unheld);
    if (neediest.unheld <= 0) break;
    give(neediest, spare[0]);
  }
}

function place(instance: Instance, fillings: Filling[], farm: Farm): void {
  const allowed = fillings.filter((filling) => mayTake(instance, filling, farm));
  const room = (filling: Filling): number => filling.truck.capacity - filling.load;
  const choices = [
    allowed.filter((filling) => filling.meantFor.includes(farm.grade)),
    // Access or a forbidden blend keeps it from its own route: prefer one whose grade it does not lower.
    allowed.filter((filling) => filling.meantFor.every((grade) => grade.rank >= farm.grade.rank)),
    allowed,
    instance.rules.collect === "all" ? fillings.filter((filling) => canReach(filling.truck, farm)) : [],
  ].find((candidates) => candidates.length > 0);
  if (choices) load(choices.find((filling) => excess(farm.litres, room(filling)) === 0) ?? most(choices, room), farm);
}

function mayTake(instance: Instance, { truck, farms, aboard }: Filling, farm: Farm): boolean {
  if (!canReach(truck, farm)) return false;
  if (truck.compartments) return keepsApart(instance, truck, [...farms, farm]);
  return [...aboard].every((grade) => mayBlend(instance, grade, farm.grade));
}

function load(filling: Filling, farm: Farm): void {
  filling.farms.push(farm);
  filling.aboard.add(farm.grade);
  filling.load += farm.litres;
}

function most<Item>(items: readonly Item[], value: (item: Item) => number): Item {
  return items.reduce((best, item) => (value(item) > value(best) ? item : best));
}
