// Rules as a user chooses and names them.
import { InputError, oneOf, quote } from "../../helpers/errors";
import { didYouMean } from "../../helpers/spelling";
import type { Rules } from "../rules";

export const RULE_VALUES = {
  blending: ["full", "trucks", "plant", "none"],
  collect: ["all", "optional"],
  distances: ["exact", "rounded"],
  grading: ["worst", "mean"],
} as const satisfies { [Rule in keyof Rules]-?: readonly Rules[Rule][] };

export type Preset = "model" | "report" | "published" | "selection";

export const PRESETS: Readonly<Record<Preset, Rules>> = Object.freeze({
  model: Object.freeze({ blending: "full", collect: "all", distances: "exact" }),
  report: Object.freeze({ blending: "trucks", collect: "optional", distances: "exact" }),
  published: Object.freeze({ blending: "full", collect: "all", distances: "rounded" }),
  selection: Object.freeze({ blending: "full", collect: "optional", distances: "exact" }),
});

/** A preset by name, or single rules to change. A preset leaves the grading as it is. */
export type RulesChoice = Preset | Partial<Rules>;

export function resolveRules(choice: RulesChoice = {}, base: Rules = PRESETS.model): Rules {
  if (typeof choice !== "object" || choice === null) {
    const preset = PRESETS[oneOf("rules", choice, Object.keys(PRESETS) as Preset[])];
    return base.grading === "mean" ? resolveRules(preset, base) : preset;
  }
  const unknown = Object.keys(choice).find((rule) => !Object.hasOwn(RULE_VALUES, rule));
  if (unknown !== undefined) {
    const rules = Object.keys(RULE_VALUES);
    throw new InputError(
      `There is no rule ${quote(unknown)}. The rules are: ${rules.join(", ")}.${didYouMean(unknown, rules)}`,
    );
  }
  const grading = oneOf("grading", choice.grading ?? base.grading ?? "worst", RULE_VALUES.grading);
  return Object.freeze({
    blending: oneOf("blending", choice.blending ?? base.blending, RULE_VALUES.blending),
    collect: oneOf("collect", choice.collect ?? base.collect, RULE_VALUES.collect),
    distances: oneOf("distances", choice.distances ?? base.distances, RULE_VALUES.distances),
    ...(grading === "mean" && { grading }),
  });
}

export function sameRules(a: Rules, b: Rules): boolean {
  const sameGrading = (a.grading ?? "worst") === (b.grading ?? "worst");
  return a.blending === b.blending && a.collect === b.collect && a.distances === b.distances && sameGrading;
}

export function presetOf(rules: Rules): Preset | undefined {
  return (Object.keys(PRESETS) as Preset[]).find((preset) => sameRules(PRESETS[preset], rules));
}

/** "report (blending trucks, collect optional, distances exact)". */
export function describeRules(rules: Rules): string {
  const grading = rules.grading === "mean" ? ", grading mean" : "";
  const spelt = `blending ${rules.blending}, collect ${rules.collect}, distances ${rules.distances}${grading}`;
  const preset = presetOf(rules);
  return preset ? `${preset} (${spelt})` : spelt;
}
