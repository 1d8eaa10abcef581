import { sum } from "../../helpers/sum";
import { pathOf, type Distance } from "../../model/distances";
import { canReach, type Farm, type Grade, type Instance, type Plant, type Truck } from "../../model/instance";
import type { Route } from "../../model/plan";
import { TOLERANCE } from "../../model/plant";
import type { Filling } from "../../model/variants/compartments/filling";
import { gradeOfTanks } from "../../model/variants/delivery";
import { mayUnload } from "../../model/variants/plants";
import { haulCost, withinReach, type Pickups } from "../../model/variants/points";
import { clashesIn } from "../../model/variants/tank";
import { overtimeOf, serviceOf, timeOf } from "../../model/variants/times";
import type { Transfer } from "../move";
import type { State } from "../state";
import { Tour } from "../tour";
import { cargoOf, keepsApart, type Cargo, type Laden } from "./cargo";

export function timeTaken(instance: Instance, between: Distance, route: Route): number {
  const path = pathOf(instance, route);
  let distance = 0;
  for (let stop = 1; stop < path.length; stop++) distance += between(path[stop - 1].node, path[stop].node);
  return timeOf(instance, distance, serviceOf(route.farms));
}

/** Overtime as an overload: a tenth over the limit weighs as much as a tenth over the capacity. */
export function overtimeInLitres(truck: Truck, time: number): number {
  const overtime = overtimeOf(truck, time);
  return overtime && Math.max(2 * TOLERANCE, (overtime * (truck.capacity || 1)) / (truck.maxTime || 1));
}

/** A tour of the wider model, which asks the model what it delivers and how long it takes. */
export class WideTour extends Tour implements Laden {
  declare readonly grade: Grade | undefined;
  declare readonly overload: number;
  declare readonly lawful: boolean;
  readonly plant: Plant | undefined;
  readonly pickups: Pickups | undefined;
  /** Only a filling that its plan gave. */
  readonly compartments: Filling | undefined;
  readonly cargo: Cargo;
  readonly time: number;
  readonly fixedCost: number;
  readonly hauling: number;

  constructor(instance: Instance, between: Distance, route: Route) {
    super(instance, between, route);
    const { truck, farms, plant, pickups, compartments } = route;
    const cargo = cargoOf(instance, route);
    const hauls = [...(pickups ?? [])].map(([farm, point]) => between(farm.node, point.node));
    [this.plant, this.pickups, this.compartments, this.cargo] = [plant, pickups, compartments, cargo];
    this.grade = farms.length === 0 ? undefined : gradeOfTanks(instance, cargo.tanks);
    this.overload = cargo.overload;
    this.time = timeTaken(instance, between, route);
    this.fixedCost = fixedCostOf(route);
    this.hauling = sum(hauls, (way) => haulCost(instance, way));
    const blendsLawfully = truck.compartments
      ? cargo.overload === 0 || keepsApart(instance, truck, farms)
      : clashesIn(instance, cargo.tanks[0]).length === 0;
    this.lawful =
      blendsLawfully &&
      farms.every((farm) => canReach(truck, farm) || pickups?.has(farm)) &&
      hauls.every((way) => withinReach(instance, way)) &&
      (!plant || mayUnload(truck, plant));
  }
}

export function fixedCostOf({ truck, farms }: Route): number {
  return farms.length > 0 ? (truck.fixedCost ?? 0) : 0;
}

/** A state's tours, or none if its instance is plain. */
export function wideTours({ tours }: State): readonly WideTour[] {
  return tours[0] instanceof WideTour ? (tours as readonly WideTour[]) : [];
}

/** The farms that a tour would hold after the transfers, in no useful order. */
export function farmsWith(tour: Tour, transfers: readonly Transfer[]): Farm[] {
  const farms = tour.farms.slice();
  for (const { farm, from, to } of transfers) {
    if (from === tour) farms.splice(farms.indexOf(farm), 1);
    if (to === tour) farms.push(farm);
  }
  return farms;
}

/** The fleet after the transfers, as far as its milk goes. */
export function fleetAfter(state: State, transfers: readonly Transfer[]): Laden[] {
  return wideTours(state).map((tour) => {
    if (!transfers.some(({ from, to }) => from === tour || to === tour)) return tour;
    const [truck, farms] = [tour.truck, farmsWith(tour, transfers)];
    return { truck, farms, cargo: cargoOf(state.instance, { truck, farms }) };
  });
}
