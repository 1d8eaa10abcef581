import { sum } from "../../helpers/sum";
import { truckTypes } from "../../model/fleet/types";
import type { Route, RouteRecord } from "../solution/route";
import type { WorkingSolution } from "../solution/working-solution";
import type { Child } from "./crossover";

const EMPTY: RouteRecord = { farms: [] };

/** Finds trucks for a child's routes, whose parents may have used one truck for two of them. */
export class VehicleAssignment {
  private readonly largestFirst: Route[];
  /** By truck: the trucks that differ from it only in capacity, largest first. Such trucks share one list. */
  private readonly peers: Route[][];

  constructor(private readonly solution: WorkingSolution) {
    const types = truckTypes(solution.data.fleet, "capacity");
    const byType: Route[][] = [];
    this.largestFirst = [...solution.routes].sort((a, b) => b.capacity - a.capacity);
    for (const route of this.largestFirst) (byType[types[route.index]] ??= []).push(route);
    this.peers = types.map((type) => byType[type]);
  }

  /** Loads a child. Heavy routes choose first: the largest free truck among the peers of their own, or else any. */
  load({ routes, loose }: Child): void {
    const { solution } = this;
    const { litres } = solution.data;
    const byLoad = routes
      .map(({ truck, record }) => ({ truck, record, load: sum(record.farms, (farm) => litres[farm]) }))
      .sort((a, b) => b.load - a.load);
    const records = solution.routes.map(() => EMPTY);
    const used = new Map<Route[], number>();
    const waiting: RouteRecord[] = [];
    for (const { truck, record } of byLoad) {
      const peers = this.peers[truck];
      const next = used.get(peers) ?? 0;
      used.set(peers, next + 1);
      if (next < peers.length) records[peers[next].index] = record;
      else waiting.push(record);
    }
    for (const { index } of this.largestFirst) {
      if (records[index].farms.length === 0) records[index] = waiting.shift() ?? EMPTY;
    }
    solution.load(records, loose.concat(...waiting.map(({ farms }) => farms)));
  }
}
