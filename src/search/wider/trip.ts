import type { Instance, Truck } from "../../model/instance";
import { MOST_COMPARTMENTS } from "../../model/variants/compartments/filling";
import type { Kind } from "../../model/variants/compartments/kinds";
import { overtimeInLitres } from "../../model/variants/times";
import { Trip } from "../trip";

/** What becomes of a trip's milk. */
export class Stowage {
  /** Litres by grade. */
  readonly delivered: Float64Array;
  overload = 0;
  /** Its layout: for each compartment, a place in `kinds`. */
  readonly choice = new Uint8Array(MOST_COMPARTMENTS);
  kinds: readonly Kind[] = [];

  constructor(grades: number) {
    this.delivered = new Float64Array(grades);
  }

  /** As one tank of one grade. */
  fill(rank: number, litres: number, overload: number): void {
    for (let each = 0; each < this.delivered.length; each++) this.delivered[each] = each === rank ? litres : 0;
    this.overload = overload;
  }

  copy(other: Stowage): void {
    for (let rank = 0; rank < this.delivered.length; rank++) this.delivered[rank] = other.delivered[rank];
    this.overload = other.overload;
    this.kinds = other.kinds;
    if (other.kinds.length > 0) this.choice.set(other.choice);
  }
}

export class WideTrip extends Trip {
  readonly fixedCost: number;
  readonly maxTime: number;
  /** The indices of the plants at which it may unload. */
  readonly plants: readonly number[];
  plant: number;
  /** As `stops`, but with the point in place of each farm that hauls. */
  sites = new Int32Array(8);
  distance = 0;
  /** How far its farms haul, and how long they take to load, all together. */
  hauled = 0;
  service = 0;
  time = 0;
  lateness = 0;
  /** Litres by the farms' own grades. */
  readonly milk: Float64Array;
  /** Litres times counts. */
  cells = 0;
  /** Under gradual blending: the rank of the grade that it is counted as, although it may not have it yet. */
  aim = 0;
  readonly stowage: Stowage;
  /** Trucks of one kind differ in capacity at most. */
  private readonly kind: string;

  constructor({ plants, grades }: Instance, truck: Truck, start: number) {
    super(truck, start);
    this.fixedCost = truck.fixedCost ?? 0;
    this.maxTime = truck.maxTime ?? Infinity;
    this.plants = (truck.plants ?? plants).map((plant) => plants.indexOf(plant));
    this.plant = this.plants[0];
    this.milk = new Float64Array(grades.length);
    this.stowage = new Stowage(grades.length);
    this.kind = [this.fixedCost, this.plants, truck.maxTime, truck.compartments].join("|");
  }

  override drivesLike(other: WideTrip): boolean {
    return super.drivesLike(other) && this.kind === other.kind;
  }

  /** Time over the limit, as litres: a tenth too long counts like a tenth too full. */
  latenessAt(time: number): number {
    return time > this.maxTime ? overtimeInLitres(this.truck, time) : 0;
  }

  /** Clears the sums, but not the stops. */
  empty(): void {
    this.distance = this.hauled = this.service = this.load = this.cells = this.grade = 0;
    for (let rank = 0; rank < this.milk.length; rank++) this.milk[rank] = 0;
  }

  override makeRoom(size: number): void {
    super.makeRoom(size);
    const { sites, stops } = this;
    if (sites.length < stops.length) (this.sites = new Int32Array(stops.length)).set(sites);
  }

  override copy(other: WideTrip): void {
    super.copy(other);
    for (let at = 0; at <= other.size + 1; at++) this.sites[at] = other.sites[at];
    for (let rank = 0; rank < this.milk.length; rank++) this.milk[rank] = other.milk[rank];
    this.stowage.copy(other.stowage);
    this.plant = other.plant;
    this.distance = other.distance;
    this.hauled = other.hauled;
    this.service = other.service;
    this.time = other.time;
    this.lateness = other.lateness;
    this.cells = other.cells;
    this.aim = other.aim;
  }
}
