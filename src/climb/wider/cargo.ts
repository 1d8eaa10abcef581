// What trucks deliver, asked of the model. Filling compartments is slow, so answers are kept and reused where they hold.
import { sum } from "../../helpers/sum";
import type { Farm, Instance, Truck } from "../../model/instance";
import type { Route } from "../../model/plan";
import { excess, TOLERANCE } from "../../model/plant";
import type { Filling } from "../../model/variants/compartments/filling";
import { layoutsFor } from "../../model/variants/compartments/layouts";
import { tanksOf, withFillings } from "../../model/variants/delivery";
import { addDeliveries, clashesIn, milkOf, type Tank } from "../../model/variants/tank";

export interface Cargo {
  readonly tanks: readonly Tank[];
  readonly filling?: Filling;
  /** Litres that have no place: over a capacity, or in a compartment with milk that they may not join. */
  readonly overload: number;
  /** Set if the plant's quotas could make another filling the better one. */
  readonly undecided: boolean;
}

/** A route, and its cargo as the truck would fill it for itself. */
export interface Laden extends Route {
  readonly cargo: Cargo;
}

/** Loads that are remembered for one instance, after which it starts afresh. */
const MOST_KEPT = 20_000;

const memories = new WeakMap<Instance, { unbound: Instance; cargoes: Map<string, Cargo> }>();

function filledCargo(instance: Instance, route: Route): Cargo {
  const { compartments: filling } = route;
  const tanks = tanksOf(instance, route);
  let overload = 0;
  for (const [at, tank] of tanks.entries()) {
    const clashes = filling ? clashesIn(instance, tank) : [];
    const intruding = sum(clashes, ([a, b]) => Math.min(filling![at][a.name], filling![at][b.name]));
    overload += Math.max(excess(tank.litres, tank.capacity), intruding);
  }
  return { tanks, filling, overload, undecided: false };
}

/** A truck's cargo if no quota counted. */
export function cargoOf(instance: Instance, route: Route): Cargo {
  const { truck, farms, compartments } = route;
  if (!truck.compartments || compartments) return filledCargo(instance, route);
  if (!memories.has(instance)) {
    const unbound = { ...instance, grades: instance.grades.map((grade) => ({ ...grade, quota: 0 })) };
    const plant = { ...instance.plant, quotas: undefined };
    memories.set(instance, { unbound: { ...unbound, plant, plants: [plant] }, cargoes: new Map() });
  }
  const { unbound, cargoes } = memories.get(instance)!;
  const milk = milkOf(instance, farms);
  const key = `${truck.compartments}|${milk}`;
  if (!cargoes.has(key)) {
    if (cargoes.size >= MOST_KEPT) cargoes.clear();
    const [filled] = withFillings(unbound, [{ truck, farms, plant: unbound.plant }]);
    // With two grades it is best to keep as much of the better one as can be, unless only trucks can blend it down.
    const undecided = milk.filter((litres) => litres > 0).length > (instance.rules.blending === "trucks" ? 1 : 2);
    cargoes.set(key, { ...filledCargo(instance, filled), undecided });
  }
  return cargoes.get(key)!;
}

export function deliveredBy({ grades }: Instance, cargoes: readonly Cargo[]): number[] {
  const delivered = grades.map(() => 0);
  for (const { tanks } of cargoes) addDeliveries(tanks, delivered);
  return delivered;
}

/** The cargoes of a whole fleet, as `evaluate` finds them. */
export function cargoesOf(instance: Instance, fleet: readonly Laden[]): Cargo[] {
  const own = fleet.map(({ cargo }) => cargo);
  if (!own.some(({ undecided }) => undecided)) return own;
  const spills = ({ filling, overload }: Cargo): boolean => filling !== undefined && overload > 0;
  if (instance.plants.length === 1 && !own.some(spills)) {
    // If each truck's own best meets every quota as it stands, nothing earns more.
    const delivered = deliveredBy(instance, own);
    if (instance.grades.every(({ quota, rank }) => delivered[rank] >= quota)) return own;
  }
  const open = fleet.map(({ cargo, compartments }) => !compartments && (cargo.undecided || spills(cargo)));
  const routes = fleet.map(({ truck, farms, plant, cargo }, at) => ({
    ...{ truck, farms, plant },
    compartments: open[at] ? undefined : cargo.filling,
  }));
  return withFillings(instance, routes).map((route, at) => (open[at] ? filledCargo(instance, route) : own[at]));
}

/** Whether a truck has compartments enough to keep apart the grades that may not blend, however the litres fit. */
export function keepsApart(instance: Instance, { compartments }: Truck, farms: readonly Farm[]): boolean {
  const aboard = milkOf(instance, farms).flatMap((litres, rank) => (litres > TOLERANCE ? rank : []));
  return layoutsFor(instance, compartments!, aboard).some(({ holds }) =>
    aboard.every((rank) => holds.some(({ order }) => order.includes(rank))),
  );
}
