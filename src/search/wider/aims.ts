// Which grade each trip aims at, under gradual blending.
import { Tactic } from "./tactic";
import type { WideTrip } from "./trip";

/** The share of ruined trips that take any aim. */
const ASTRAY = 0.02;

/** The shares of fresh starts in which two trucks trade the aims that they have in the best plan, or one takes any. */
const DEAL = { traded: 0.3, changed: 0.25 };

export class Aims extends Tactic {
  /** By truck, in the best plan that a round has started from. */
  private best?: number[];

  override start(): void {
    const { draft, prices } = this;
    const fresh = draft.trips.every(({ size }) => size === 0);
    const aims = fresh ? this.deal() : (this.best = draft.trips.map((trip) => prices.strain!.gradeOf(trip)));
    for (const trip of draft.trips) draft.direct(trip, trip.plant, aims[trip.index]);
  }

  override twist(trip: WideTrip): void {
    const { draft, random } = this;
    if (trip.size === 0 || random.next() < ASTRAY) draft.direct(trip, trip.plant, random.below(draft.nothing.length));
  }

  override settle(trip: WideTrip): void {
    const grade = this.prices.strain!.gradeOf(trip);
    if (grade > trip.aim) this.tryOut(trip, trip.plant, grade);
    else if (grade < trip.aim) {
      this.draft.direct(trip, trip.plant, grade);
      this.prices.appraise();
    }
  }

  /** A truck with a long route seldom changes its aim within a round, so the rounds have to try the deals. */
  private deal(): number[] {
    const { draft, random, best } = this;
    if (!best) return draft.trips.map(() => draft.grades[1 + random.below(draft.hand.length)]);
    const [one, other = one] = random.order(best.length);
    const draw = random.next();
    if (draw < DEAL.traded) return best.with(one, best[other]).with(other, best[one]);
    return draw > 1 - DEAL.changed ? best.with(one, random.below(draft.nothing.length)) : best;
  }
}
