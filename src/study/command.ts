// Another program as a method of an experiment: it is given the instance as a file, and prints a plan.
import { createHash } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { falseClaims, type StatedPlan } from "../formats/claims";
import { courseText } from "../formats/course/instance";
import { instanceJson } from "../formats/json/instance";
import { loadInstance } from "../formats/load";
import { readPlanText } from "../formats/plans";
import { problemLosses } from "../formats/shared/plain";
import { decodeText, oneLine } from "../formats/shared/text";
import { InputError, quote } from "../helpers/errors";
import { didYouMean } from "../helpers/spelling";
import { list } from "../helpers/words";
import { createPlan } from "../model/input/plans";
import type { Instance } from "../model/instance";
import { resultOf } from "../model/runs/result";
import { checkOptions, type SolveOptions } from "../solve/options";
import { readBytes, writeWhole } from "../system/files";
import { findProgram, runProgram, type ProgramRun } from "../system/program";
import { failedRun, finishedRun, type ExperimentRun, type Trial } from "./trial";

/** For starting and printing. The library's own methods may end as late. */
const SECONDS_OF_GRACE = 0.5;
/** So that a program that hangs cannot hold up an experiment that has no `time`. */
const USUAL_SECONDS = 60;
const PLACEHOLDER = /\{([A-Za-z_][\w.]*)\}/g;
const [AS_TEXT, AS_JSON] = ["instance", "instance.json"];
/** Those that differ from run to run. */
const OF_THE_RUN = [AS_TEXT, AS_JSON, "seed"];

export interface Command {
  /** With the placeholders of the run still in them. */
  readonly words: readonly string[];
  readonly program: string;
  /** A hash of the program, by which a manifest notices that it was compiled again. */
  readonly code: string;
  readonly time?: number;
}

/** The program's file if it is given by its path. Else the script that an interpreter is given, if there is one. */
function codeFileOf([program, ...args]: readonly string[]): string | undefined {
  if (/[\\/]/.test(program)) return findProgram(program);
  const script = args.find((word) => !word.startsWith("-"));
  return script && findProgram(/[\\/]/.test(script) ? script : `./${script}`);
}

export function programName(command: readonly string[]): string {
  const isWord = (word: unknown): boolean => typeof word === "string" || typeof word === "number";
  if (!Array.isArray(command) || typeof command[0] !== "string" || !command.every(isWord)) {
    throw new InputError(
      `command is ${quote(command)}. Give the program and each argument as text of its own: ["./solver", "{instance}", "{seed}"].`,
    );
  }
  if (!findProgram(command[0])) {
    const remedy = findProgram(`./${command[0]}`) ? `Write ./${command[0]}` : "Compile it, or correct its path";
    throw new InputError(`There is no program ${command[0]}, seen from ${process.cwd()}. ${remedy}.`);
  }
  return basename(codeFileOf(command.map(String)) ?? command[0]);
}

/** Checks a command for one instance, and fills in its budget and its parameters. */
export function commandFor(
  instance: Instance,
  command: readonly string[],
  setting: Omit<SolveOptions, "target">,
): Command {
  const { time, iterations, parameters = {} } = setting;
  checkOptions(instance, { time, iterations, method: function* () {} });
  const known: Record<string, unknown> = { time, iterations, ...parameters };
  const used = command.flatMap((word) => [...String(word).matchAll(PLACEHOLDER)].map(([, name]) => name));
  const unknown = used.find(
    (name) => !OF_THE_RUN.includes(name) && (!Object.hasOwn(known, name) || known[name] === undefined),
  );
  if (unknown) {
    const names = [...OF_THE_RUN, ...Object.keys(known)];
    const remedy = Object.hasOwn(known, unknown)
      ? `Give the experiment its ${unknown}.`
      : `It may hold: ${names.map((name) => `{${name}}`).join(", ")}.${didYouMean(unknown, names)}`;
    throw new InputError(`The command holds {${unknown}}, which has no value. ${remedy}`);
  }
  const unused = Object.keys(parameters).find((name) => !used.includes(name));
  if (unused)
    throw new InputError(`The command never gets the parameter ${unused}. Put {${unused}} among its arguments.`);
  const lost = used.includes(AS_TEXT) ? problemLosses(instance) : [];
  if (lost.length > 0) {
    throw new InputError(
      `{instance} is a file in the course format, which cannot hold this of ${instance.name}: ${list(lost)}. Give the program {instance.json}.`,
    );
  }
  const words = command.map((word) => filled(String(word), known));
  const file = codeFileOf(words);
  return {
    words,
    program: programName(command),
    code: file ? createHash("sha256").update(readBytes(file)).digest("hex") : "",
    time,
  };
}

function filled(word: string, values: Readonly<Record<string, unknown>>): string {
  return word.replace(PLACEHOLDER, (whole, name: string) =>
    Object.hasOwn(values, name) ? String(values[name]) : whole,
  );
}

function failureOf({ program, time }: Command, { failure, errors }: ProgramRun): string {
  const overrun = time
    ? `was still running ${SECONDS_OF_GRACE} s after its time of ${time} s, and was ended`
    : `was ended after ${USUAL_SECONDS} s. To let it run longer, give a time`;
  const lastWords = errors.trim().split(/\r?\n/).slice(-3).join(" ");
  return oneLine(
    `${program} ${failure === "time" ? overrun : failure}.${lastWords && ` Its last message: ${lastWords}`}`,
  );
}

/** The course format may have numbered the farms afresh, so the plan is read by that file's ids. */
function planPrinted(instance: Instance, output: Buffer, program: string, textFile?: string): StatedPlan {
  const [source, onNote] = [`The output of ${program}`, (): void => {}];
  const text = decodeText(output, source, { onNote });
  const given = textFile
    ? loadInstance(textFile, { rules: { distances: instance.rules.distances }, onNote })
    : instance;
  const stated = readPlanText(given, text, source, onNote);
  if (!stated) {
    const printed = text.trim() ? `no plan, but ${quote(text.trim())}` : "nothing";
    throw new InputError(`${program} printed ${printed}. Let it print a line for each route, such as 01-02-05-01.`);
  }
  if (given === instance) return stated;
  const routes = stated.plan.routes.map(({ truck, farms }) => ({
    truck: truck.number,
    farms: farms.map(({ node }) => instance.sites[node].id),
  }));
  return { ...stated, plan: createPlan(instance, routes) };
}

/** Never throws: a crash, an overrun or nonsense is a failed run. */
export async function runCommand(
  { id, instance }: Trial,
  command: Command,
  signal: AbortSignal,
): Promise<ExperimentRun> {
  let [started, folder] = [performance.now(), ""];
  try {
    folder = mkdtempSync(join(tmpdir(), "milkrun-"));
    const fileFor = (
      placeholder: string,
      ending: string,
      write: (instance: Instance) => string,
    ): string | undefined => {
      if (!command.words.some((word) => word.includes(`{${placeholder}}`))) return undefined;
      const path = join(folder, `${instance.name.replace(/[^\w-]/g, "_").slice(0, 40)}${ending}`);
      writeWhole(path, write(instance));
      return path;
    };
    const values = {
      [AS_TEXT]: fileFor(AS_TEXT, ".txt", courseText),
      [AS_JSON]: fileFor(AS_JSON, ".json", instanceJson),
      seed: id.seed,
    };
    const words = command.words.map((word) => filled(word, values));
    started = performance.now();
    const ran = await runProgram(words, command.time ? command.time + SECONDS_OF_GRACE : USUAL_SECONDS, signal);
    const seconds = (performance.now() - started) / 1000;
    if (ran.failure) throw new Error(failureOf(command, ran));
    const stated = planPrinted(instance, ran.output, command.program, values[AS_TEXT] as string | undefined);
    const run = { method: id.method, seed: id.seed, iterations: NaN, seconds, stopped: "finished", trace: [] } as const;
    const untrue = falseClaims(stated);
    return { ...finishedRun(id, resultOf(stated.plan, run)), ...(untrue.length > 0 && { falseClaims: untrue }) };
  } catch (error) {
    return failedRun(id, error, started);
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
