import { excess } from "../../model/plant";
import type { Draft } from "../draft";
import type { Prices } from "../prices";
import { TripSet, type Trip } from "../trip";
import { LEAST_GAIN, overloadAfter, type Propose } from "./proposal";
import type { Survey } from "./survey";

/** A trip is nearby if it passes one of so many nearest farms. */
const NEIGHBOURS = 16;
/** Farms that are left out are cheap to try, and it takes many to find the one that fills a tank. */
const CANDIDATES = 60;
const NOWHERE = -1;

/**
 * A farm goes to its best place on a trip nearby, alone or in exchange for any farm of that trip, which also takes its
 * best place (SWAP*, after Vidal, 2022). Neither may spoil a load.
 */
export class Swaps {
  private readonly asked: TripSet;
  /** Left by `detour`: the position of the stop that the farm would follow. */
  private after = 0;

  constructor(
    private readonly draft: Draft,
    private readonly prices: Prices,
    private readonly survey: Survey,
    private readonly propose: Propose,
  ) {
    this.asked = new TripSet(draft.trips.length);
  }

  improve(farm: number): boolean {
    const { asked } = this;
    const { trips, places, roads, grades } = this.draft;
    const trip = trips[places[farm]];
    const neighbours = roads.neighbours(farm);
    asked.clear();
    asked.add(trip);
    for (let index = 1; index <= NEIGHBOURS && index < neighbours.length; index++) {
      if (places[neighbours[index]] < 0) continue;
      const other = trips[places[neighbours[index]]];
      if (asked.has(other) || grades[farm] > other.grade) continue;
      asked.add(other);
      if (this.send(farm, trip, other)) return true;
    }
    return !this.draft.mustCollect && this.choose(farm, trip);
  }

  /** Where farms are optional: the farm is left out, or a neighbour that was left out replaces it or joins it. */
  private choose(farm: number, trip: Trip): boolean {
    const { places, roads, grades } = this.draft;
    if (this.replace(trip, farm, NOWHERE)) return true;
    const neighbours = roads.neighbours(farm);
    for (let index = 1; index <= CANDIDATES && index < neighbours.length; index++) {
      const joining = neighbours[index];
      if (places[joining] >= 0 || grades[joining] > trip.grade) continue;
      if (this.replace(trip, NOWHERE, joining) || this.replace(trip, farm, joining)) return true;
    }
    return false;
  }

  private replace(trip: Trip, leaving: number, joining: number): boolean {
    const { prices, survey } = this;
    const { litres } = this.draft;
    const { load, capacity, costPerDistance } = trip;
    const fewer = (leaving === NOWHERE ? 0 : litres[leaving]) - (joining === NOWHERE ? 0 : litres[joining]);
    let gain =
      prices.perLitreOver() * (excess(load, capacity) - excess(load - fewer, capacity)) -
      prices.loss(fewer, trip.grade) -
      LEAST_GAIN;
    if (leaving !== NOWHERE) gain += survey.savings[leaving] * costPerDistance;
    if (gain <= 0) return false;
    const vacated = leaving === NOWHERE ? NOWHERE : survey.positions[leaving];
    if (joining !== NOWHERE && gain <= this.detour(joining, trip, vacated) * costPerDistance) return false;
    if (!this.propose(trip, changed(trip, leaving, joining, joining === NOWHERE ? NOWHERE : this.after))) return false;
    if (leaving !== NOWHERE) survey.unlink(leaving);
    return true;
  }

  private send(farm: number, trip: Trip, other: Trip): boolean {
    const { litres, grades } = this.draft;
    const { savings, positions } = this.survey;
    const perLitre = this.prices.perLitreOver();
    const [rate, otherRate] = [trip.costPerDistance, other.costPerDistance];
    const saved = savings[farm] * rate + perLitre * overloadAfter(trip, other, 0) - LEAST_GAIN;
    const detour = this.detour(farm, other, NOWHERE);
    const { after } = this;
    if (saved - detour * otherRate > this.price(trip, other, litres[farm], perLitre)) {
      if (this.propose(trip, changed(trip, farm), other, changed(other, NOWHERE, farm, after))) return true;
    }
    for (let at = 1; at <= other.size; at++) {
      const partner = other.stops[at];
      if (grades[partner] > trip.grade) continue;
      let gain =
        saved + savings[partner] * otherRate - this.price(trip, other, litres[farm] - litres[partner], perLitre);
      if (gain <= 0) continue;
      const beside = after === at || after === at - 1;
      gain -= (beside ? this.detour(farm, other, at) : detour) * otherRate;
      const there = beside ? this.after : after;
      if (gain <= 0 || gain <= this.detour(partner, trip, positions[farm]) * rate) continue;
      if (this.propose(trip, changed(trip, farm, partner, this.after), other, changed(other, partner, farm, there)))
        return true;
    }
    return false;
  }

  /** The penalty for both trips' overloads, and the revenue lost, once some litres have changed trip. */
  private price(from: Trip, to: Trip, litres: number, perLitre: number): number {
    const penalty = perLitre * overloadAfter(from, to, litres);
    return from.grade === to.grade ? penalty : penalty + this.prices.loss(litres, from.grade, to.grade);
  }

  /** The least distance that a farm adds to a trip, once the farm at the position `vacated` has left. */
  private detour(farm: number, { stops, legs, size }: Trip, vacated: number): number {
    const { roads } = this.draft;
    const { outward, inward } = roads;
    const row = farm * roads.size;
    let least = Infinity;
    for (let at = 0; at <= size; at++) {
      const from = stops[at];
      const skips = at + 1 === vacated;
      const to = stops[skips ? at + 2 : at + 1];
      const detour = inward[row + from] + outward[row + to] - (skips ? roads.between(from, to) : legs[at]);
      if (detour < least) {
        least = detour;
        this.after = at;
      }
      if (skips) at++;
    }
    return least;
  }
}

/** A trip's farms without one, and with another after a position. */
function changed(trip: Trip, leaving: number, joining = NOWHERE, after = NOWHERE): number[] {
  const farms: number[] = [];
  for (let at = 0; at <= trip.size; at++) {
    if (at > 0 && trip.stops[at] !== leaving) farms.push(trip.stops[at]);
    if (at === after) farms.push(joining);
  }
  return farms;
}
