import { checksumOf, knownProfit } from "../catalogue/optima";
import type { ClimbChoices } from "../climb/options";
import { loadInstance } from "../formats/load";
import { InputError, oneOf, quote, wholeNumber } from "../helpers/errors";
import { didYouMean } from "../helpers/spelling";
import { withRules } from "../model/input/create";
import type { RulesChoice } from "../model/input/rules";
import type { Instance } from "../model/instance";
import type { Method } from "../model/runs/result";
import { featuresOf } from "../model/variants/features";
import type { Tuning } from "../solve/built-in";
import { checkOptions, METHOD_OPTIONS, methodOf, type SolveOptions } from "../solve/options";
import { fingerprintsOf } from "../system/extension-code";
import type { OwnMethod } from "../toolkit";
import { commandFor, programName } from "./command";
import { rulesLabel } from "./experiment";
import { atPoint, pointsOf, type Grid } from "./grid";
import { createManifest, type ExperimentManifest, type MethodParameters, type RecordedInstance } from "./manifest";
import { nameOf, recordSetting, shownOf } from "./settings";
import type { Trial } from "./trial";

const USUAL_SEEDS = 10;
const COMMAND_OPTIONS = ["name", "command", "grid", "time", "iterations", "parameters"];
const SETTING_OPTIONS = [
  "name",
  "method",
  "command",
  "grid",
  "time",
  "iterations",
  "target",
  "from",
  ...METHOD_OPTIONS,
];
const MOST_RUNS = 1_000_000;

/** Options of `solve` that an experiment can give to every method at once. */
export interface SharedOptions extends Pick<SolveOptions, "time" | "iterations" | "from"> {
  /** A profit, or "optimum" for each instance's own, where the catalogue of benchmarks knows it. */
  target?: number | "optimum";
}

/** A method with parameters of its own, which override the shared ones. */
export interface MethodSetting
  extends SharedOptions, ClimbChoices, Tuning, Pick<SolveOptions, "method" | "parameters"> {
  /** What tables and figures call it. By default it is made from the method and the parameters. */
  name?: string;
  /** Values to try, by the name of a parameter or an option. Each combination becomes a method of the experiment. */
  grid?: Grid;
  /** In place of `method`: a program and its arguments, such as ["./solver", "{instance}", "{seed}"]. It prints a plan. */
  command?: readonly string[];
}

export interface ExperimentDesign extends SharedOptions {
  /** Instances, or names and paths for `loadInstance`. One may appear under several rules. */
  instances: readonly (string | Instance)[];
  /** Built-in names, generator functions, paths of files that export one, or settings. Default ["search"]. */
  methods?: readonly (Method | OwnMethod | MethodSetting)[];
  /** How many, counting from 1, or which. Default 10. */
  seeds?: number | readonly number[];
  /** For every instance. By default each keeps its own. */
  rules?: RulesChoice;
}

/** Checks a design, and lists its runs by instance, then method, then seed. */
export function layOut(design: ExperimentDesign): { manifest: ExperimentManifest; trials: Trial[] } {
  const instances = listOf("instances", design.instances, '["valley"]').map((each) => instanceOf(each, design.rules));
  const named = listOf("methods", design.methods ?? ["search"], '["climb", "search"]').flatMap(settingsOf);
  const settings = named.map(({ setting }) => setting);
  const seeds = seedsOf(design.seeds ?? USUAL_SEEDS);
  refuseRepeats(
    instances.map(({ name, rules }) => `The instance ${quote(name)}, under the rules ${rulesLabel(rules)},`),
  );
  refuseRepeats(settings.map(({ name }) => `The method ${quote(name)}`));
  wholeNumber("The number of runs", instances.length * settings.length * seeds.length, 1, MOST_RUNS);

  const shared = defined({
    time: design.time,
    iterations: design.iterations,
    target: design.target,
    from: design.from,
  });
  const methods = settings.map(({ name, method, ...own }) => ({ name, method, ...shared, ...own }));
  const recorded = instances.map(recordInstance);
  const trials = instances.flatMap((instance, index) =>
    methods.flatMap(({ name, ...setting }) => {
      const work = setting.command
        ? { options: {}, command: commandFor(instance, setting.command, setting) }
        : { options: optionsFor(instance, recorded[index], setting) };
      const id = { instance: instance.name, rules: rulesLabel(instance.rules), method: name };
      return seeds.map((seed) => ({ id: { ...id, seed }, instance, ...work }));
    }),
  );
  const described = methods.map((setting, index) => recordSetting(setting, trials[index * seeds.length]));
  const parameters = named.flatMap(({ shown }) => (Object.keys(shown.values).length > 0 ? shown : []));
  const variants = instances.some((instance) => featuresOf(instance).length > 0);
  return {
    manifest: createManifest(
      { instances: recorded, methods: described, seeds, ...(parameters.length > 0 && { parameters }) },
      variants,
    ),
    trials,
  };
}

function defined<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;
}

function listOf<Item>(name: string, items: readonly Item[], example: string): readonly Item[] {
  if (Array.isArray(items) && items.length > 0) return items;
  throw new InputError(`${name} must be a list of at least one, such as ${example}.`);
}

function refuseRepeats(labels: readonly string[]): void {
  const seen = new Set<string>();
  for (const label of labels) {
    if (seen.has(label)) throw new InputError(`${label} appears twice. List it once, or give each its own name.`);
    seen.add(label);
  }
}

function instanceOf(given: string | Instance, rules: RulesChoice = {}): Instance {
  if (typeof given === "string") return loadInstance(given, { rules });
  if (Array.isArray(given?.sites)) return withRules(given, rules);
  throw new InputError(`One of the instances is ${quote(given)}. Give a name, a path, or an instance.`);
}

function recordInstance(instance: Instance): RecordedInstance {
  const { name, rules, farms, extensions } = instance;
  return {
    name,
    rules,
    checksum: checksumOf(instance),
    farms: farms.length,
    ...(extensions && { extensions: fingerprintsOf(instance) }),
  };
}

export function seedsOf(seeds: number | readonly number[]): number[] {
  if (!Array.isArray(seeds))
    return Array.from({ length: wholeNumber("seeds", seeds, 1, MOST_RUNS) }, (_, at) => at + 1);
  const checked = listOf("seeds", seeds, "[1, 2, 3]").map((seed) => wholeNumber("seed", seed, 0));
  if (new Set(checked).size < checked.length) throw new InputError("A seed appears twice. List each once.");
  return checked;
}

/** A setting with its name, and what tables show of it. */
interface NamedSetting {
  readonly setting: MethodSetting & { name: string };
  readonly shown: MethodParameters;
}

function settingsOf(given: Method | OwnMethod | MethodSetting): NamedSetting[] {
  const { name, grid, ...setting }: MethodSetting =
    typeof given === "object" && given !== null && !("next" in given) ? given : { method: given as Method };
  if (name !== undefined && !(typeof name === "string" && name.trim())) {
    throw new InputError(`A method's name is ${quote(name)}. Give some text.`);
  }
  const isCommand = setting.command !== undefined;
  const { method, own } = isCommand
    ? { method: programName(setting.command!), own: undefined }
    : methodOf(setting.method);
  const options = defined({ ...setting, ...(!isCommand && { method: undefined }), command: undefined });
  // A file is compiled here, once, so that the manifest and every run have the same code.
  const runs = isCommand ? { command: setting.command } : { method: (own ?? method) as SolveOptions["method"] };
  return (grid === undefined ? [{}] : pointsOf(grid)).map((point) => {
    const placed = atPoint(options, point, !own && !isCommand);
    checkNames(
      Object.keys(placed),
      isCommand ? COMMAND_OPTIONS : SETTING_OPTIONS,
      own || isCommand ? method : undefined,
    );
    const full = name === undefined ? nameOf(method, placed) : nameOf(name, point);
    const shown = {
      method: full,
      ...(grid && { grid: name ?? nameOf(method, options) }),
      values: shownOf(placed, point),
    };
    return { setting: { name: full, ...placed, ...runs }, shown };
  });
}

function checkNames(options: readonly string[], known: readonly string[], own?: string): void {
  for (const option of options) {
    if (own && !SETTING_OPTIONS.includes(option)) {
      throw new InputError(
        `There is no option ${quote(option)}. To give it to ${own}, write parameters: { ${option}: ... }.${didYouMean(option, known)}`,
      );
    }
    oneOf(`A ${known === COMMAND_OPTIONS ? "command" : "method"}'s option`, option, known);
  }
}

/** A mistake in the options is refused now, before it can fill a folder with failed runs. */
function optionsFor(instance: Instance, { checksum }: RecordedInstance, setting: MethodSetting): SolveOptions {
  const target = setting.target === "optimum" ? knownProfit(checksum, instance.rules)?.profit : setting.target;
  if (setting.target === "optimum" && target === undefined) {
    throw new InputError(
      `No optimum is known for ${instance.name} under the rules ${rulesLabel(instance.rules)}. ` +
        "Give the target as a profit, or leave it out.",
    );
  }
  const { from, choices } = checkOptions(instance, { ...setting, target });
  return defined({ ...setting, target, from, moves: choices.moves });
}
