// What a method of the user's own needs beyond a built-in one: a word when it goes wrong.
import { InputError, quote } from "../helpers/errors";
import { count, list } from "../helpers/words";
import type { Instance } from "../model/instance";
import type { Result } from "../model/runs/result";
import { placeIn } from "../system/user-file";
import type { OwnMethod } from "../toolkit";
import { withUsualBudget } from "./budget";
import { placeInCell } from "./cell-place";
import type { Watch } from "./drive";
import { runGenerator } from "./generator";
import { functionOf, type MethodFile } from "./method-file";
import type { Job } from "./options";
import { RecordedValues } from "./values";

/** By method, so that an experiment warns once, and a cell that is run again warns again. */
const warned = new WeakSet<object>();

export async function runOwnMethod(
  instance: Instance,
  own: OwnMethod | MethodFile,
  job: Job,
  watch: Watch,
): Promise<Result> {
  function blame(error: unknown, iteration: number, yielded: boolean): InputError {
    const place = typeof own !== "function" ? placeIn(own, error) : yielded ? "" : placeInCell(error);
    const when = `at iteration ${iteration} on ${instance.name}, with seed ${job.seed}${place}`;
    const what =
      error instanceof InputError
        ? error.message
        : `${String(error).replace(/\.$/, "")}. Mend it there, and run it again.`;
    const did = yielded ? "yielded something that milkrun cannot use" : "failed";
    return new InputError(`The method ${job.method} ${did} ${when}. ${what}`, { cause: error });
  }
  // A misspelt parameter would otherwise leave its default in force, and a whole experiment would vary nothing.
  const read = new Set<string>();
  const parameters = new Proxy(
    { ...job.parameters },
    { get: (given, name: string) => (read.add(String(name)), given[name]) },
  );
  const method = typeof own === "function" ? own : functionOf(own);
  const values = new RecordedValues();
  const result = await runGenerator(instance, method, withUsualBudget(job), watch, { parameters, values, blame });
  const unread = Object.keys(job.parameters).filter((each) => !read.has(each) && result.iterations > 0);
  const hint = (name: string): string =>
    read.size > 0 ? `It reads ${list([...read])}.` : `Take it from its third argument: (instance, tools, { ${name} }).`;
  const slips = [
    ...(Number.isNaN(result.trace.at(-1)!.score)
      ? [`yielded no plan in ${count(result.iterations, "iteration")}, so its result is the empty one.`]
      : []),
    ...unread.map((name) => `never read the parameter ${quote(name)}. ${hint(name)}`),
    ...[...values.dropped].map(
      (name) => `yielded ${quote(name)} beside its plan. Only numbers are kept; for words, call because(text).`,
    ),
  ];
  for (const slip of warned.has(own) ? [] : slips) {
    console.warn(`The method ${job.method} ${slip}`);
    warned.add(own);
  }
  return result;
}
