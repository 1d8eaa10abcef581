// The best loads sit just under a limit on cells, and only an exact trade of several farms leads from one to the next.
// A barter lists a few moves of farms between trips, and makes the subset of them that is worth most.
import { excess } from "../../model/plant";
import { nearestLeg } from "../trade";
import { Tactic } from "./tactic";
import type { WideTrip } from "./trip";

/** Of the ruins. */
const SHARE = 0.3;
/** Every subset of so many moves is priced. Each move is the mildest of a few that were drawn. */
const MOVES = 8;
const DRAWS = 5;
/** In a move's mildness, how much a change in the worth of the milk counts beside the detour. */
const MILK_SHARE = 0.15;
/** The farms come from among so many of the centre's neighbours for each farm of its trip. */
const REACH = 4;

interface Move {
  readonly farm: number;
  readonly from: WideTrip;
  readonly to: WideTrip;
  readonly cost: number;
}

export class Barter extends Tactic {
  /** By trip, under the subset being priced. */
  private readonly loads = new Float64Array(this.draft.trips.length);
  private readonly cells = new Float64Array(this.draft.trips.length);
  private readonly worths = new Float64Array(this.draft.trips.length);

  override ruin(centre: number): boolean {
    const { draft } = this;
    if (draft.taken > 0 || draft.places[centre] < 0 || this.random.next() >= SHARE) return false;
    const chosen = this.bestOf(this.listMoves(centre));
    for (const { farm } of chosen) draft.cutFarm(farm);
    for (const { farm, to } of chosen) draft.insert(farm, to, nearestLeg(draft, to, farm));
    return chosen.length > 0;
  }

  private listMoves(centre: number): Move[] {
    const { draft, prices } = this;
    const near = draft.roads.neighbours(centre).subarray(0, REACH * draft.trips[draft.places[centre]].size);
    const moves: Move[] = [];
    for (let listed = 0; listed < MOVES; listed++) {
      let mildest: Move | undefined;
      let least = Infinity;
      for (let drawn = 0; drawn < DRAWS; drawn++) {
        const move = this.draw(near);
        if (!move || moves.some(({ farm }) => farm === move.farm)) continue;
        const change =
          prices.strain!.worthAtLimit(move.to.aim, move.farm) - prices.strain!.worthAtLimit(move.from.aim, move.farm);
        const harshness = move.cost + MILK_SHARE * prices.weight * Math.abs(change);
        if (harshness >= least) continue;
        least = harshness;
        mildest = move;
      }
      if (mildest) moves.push(mildest);
    }
    return moves;
  }

  /** One of the farms, to the trip of another or, in a small fleet, to any other trip. */
  private draw(near: Int32Array): Move | undefined {
    const { draft, random } = this;
    const { trips, places } = draft;
    const farm = random.pick(near);
    const few = trips.length <= REACH;
    const other = few ? (places[farm] + 1 + random.below(trips.length - 1)) % trips.length : places[random.pick(near)];
    if (places[farm] < 0 || other < 0 || other === places[farm] || !draft.admits(trips[other], farm)) return undefined;
    const from = trips[places[farm]];
    const to = trips[other];
    const saved = this.detour(from, farm, from.positionOf(farm) - 1, 2);
    return { farm, from, to, cost: this.detour(to, farm, nearestLeg(draft, to, farm), 1) - saved };
  }

  /** What it costs to pass the farm between the stop at `position` and the one `ahead` of it. */
  private detour({ sites, costPerDistance }: WideTrip, farm: number, position: number, ahead: number): number {
    const { roads, where } = this.draft;
    const via = roads.between(sites[position], where[farm]) + roads.between(where[farm], sites[position + ahead]);
    return (via - roads.between(sites[position], sites[position + ahead])) * costPerDistance;
  }

  /** In the order of a Gray code, each subset differs from the last by one move. */
  private bestOf(moves: readonly Move[]): Move[] {
    for (const { from, to } of moves) {
      this.reset(from);
      this.reset(to);
    }
    let most = -Infinity;
    let best = 0;
    for (let step = 1, subset = 0, gain = 0; step < 1 << moves.length; step++) {
      const bit = step & -step;
      const { farm, from, to, cost } = moves[31 - Math.clz32(bit)];
      const sign = (subset ^= bit) & bit ? 1 : -1;
      gain += this.shift(from, farm, -sign) + this.shift(to, farm, sign) - sign * cost;
      if (gain <= most) continue;
      most = gain;
      best = subset;
    }
    return moves.filter((_, at) => best & (1 << at));
  }

  private reset(trip: WideTrip): void {
    this.loads[trip.index] = trip.load;
    this.cells[trip.index] = trip.cells;
    this.shift(trip, 0, 0);
  }

  /** Adds a farm's milk to a trip, or takes it off, and gives the gain in score. Quotas are left to the verdict. */
  private shift({ index, aim, capacity }: WideTrip, farm: number, sign: number): number {
    const { draft, prices, worths } = this;
    const load = (this.loads[index] += sign * draft.litres[farm]);
    const cells = (this.cells[index] += sign * draft.cells[farm]);
    const before = worths[index];
    const milk = load * draft.instance.grades[aim].price - prices.strain!.of(aim, load, cells);
    worths[index] = prices.weight * milk - excess(load, capacity) * prices.perLitreOver();
    return worths[index] - before;
  }
}
