import { jsonByLines } from "../formats/json/syntax";
import { loadPlan } from "../formats/plans";
import { oneLine } from "../formats/shared/text";
import { diagnose } from "../model/diagnosis";
import { InputError } from "../model/errors";
import { sum } from "../model/evaluate";
import type { Instance } from "../model/instance";
import { describeRules } from "../model/rules";
import { count, litres } from "../model/words";
import { parseArguments } from "./arguments";
import { INSTANCE_FLAGS, INSTANCE_USAGE, openInstance } from "./instance";
import { obstacleLines, printObstacles, printResult } from "./output";

export const usage = `Usage: milkrun check INSTANCE [PLAN]

Says what the instance holds, and anything that makes a plan impossible. Given a plan (its JSON, the report's output or
a VRPLIB solution), works out afresh what it earns and which constraints it breaks.

  --json              print JSON
  --out FILE          also write the plan: .json, .txt, a .csv or .xlsx route sheet, or .geojson
${INSTANCE_USAGE}

Exits 1 if the plan is infeasible, or if no plan can exist.`;

export function run(args: string[]): number {
  const { positionals, flags } = parseArguments(args, ["INSTANCE", "[PLAN]"], {
    ...INSTANCE_FLAGS,
    json: "switch",
    out: "text",
  });
  const [name, planPath] = positionals;
  if (flags.out && planPath === undefined)
    throw new InputError("--out writes a plan, so it needs PLAN. For an instance, use convert.");
  const instance = openInstance(name, flags);
  if (planPath === undefined) return describe(instance, flags.json);
  const code = printResult(loadPlan(instance, planPath), flags);
  if (code === 0) console.error("This plan is feasible.");
  else printObstacles(instance);
  return code;
}

function describe(instance: Instance, json = false): number {
  const { name, description, rules, farms, trucks, plant, matrix } = instance;
  const obstacles = diagnose(instance);
  const capacity = sum(trucks, (truck) => truck.capacity);
  const grades = instance.grades.map(({ name, rank, quota, price }) => {
    const own = farms.filter((farm) => farm.grade.rank === rank);
    return { name, farms: own.length, litres: sum(own, (farm) => farm.litres), quota, price };
  });
  const produced = sum(grades, (grade) => grade.litres);
  const distances = matrix ? "a matrix" : plant.latitude === undefined ? "x and y" : "latitude and longitude, in km";
  const lines = [
    `${name}: ${count(farms.length, "farm")} with ${litres(produced)}, ${count(trucks.length, "truck")} for ${litres(capacity)}.`,
    ...(description ? [description] : []),
    ...grades.map(
      (grade) =>
        `  Grade ${grade.name}: ${count(grade.farms, "farm")}, ${litres(grade.litres)}, quota ${litres(grade.quota)}, price ${grade.price}.`,
    ),
    `Distances: from ${distances}.`,
    `Rules: ${describeRules(rules)}.`,
    ...(obstacles.length > 0
      ? obstacleLines(obstacles)
      : ["The instance is sound: nothing was found that rules out a plan."]),
  ];
  const facts = { name, rules, farms: farms.length, trucks: trucks.length, litres: produced, capacity, grades };
  if (json)
    process.stdout.write(
      jsonByLines({ format: "milkrun-check", version: 1, ...facts, sound: obstacles.length === 0, obstacles }),
    );
  else console.log(lines.map(oneLine).join("\n"));
  return obstacles.length > 0 ? 1 : 0;
}
