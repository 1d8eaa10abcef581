// Where each trip unloads.
import type { WideDraft } from "./draft";
import { Tactic } from "./tactic";
import type { WideTrip } from "./trip";

/** The share of ruined trips that are sent to any plant, and of empty ones that are not sent to the nearest. */
const ASTRAY = { ruined: 0.03, empty: 0.3 };

export class Plants extends Tactic {
  override twist(trip: WideTrip, centre: number): void {
    const { draft, random } = this;
    const astray = random.next() < (trip.size > 0 ? ASTRAY.ruined : ASTRAY.empty);
    if (astray) draft.direct(trip, random.pick(trip.plants), trip.aim);
    else if (trip.size === 0) draft.direct(trip, nearestPlant(draft, centre, trip.plants), trip.aim);
  }

  override settle(trip: WideTrip): void {
    const tried = trip.plant;
    for (const plant of trip.plants) if (plant !== tried) this.tryOut(trip, plant, trip.aim);
  }
}

export function nearestPlant({ roads, ends }: WideDraft, farm: number, among: Iterable<number> = ends.keys()): number {
  let nearest = -1;
  for (const plant of among) {
    if (nearest < 0 || roads.between(farm, ends[plant]) < roads.between(farm, ends[nearest])) nearest = plant;
  }
  return nearest;
}
