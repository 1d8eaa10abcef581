import { instanceJson } from "../formats/json/instance";
import { saveInstance } from "../formats/save";
import { InputError } from "../helpers/errors";
import { count } from "../helpers/words";
import { generateInstance, type GenerateOptions } from "../model/generator";
import { parseArguments } from "./arguments";
import { TARGET_USAGE } from "./instance";

export const usage = `Usage: milkrun generate --farms N [--seed N] [--out FILE]

Makes a random instance that is feasible under every rule. Without --out, it prints JSON.

  --farms N           how many farms
  --seed N            the same seed gives the same instance (default 1)
  --grades N          how many grades (default 3)
  --trucks N          how many trucks (default: one a grade, or one for every 12 farms past 100 farms;
                      more with --plants or --max-time)
  --layout NAME       clustered (default) or uniform
  --compartments N    divide each truck's tank into so many
  --grading RULE      worst (default), or mean: counts of cells, which need blending in trucks
  --plants N          how many plants, each with its own quotas (default 1)
  --points N          how many collection points (default 0)
  --max-time T        every truck's limit, such as 480; the speed is set so that it is tight
  --fixed-cost C      what each truck costs to send out
${TARGET_USAGE}`;

const FLAGS = {
  farms: "number",
  seed: "number",
  grades: "number",
  trucks: "number",
  layout: "text",
  compartments: "number",
  grading: "text",
  plants: "number",
  points: "number",
  "max-time": "number",
  "fixed-cost": "number",
  out: "text",
} as const;

export function run(args: string[]): number {
  const { out, "max-time": maxTime, "fixed-cost": fixedCost, ...options } = parseArguments(args, [], FLAGS).flags;
  if (options.farms === undefined) throw new InputError("--farms is missing. Give their number, such as --farms 50.");
  const instance = generateInstance({ ...options, maxTime, fixedCost } as GenerateOptions);
  if (out === undefined) process.stdout.write(instanceJson(instance));
  else {
    saveInstance(instance, out);
    console.error(`Wrote ${out}: ${count(instance.farms.length, "farm")}, ${count(instance.trucks.length, "truck")}.`);
  }
  return 0;
}
