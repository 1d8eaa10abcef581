import type * as variants from "./variants";

/** The conventions that a profit was computed under. Profits under different rules cannot be compared. */
export type Rules = variants.RuleFields & {
  /** Where grades may be mixed: in trucks and at the plant, in one of the two, or nowhere. */
  readonly blending: "full" | "trucks" | "plant" | "none";
  /** Constraint (5) asks for all farms. The report's climber treats them as optional. */
  readonly collect: "all" | "optional";
  readonly distances: "exact" | "rounded";
};

export function trucksBlend({ blending }: Rules): boolean {
  return blending === "full" || blending === "trucks";
}

export function plantBlends({ blending }: Rules): boolean {
  return blending === "full" || blending === "plant";
}
