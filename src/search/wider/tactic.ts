import type { Random } from "../../helpers/random";
import type { WideDraft } from "./draft";
import type { WidePrices } from "./prices";
import type { WideTrip } from "./trip";

/** How the search makes the choice that one feature adds: a truck, a plant, a point or an aim. */
export abstract class Tactic {
  constructor(
    protected readonly draft: WideDraft,
    protected readonly prices: WidePrices,
    protected readonly random: Random,
  ) {}

  /** Before a round's first plan is built. */
  start?(): void;
  /** A ruin of its own. If it gives true, the usual one is left out. The annealing accepts `leastGain` or more. */
  ruin?(centre: number, leastGain: number): boolean;
  /** A change to a ruined trip, or to an empty one that is about to be offered farms, whatever it is worth. */
  twist?(trip: WideTrip, centre: number): void;
  /** The best choice for a trip, once all farms are placed. It leaves the prices appraised. */
  settle?(trip: WideTrip): void;

  /** Gives a trip this plant and aim if that raises the score. */
  protected tryOut(trip: WideTrip, plant: number, aim: number): void {
    const { draft, prices } = this;
    const before = { score: prices.score(), plant: trip.plant, aim: trip.aim };
    draft.direct(trip, plant, aim);
    prices.appraise();
    if (prices.score() > before.score) return;
    draft.direct(trip, before.plant, before.aim);
    prices.appraise();
  }
}
