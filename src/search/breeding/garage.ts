import { sum } from "../../helpers/sum";
import { canReach } from "../../model/instance";
import type { Draft } from "../draft";
import type { Trip } from "../trip";
import type { Child } from "./crossover";

/** Finds trucks for a child's routes, whose parents may have used one truck for two of them. */
export class Garage {
  private readonly largestFirst: Trip[];
  /** By trip: the trips that differ from it only in capacity, largest first. Such trips share one list. */
  private readonly kinds: Trip[][] = [];

  constructor(private readonly draft: Draft) {
    const limited = draft.instance.farms.filter((farm) => farm.trucks);
    const byName = new Map<string, Trip[]>();
    this.largestFirst = [...draft.trips].sort((a, b) => b.capacity - a.capacity);
    for (const trip of this.largestFirst) {
      const name = `${trip.costPerDistance} ${trip.stops[0]} ${limited.map((farm) => canReach(trip.truck, farm))}`;
      if (!byName.has(name)) byName.set(name, []);
      (this.kinds[trip.index] = byName.get(name)!).push(trip);
    }
  }

  /** Lays a child on the draft. Heavy routes choose first: the largest free truck of the kind that they had, or else of any. */
  lay({ routes, loose }: Child): void {
    const { draft } = this;
    const byLoad = routes
      .map(({ trip, farms }) => ({ trip, farms, load: sum(farms, (farm) => draft.litres[farm]) }))
      .sort((a, b) => b.load - a.load);
    const dealt = draft.trips.map((): readonly number[] => []);
    const used = new Map<Trip[], number>();
    const homeless: (readonly number[])[] = [];
    for (const { trip, farms } of byLoad) {
      const kind = this.kinds[trip];
      const next = used.get(kind) ?? 0;
      used.set(kind, next + 1);
      if (next < kind.length) dealt[kind[next].index] = farms;
      else homeless.push(farms);
    }
    for (const { index } of this.largestFirst) if (dealt[index].length === 0) dealt[index] = homeless.shift() ?? [];
    draft.lay(dealt, loose.concat(...homeless));
  }
}
