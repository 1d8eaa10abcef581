import type { Farm } from "../../model/instance";
import { excess } from "../../model/plant";
import { Tour } from "../../model/tour";
import type { Acceptance } from "../acceptance";
import { State } from "../state";
import { sumsOf } from "./prefix-sums";

/** An upper bound on the gain of a swap, which spares asking the plant: no milk sells for more than its load's price. */
export class SwapBound {
  private readonly prices: number[];
  /** The most that lending less, and meeting every quota, could add to the score. */
  private readonly slack: number;
  private readonly takesRepairs: boolean;

  constructor(
    private readonly state: State,
    acceptance: Acceptance,
  ) {
    const { instance, delivered, revenue, shortfall, penalties } = state;
    this.prices = [...instance.grades].map(({ price }) => price);
    const unblended = this.prices.reduce((worth, price, rank) => worth + price * delivered[rank], 0);
    this.slack = unblended - revenue + penalties.shortfall * shortfall;
    this.takesRepairs = acceptance.kind === "report";
  }

  /** True only if the swap is sure to be turned down. */
  rejects(one: Tour, going: Farm, other: Tour, coming: Farm, travel: number): boolean {
    if (this.takesRepairs && this.state.shortfall + one.overload + other.overload > 0) return false;
    return this.mostGained(one, going, coming) + this.mostGained(other, coming, going) + this.slack <= travel;
  }

  private mostGained(tour: Tour, leaving: Farm, joining: Farm): number {
    const { farmsOfGrade } = sumsOf(tour);
    const was = tour.grade!.rank;
    let rank = was;
    while (rank > joining.grade.rank && farmsOfGrade[rank] === (rank === leaving.grade.rank ? 1 : 0)) rank--;
    const load = tour.load - leaving.litres + joining.litres;
    const worth = load * this.prices[Math.max(rank, joining.grade.rank)] - tour.load * this.prices[was];
    return worth - this.state.penalties.overload * (excess(load, tour.truck.capacity) - tour.overload);
  }
}
