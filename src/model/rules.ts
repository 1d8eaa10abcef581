import { InputError, oneOf, quote } from "./errors";
import { didYouMean } from "./spelling";

export const RULE_VALUES = {
  blending: ["full", "trucks", "plant", "none"],
  collect: ["all", "optional"],
  distances: ["exact", "rounded"],
} as const;

/** The conventions that a profit was computed under. Profits under different rules cannot be compared. */
export type Rules = { readonly [Rule in keyof typeof RULE_VALUES]: (typeof RULE_VALUES)[Rule][number] };

export type Preset = "model" | "report" | "published" | "selection";

export const PRESETS: Readonly<Record<Preset, Rules>> = Object.freeze({
  model: Object.freeze({ blending: "full", collect: "all", distances: "exact" }),
  report: Object.freeze({ blending: "trucks", collect: "optional", distances: "exact" }),
  published: Object.freeze({ blending: "full", collect: "all", distances: "rounded" }),
  selection: Object.freeze({ blending: "full", collect: "optional", distances: "exact" }),
});

/** A preset by name, or single rules to change. */
export type RulesChoice = Preset | Partial<Rules>;

export function resolveRules(choice: RulesChoice = {}, base: Rules = PRESETS.model): Rules {
  if (typeof choice !== "object" || choice === null) {
    return PRESETS[oneOf("rules", choice, Object.keys(PRESETS) as Preset[])];
  }
  const unknown = Object.keys(choice).find((rule) => !Object.hasOwn(RULE_VALUES, rule));
  if (unknown !== undefined) {
    const rules = Object.keys(RULE_VALUES);
    throw new InputError(
      `There is no rule ${quote(unknown)}. The rules are: ${rules.join(", ")}.${didYouMean(unknown, rules)}`,
    );
  }
  return Object.freeze({
    blending: oneOf("blending", choice.blending ?? base.blending, RULE_VALUES.blending),
    collect: oneOf("collect", choice.collect ?? base.collect, RULE_VALUES.collect),
    distances: oneOf("distances", choice.distances ?? base.distances, RULE_VALUES.distances),
  });
}

export function trucksBlend({ blending }: Rules): boolean {
  return blending === "full" || blending === "trucks";
}

export function plantBlends({ blending }: Rules): boolean {
  return blending === "full" || blending === "plant";
}

export function sameRules(a: Rules, b: Rules): boolean {
  return a.blending === b.blending && a.collect === b.collect && a.distances === b.distances;
}

export function presetOf(rules: Rules): Preset | undefined {
  return (Object.keys(PRESETS) as Preset[]).find((preset) => sameRules(PRESETS[preset], rules));
}

/** "report (blending trucks, collect optional, distances exact)". */
export function describeRules(rules: Rules): string {
  const spelt = `blending ${rules.blending}, collect ${rules.collect}, distances ${rules.distances}`;
  const preset = presetOf(rules);
  return preset ? `${preset} (${spelt})` : spelt;
}
