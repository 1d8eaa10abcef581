import { excess } from "../../model/plant";
import type { Draft } from "../draft";
import { Gap, NONE } from "../gap";
import type { Prices } from "../prices";
import type { Trip } from "../trip";
import { changed, LEAST_GAIN, type Propose } from "./proposal";
import type { Survey } from "./survey";

/** Farms that are left out are cheap to try, and it takes many to find the one that fills a tank. */
const CANDIDATES = 60;

/** Where farms are optional: a farm is left out, or a neighbour that was left out joins it or replaces it. */
export class Choices {
  private readonly gap: Gap;

  constructor(
    private readonly draft: Draft,
    private readonly prices: Prices,
    private readonly survey: Survey,
    private readonly propose: Propose,
  ) {
    this.gap = new Gap(draft.roads);
  }

  improve(farm: number): boolean {
    const { trips, places, roads, grades, mustCollect } = this.draft;
    if (mustCollect) return false;
    const trip = trips[places[farm]];
    if (this.replace(trip, farm, NONE)) return true;
    const neighbours = roads.neighbours(farm);
    for (let index = 1; index <= CANDIDATES && index < neighbours.length; index++) {
      const joining = neighbours[index];
      if (places[joining] >= 0 || grades[joining] > trip.grade) continue;
      if (this.replace(trip, NONE, joining) || this.replace(trip, farm, joining)) return true;
    }
    return false;
  }

  private replace(trip: Trip, leaving: number, joining: number): boolean {
    const { prices, survey, gap } = this;
    const { litres } = this.draft;
    const { load, capacity, costPerDistance } = trip;
    const fewer = (leaving === NONE ? 0 : litres[leaving]) - (joining === NONE ? 0 : litres[joining]);
    let gain =
      prices.perLitreOver() * (excess(load, capacity) - excess(load - fewer, capacity)) -
      prices.loss(fewer, trip.grade) -
      LEAST_GAIN;
    if (leaving !== NONE) gain += survey.savings[leaving] * costPerDistance;
    if (gain <= 0) return false;
    const vacated = leaving === NONE ? NONE : survey.positions[leaving];
    if (joining !== NONE && gain <= gap.find(joining, trip, vacated) * costPerDistance) return false;
    if (!this.propose(trip, changed(trip, leaving, joining, joining === NONE ? NONE : gap.after))) return false;
    if (leaving !== NONE) survey.unlink(leaving);
    return true;
  }
}
