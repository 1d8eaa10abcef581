import type { Truck } from "../model/instance";

/** One truck's route while the search works on it. */
export class Trip {
  readonly index: number;
  readonly capacity: number;
  readonly costPerDistance: number;
  /** Stop numbers: the truck's start, then `size` farms, then the plant. */
  stops = new Int32Array(8);
  /** The distance from each stop to the next. A truck that stays home drives none. */
  legs = new Float64Array(8);
  size = 0;
  load = 0;
  cost = 0;
  /** The rank of its worst milk. */
  grade = 0;

  constructor(
    readonly truck: Truck,
    start = 0,
  ) {
    this.index = truck.number - 1;
    this.capacity = truck.capacity;
    this.costPerDistance = truck.costPerDistance;
    this.stops[0] = start;
  }

  farms(): number[] {
    const farms: number[] = [];
    for (let at = 1; at <= this.size; at++) farms.push(this.stops[at]);
    return farms;
  }

  /** Whether any route costs the two trucks the same. */
  drivesLike(other: Trip): boolean {
    return this.costPerDistance === other.costPerDistance && this.stops[0] === other.stops[0];
  }

  positionOf(farm: number): number {
    let position = 1;
    while (this.stops[position] !== farm) position++;
    return position;
  }

  makeRoom(size: number): void {
    if (size + 2 <= this.stops.length) return;
    const { stops, legs } = this;
    (this.stops = new Int32Array(2 * size)).set(stops);
    (this.legs = new Float64Array(2 * size)).set(legs);
  }

  copy(other: Trip): void {
    this.makeRoom(other.size);
    const { stops, legs } = this;
    for (let at = 0; at <= other.size; at++) {
      stops[at + 1] = other.stops[at + 1];
      legs[at] = other.legs[at];
    }
    this.size = other.size;
    this.load = other.load;
    this.cost = other.cost;
    this.grade = other.grade;
  }
}

/** A set of trips that is filled and emptied millions of times without allocating. */
export class TripSet<Member extends Trip = Trip> {
  readonly members: Member[] = [];
  size = 0;
  private readonly present: Uint8Array;

  constructor(fleet: number) {
    this.present = new Uint8Array(fleet);
  }

  has(trip: Trip): boolean {
    return this.present[trip.index] === 1;
  }

  add(trip: Member): void {
    if (this.has(trip)) return;
    this.present[trip.index] = 1;
    this.members[this.size++] = trip;
  }

  clear(): void {
    while (this.size > 0) this.present[this.members[--this.size].index] = 0;
  }
}
