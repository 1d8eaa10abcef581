import { checkDeadline } from "../helpers/deadline";
import type { Random } from "../helpers/random";
import { excess } from "../model/plant";
import { IN_HAND, type Draft } from "./draft";
import type { Prices } from "./prices";
import { ruin } from "./ruin";
import { TripSet, type Trip } from "./trip";

/** The most trips that a farm chooses among, and the most neighbours that are asked to find them. */
const NEARBY = { trips: 16, neighbours: 70 };
/** The chance of overlooking a place, which keeps the greedy choice from repeating itself. */
export const BLINK = 0.01;
/** The share of iterations that also overlook whole trips, and the chance of each. That can lose an optional farm. */
export const CARELESS = { share: 0.2, shareIfOptional: 0.03, blink: 0.3 };
/** The share of fresh starts and of iterations that are eager, or reluctant, to collect optional farms. */
const EAGER = { starts: 0.7, iterations: 0.08, least: -1, most: 2 };

/** Puts the farms in hand back, one at a time, each where it costs least. It leaves the prices appraised. */
export class Recreate {
  protected readonly nearby: TripSet;
  private readonly keys: Float64Array;
  /** By grade: the score lost if the farm being placed joins such a load. */
  private readonly losses: Float64Array;
  /**
   * Where farms are optional: by how many times its distance from the plant a farm may fail to pay, and still be
   * collected. Without it, a village that pays only as a whole would never be entered, nor left.
   */
  protected eagerness = 0;
  /** Some plans are out of reach of every greedy order, and only come about by overlooking the best trip. */
  protected careless = false;

  constructor(
    protected readonly draft: Draft,
    protected readonly prices: Prices,
    protected readonly random: Random,
  ) {
    this.nearby = new TripSet(draft.trips.length);
    this.keys = new Float64Array(draft.hand.length);
    this.losses = new Float64Array(draft.instance.grades.length);
  }

  /** With every trip to choose from, in an order that deals the trucks afresh. */
  everywhere(): void {
    const { draft, random } = this;
    this.prepare(EAGER.starts);
    const trips = random.shuffled(draft.trips);
    for (let index = 0; index < draft.taken; index++) {
      checkDeadline();
      this.place(draft.hand[index], trips, trips.length);
    }
  }

  /** Ruins the draft near `centre`, and mends it among the trips that pass there. Returns whether it scores `needed`. */
  around(centre: number, needed: number): boolean {
    ruin(this.draft, centre, this.random);
    this.gather(centre);
    return this.refill(needed) && this.prices.score() >= needed;
  }

  /** Gives up, with false, once the score cannot reach `needed`. */
  protected refill(needed: number): boolean {
    const { draft, nearby, prices } = this;
    this.prepare(EAGER.iterations);
    // A farm in hand already counts for its milk, so placing it can only gain by a shortcut or by filling a quota.
    let shortcuts = 0;
    for (let index = 0; index < draft.taken; index++) shortcuts += draft.roads.shortcut(draft.hand[index]);
    for (let index = 0; index < draft.taken; index++) {
      const bounded = needed > -Infinity && prices.shortfall === 0;
      if (bounded && prices.score() + shortcuts * draft.dearestDistance < needed) return false;
      const farm = draft.hand[index];
      shortcuts -= draft.roads.shortcut(farm);
      if (draft.places[farm] === IN_HAND) this.place(farm, nearby.members, nearby.size);
    }
    return true;
  }

  private prepare(eagerShare: number): void {
    const { draft, random } = this;
    this.eagerness = !draft.mustCollect && random.next() < eagerShare ? random.between(EAGER.least, EAGER.most) : 0;
    this.careless = random.next() < (draft.mustCollect ? CARELESS.share : CARELESS.shareIfOptional);
    this.sortHand();
    this.prices.appraise();
  }

  protected gather(centre: number): void {
    const { nearby, random } = this;
    const { trips, touched, places, idle, roads } = this.draft;
    nearby.clear();
    for (let index = 0; index < touched.size; index++) nearby.add(touched.members[index]);
    if (trips.length <= NEARBY.trips) {
      const first = random.below(trips.length);
      for (let index = 0; index < trips.length; index++) nearby.add(trips[(first + index) % trips.length]);
      return;
    }
    const neighbours = roads.neighbours(centre);
    const asked = Math.min(neighbours.length, NEARBY.neighbours);
    for (let index = 0; index < asked && nearby.size < NEARBY.trips; index++) {
      const place = places[neighbours[index]];
      if (place >= 0) nearby.add(trips[place]);
    }
    nearby.add(random.pick(trips));
    if (idle.length > 0) nearby.add(random.pick(idle));
  }

  /** In one of five orders: at random, or the largest, farthest, nearest or worst milk first. */
  private sortHand(): void {
    const { hand, taken, litres, grades, roads } = this.draft;
    const { keys, random } = this;
    const order = random.next();
    for (let index = 0; index < taken; index++) {
      const farm = hand[index];
      let key: number;
      if (order < 0.3) key = random.next();
      else if (order < 0.6) key = -litres[farm];
      else if (order < 0.77) key = -roads.between(0, farm);
      else if (order < 0.85) key = roads.between(0, farm);
      else key = random.next() - grades[farm];
      let at = index;
      for (; at > 0 && keys[at - 1] > key; at--) {
        keys[at] = keys[at - 1];
        hand[at] = hand[at - 1];
      }
      keys[at] = key;
      hand[at] = farm;
    }
  }

  /** The search spends half its time here. */
  protected place(farm: number, trips: readonly Trip[], count: number): void {
    const { draft, prices, losses, random } = this;
    const { outward, inward, size } = draft.roads;
    const litres = draft.litres[farm];
    const grade = draft.grades[farm];
    const row = farm * size;
    const shortcut = draft.roads.shortcut(farm);
    const perLitreOver = prices.perLitreOver();
    const wholeFleet = count === draft.trips.length;
    losses[grade] = 0;
    for (let rank = grade + 1; rank < losses.length; rank++) losses[rank] = prices.loss(litres, grade, rank);

    let least = draft.mustCollect
      ? Infinity
      : prices.loss(litres, grade) + this.eagerness * outward[row] * draft.dearestDistance;
    let bestTrip: Trip | undefined;
    let bestPosition = 0;
    for (let index = 0; index < count; index++) {
      const trip = trips[index];
      const { load, capacity, costPerDistance } = trip;
      let price = Math.min(litres, excess(load + litres, capacity)) * perLitreOver;
      if (trip.grade >= grade) price += losses[trip.grade];
      else if (load > 0) {
        // Spoiling a whole load is slow to price, and seldom pays unless the ruin has thinned it.
        if (!wholeFleet && !draft.touched.has(trip)) continue;
        price += prices.loss(load, trip.grade, grade);
      }
      if (price - shortcut * costPerDistance >= least || !draft.admits(trip, farm)) continue;
      if (this.careless && least < Infinity && random.next() < CARELESS.blink) continue;
      const { stops, legs } = trip;
      for (let at = 0; at <= trip.size; at++) {
        const total = price + (inward[row + stops[at]] + outward[row + stops[at + 1]] - legs[at]) * costPerDistance;
        if (total < least && (least === Infinity || random.next() > BLINK)) {
          least = total;
          bestTrip = trip;
          bestPosition = at;
        }
      }
    }

    if (!bestTrip && draft.mustCollect && !wholeFleet) return this.place(farm, draft.trips, draft.trips.length);
    const blended = bestTrip?.grade !== grade;
    if (bestTrip) draft.insert(farm, bestTrip, bestPosition);
    else draft.leaveOut(farm);
    if (blended) prices.appraise();
  }
}
