import { reportText } from "../formats/course/report";
import { planData, type Planned } from "../formats/json/plan";
import { jsonByLines } from "../formats/json/syntax";
import { savePlan } from "../formats/plans";
import { oneLine } from "../formats/shared/text";
import { diagnose, type Obstacle } from "../model/diagnosis";
import { evaluate } from "../model/evaluate";
import { describeUncollected, describeUnsettled, feasibilityOf } from "../model/evaluation/violations";
import { describeRules } from "../model/input/rules";
import type { Instance } from "../model/instance";
import { planIn } from "../model/plan";

export function useColour(): boolean {
  return Boolean(process.stdout.isTTY) && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}

const MOST_OBSTACLES = 10;

export function obstacleLines(obstacles: readonly Obstacle[]): string[] {
  const lines = obstacles.slice(0, MOST_OBSTACLES).map(({ message }) => `  ${oneLine(message)}`);
  if (obstacles.length > MOST_OBSTACLES) lines.push(`  And ${obstacles.length - MOST_OBSTACLES} more.`);
  return ["No plan can exist:", ...lines];
}

/** Says on standard error why no plan can exist, and returns whether that is so. */
export function printObstacles(instance: Instance): boolean {
  const obstacles = diagnose(instance);
  if (obstacles.length > 0) console.error(obstacleLines(obstacles).join("\n"));
  return obstacles.length > 0;
}

/** Prints a plan on standard output and what a reader must know of it on standard error. Returns the exit code. */
export function printResult(
  subject: Planned,
  { json, out }: { json?: boolean; out?: string } = {},
  moreJson: object = {},
): number {
  const plan = planIn(subject);
  const evaluation = evaluate(plan);
  const { feasible, uncollected, violations } = evaluation;
  // The plan is printed before it is saved, so that a failed write does not lose it.
  process.stdout.write(
    json ? jsonByLines({ ...planData(subject), ...moreJson }) : reportText(subject, { colour: useColour() }),
  );
  console.error(`Rules: ${describeRules(plan.instance.rules)}.`);
  if (uncollected.length > 0 && plan.instance.rules.collect === "optional") {
    console.error(oneLine(describeUncollected(uncollected)));
  }
  for (const sentence of describeUnsettled(evaluation)) console.error(sentence);
  if (!feasible) console.error(`This plan is ${feasibilityOf(evaluation)}:`);
  for (const { constraint, kind, message } of violations)
    console.error(`  (${constraint || kind}) ${oneLine(message)}`);
  if (out !== undefined) savePlan(subject, out);
  return feasible ? 0 : 1;
}
