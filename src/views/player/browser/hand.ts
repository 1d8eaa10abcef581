import type { Account } from "../../../explain/account";
import type { RatedNeighbour } from "../../../explain/survey";
import { capitalised } from "../../../helpers/words";
import type { Farm } from "../../../model/instance";
import { movedBy } from "../moments";
import type { Bench } from "./bench";
import { accountAt, dropAt, placesFor, type Place } from "./places";

/** The farm that the reader points at or holds, and where it hovers. The pointer and the keyboard both work this. */
export class Hand {
  farm: Farm | undefined;
  /** Set while the farm is held. */
  places: readonly Place[] | undefined;
  place: Place | undefined;
  account: Account | undefined;
  /** Set while a neighbour that the climber met is on show. Pointing at farms does not disturb it. */
  caption: string | undefined;
  private readonly listeners: (() => void)[] = [];

  constructor(private readonly bench: Bench) {
    // Places belong to one plan, and a slider makes new farms.
    bench.onChange(() => this.set(this.farm && bench.state.instance.farms[this.farm.node - 1]));
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Points at a farm or at none, and lets go of any that is held. */
  point(farm?: Farm): void {
    if (!this.caption && (farm !== this.farm || this.places)) this.set(farm);
  }

  pick(farm: Farm): void {
    this.set(farm, this.bench.locked ? undefined : placesFor(this.bench.context, farm));
  }

  hover(place?: Place): void {
    if (place !== this.place) this.set(this.farm, this.places, place);
  }

  /** Shows a neighbour as if its farm hovered there. */
  inspect(rated: RatedNeighbour, caption: string): void {
    const [farm, other = farm] = movedBy(this.bench.state, rated);
    const verb = capitalised(rated.move.name);
    this.set(farm, undefined, { ...rated, verb, onto: other }, caption);
  }

  /** Makes the change. Away from any place, the farm goes back. */
  drop(): void {
    if (this.place) this.bench.add([dropAt(this.bench.context, this.place)]);
    else this.point(this.farm);
  }

  private set(farm?: Farm, places?: readonly Place[], place?: Place, caption?: string): void {
    [this.farm, this.places, this.place, this.caption] = [farm, places, place, caption];
    this.account = place && accountAt(this.bench.context, place);
    for (const listener of this.listeners) listener();
  }
}
