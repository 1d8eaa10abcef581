import type { Random } from "../../helpers/random";
import type { Draft } from "../draft";
import type { Prices } from "../prices";
import { Choices } from "./choices";
import { Joins } from "./joins";
import { LEAST_GAIN, type Propose } from "./proposal";
import { Survey } from "./survey";
import { Swaps } from "./swaps";

/** So many take about as long as one ruin and recreate. */
const FARMS_PER_ITERATION = 3;

/** A local search that looks only at the farms that are awake. A farm wakes when its neighbours on its trip change. */
export class Descent {
  readonly survey: Survey;
  private readonly joins: Joins;
  private readonly swaps: Swaps;
  private readonly choices: Choices;
  private readonly awake: number[] = [];
  private readonly isAwake: Uint8Array;

  /** `accept` commits the draft. */
  constructor(
    private readonly draft: Draft,
    private readonly prices: Prices,
    private readonly random: Random,
    private readonly accept: () => void,
  ) {
    this.survey = new Survey(draft);
    this.joins = new Joins(draft, prices, this.survey, this.propose);
    this.swaps = new Swaps(draft, prices, this.survey, this.propose);
    this.choices = new Choices(draft, prices, this.survey, this.propose);
    this.isAwake = new Uint8Array(draft.roads.size);
  }

  readonly wake = (farm: number): void => {
    if (this.isAwake[farm]) return;
    this.isAwake[farm] = 1;
    this.awake.push(farm);
  };

  /** Wakes the farms of overloaded trips too, and goes on until all sleep. It yields between iterations. */
  *run(): Generator<void> {
    for (const { stops, size, load, capacity } of this.draft.trips) {
      if (load > capacity) for (let at = 1; at <= size; at++) this.wake(stops[at]);
    }
    for (let visits = 1; this.awake.length > 0; visits++) {
      this.visit();
      if (visits % FARMS_PER_ITERATION === 0) yield;
    }
  }

  private visit(): void {
    const { awake } = this;
    const index = this.random.below(awake.length);
    const farm = awake[index];
    awake[index] = awake[awake.length - 1];
    awake.pop();
    this.isAwake[farm] = 0;
    if (this.draft.places[farm] < 0) return;
    if (this.joins.improve(farm) || this.swaps.improve(farm) || this.choices.improve(farm)) this.wake(farm);
  }

  private readonly propose: Propose = (trip, farms, other, otherFarms = []) => {
    const { draft, prices, survey } = this;
    const before = prices.score();
    draft.replace(trip, farms);
    if (other) draft.assign(other, otherFarms);
    prices.appraise();
    // A farm in hand is one that its new truck may not carry.
    if (draft.taken > 0 || prices.score() - before <= LEAST_GAIN) {
      draft.replace(trip, []);
      draft.undo();
      prices.appraise();
      return false;
    }
    this.accept();
    survey.refresh(trip, this.wake);
    if (other) survey.refresh(other, this.wake);
    return true;
  };
}
