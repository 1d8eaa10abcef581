import { tabledDistanceOf } from "../model/distances/table";
import { refuseRepeats } from "../model/input/plans";
import type { Instance, Site } from "../model/instance";
import { planOf, type Plan, type Route } from "../model/plan";
import { violationIn } from "../model/runs/ranking";
import { Totals } from "../model/totals";
import { Tour } from "../model/tour";
import { REPORT_PENALTIES, scoreOf, type Penalties } from "./score";

/** The report's solution: a tour for every truck, with the model's totals and the score. A move makes a new one. */
export class State extends Totals {
  readonly score: number;

  constructor(
    instance: Instance,
    tours: readonly Tour[],
    readonly penalties: Penalties,
  ) {
    super(instance, tours);
    this.score = scoreOf(this, penalties);
  }

  static of(plan: Plan, penalties: Penalties = REPORT_PENALTIES): State {
    refuseRepeats(plan);
    const { instance } = plan;
    const between = tabledDistanceOf(instance);
    const routes: Route[] = instance.trucks.map((truck) => ({ truck, farms: [] }));
    for (const route of plan.routes) routes[route.truck.number - 1] = route;
    return new State(
      instance,
      routes.map((route) => Tour.of(instance, between, route)),
      penalties,
    );
  }

  /** The neighbour in which these routes replace those of their trucks. The model is asked about no other route. */
  after(routes: readonly Route[]): State {
    const tours = this.tours.slice();
    for (const { truck, farms } of routes) tours[truck.number - 1] = tours[truck.number - 1].with(farms);
    return new State(this.instance, tours, this.penalties);
  }

  /** The same plan, scored with other penalties. */
  under(penalties: Penalties): State {
    return penalties === this.penalties ? this : new State(this.instance, this.tours, penalties);
  }

  /** How far it is from feasible, in litres. */
  get violation(): number {
    return violationIn(this);
  }

  distance(from: Site, to: Site): number {
    return this.tours[0].between(from.node, to.node);
  }

  plan(): Plan {
    return planOf(this.instance, this.tours);
  }
}
