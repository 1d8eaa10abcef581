import { accountLines, factsOf } from "../formats/account";
import { falseClaims } from "../formats/claims";
import { jsonByLines } from "../formats/json/syntax";
import { readInstance } from "../formats/load";
import { readPlan } from "../formats/plans";
import { FLAG_HINTS } from "../formats/shared/hints";
import { readOptions } from "../formats/shared/options";
import { oneLine } from "../formats/shared/text";
import { InputError } from "../helpers/errors";
import { diagnose } from "../model/diagnosis";
import { describeUndiagnosed } from "../model/diagnosis/relaxations";
import { isFolder } from "../system/files";
import { extensionFacts } from "../views/variant-summary";
import { parseArguments, type Flags } from "./arguments";
import { checkMany } from "./check-many";
import { extendedBy } from "./extend";
import { INSTANCE_FLAGS, INSTANCE_USAGE, loadOptionsFrom, openInstance } from "./instance";
import { obstacleLines, printObstacles, printResult } from "./output";

export const usage = `Usage: milkrun check INSTANCE [PLAN...]

Says how the file was understood, what the instance holds, and anything that makes a plan impossible. Given a plan (its
JSON, a route sheet, the report's output or a VRPLIB solution), works out afresh what it earns and what it breaks,
and names any false figure in it. Given several plans, or a folder of them, prints a row for each.

  --json              print JSON
  --out FILE          also write the plan: .json, .txt, a .csv or .xlsx route sheet, or .geojson.
                      With several plans, their table: .csv, .md or .tex
${INSTANCE_USAGE}

Exits 1 if a plan is infeasible, or if no plan can exist, and 2 if a file cannot be read.`;

export function run(args: string[]): number {
  const { positionals, flags } = parseArguments(args, ["INSTANCE", "[PLAN...]"], {
    ...INSTANCE_FLAGS,
    json: "switch",
    out: "text",
  });
  const [name, ...plans] = positionals;
  const [planPath] = plans;
  if (flags.out && planPath === undefined)
    throw new InputError("--out writes a plan, so it needs PLAN. For an instance, use convert.");
  if (planPath === undefined) return describe(name, flags);
  const instance = openInstance(name, flags);
  if (plans.length > 1 || isFolder(planPath)) return checkMany(instance, plans, flags);
  const stated = readPlan(instance, planPath, console.error);
  const untrue = falseClaims(stated);
  const code = printResult(stated.plan, flags, untrue.length > 0 ? { falseClaims: untrue } : {});
  for (const claim of untrue) console.error(`${planPath}: ${claim}`);
  if (code === 0) console.error("This plan is feasible.");
  else printObstacles(instance);
  return code;
}

function describe(path: string, { json, ...flags }: Flags<typeof INSTANCE_FLAGS> & { json?: boolean }): number {
  const notes: string[] = [];
  const onNote = (note: string): void => {
    notes.push(note);
    console.error(note);
  };
  const {
    instance: read,
    tables,
    inHours,
  } = readInstance(path, readOptions({ ...loadOptionsFrom(flags), onNote }, FLAG_HINTS));
  const instance = extendedBy(flags.extend, read);
  describeUndiagnosed(instance).forEach(onNote);
  const obstacles = diagnose(instance);
  const facts = factsOf(instance);
  const sound = obstacles.length === 0;
  if (json) {
    process.stdout.write(
      jsonByLines({ format: "milkrun-check", version: 1, ...facts, tables, notes, sound, obstacles }),
    );
  } else {
    const heed =
      notes.length > 0 ? `, but read the ${notes.length === 1 ? "note" : `${notes.length} notes`} above` : "";
    const verdict = sound
      ? [`The instance is sound${heed}: nothing was found that rules out a plan.`]
      : obstacleLines(obstacles);
    console.log(
      [...accountLines(instance, tables, inHours, extensionFacts(instance)), ...verdict].map(oneLine).join("\n"),
    );
  }
  return sound ? 0 : 1;
}
