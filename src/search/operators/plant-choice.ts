import type { ProblemData } from "../solution/problem-data";
import type { Route } from "../solution/route";
import { Operator } from "./operator";

/** The share of ruined routes that are sent to any plant, and of empty ones that are not sent to the nearest. */
const AT_RANDOM = { ruined: 0.03, empty: 0.3 };

/** Where each route unloads. */
export class PlantChoice extends Operator {
  static appliesTo({ instance }: ProblemData): boolean {
    return instance.trucks.some(({ plants = instance.plants }) => plants.length > 1);
  }

  override perturb(route: Route, centre: number): void {
    const { data, solution, random } = this;
    const atRandom = random.next() < (route.size > 0 ? AT_RANDOM.ruined : AT_RANDOM.empty);
    if (atRandom) solution.redirect(route, random.pick(route.plants));
    else if (route.size === 0) solution.redirect(route, data.nearestPlant(centre, route.plants));
  }

  override improve(route: Route): void {
    const tried = route.plant;
    for (const plant of route.plants) if (plant !== tried) this.tryRedirect(route, plant, route.grade);
  }
}
