// Which grade each trip aims at, under gradual blending.
import { Tactic } from "./tactic";
import type { WideTrip } from "./trip";

const E = (name: string, usual: number): number => Number(process.env[name] ?? usual);
/** The share of ruined trips that take any aim. */
const ASTRAY = E("ASTRAY", 0.02);

export class Aims extends Tactic {
  override start(): void {
    const { draft, prices, random } = this;
    for (const trip of draft.trips) {
      const aim = trip.size > 0 ? prices.strain!.gradeOf(trip) : draft.grades[1 + random.below(draft.hand.length)];
      draft.direct(trip, trip.plant, aim);
    }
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
}
