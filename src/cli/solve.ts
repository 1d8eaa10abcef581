import { parseJson } from "../formats/json/syntax";
import { checkPlanPath, loadPlan } from "../formats/plans";
import { InputError, quote } from "../helpers/errors";
import { isRecord } from "../helpers/objects";
import { amount, count, money } from "../helpers/words";
import type { Result, StopReason, TracePoint } from "../model/runs/result";
import { reaches } from "../solve/budget";
import { METHODS } from "../solve/built-in";
import { isMethodPath } from "../solve/method-file";
import { checkOptions, type SolveOptions } from "../solve/options";
import { solve } from "../solve/solve";
import { readBytes } from "../system/files";
import { relaxationNote } from "../views/milp/relaxation";
import { withoutAPlan } from "../views/no-plan";
import { parseArguments } from "./arguments";
import { INSTANCE_FLAGS, INSTANCE_USAGE, openInstance } from "./instance";
import { METHOD_FLAGS, METHOD_USAGE, methodOptionsFrom } from "./method";
import { printObstacles, printResult } from "./output";

export const usage = `Usage: milkrun solve INSTANCE [OPTIONS]

Finds a good plan. Ctrl-C, SIGTERM or SIGHUP stops it early, with the best plan so far.

  --method NAME       search (the default), ${METHODS.slice(1, -1).join(", ")} or ${METHODS.at(-1)};
                      or a .ts or .js file that exports a generator function, such as ./tabu.ts
  --seed N            default 1
  --time SECONDS      stop after this long
  --iterations N      stop after this many; without either, the size of the instance decides
  --target PROFIT     stop at a feasible plan that earns this much
  --workers N         search on this many threads (default 1)
  --from PLAN         start from this plan, feasible or not
  --replay PLAN.json  repeat exactly the run that wrote this plan; give the same instance and rules
  --json              print the plan as JSON
  --out FILE          also write the plan to a file
${METHOD_USAGE}
${INSTANCE_USAGE}

Exits 0 with a feasible plan, and 1 with the least violated plan if it found none.`;

const RUN_FLAGS = {
  method: "text",
  seed: "number",
  time: "number",
  iterations: "number",
  target: "number",
  workers: "number",
  from: "text",
  ...METHOD_FLAGS,
} as const;

const ITERATIONS_IF_HOPELESS = 10_000;

const ENDINGS: Record<StopReason, string> = {
  iterations: "Finished",
  time: "Time ran out",
  target: "Reached the target",
  interrupt: "Interrupted",
  "local optimum": "Reached a local optimum",
  finished: "Finished",
  proof: "Finished the proof",
  size: "Too large to prove: stopped",
};

export async function run(args: string[]): Promise<number> {
  const kinds = { ...RUN_FLAGS, replay: "text", json: "switch", out: "text", ...INSTANCE_FLAGS } as const;
  const { positionals, flags } = parseArguments(args, ["INSTANCE"], kinds);
  const clash =
    flags.replay && Object.keys(RUN_FLAGS).find((flag) => flag in flags && !isMethodPath(flags[flag as "method"]));
  if (clash) throw new InputError(`--replay takes its options from the plan. Leave out --${clash}.`);
  const instance = openInstance(positionals[0], flags);
  const { method, seed, time, iterations, target, workers } = flags;
  const from = flags.from === undefined ? undefined : loadPlan(instance, flags.from);
  const options: SolveOptions = flags.replay
    ? readReplay(flags.replay, method)
    : { method, seed, time, iterations, target, workers, from, ...methodOptionsFrom(flags) };
  checkOptions(instance, options);
  if (flags.out !== undefined) checkPlanPath(instance, flags.out);
  // The least violated plan is still worth seeing, but not worth a long wait.
  if (printObstacles(instance) && !flags.replay && time === undefined) options.iterations ??= ITERATIONS_IF_HOPELESS;

  const live = process.stderr.isTTY && process.env.TERM !== "dumb";
  const result = await solve(instance, { ...options, onProgress: live ? showProgress : undefined });
  if (live) process.stderr.write(CLEAR_LINE);
  console.error(summary(result, target));
  return printResult(result, flags);
}

function readReplay(path: string, file?: string): SolveOptions {
  const data = parseJson(readBytes(path).toString(), path);
  if (!isRecord(data) || !isRecord(data.replay)) {
    throw new InputError(`${path} has no "replay". Give a plan that milkrun solve wrote as JSON.`);
  }
  const { method = "search" } = data.replay;
  // A plan may come from anyone, so it does not get to say which code is run.
  if (typeof method !== "string" || isMethodPath(method) !== (file !== undefined)) {
    const remedy = file ? "Leave out --method" : "Give that file as --method too";
    throw new InputError(`${path} was made by the method ${quote(method)}. ${remedy}.`);
  }
  return { ...data.replay, method: file ?? method };
}

const CLEAR_LINE = "\r\x1b[K";

function showProgress({ seconds, iteration, best, bound }: TracePoint): void {
  const parts = [`${seconds.toFixed(1)} s`, count(iteration, "iteration")];
  parts.push(best === undefined ? "no feasible plan yet" : `best ${money(best)}`);
  if (Number.isFinite(bound)) parts.push(`bound ${money(bound!)}`);
  // A line that wraps could not be overwritten.
  process.stderr.write(CLEAR_LINE + parts.join("   ").slice(0, (process.stderr.columns || 80) - 1));
}

function summary(result: Result, target?: number): string {
  const { method, seed, stopped, iterations, seconds, feasible, profit, bound, optimal } = result;
  const spent = `${count(iterations, "iteration")} and ${amount(seconds)} s`;
  const lines = [`${ENDINGS[stopped]} after ${spent} (${method}, seed ${seed}).`];
  if (!feasible) {
    // The obstacles were printed before the run.
    const { verdict, advice } = withoutAPlan(result);
    lines.push(`${verdict} This is the least violated one found.`, ...(advice ? [advice] : []));
  } else if (optimal) lines.push("This plan is optimal.");
  else if (bound !== undefined) lines.push(`No plan earns more than ${money(bound)}: ${money(bound - profit)} more.`);
  if (feasible) lines.push(...relaxationNote(result));
  if (feasible && target !== undefined && !reaches(profit, target)) {
    lines.push(`The target of ${money(target)} was not reached.`);
  }
  return lines.join("\n");
}
