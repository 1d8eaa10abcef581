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
import { rulesLabel } from "./experiment";
import { createManifest, type ExperimentManifest, type RecordedInstance } from "./manifest";
import { nameOf, recordSetting } from "./settings";
import type { Trial } from "./trial";

const USUAL_SEEDS = 10;
const SETTING_OPTIONS = ["name", "method", "time", "iterations", "target", "from", ...METHOD_OPTIONS];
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
  const settings = listOf("methods", design.methods ?? ["search"], '["climb", "search"]').map(settingOf);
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
      const options = optionsFor(instance, recorded[index], setting);
      const id = { instance: instance.name, rules: rulesLabel(instance.rules), method: name };
      return seeds.map((seed) => ({ id: { ...id, seed }, instance, options }));
    }),
  );
  const described = methods.map((setting, index) => recordSetting(setting, trials[index * seeds.length].options));
  const variants = instances.some((instance) => featuresOf(instance).length > 0);
  return { manifest: createManifest({ instances: recorded, methods: described, seeds }, variants), trials };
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

function settingOf(given: Method | OwnMethod | MethodSetting): MethodSetting & { name: string } {
  const setting: MethodSetting =
    typeof given === "object" && given !== null && !("next" in given) ? given : { method: given as Method };
  const { method, own } = methodOf(setting.method);
  for (const option of Object.keys(setting)) {
    if (own && !SETTING_OPTIONS.includes(option)) {
      throw new InputError(
        `There is no option ${quote(option)}. To give it to ${method}, write parameters: { ${option}: ... }.${didYouMean(option, SETTING_OPTIONS)}`,
      );
    }
    oneOf("A method's option", option, SETTING_OPTIONS);
  }
  const { name, ...options } = defined({ ...setting, method: undefined });
  if (name !== undefined && !(typeof name === "string" && name.trim())) {
    throw new InputError(`A method's name is ${quote(name)}. Give some text.`);
  }
  // A file is compiled here, once, so that the manifest and every run have the same code.
  return { name: name ?? nameOf(method, options), ...options, method: (own ?? method) as SolveOptions["method"] };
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
