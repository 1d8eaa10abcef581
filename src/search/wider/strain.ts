// Under gradual blending each trip aims at a grade and counts as that. Cells over that grade's limit are penalised.
import { excess } from "../../model/plant";
import { gradeByCells } from "../../model/variants/gradual-blending";
import { Penalty } from "../prices";
import type { WideDraft } from "./draft";
import type { WideTrip } from "./trip";

interface Trade {
  revenue: number;
  shortfall: number;
}

export class Strain {
  /** A factor on the penalties. */
  strictness = 1;
  /** By grade. The worst has no limit. */
  private readonly limits: number[];
  private readonly penalties: Penalty[];
  /** By how much a usual farm moves a load's litres times counts against a limit. */
  private readonly usualStep: number;
  private readonly regraded: Float64Array;

  constructor(
    private readonly draft: WideDraft,
    smallChange: number,
    patience: number,
  ) {
    const { grades, farms } = draft.instance;
    this.limits = grades.slice(0, -1).map(({ maxCells }) => maxCells!);
    const steps = farms.map(({ litres, cells }) => litres * Math.abs(cells! - (this.limits[0] ?? 0)));
    this.usualStep = steps.reduce((total, step) => total + step, 0) / farms.length || 1;
    const regrading = (grades[0].price - grades.at(-1)!.price) * draft.meanLitres;
    this.penalties = this.limits.map(() => new Penalty((regrading + smallChange) / this.usualStep, patience));
    this.regraded = new Float64Array(grades.length);
  }

  /** The rank that a load really has. */
  gradeOf({ load, cells }: WideTrip): number {
    return gradeByCells(this.draft.instance.grades, load, cells).rank;
  }

  /** It grows faster than the excess, or a truck could aim high with any milk at the price that keeps the rest honest. */
  of(aim: number, load: number, cells: number): number {
    if (aim === this.limits.length) return 0;
    const over = excess(cells, this.limits[aim] * load);
    return over * this.penalties[aim].perLitre * this.strictness * (1 + over / this.usualStep);
  }

  penalty(): number {
    let total = 0;
    for (const { aim, load, cells } of this.draft.trips) total += this.of(aim, load, cells);
    return total;
  }

  /** By how much the penalty rises if the farm joins the trip. Good milk lowers it. */
  toll({ aim, load, cells }: WideTrip, farm: number): number {
    return this.of(aim, load + this.draft.litres[farm], cells + this.draft.cells[farm]) - this.of(aim, load, cells);
  }

  /** What the plants earn and lack when each load has its true grade, given what they do when it has its aim. */
  asGraded(asAimed: Trade): Trade {
    const { trips, sales, nothing } = this.draft;
    if (trips.every((trip) => trip.load === 0 || this.gradeOf(trip) === trip.aim)) return asAimed;
    const trade = { revenue: 0, shortfall: 0 };
    sales.forEach((each, plant) => {
      this.regraded.fill(0);
      for (const trip of trips) {
        if (trip.plant !== plant) continue;
        this.regraded[trip.aim] -= trip.load;
        this.regraded[this.gradeOf(trip)] += trip.load;
      }
      each.sell(nothing, this.regraded);
      trade.revenue += each.revenue;
      trade.shortfall += each.shortfall;
    });
    return trade;
  }

  adapt(hasty: boolean): void {
    const { trips } = this.draft;
    this.penalties.forEach((penalty, rank) => {
      if (!trips.some((trip) => trip.aim === rank && trip.size > 0)) return;
      penalty.adapt(
        trips.some((trip) => trip.aim === rank && this.gradeOf(trip) > rank),
        hasty,
      );
    });
  }
}
