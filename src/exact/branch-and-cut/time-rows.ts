// Limits on time, aggregated over a group of trucks.
import { distanceOf } from "../../model/distances";
import type { Instance } from "../../model/instance";
import { TOLERANCE } from "../../model/plant";
import { timeOf } from "../../model/variants/times";
import { row, type Row } from "../lp/safe-bounds";
import type { Term } from "../lp/sparse";
import type { Layer } from "./vehicle-flow";

/** A group's routes together take no longer than its trucks have. */
export function timeRows(instance: Instance, { trucks, farms, visits, edges }: Layer): Row[] {
  const [{ maxTime, start }] = trucks;
  if (maxTime === undefined) return [];
  const distance = distanceOf(instance);
  // Twice the whole time bars a road as well as any more would, and keeps the numbers ordinary.
  const share = (length: number, service: number): number =>
    Math.min(2, timeOf(instance, length, service) / (trucks.length * (maxTime + TOLERANCE)));
  const driving = edges.map(({ from, to, column }): Term => {
    return [share(distance((farms[from - 1] ?? start).node, farms[to - 1]?.node ?? 0), 0), column];
  });
  const loading = farms.map(({ serviceTime = 0 }, at): Term => [share(0, serviceTime), visits[at + 1]]);
  return [row(-Infinity, [...driving, ...loading], 1 + 1e-12)];
}
