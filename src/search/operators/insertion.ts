import { excess } from "../../model/plant";
import { NOWHERE } from "../solution/cost-evaluator";
import type { Route } from "../solution/route";
import type { RouteSet } from "../solution/route-set";
import { RouteTrial } from "../solution/route-terms";
import type { SearchState } from "../state";
import { Component } from "./operator";
import type { PointChoice } from "./point-choice";
import type { TruckChoice } from "./truck-choice";

/** The chance of overlooking a position, which keeps the greedy choice from repeating itself. */
const BLINK = 0.01;
/** The share of recreations that also overlook whole routes, and the chance of each. That can lose an optional farm. */
const ROUTE_BLINK = { share: 0.2, shareIfOptional: 0.03, chance: 0.3 };
/** The range of the noise on leaving an optional farm out, in multiples of its distance from the plant. */
const COLLECTION_NOISE = { least: -1, most: 2 };
/** The share of recreations that ignore fixed costs. A truck's first farm alone would seldom pay for it. */
const FREE_TRUCKS_SHARE = 0.3;

export interface Placement {
  readonly route: Route;
  readonly site: number;
  readonly position: number;
  readonly delta: number;
}

/** Cheapest insertion with blinks. The search spends half its time here. */
export class Insertion extends Component {
  /** Without this noise, a village that pays only as a whole would never be entered, nor left. */
  private collectionNoise = 0;
  /** Some plans are out of reach of every greedy order, and only come about by overlooking the best route. */
  private blinksAtRoutes = false;
  private freeTrucks = false;
  /** By plant and rank: the delta if the farm's milk arrives as that, or NaN before it is needed. */
  private readonly deltas = new Float64Array(this.solution.totals.delivered.length);
  private readonly trial = new RouteTrial();
  /** The best insertion so far of the farm being placed. */
  private least = 0;
  private bestRoute?: Route;
  private bestSite = 0;
  private bestPosition = 0;
  /** What the compartments of the route being scanned add to its bound, or NaN before it is needed. */
  private layoutDelta = 0;
  /** What its bound counts for the terms. */
  private termsBound = 0;

  constructor(
    state: SearchState,
    private readonly trucks?: TruckChoice,
    private readonly points?: PointChoice,
  ) {
    super(state);
  }

  /** For the insertions that follow. */
  drawNoise(collectionShare: number): void {
    const { data, random } = this;
    const noisy = !data.mustCollect && random.next() < collectionShare;
    this.collectionNoise = noisy ? random.between(COLLECTION_NOISE.least, COLLECTION_NOISE.most) : 0;
    this.blinksAtRoutes = random.next() < (data.mustCollect ? ROUTE_BLINK.share : ROUTE_BLINK.shareIfOptional);
    this.freeTrucks = random.next() < FREE_TRUCKS_SHARE;
    this.trucks?.drawNoise();
  }

  /**
   * Inserts an unassigned farm or leaves it out, and returns its route. The evaluator must be fresh, and is left so.
   * Spoiling a whole load is slow to price and seldom pays, so without `spoilsAny` it is tried only on ruined routes.
   */
  place(farm: number, among: RouteSet, spoilsAny: boolean): Route | undefined {
    const { data, solution, evaluator } = this;
    const plant = solution.countedPlant[farm];
    const grade = solution.countedGrade[farm];
    const forcedPoint = this.points?.forcedFor(farm) ?? 0;
    for (let slot = 0; slot < this.deltas.length; slot++) this.deltas[slot] = NaN;
    this.bestRoute = undefined;
    this.least = Infinity;
    if (!data.mustCollect && !forcedPoint) {
      const noise = this.collectionNoise * data.distances.between(farm, 0) * data.highestCostPerDistance;
      this.least = evaluator.deltaRegrading(plant, data.litres[farm], grade, NOWHERE) + noise;
    }
    this.scanRoutes(farm, among.members, 0, among.size, spoilsAny, forcedPoint);
    if (!this.bestRoute && data.mustCollect) this.scanRoutes(farm, solution.routes, 0, solution.routes.length, true, 0);

    const route = this.bestRoute as Route | undefined;
    const salesStay =
      route?.plant === plant && route.grade === grade && !route.milk && evaluator.planTerms.length === 0;
    if (route) solution.insert(farm, route, this.bestPosition, this.bestSite);
    else solution.leaveOut(farm);
    if (!salesStay || route.grade !== grade) evaluator.refresh();
    return route;
  }

  /** The best place on each route that has a delta under `limit`, best first. */
  placements(farm: number, among: RouteSet, limit: number): Placement[] {
    const found: Placement[] = [];
    this.deltas.fill(NaN);
    this.blinksAtRoutes = this.freeTrucks = false;
    if (this.trucks) this.trucks.upgrades = false;
    for (let index = 0; index < among.size; index++) {
      this.least = limit;
      this.scanRoutes(farm, among.members, index, index + 1, true, 0);
      if (this.least >= limit) continue;
      found.push({ route: this.bestRoute!, site: this.bestSite, position: this.bestPosition, delta: this.least });
    }
    return found.sort((a, b) => a.delta - b.delta);
  }

  private scanRoutes(
    farm: number,
    routes: readonly Route[],
    first: number,
    end: number,
    spoilsAny: boolean,
    forcedPoint: number,
  ): void {
    const { data, solution, evaluator, random, trucks } = this;
    const litres = data.litres[farm];
    const grade = data.grades[farm];
    const shortcut = data.distances.shortcut(farm);
    const perLitreOver = evaluator.deltaPerLitreOver();
    // Milk that goes down a grade loses, unless it fills a quota at a plant that does not blend.
    const mayGain = evaluator.shortfall > 0 && !data.plantBlends;
    for (let index = first; index < end; index++) {
      const route = routes[index];
      const spoils = route.grade < grade && route.gradedByWorst && route.load > 0;
      if (spoils && !spoilsAny && !solution.changed.has(route)) continue;
      const over = Math.max(0, excess(route.load + litres, route.capacity) - route.overload);
      let price = over * perLitreOver + this.deltaOfMilk(farm, route);
      if (route.size === 0 && !this.freeTrucks) price += route.fixedCost;
      if (over > 0 && trucks?.upgrades) price -= trucks.savingByLarger(route, litres);
      this.termsBound = route.terms.length > 0 ? -evaluator.mostGainInTerms(1, route) : 0;
      price += this.termsBound;
      const saving = shortcut * route.costPerDistance;
      if (price - saving >= this.least && !mayGain) continue;
      if (spoils) price += evaluator.deltaRegrading(route.plant, route.load, route.grade, grade);
      if (route.milk && mayGain) price += this.deltaOfLayout(farm, route);
      if (price - saving >= this.least || !route.blendsWith(farm)) continue;
      if (this.blinksAtRoutes && this.least < Infinity && random.next() < ROUTE_BLINK.chance) continue;
      this.layoutDelta = route.milk && !mayGain ? NaN : 0;
      if (!forcedPoint && data.reaches(route.truck, farm)) this.scanPositions(farm, farm, route, price);
      if (this.points) this.scanPoints(farm, route, price, forcedPoint);
    }
  }

  /** With compartments it is a lower bound, as if the milk kept its grade. */
  private deltaOfMilk(farm: number, route: Route): number {
    const { data, deltas, evaluator } = this;
    const litres = data.litres[farm];
    const own = data.grades[farm];
    const grade = route.milk ? own : data.gradual ? route.grade : Math.max(own, route.grade);
    const slot = route.plant * data.gradeCount + grade;
    if (Number.isNaN(deltas[slot])) {
      const { countedPlant, countedGrade } = this.solution;
      deltas[slot] = evaluator.deltaDelivery(litres, countedPlant[farm], countedGrade[farm], route.plant, grade);
    }
    return data.gradual ? deltas[slot] + evaluator.deltaCells(route, litres, data.cells[farm]) : deltas[slot];
  }

  /** The exact delta of a route with compartments, less its bound. */
  private deltaOfLayout(farm: number, route: Route): number {
    const { evaluator } = this;
    const over = Math.max(0, excess(route.load + this.data.litres[farm], route.capacity) - route.overload);
    return evaluator.deltaFilling(route, farm) - over * evaluator.deltaPerLitreOver() - this.deltaOfMilk(farm, route);
  }

  /** The points at which the route stops already, and those nearest to the farm. */
  private scanPoints(farm: number, route: Route, price: number, forcedPoint: number): void {
    const points = this.points!;
    if (forcedPoint) return this.scanPositions(farm, forcedPoint, route, price);
    const { sites, size } = route;
    for (let at = 1; at <= size; at++) {
      if (sites[at] < this.data.firstPoint || sites[at] === sites[at - 1]) continue;
      const total = price + points.costOf(farm, sites[at]);
      if (total < this.least) this.offer(farm, sites[at], route, at, 0, total);
    }
    for (const point of points.nearestTo(farm)) {
      const fee = price + points.costOf(farm, point);
      const shortcut = this.data.distances.shortcut(point) * route.costPerDistance;
      if (fee - shortcut < this.least) this.scanPositions(farm, point, route, fee);
    }
  }

  private scanPositions(farm: number, site: number, route: Route, price: number): void {
    const { outward, inward, size: width } = this.data.distances;
    const { sites, legs, size, costPerDistance } = route;
    const row = site * width;
    let { least } = this;
    for (let at = 0; at <= size; at++) {
      const detour = inward[row + sites[at]] + outward[row + sites[at + 1]] - legs[at];
      const total = price + detour * costPerDistance;
      if (total >= least || (least < Infinity && this.random.next() < BLINK)) continue;
      this.offer(farm, site, route, at, detour, total);
      least = this.least;
    }
  }

  /** Lazy evaluation: the route terms and the layout are asked for only if the rest beats the best so far. */
  private offer(farm: number, site: number, route: Route, position: number, detour: number, total: number): void {
    if (route.terms.length > 0)
      total += this.evaluator.deltaTerms(this.trial.of(route).with(farm, site, position, detour)) - this.termsBound;
    if (total >= this.least) return;
    if (Number.isNaN(this.layoutDelta)) this.layoutDelta = this.deltaOfLayout(farm, route);
    if (total + this.layoutDelta >= this.least) return;
    this.least = total + this.layoutDelta;
    this.bestRoute = route;
    this.bestSite = site;
    this.bestPosition = position;
  }
}
