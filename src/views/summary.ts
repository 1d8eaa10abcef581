// Instances, plans, results and steps in plain words.
import type { State, Step } from "../climb";
import { sum } from "../helpers/sum";
import { capitalised, count, list, litres, money, signed } from "../helpers/words";
import { evaluate, type Evaluation } from "../model/evaluate";
import { describeUncollected, describeUnsettled, feasibilityOf } from "../model/evaluation/violations";
import { describeRules, presetOf } from "../model/input/rules";
import type { Instance } from "../model/instance";
import type { Plan } from "../model/plan";
import type { Rules } from "../model/rules";
import type { Result, StopReason } from "../model/runs/result";
import type { Candidate } from "../toolkit";
import { relaxationNote } from "./milp/relaxation";
import { withoutAPlan } from "./no-plan";
import { briefly } from "./speller";
import { costsText, extensionFacts, ownNotes, variantFacts, variantUses } from "./variant-summary";

/** "the report rules", or the rules spelt out if they are no preset. */
export function rulesName(rules: Rules): string {
  const preset = presetOf({ ...rules, grading: "worst" });
  return preset ? `the ${preset} rules${rules.grading === "mean" ? " with mean grading" : ""}` : describeRules(rules);
}

/** "feasible" or "infeasible", unless a filling that was not tried might mend it. */
export function standingOf(state: State): string {
  if (state.feasible) return "feasible";
  return state.tours.some(({ filled }) => filled) ? feasibilityOf(evaluate(state.plan())) : "infeasible";
}

/** One line to go under a figure's title. */
export function verdictOf({ instance }: Plan, evaluation: Evaluation): string {
  const { feasible, uncollected } = evaluation;
  const left = uncollected.map((farm) => farm.id);
  const note = left.length > 0 ? `; ${count(left.length, "farm")} not collected (${list(left, 6)})` : "";
  return `${feasible ? "Feasible" : feasibilityOf(evaluation).toUpperCase()} under ${rulesName(instance.rules)}${ownNotes(instance, evaluation)}${note}`;
}

const inOneLine = (sentences: readonly string[]): string[] => (sentences.length > 0 ? [sentences.join(" ")] : []);

export function instanceSummary(instance: Instance): string {
  const { name, description, farms, trucks, grades, rules } = instance;
  const milk = litres(sum(farms, (farm) => farm.litres));
  const room = litres(sum(trucks, (truck) => truck.capacity));
  return [
    `${name}: ${count(farms.length, "farm")} with ${milk} in ${count(grades.length, "grade")}, and ${count(trucks.length, "truck")} with room for ${room}.`,
    ...(description ? [description] : []),
    ...inOneLine(variantFacts(instance)),
    ...extensionFacts(instance),
    `Rules: ${describeRules(rules)}.`,
  ].join("\n");
}

export function planSummary(plan: Plan, evaluation: Evaluation = evaluate(plan)): string {
  const { profit, revenue, violations, uncollected } = evaluation;
  const unreported = uncollected.length > 0 && plan.instance.rules.collect === "optional";
  return [
    `${capitalised(feasibilityOf(evaluation))} under ${rulesName(plan.instance.rules)}. ` +
      `Profit ${money(profit)}: revenue ${money(revenue)} less ${costsText(plan.instance, evaluation)}.`,
    ...inOneLine(variantUses(plan.instance, evaluation)),
    ...violations.map(({ constraint, message, name }) =>
      name ? message : `Breaks ${constraint ? `constraint (${constraint})` : "a rule"}: ${message}`,
    ),
    ...(unreported ? [describeUncollected(uncollected)] : []),
    ...describeUnsettled(evaluation),
  ].join("\n");
}

export const STOPS: Record<StopReason, string> = {
  iterations: "at its limit",
  time: "at its time limit",
  target: "at its target",
  interrupt: "before its end",
  "local optimum": "at a local optimum",
  finished: "by itself",
  proof: "with a proof",
  size: "because the instance is too large to prove",
};

export function resultSummary(result: Result): string {
  const { method, seed, iterations, stopped, bound, optimal } = result;
  const lines = [planSummary(result.plan, result)];
  if (optimal) lines.push("Proved optimal: no plan earns more.");
  else if (bound === -Infinity) lines.push("Proved infeasible: no plan meets every constraint.");
  else if (Number.isFinite(bound)) lines.push(`No plan earns more than ${money(bound!)}.`);
  lines.push(...relaxationNote(result));
  if (!result.feasible) {
    const { verdict, obstacles, advice } = withoutAPlan(result);
    lines.push(...(bound === -Infinity ? [] : [verdict]), ...obstacles, ...(advice ? [advice] : []));
  }
  const { overload = 1, shortfall = 1 } = result.penalties ?? {};
  if (overload !== 1 || shortfall !== 1) {
    lines.push(`Its score took off ${overload} for each litre over capacity, and ${shortfall} for each under quota.`);
  }
  lines.push(`Method ${method}, seed ${seed}: stopped ${STOPS[stopped]} after ${count(iterations, "iteration")}.`);
  const recorded = Object.entries(result.values ?? {}).map(([name, value]) => `${name} ${briefly(value)}`);
  if (recorded.length > 0) lines.push(`Last recorded: ${list(recorded)}.`);
  return lines.join("\n");
}

export function stepSummary({ iteration, move, looked, change, accepted, score, feasible }: Step): string {
  const standing = `Score ${money(score)}, ${feasible ? "feasible" : "infeasible"}.`;
  if (iteration === 0) return `The start. ${standing}`;
  const because = {
    score: "it scores higher",
    overload: "it shrinks an overload",
    overtime: "it shortens a route that takes too long",
    constraint: "it eases a broken constraint",
    quota: "it brings a quota closer",
    rule: "the climb's own rule takes it",
  };
  const outcome = accepted ? `${change}. Accepted: ${because[accepted]}.` : "None is acceptable.";
  return `Iteration ${iteration}: ${move} looks at ${count(looked, "neighbour")}. ${outcome} ${standing}`;
}

export function candidateSummary({ change, gain, bar }: Candidate): string {
  return `${change}. Score ${signed(gain)}${bar ? `, but it is barred: ${bar}` : ""}.`;
}
