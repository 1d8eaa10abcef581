import { TOLERANCE } from "../../model/plant";
import { violationOf } from "../../model/runs/ranking";
import { termsOf } from "../../model/variants/plants";
import { CellPenalty, trueGrade } from "./cell-penalty";
import { Penalty } from "./penalty";
import { PlantSales } from "./plant-sales";
import type { ProblemData } from "./problem-data";
import type { Route } from "./route";
import type { RouteTrial } from "./route-terms";
import type { WorkingSolution } from "./working-solution";

/** As a rank: not delivered at all. */
export const NOWHERE = -1;
const PATIENCE_PER_FARM = 2;

/** The working solution's score, which is its profit less adaptive penalties, and the deltas of changes to it. */
export class CostEvaluator {
  /** How much milk and penalties count against travel. Below 1, an exchange need not come out even to be tried. */
  milkWeight = 1;
  /** A factor on all penalties. */
  penaltyFactor = 1;
  /** As of the last `refresh`, with each load at its target grade. */
  revenue = 0;
  shortfall = 0;
  /** For a litre of violation. */
  readonly initialPenalty: number;
  readonly cells?: CellPenalty;
  /** The indices of the terms of the whole plan. */
  readonly planTerms: readonly number[];
  /** By term: the most that one insertion has been seen to lower it. */
  private readonly largestFalls: Float64Array;
  private readonly data: ProblemData;
  private readonly plants: PlantSales[];
  private readonly overload: Penalty;
  private readonly shortage: Penalty;
  private readonly uncollected: Penalty;
  /** By route term. A cost has none. */
  private readonly termPenalties: (Penalty | undefined)[];

  constructor(private readonly solution: WorkingSolution) {
    const data = (this.data = solution.data);
    const { instance, gradeCount } = data;
    const initial = (this.initialPenalty = instance.grades[0].price + (10 * data.costScale) / data.meanLitres);
    const patience = PATIENCE_PER_FARM * data.farmCount;
    this.overload = new Penalty(initial, patience);
    this.shortage = new Penalty(initial, patience);
    this.uncollected = new Penalty(100 * initial, patience);
    this.termPenalties = data.terms.map(({ kind }) => (kind === "cost" ? undefined : new Penalty(initial, patience)));
    this.planTerms = data.terms.flatMap(({ measurePlan }, term) => (measurePlan ? term : []));
    this.largestFalls = new Float64Array(data.terms.length);
    this.cells = data.gradual ? new CellPenalty(data, patience) : undefined;
    this.plants = instance.plants.map((plant, at) => {
      const delivered = solution.totals.delivered.subarray(at * gradeCount, (at + 1) * gradeCount);
      return new PlantSales(termsOf(instance, plant), delivered);
    });
  }

  /** Call it after the deliveries have changed or, with terms of the whole plan, after any change. */
  refresh(): void {
    const { plants, planTerms } = this;
    for (let at = 0; at < planTerms.length; at++) {
      this.solution.totals.terms[planTerms[at]] = this.data.terms[planTerms[at]].measurePlan!(this.solution.routes);
    }
    this.revenue = this.shortfall = 0;
    for (let plant = 0; plant < plants.length; plant++) {
      plants[plant].update();
      this.revenue += plants[plant].revenue;
      this.shortfall += plants[plant].shortfall;
    }
  }

  score(milkWeight = this.milkWeight): number {
    const { totals, routes } = this.solution;
    let cost = totals.cost;
    let penalties =
      totals.overload * this.overload.perLitre +
      this.shortfall * this.shortage.perLitre +
      totals.uncollected * this.uncollected.perLitre;
    if (this.cells) penalties += this.cells.total(routes);
    for (let term = 0; term < totals.terms.length; term++) cost += totals.terms[term] * this.rateOf(term, milkWeight);
    return milkWeight * (this.revenue - this.penaltyFactor * penalties) - cost;
  }

  cost(): number {
    const { cost, terms } = this.solution.totals;
    let further = 0;
    for (let term = 0; term < terms.length; term++) if (!this.termPenalties[term]) further += terms[term];
    return cost + further;
  }

  profit(): number {
    return this.asGraded().revenue - this.cost();
  }

  /** In litres, and 0 exactly when the plan is feasible. */
  violation(): number {
    const { overload, uncollected, terms } = this.solution.totals;
    let over = overload;
    for (let term = 0; term < terms.length; term++) if (this.termPenalties[term]) over += terms[term];
    return violationOf(over, this.asGraded().shortfall, uncollected);
  }

  /** Whether a route pays any penalty of its own. */
  isPenalised({ overload, terms, grade, load, cells }: Route): boolean {
    if (overload > 0 || (this.cells && this.cells.of(grade, load, cells) > 0)) return true;
    for (let term = 0; term < terms.length; term++) if (terms[term] > 0 && this.termPenalties[term]) return true;
    return false;
  }

  suspendPenalties(): void {
    for (const penalty of [this.overload, this.shortage, this.uncollected, ...this.termPenalties]) penalty?.suspend();
    this.cells?.suspend();
  }

  updatePenalties(fast: boolean): void {
    const { totals, routes } = this.solution;
    this.overload.update(totals.overload > TOLERANCE, fast);
    this.shortage.update(this.asGraded().shortfall > 0, fast);
    this.uncollected.update(totals.uncollected > 0, fast);
    this.termPenalties.forEach((penalty, term) => penalty?.update(totals.terms[term] > TOLERANCE, fast));
    this.cells?.update(routes, fast);
  }

  // Each delta is the score that a change would lose.

  deltaPerLitreOver(): number {
    return this.milkWeight * this.penaltyFactor * this.overload.perLitre;
  }

  /** If a plant got some litres as another grade. Either rank may be NOWHERE. */
  deltaRegrading(plant: number, litres: number, from: number, to: number): number {
    const trial = this.plants[plant].beginTrial();
    if (from !== NOWHERE) trial[from] -= litres;
    if (to !== NOWHERE) trial[to] += litres;
    return this.deltaSales(plant);
  }

  /** If some litres went to another plant as well. */
  deltaDelivery(litres: number, fromPlant: number, from: number, toPlant: number, to: number): number {
    if (fromPlant === toPlant) return from === to ? 0 : this.deltaRegrading(toPlant, litres, from, to);
    return this.deltaRegrading(fromPlant, litres, from, NOWHERE) + this.deltaRegrading(toPlant, litres, NOWHERE, to);
  }

  /** In revenue and overload, if an unassigned farm joined a truck with compartments. */
  deltaFilling(route: Route, farm: number): number {
    const { compartments, countedPlant, countedGrade } = this.solution;
    const [litres, grade] = [this.data.litres[farm], countedGrade[farm]];
    const counted = countedPlant[farm] === route.plant;
    const leaving = counted ? 0 : this.deltaRegrading(countedPlant[farm], litres, grade, NOWHERE);
    const trial = this.plants[route.plant].beginTrial();
    if (counted) trial[grade] -= litres;
    for (let rank = 0; route.filling && rank < trial.length; rank++) trial[rank] -= route.filling.delivered[rank];
    const { delivered, overload } = compartments.fillWith(route, farm, trial);
    for (let rank = 0; rank < trial.length; rank++) trial[rank] += delivered[rank];
    return leaving + this.deltaSales(route.plant) + (overload - route.overload) * this.deltaPerLitreOver();
  }

  /** In the penalty for cells, if some milk joined a route. Good milk lowers it. */
  deltaCells({ grade, load, cells }: Route, litres: number, moreCells: number): number {
    const rise = this.cells!.of(grade, load + litres, cells + moreCells) - this.cells!.of(grade, load, cells);
    return this.milkWeight * this.penaltyFactor * rise;
  }

  /** In the route terms, if the trial took the place of its route. */
  deltaTerms(trial: RouteTrial): number {
    const { terms } = this.data;
    const { routes, totals } = this.solution;
    let delta = 0;
    for (let term = 0; term < terms.length; term++) {
      const { measure, measurePlan } = terms[term];
      // Another truck may have a route already, so there would be no plan to ask about.
      if (!measure && trial.truck !== trial.route.truck) continue;
      const rise = measure
        ? measure(trial) - trial.route.terms[term]
        : measurePlan!(routes, trial) - totals.terms[term];
      if (-rise > this.largestFalls[term]) this.largestFalls[term] = -rise;
      delta += rise * this.rateOf(term, this.milkWeight);
    }
    return delta;
  }

  /**
   * About the most score that some insertions can gain in the terms, on one route or on any. A breach can only vanish.
   * A cost is taken to fall no more than it has been seen to.
   */
  mostGainInTerms(insertions: number, route?: Route): number {
    const { terms } = this.data;
    let gain = 0;
    for (let term = 0; term < terms.length; term++) {
      if (terms[term].monotone) continue;
      const present = (route && terms[term].measure ? route : this.solution.totals).terms[term];
      gain += this.termPenalties[term]
        ? present * this.rateOf(term, this.milkWeight)
        : insertions * this.largestFalls[term];
    }
    return gain;
  }

  private rateOf(term: number, milkWeight: number): number {
    const penalty = this.termPenalties[term];
    return penalty ? milkWeight * this.penaltyFactor * penalty.perLitre : 1;
  }

  private deltaSales(plant: number): number {
    const sales = this.plants[plant];
    sales.sellTrial();
    const penalty = (sales.trialShortfall - sales.shortfall) * this.penaltyFactor * this.shortage.perLitre;
    return this.milkWeight * (sales.revenue - sales.trialRevenue + penalty);
  }

  /** With each load at its true grade, which under gradual blending may not be its target. */
  private asGraded(): { revenue: number; shortfall: number } {
    const { routes } = this.solution;
    if (!this.cells || routes.every((route) => route.load === 0 || trueGrade(route) === route.grade)) return this;
    const trials = this.plants.map((sales) => sales.beginTrial());
    for (const route of routes) {
      trials[route.plant][route.grade] -= route.load;
      trials[route.plant][trueGrade(route)] += route.load;
    }
    const graded = { revenue: 0, shortfall: 0 };
    for (const sales of this.plants) {
      sales.sellTrial();
      graded.revenue += sales.trialRevenue;
      graded.shortfall += sales.trialShortfall;
    }
    return graded;
  }
}
