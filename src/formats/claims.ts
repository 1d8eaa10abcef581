// The figures that a plan's file states beside its routes. They never count, but a false one is named.
import { amount, HALF_A_CENT, money } from "../helpers/words";
import { evaluate, type Evaluation } from "../model/evaluate";
import { gradeName } from "../model/generator";
import { withRules } from "../model/input/create";
import { createPlan } from "../model/input/plans";
import type { Instance } from "../model/instance";
import type { Plan } from "../model/plan";
import { fold, oneLine } from "./shared/text";

export interface Claim {
  readonly figure: "profit" | "revenue" | "cost" | "load" | "grade" | "feasible";
  /** As it was written, since its digits say how exact it is meant to be. */
  readonly stated: string;
  /** Absent for a figure of the whole plan. */
  readonly truck?: number;
}

export interface StatedPlan {
  readonly plan: Plan;
  readonly claims: readonly Claim[];
}

/** A claim for each of these figures that is there. */
export function claimsOf(figures: { [Figure in Claim["figure"]]?: unknown }, truck?: number): Claim[] {
  return Object.entries(figures).flatMap(([figure, stated]) =>
    Object(stated) === stated || stated === undefined || stated === null
      ? []
      : { figure: figure as Claim["figure"], stated: String(stated), truck },
  );
}

/** Single precision, in which a program may have added up. */
const RELATIVE_ERROR = 1e-6;

/** Whether the value rounds to the text, with either decimal mark. */
function roundsTo(value: number, text: string): boolean {
  const readings = [text.replaceAll(",", ""), text.replaceAll(".", "").replace(",", ".")];
  // A lone mark separates thousands only before three digits.
  const possible = /^[^.,]*[.,](?!\d{3}$)[^.,]*$/.test(text) ? [text.replace(",", ".")] : readings;
  return possible.some((digits) => {
    const [, fraction = "", exponent = 0] = /^[^.e]*(?:\.(\d*))?(?:e(.+))?$/i.exec(digits) ?? [];
    const rounding = Math.max(HALF_A_CENT, 0.5 * 10 ** (Number(exponent) - fraction.length));
    return Math.abs(Number(digits) - value) <= rounding + RELATIVE_ERROR * Math.abs(value) + 1e-9;
  });
}

/** The true figure in words, if the claim is false. */
function correction({ grades }: Instance, evaluation: Evaluation, { figure, stated, truck }: Claim): string | false {
  if (figure === "feasible")
    return /^(true|false)$/i.test(stated) && fold(stated) !== `${evaluation.feasible}` && `${evaluation.feasible}`;
  const route = evaluation.routes.find((each) => each.truck.number === truck);
  if (figure === "load") return !roundsTo(route?.load ?? 0, stated) && amount(route?.load ?? 0);
  if (figure === "grade") {
    // The course format names the grades by letters, whatever the instance calls them.
    const meant =
      grades.find(({ name }) => fold(oneLine(name)) === fold(stated)) ??
      grades.find(({ rank }) => gradeName(rank) === stated);
    return route !== undefined && meant?.rank !== route.grade.rank && route.grade.name;
  }
  const value = truck === undefined ? evaluation[figure] : (route?.cost ?? 0);
  return !roundsTo(value, stated) && money(value);
}

function corrections({ plan, claims }: StatedPlan): string[] {
  const evaluation = evaluate(plan);
  return claims.flatMap((claim) => {
    const { figure, stated, truck } = claim;
    const truth = correction(plan.instance, evaluation, claim);
    const what =
      truck === undefined ? `The ${figure === "feasible" ? "feasibility" : figure}` : `Truck ${truck}'s ${figure}`;
    return truth ? oneLine(`${what} is claimed as ${stated}, but is ${truth}.`) : [];
  });
}

/** A sentence for each false claim. */
export function falseClaims({ plan, claims }: StatedPlan): string[] {
  const found = claims.length > 0 ? corrections({ plan, claims }) : [];
  if (found.length === 0) return found;
  // The usual innocent cause.
  const distances = plan.instance.rules.distances === "exact" ? "rounded" : "exact";
  const otherwise = createPlan(withRules(plan.instance, { distances }), plan.routes);
  if (corrections({ plan: otherwise, claims }).length > 0) return found;
  return [
    ...found.slice(0, -1),
    `${found.at(-1)} All would hold with ${distances} distances: --distances ${distances}.`,
  ];
}
