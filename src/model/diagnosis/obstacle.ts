import { litres } from "../../helpers/words";
import type { Instance } from "../instance";
import { TOLERANCE } from "../plant";

/** A reason why no plan can exist. */
export interface Obstacle {
  /**
   * A quota above production, one that needs forbidden blending, farms that fit no truck, too small a fleet, farms
   * that no truck can serve in time, or a plant that too few trucks may reach.
   */
  readonly kind: "quota" | "blending" | "farm" | "fleet" | "time" | "plant";
  /** What cannot work, and what to change. */
  readonly message: string;
  /** A change must be at least this large. That need not be enough for a plan. For a time, it is the farms' milk. */
  readonly litres: number;
  /** By how much a limit on time must rise, at least. */
  readonly time?: number;
  readonly grade?: string;
  readonly farms?: readonly string[];
  readonly plants?: readonly string[];
}

/** The amounts are worked out as if farms could be split between trucks, and one obstacle may hide another. */
export const CAVEAT = "That may not be enough.";

/** Up to the next thousandth, which is as fine as a message spells it. */
export function roundedUp(missing: number): number {
  return Math.ceil((missing - TOLERANCE / 2) * 1000) / 1000;
}

/** A shortfall, rounded up to the millilitre, or 0 if the tolerances on tanks and quotas could add up to it. */
export function certain({ trucks, grades, plants }: Instance, missing: number): number {
  const tanks = trucks.reduce((total, { compartments }) => total + (compartments?.length ?? 1), 0);
  return missing > TOLERANCE * (tanks + grades.length * plants.length) ? roundedUp(missing) : 0;
}

/** Begins a sentence about a grade's quota. */
export function quotaIs({ plants, grades }: Instance, rank: number): string {
  const { name, quota } = grades[rank];
  return `Grade ${name}'s quota is ${litres(quota)}${plants.length > 1 ? " at all plants together" : ""}`;
}
