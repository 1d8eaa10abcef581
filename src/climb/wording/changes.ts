// Words for a change whose move has none of its own.
import { capitalised, count, list } from "../../helpers/words";
import type { Route } from "../../model/plan";
import { endsOf, transfersIn } from "../changes/difference";
import type { Transfer } from "../move";
import { State } from "../state";
import { label } from "./labels";

const MOST_NAMED = 3;

function describeTransfers(transfers: readonly Transfer[]): string[] {
  if (transfers.length <= MOST_NAMED) {
    return transfers.map(({ farm, from, to }) => {
      if (!to) return `drop ${label(farm)} from truck ${from!.truck.number}`;
      if (!from) return `put ${label(farm)} on truck ${to.truck.number}`;
      return `move ${label(farm)} from truck ${from.truck.number} to truck ${to.truck.number}`;
    });
  }
  const tell = (verb: string, wanted: (transfer: Transfer) => unknown, where = ""): string[] => {
    const ids = transfers.filter(wanted).map(({ farm }) => farm.id);
    return ids.length > 0 ? [`${verb} ${count(ids.length, "farm")}${where} (${list(ids, 6)})`] : [];
  };
  return [
    ...tell("move", ({ from, to }) => from && to, " between trucks"),
    ...tell("drop", ({ to }) => !to),
    ...tell("take on", ({ from }) => !from),
  ];
}

/** "Move farm 9 (B, 100 L) from truck 1 to truck 3 and reorder the route of truck 2". */
export function describeChange(state: State, routes: readonly Route[], also: readonly string[] = []): string {
  const transfers = transfersIn(state, routes);
  const moved = new Set(transfers.map(({ farm }) => farm));
  const staying = ({ farms }: Route): string => farms.flatMap((farm) => (moved.has(farm) ? [] : farm.node)).join();
  const reordered = routes.filter((route) => staying(route) !== staying(state.tours[route.truck.number - 1]));
  const parts = describeTransfers(transfers);
  const trucks = list(
    reordered.map(({ truck }) => truck.number),
    6,
  );
  if (reordered.length > 1) parts.push(`reorder the routes of trucks ${trucks}`);
  if (reordered.length === 1) {
    const ends = moved.size > 0 ? [] : endsOf(state, reordered[0]).map((farm) => `farm ${farm.id}`);
    const stretch = ends.length > 0 ? ` from ${ends.join(" to ")}` : "";
    parts.push(
      ends.length === 1 ? `move ${ends[0]} within truck ${trucks}` : `reorder the route of truck ${trucks}${stretch}`,
    );
  }
  return capitalised(list([...parts, ...also]) || "change nothing");
}
