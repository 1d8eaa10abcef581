export const RULE_VALUES = {
  blending: ["full", "trucks", "plant", "none"],
  collect: ["all", "optional"],
  distances: ["exact", "rounded"],
  grading: ["worst", "mean"],
} as const;

type Value<Rule extends keyof typeof RULE_VALUES> = (typeof RULE_VALUES)[Rule][number];

/** The conventions that a profit was computed under. Profits under different rules cannot be compared. */
export type Rules = {
  readonly blending: Value<"blending">;
  readonly collect: Value<"collect">;
  readonly distances: Value<"distances">;
  /** Whether a load takes the grade of its worst farm, or of its mean count of cells. "worst" is left unsaid. */
  readonly grading?: Value<"grading">;
};

export type Preset = "model" | "report" | "published" | "selection";

export const PRESETS: Readonly<Record<Preset, Rules>> = Object.freeze({
  model: Object.freeze({ blending: "full", collect: "all", distances: "exact" }),
  report: Object.freeze({ blending: "trucks", collect: "optional", distances: "exact" }),
  published: Object.freeze({ blending: "full", collect: "all", distances: "rounded" }),
  selection: Object.freeze({ blending: "full", collect: "optional", distances: "exact" }),
});

export function trucksBlend({ blending }: Rules): boolean {
  return blending === "full" || blending === "trucks";
}

export function plantBlends({ blending }: Rules): boolean {
  return blending === "full" || blending === "plant";
}
