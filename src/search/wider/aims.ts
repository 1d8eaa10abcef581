// Which grade each trip aims at, under gradual blending.
import { Duals } from "./duals";
import { Tactic } from "./tactic";
import type { WideTrip } from "./trip";

/** The share of ruined trips that take any aim. */
const ASTRAY = 0.02;
/** The share of fresh starts that keep the best plan's deal of aims, and the most deals that the others weigh. */
const DEALS = { kept: 0.45, weighed: 16 };
/** Another deal is taken to save at most this share of the best plan's cost. */
const MOST_SAVED = 0.3;

export class Aims extends Tactic {
  /** The best plan that a round has started from: its aims by truck, and the revenue that a rival deal needs. */
  private best?: { aims: number[]; revenue: number };

  override start(): void {
    const { draft, prices } = this;
    const fresh = draft.trips.every(({ size }) => size === 0);
    const aims = fresh ? this.deal() : draft.trips.map((trip) => prices.strain!.gradeOf(trip));
    for (const trip of draft.trips) draft.direct(trip, trip.plant, aims[trip.index]);
    if (fresh) return;
    prices.appraise();
    this.best = { aims, revenue: prices.violation() > 0 ? -Infinity : prices.revenue - MOST_SAVED * draft.totals.cost };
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
    if (!best) return this.richDeal();
    for (let weighed = random.next() < DEALS.kept ? Infinity : 0; weighed < DEALS.weighed; weighed++) {
      let aims = this.varied(best.aims);
      if (random.next() < 0.5) aims = this.varied(aims);
      if (aims.join() !== best.aims.join() && new Duals(draft, aims).ceiling > best.revenue) return aims;
    }
    return best.aims;
  }

  /** Climbs from a random deal to one under which the milk could earn more. */
  private richDeal(): number[] {
    const { draft, random } = this;
    const drawn = draft.trips.map(() => draft.grades[1 + random.below(draft.hand.length)]);
    let richest = new Duals(draft, drawn);
    for (let weighed = 0; weighed < DEALS.weighed; weighed++) {
      const rival = new Duals(draft, this.varied(richest.aims));
      if (rival.ceiling >= richest.ceiling) richest = rival;
    }
    return [...richest.aims];
  }

  /** Two trucks trade their aims, or one takes any. */
  private varied(aims: readonly number[]): number[] {
    const { draft, random } = this;
    const [one, other = one] = random.order(aims.length);
    if (random.next() < 0.5) return aims.with(one, aims[other]).with(other, aims[one]);
    return aims.with(one, random.below(draft.nothing.length));
  }
}
