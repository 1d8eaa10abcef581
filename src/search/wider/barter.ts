// The best loads sit just under a limit on cells, and only an exact trade of several farms leads from one to the next.
// A barter lists some offers, and makes the subset of them that is worth most.
import { excess } from "../../model/plant";
import { Duals } from "./duals";
import { Offers, type Offer } from "./offers";
import { Tactic } from "./tactic";
import type { WideTrip } from "./trip";

/** Of the ruins. */
const SHARE = 0.3;
/** How many offers a barter lists, and how many of their subsets it prices. A few are grand, for the rarest fits. */
const USUAL = { offers: 14, subsets: 200 };
const GRAND = { offers: 28, subsets: 6000, share: 0.1 };
/** Duals take long to find, so they follow a change of aims only after so many barters for each farm. */
const LAG = 2;

export class Barter extends Tactic {
  private readonly offers = new Offers(this.draft, this.random);
  private duals?: Duals;
  private age = 0;
  private listed: Offer[] = [];
  /** By trip, under the subset being priced. */
  private readonly loads = new Float64Array(this.draft.trips.length);
  private readonly cells = new Float64Array(this.draft.trips.length);
  private readonly worths = new Float64Array(this.draft.trips.length);
  /** Subsets have a bit for each offer. */
  private subset = 0;
  private best = 0;
  private mostGain = 0;
  private subsetsLeft = 0;

  override start(): void {
    this.age = Infinity;
  }

  override ruin(centre: number, leastGain: number): boolean {
    const { draft, offers, prices } = this;
    if (draft.taken > 0 || draft.places[centre] < 0 || this.random.next() >= SHARE) return false;
    const duals = this.currentDuals();
    const effort = this.random.next() < GRAND.share ? GRAND : USUAL;
    this.subsetsLeft = effort.subsets;
    const chosen = this.choose(offers.around(centre, effort.offers, duals, prices.weight), duals, leastGain);
    offers.make(chosen);
    return chosen.length > 0;
  }

  private currentDuals(): Duals {
    const { draft, duals } = this;
    if (duals && this.age++ < LAG * draft.hand.length) return duals;
    this.age = 0;
    if (duals && draft.trips.every(({ index, aim }) => aim === duals.aims[index])) return duals;
    const aims = draft.trips.map(({ aim }) => aim);
    return (this.duals = new Duals(draft, aims));
  }

  /** It starts from the offers that promise a gain. Each departure from those lowers the most that can be gained. */
  private choose(offers: Offer[], duals: Duals, leastGain: number): Offer[] {
    let bound = 0;
    for (const trip of new Set(offers.flatMap(({ from, to }) => [from, to]))) {
      const { index, aim, load, cells, capacity } = trip;
      this.loads[index] = this.cells[index] = this.worths[index] = 0;
      bound += this.prices.weight * (duals.worth(aim, load, cells) + duals.rent(aim, capacity));
      bound -= this.shift(trip, load, cells);
    }
    this.listed = offers.sort((a, b) => Math.abs(a.promise) - Math.abs(b.promise));
    this.subset = this.best = 0;
    this.mostGain = leastGain;
    let gain = 0;
    offers.forEach(({ promise }, at) => {
      if (promise <= 0) return;
      bound += promise;
      gain += this.toggle(at);
    });
    this.explore(offers.length, gain, bound);
    return offers.filter((_, at) => this.best & (1 << at));
  }

  /** Tries the subsets that differ from the present one in the first `count` offers. */
  private explore(count: number, gain: number, bound: number): void {
    if (gain > this.mostGain && this.subset !== 0) {
      this.mostGain = gain;
      this.best = this.subset;
    }
    for (let at = 0; at < count && this.subsetsLeft > 0; at++) {
      const lowered = bound - Math.abs(this.listed[at].promise);
      if (lowered <= this.mostGain) return;
      this.subsetsLeft--;
      this.explore(at, gain + this.toggle(at), lowered);
      this.toggle(at);
    }
  }

  private toggle(at: number): number {
    const { from, to, litres, cells, cost } = this.listed[at];
    const sign = (this.subset ^= 1 << at) & (1 << at) ? 1 : -1;
    return this.shift(from, -sign * litres, -sign * cells) + this.shift(to, sign * litres, sign * cells) - sign * cost;
  }

  /** Adds milk to a trip, and gives the gain in score. Quotas are left to the verdict. */
  private shift({ index, aim, capacity }: WideTrip, moreLitres: number, moreCells: number): number {
    const { draft, prices, worths } = this;
    const load = (this.loads[index] += moreLitres);
    const cells = (this.cells[index] += moreCells);
    const before = worths[index];
    const milk = load * draft.instance.grades[aim].price - prices.strain!.of(aim, load, cells);
    worths[index] = prices.weight * milk - excess(load, capacity) * prices.perLitreOver();
    return worths[index] - before;
  }
}
