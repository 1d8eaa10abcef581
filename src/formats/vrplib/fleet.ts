// A VRPLIB file seldom says how many trucks there are. The fleet that is invented for it must never bind.
import { sum } from "../../helpers/sum";
import { spellingOf } from "../shared/numbers";
import type { Fields } from "../shared/reading";

/** Of three farms this far from the depot or more, two are no further apart than by way of it, even when rounded. */
const NEAR = 2;

/** A value of the file, or 0 if it is no number: `createInstance` will refuse that. */
export function numberIn(text: unknown): number {
  if (Number.isFinite(Number(text))) return Number(text);
  return spellingOf(String(text))?.value ?? 0;
}

/** Whether going by way of the depot is ever shorter, as the distances stand or when they are rounded. */
function depotIsShortcut(distances: unknown[][]): boolean {
  const outward = distances[0].map(numberIn);
  return distances.slice(1).some((row, farm) => {
    const back = numberIn(row[0]);
    return row.some((text, to) => {
      if (to === 0 || to === farm + 1) return false;
      const direct = numberIn(text);
      return direct > back + outward[to] || Math.round(direct) > Math.round(back) + Math.round(outward[to]);
    });
  });
}

/**
 * Enough trucks for a best plan. Two routes that fit one truck can be joined at no loss unless the depot is a short cut
 * between them, so few trucks are half empty. Where it is one, each farm may need its own.
 */
export function ampleFleet(plant: Fields, farms: Fields[], capacity: string, distances?: unknown[][]): number {
  if (distances && depotIsShortcut(distances)) return farms.length;
  const apart = (farm: Fields, field: string): number => numberIn(farm[field]) - numberIn(plant[field]);
  const near = distances ? 0 : farms.filter((farm) => Math.hypot(apart(farm, "x"), apart(farm, "y")) < NEAR).length;
  const needed = Math.ceil((2 * sum(farms, (farm) => numberIn(farm.litres))) / numberIn(capacity)) + 1;
  return needed >= 1 ? Math.min(farms.length, Math.max(2, needed) + near) : 1;
}
