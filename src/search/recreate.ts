import type { Random } from "../model/random";
import type { Draft } from "./draft";
import type { Prices } from "./prices";
import { TourSet, type Tour } from "./tour";
import { P } from "./tune";

/** Puts the farms in hand back, one at a time, each where it costs least. */
export class Recreate {
  private readonly nearby: TourSet;
  private readonly keys: Float64Array;
  /** By grade: the revenue lost if the farm being placed joins such a load. */
  private readonly losses: Float64Array;

  constructor(
    private readonly draft: Draft,
    private readonly prices: Prices,
    private readonly random: Random,
  ) {
    this.nearby = new TourSet(draft.tours.length);
    this.keys = new Float64Array(draft.hand.length);
    this.losses = new Float64Array(draft.instance.grades.length);
  }

  /** With every tour to choose from. */
  everywhere(): void {
    const { draft } = this;
    this.sortHand();
    const tours = this.random.shuffled(draft.tours);
    for (let index = 0; index < draft.taken; index++) this.place(draft.hand[index], tours, tours.length, 0);
  }

  /** Among the tours that pass near `centre`. Gives up, and returns false, once the score cannot reach `needed`. */
  around(centre: number, needed: number): boolean {
    const { draft, nearby, prices, random } = this;
    this.gather(centre);
    this.sortHand();
    const eager = !draft.mustCollect && random.next() < P.eager ? random.between(-1, 2) : 0;
    let hope = 0;
    for (let index = 0; index < draft.taken; index++) hope += draft.roads.shortcut(draft.hand[index]);
    for (let index = 0; index < draft.taken; index++) {
      const farm = draft.hand[index];
      if (P.abort && prices.score() + hope < needed && prices.shortfall === 0) return false;
      hope -= draft.roads.shortcut(farm);
      this.place(farm, nearby.members, nearby.size, eager * draft.roads.between(0, farm));
    }
    return true;
  }

  private gather(centre: number): void {
    const { nearby, random } = this;
    const { tours, touched, places, idle, roads } = this.draft;
    nearby.clear();
    for (let index = 0; index < touched.size; index++) nearby.add(touched.members[index]);
    if (tours.length <= P.nearby) {
      for (const tour of tours) nearby.add(tour);
      return;
    }
    const neighbours = roads.neighbours(centre);
    for (let index = 0; index < neighbours.length && index < P.walk && nearby.size < P.nearby; index++) {
      const place = places[neighbours[index]];
      if (place >= 0) nearby.add(tours[place]);
    }
    nearby.add(random.pick(tours));
    if (idle.length > 0) nearby.add(random.pick(idle));
  }

  /** In one of five orders: at random, largest, farthest, nearest or worst first. */
  private sortHand(): void {
    const { hand, taken, litres, grades, roads } = this.draft;
    const { keys, random } = this;
    const order = random.below(13);
    for (let index = 0; index < taken; index++) {
      const farm = hand[index];
      let key: number;
      if (order < 4) key = random.next();
      else if (order < 8) key = -litres[farm];
      else if (order < 10) key = -roads.between(0, farm);
      else if (order < 11) key = roads.between(0, farm);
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

  private place(farm: number, tours: readonly Tour[], count: number, eagerness: number): void {
    const { draft, prices, losses, random } = this;
    const { outward, inward, size } = draft.roads;
    const litres = draft.litres[farm];
    const grade = draft.grades[farm];
    const row = farm * size;
    const shortcut = draft.roads.shortcut(farm);
    const worth = prices.worth();
    const leeway = prices.shortfall > 0 ? Infinity : shortcut;
    losses[grade] = 0;
    for (let rank = grade + 1; rank < losses.length; rank++)
      losses[rank] = worth - prices.worthAfter(litres, grade, rank);

    let least = draft.mustCollect ? Infinity : worth - prices.worthAfter(litres, grade, -1) + eagerness;
    let bestTour: Tour | undefined;
    let bestPosition = 0;
    for (let index = 0; index < count; index++) {
      const tour = tours[index];
      const { load, capacity, costPerDistance } = tour;
      let price =
        load + litres <= capacity
          ? 0
          : (draft.overload(load + litres, tour) - draft.overload(load, tour)) * prices.overload.perLitre;
      if (price >= least + leeway) continue;
      if (tour.grade >= grade) price += losses[tour.grade];
      else if (load > 0) price += worth - prices.worthAfter(load, tour.grade, grade);
      if (price - shortcut * costPerDistance >= least || !draft.admits(tour, farm)) continue;
      const { stops, legs } = tour;
      for (let at = 0; at <= tour.size; at++) {
        const total = price + (inward[row + stops[at]] + outward[row + stops[at + 1]] - legs[at]) * costPerDistance;
        // Overlooking a place now and then keeps the greedy choice from repeating itself.
        if (total < least && (least === Infinity || random.next() > P.blink)) {
          least = total;
          bestTour = tour;
          bestPosition = at;
        }
      }
    }
    if (bestTour) draft.insert(farm, bestTour, bestPosition);
    else if (draft.mustCollect && count < draft.tours.length) this.place(farm, draft.tours, draft.tours.length, 0);
    else draft.leaveOut(farm);
  }
}
