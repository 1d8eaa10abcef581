// Lower bounds on the fixed costs before any route is known: a fractional knapsack, and a count of trucks.
import { sum } from "../../helpers/sum";
import type { Instance, Truck } from "../../model/instance";
import { TOLERANCE } from "../../model/plant";
import { roomOf, type TruckGroup } from "../fleet";
import { toleranceOf } from "../incumbent";
import { totalLitres } from "../litres";

const costOf = ({ fixedCost = 0 }: Truck): number => fixedCost;
const mostIn = (truck: Truck): number => roomOf(truck) + TOLERANCE;
const perLitre = (truck: Truck): number => costOf(truck) / mostIn(truck);

/** When `groups` drive, and as many of the `free` trucks as the rest of the milk calls for. */
export function leastFixedCosts(instance: Instance): (groups: readonly TruckGroup[], free: readonly Truck[]) => number {
  if (!instance.trucks.some(costOf)) return () => 0;
  const due = instance.rules.collect === "all" ? totalLitres(instance) : sum(instance.grades, ({ quota }) => quota);
  return (groups, free) => {
    const driving = groups.flatMap(({ trucks }) => trucks);
    const left = due * (1 - 1e-12) - toleranceOf(instance) - sum(driving, mostIn);
    const cheapestRoom = free.toSorted((a, b) => perLitre(a) - perLitre(b));
    const inParts = sum(filled(cheapestRoom, left), ([truck, litres]) => litres * perLitre(truck));
    const largest = free.toSorted((a, b) => roomOf(b) - roomOf(a));
    const cheapest = free.map(costOf).sort((a, b) => a - b);
    const whole = sum(cheapest.slice(0, filled(largest, left).length), Number);
    return sum(driving, costOf) + Math.max(inParts, whole);
  };
}

/** The trucks that some litres fill in turn, each with its part. */
function filled(trucks: readonly Truck[], litres: number): [Truck, number][] {
  const parts: [Truck, number][] = [];
  for (const truck of trucks) {
    if (litres <= 0) break;
    parts.push([truck, Math.min(litres, mostIn(truck))]);
    litres -= mostIn(truck);
  }
  return parts;
}

/** Each farm's part of a full truck's fixed cost. No truck costs less than its farms' parts. */
export function fixedShares({ farms, trucks }: Instance): number[] {
  const least = trucks.reduce((low, truck) => Math.min(low, perLitre(truck)), Infinity);
  return farms.map(({ litres }) => litres * least);
}
