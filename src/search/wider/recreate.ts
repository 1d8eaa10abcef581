import type { Random } from "../../helpers/random";
import { excess, TOLERANCE } from "../../model/plant";
import { timeOf } from "../../model/variants/times";
import { BLINK, CARELESS, Recreate } from "../recreate";
import { ruin } from "../ruin";
import type { TripSet } from "../trip";
import { Aims } from "./aims";
import { Barter } from "./barter";
import type { WideDraft } from "./draft";
import { Fleet } from "./fleet";
import { Homes } from "./homes";
import { Plants } from "./plants";
import { Points } from "./points";
import type { WidePrices } from "./prices";
import type { Tactic } from "./tactic";
import type { WideTrip } from "./trip";

/** The share of iterations that send a truck out as if it were free. Its first farm alone would seldom pay for it. */
const LAVISH_SHARE = 0.3;

/** The share of iterations that keep every limit if they can. A slight breach that saves much would else hide the best plan. */
const STRICT_SHARE = { byMean: 0.3, otherwise: 0.08 };
/** Idle trucks that are offered farms at first, and again whenever one is sent out. */
const IDLE_OFFERED = 2;

const NONE = 0;

/** How a trip would pick a farm up: at which stop, after which position, and what that costs, or may cost at most. */
class Way {
  site = NONE;
  position = 0;
  cost = 0;
}

export class WideRecreate extends Recreate {
  declare protected readonly draft: WideDraft;
  declare protected readonly prices: WidePrices;
  declare protected readonly nearby: TripSet<WideTrip>;
  private readonly tactics: Tactic[] = [];
  private readonly points?: Points;
  private readonly fleet?: Fleet;
  /** Whether a score can still rise after the farms are placed, so that no recreate is hopeless. */
  private readonly settles: boolean;
  private readonly way = new Way();
  private lavish = false;
  private record = -Infinity;

  constructor(draft: WideDraft, prices: WidePrices, random: Random) {
    super(draft, prices, random);
    if (draft.instance.points.length > 0) this.tactics.push((this.points = new Points(draft, prices, random)));
    if (draft.byMean) this.tactics.push(new Aims(draft, prices, random), new Barter(draft, prices, random));
    if (draft.trips.some(({ plants }) => plants.length > 1)) this.tactics.push(new Plants(draft, prices, random));
    if (Fleet.matters(draft)) this.tactics.push((this.fleet = new Fleet(draft, prices, random)));
    if (Homes.matters(draft)) this.tactics.push(new Homes(draft, prices, random));
    this.settles = this.tactics.some((tactic) => tactic.settle);
  }

  override everywhere(): void {
    for (const tactic of this.tactics) tactic.start?.();
    this.lavish = this.random.next() < LAVISH_SHARE;
    super.everywhere();
    // A whole plan is taken as it was given.
    if (this.draft.taken > 0) this.settle();
  }

  override around(centre: number, needed: number): boolean {
    const { draft, prices, nearby, tactics, random } = this;
    const strict = random.next() < (draft.byMean ? STRICT_SHARE.byMean : STRICT_SHARE.otherwise);
    const leastGain = needed - prices.score();
    prices.setStrict(strict);
    let ruined = false;
    for (const tactic of tactics) ruined ||= tactic.ruin?.(centre, leastGain) ?? false;
    if (!ruined) ruin(draft, centre, random);
    this.gather(centre);
    this.offerIdle();
    for (const tactic of tactics) {
      for (let index = 0; index < nearby.size && tactic.twist; index++) {
        const trip = nearby.members[index];
        if (trip.size === 0 || draft.touched.has(trip)) tactic.twist(trip, centre);
      }
    }
    this.followTrucks();
    this.lavish = random.next() < LAVISH_SHARE;
    if (!this.refill(this.settles || strict ? -Infinity : needed)) return false;
    prices.setStrict(false);
    this.settle();
    return this.breaksRecord() || prices.score() >= needed;
  }

  protected override place(farm: number, trips: readonly WideTrip[], count: number): void {
    const { draft, prices, random, way } = this;
    draft.uncount(farm);
    prices.appraise();
    const litres = draft.litres[farm];
    const perLitreOver = prices.perLitreOver();
    const mostGain = prices.mostGain(farm);
    const shortcut = draft.roads.shortcut(farm);
    const lure = this.points?.lureFor(farm);
    let least = draft.mustCollect ? Infinity : this.eagerness * draft.roads.between(farm, 0) * draft.dearestDistance;
    if (lure) least = Infinity;
    let bestTrip: WideTrip | undefined;
    let bestSite = 0;
    let bestPosition = 0;
    for (let index = 0; index < count; index++) {
      const trip = trips[index];
      const sending = trip.size > 0 || this.lavish ? 0 : trip.fixedCost;
      const overload = Math.min(litres, excess(trip.load + litres, trip.capacity)) * perLitreOver;
      const extra = sending - (overload > 0 && this.fleet ? this.fleet.savedByLarger(trip, litres) : 0);
      const atLeast = extra + overload - mostGain;
      if (atLeast - shortcut * trip.costPerDistance >= least || !draft.mayJoin(trip, farm)) continue;
      if (this.careless && least < Infinity && random.next() < CARELESS.blink) continue;
      way.site = NONE;
      way.cost = least - atLeast;
      if (lure) this.consider(trip, farm, lure, 0);
      else this.findWay(trip, farm);
      if (way.site === NONE) continue;
      const total = way.cost + extra - prices.gain(trip, farm);
      if (total >= least) continue;
      least = total;
      bestTrip = trip;
      bestSite = way.site;
      bestPosition = way.position;
    }

    if (!bestTrip && draft.mustCollect && count < draft.trips.length) {
      return this.place(farm, draft.trips, draft.trips.length);
    }
    if (bestTrip) {
      draft.where[farm] = bestSite;
      draft.insert(farm, bestTrip, bestPosition);
      if (bestTrip.size === 1) this.offerIdle();
      if (this.fleet && bestTrip.stowage.overload > 0) {
        this.fleet.takeCheapest(bestTrip);
        this.followTrucks();
      }
    } else draft.leaveOut(farm);
    if (!this.settles) prices.appraise();
  }

  /** A plan that breaks a limit may outscore the best feasible one, which must not be passed over for that. */
  private breaksRecord(): boolean {
    const { prices, draft } = this;
    if (prices.revenue - draft.totals.cost <= this.record || prices.violation() > 0) return false;
    const profit = prices.profit();
    if (profit <= this.record) return false;
    this.record = profit + TOLERANCE;
    return true;
  }

  /** One long route may do better as several short ones. */
  private offerIdle(): void {
    const { idle } = this.draft;
    for (let offered = 0; offered < IDLE_OFFERED && idle.length > 0; offered++) this.nearby.add(this.random.pick(idle));
  }

  /** A route that has changed trucks is still offered farms. */
  private followTrucks(): void {
    const { touched } = this.draft;
    for (let index = 0; index < touched.size; index++) this.nearby.add(touched.members[index]);
  }

  private settle(): void {
    const { touched } = this.draft;
    this.prices.appraise();
    for (const tactic of this.tactics) {
      for (let index = 0; index < touched.size && tactic.settle; index++) {
        if (touched.members[index].size > 0) tactic.settle(touched.members[index]);
      }
    }
  }

  private findWay(trip: WideTrip, farm: number): void {
    const { draft, points } = this;
    if (draft.reaches(trip, farm)) this.consider(trip, farm, farm, 0);
    if (!points) return;
    const { sites, size } = trip;
    for (let at = 1; at <= size; at++) {
      if (sites[at] < draft.firstPoint || sites[at] === sites[at - 1]) continue;
      this.offer(trip, farm, sites[at], at, 0, points.costOf(farm, sites[at]));
    }
    for (const point of points.nearestTo(farm)) this.consider(trip, farm, point, points.costOf(farm, point));
  }

  /** Offers the least detour to a site. `fee` is what it costs to have the milk there. */
  private consider(trip: WideTrip, farm: number, site: number, fee: number): void {
    const { roads } = this.draft;
    const { sites, legs, costPerDistance } = trip;
    if (fee - roads.shortcut(site) * costPerDistance >= this.way.cost) return;
    const { outward, inward } = roads;
    const row = site * roads.size;
    let least = (this.way.cost - fee) / costPerDistance;
    let position = -1;
    for (let at = 0; at <= trip.size; at++) {
      const detour = inward[row + sites[at]] + outward[row + sites[at + 1]] - legs[at];
      if (detour < least && (least === Infinity || this.random.next() > BLINK)) {
        least = detour;
        position = at;
      }
    }
    if (position >= 0) this.offer(trip, farm, site, position, least, fee);
  }

  private offer(trip: WideTrip, farm: number, site: number, position: number, detour: number, fee: number): void {
    const { draft, way } = this;
    const time = trip.time + timeOf(draft.instance, detour, draft.service[farm]);
    const late = (trip.latenessAt(time) - trip.lateness) * this.prices.perLitreLate();
    const cost = fee + detour * trip.costPerDistance + late;
    if (cost >= way.cost) return;
    way.cost = cost;
    way.site = site;
    way.position = position;
  }
}
