import type { Draft } from "../draft";
import { Gap, NONE } from "../gap";
import type { Prices } from "../prices";
import { TripSet, type Trip } from "../trip";
import { changed, LEAST_GAIN, overloadAfter, type Propose } from "./proposal";
import type { Survey } from "./survey";

/** A trip is nearby if it passes one of the nearest farms: enough to include so many in loads of the same grade. */
const NEIGHBOURS = { alike: 16, most: 40 };

/**
 * A farm goes to its best place on a trip nearby, alone or in exchange for any farm of that trip, which also takes its
 * best place (SWAP*, after Vidal, 2022). Neither may spoil a load.
 */
export class Swaps {
  private readonly asked: TripSet;
  private readonly gap: Gap;

  constructor(
    private readonly draft: Draft,
    private readonly prices: Prices,
    private readonly survey: Survey,
    private readonly propose: Propose,
  ) {
    this.asked = new TripSet(draft.trips.length);
    this.gap = new Gap(draft.roads);
  }

  improve(farm: number): boolean {
    const { asked } = this;
    const { trips, places, roads, grades } = this.draft;
    const trip = trips[places[farm]];
    const neighbours = roads.neighbours(farm);
    asked.clear();
    asked.add(trip);
    const most = Math.min(NEIGHBOURS.most, neighbours.length - 1);
    for (let index = 1, alike = 0; index <= most && alike < NEIGHBOURS.alike; index++) {
      if (places[neighbours[index]] < 0) continue;
      const other = trips[places[neighbours[index]]];
      if (other.grade === trip.grade) alike++;
      if (asked.has(other) || grades[farm] > other.grade) continue;
      asked.add(other);
      if (this.send(farm, trip, other)) return true;
    }
    return false;
  }

  private send(farm: number, trip: Trip, other: Trip): boolean {
    const { gap } = this;
    const { litres, grades } = this.draft;
    const { savings, positions } = this.survey;
    const perLitre = this.prices.perLitreOver();
    const [rate, otherRate] = [trip.costPerDistance, other.costPerDistance];
    const saved = savings[farm] * rate + perLitre * overloadAfter(trip, other, 0) - LEAST_GAIN;
    const detour = gap.find(farm, other);
    const { after } = gap;
    if (this.net(saved - detour * otherRate, trip, other, litres[farm], perLitre) > 0) {
      if (this.propose(trip, changed(trip, farm), other, changed(other, NONE, farm, after))) return true;
    }
    for (let at = 1; at <= other.size; at++) {
      const partner = other.stops[at];
      if (grades[partner] > trip.grade) continue;
      let gain = this.net(saved + savings[partner] * otherRate, trip, other, litres[farm] - litres[partner], perLitre);
      if (gain <= 0) continue;
      const beside = after === at || after === at - 1;
      gain -= (beside ? gap.find(farm, other, at) : detour) * otherRate;
      const there = beside ? gap.after : after;
      if (gain <= 0 || gain <= gap.find(partner, trip, positions[farm]) * rate) continue;
      if (this.propose(trip, changed(trip, farm, partner, gap.after), other, changed(other, partner, farm, there)))
        return true;
    }
    return false;
  }

  /** What is left of a gain after both trips' overloads and the revenue lost, once some litres have changed trip. */
  private net(gain: number, from: Trip, to: Trip, litres: number, perLitre: number): number {
    gain -= perLitre * overloadAfter(from, to, litres);
    if (from.grade === to.grade) return gain;
    // The plant is slow to ask, and milk that goes down a grade can only gain by filling a quota.
    const goesDown = litres * (to.grade - from.grade) >= 0;
    if (gain <= 0 && goesDown && this.prices.shortfall === 0) return gain;
    return gain - this.prices.loss(litres, from.grade, to.grade);
  }
}
