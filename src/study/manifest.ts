import { createHash } from "node:crypto";
import * as os from "node:os";
import { InputError } from "../helpers/errors";
import { list } from "../helpers/words";
import { describeRules } from "../model/input/rules";
import type { Rules } from "../model/rules";
import type { Method } from "../model/runs/result";
import { readBytes } from "../system/files";
import { manifest as packageManifest } from "../system/package";

const FORMAT = "milkrun-experiment";
/** In version 2, a route may have a plant, pickups and a filling, and the rules a grading. */
const VERSION = { plain: 1, variants: 2 };

export interface Machine {
  readonly processor: string;
  readonly cores: number;
  readonly gigabytes: number;
  readonly system: string;
  readonly node: string;
}

export interface RecordedInstance {
  readonly name: string;
  readonly rules: Rules;
  /** The SHA-256 of its content, whatever file or format it came from. */
  readonly checksum: string;
  readonly farms: number;
  /** Its constraints and costs of one's own, each with a hash of its code and parameters. */
  readonly extensions?: readonly { readonly name: string; readonly code: string }[];
}

/** A method with its budget and parameters. */
export interface RecordedMethod {
  readonly name: string;
  readonly method: Method;
  readonly [option: string]: unknown;
}

/** What tables show of a method's setting. */
export interface MethodParameters {
  readonly method: string;
  /** The name of the grid that it is a point of. */
  readonly grid?: string;
  readonly values: Readonly<Record<string, string | number | boolean>>;
}

/** Everything that decides an experiment's results, and when and where it began. */
export interface ExperimentManifest {
  readonly format: "milkrun-experiment";
  readonly version: number;
  /** The version of milkrun. */
  readonly milkrun: string;
  readonly created: string;
  readonly machine: Machine;
  readonly instances: readonly RecordedInstance[];
  readonly methods: readonly RecordedMethod[];
  readonly seeds: readonly number[];
  /** Of the methods that have any. It repeats a part of `methods`, as plain values. */
  readonly parameters?: readonly MethodParameters[];
}

export function thisMachine(): Machine {
  return {
    processor: os.cpus()[0]?.model.trim() ?? os.arch(),
    cores: os.availableParallelism(),
    gigabytes: Math.round(os.totalmem() / 2 ** 30),
    system: `${os.type()} ${os.arch()}`,
    node: process.versions.node,
  };
}

export function createManifest(
  design: Pick<ExperimentManifest, "instances" | "methods" | "seeds" | "parameters">,
  variants: boolean,
): ExperimentManifest {
  const [milkrun, created] = [packageManifest().version, new Date().toISOString()];
  const version = variants ? VERSION.variants : VERSION.plain;
  return { format: FORMAT, version, milkrun, created, machine: thisMachine(), ...design };
}

export function readManifest(path: string): ExperimentManifest {
  const manifest = parseObject<ExperimentManifest>(readBytes(path).toString());
  if (manifest?.format === FORMAT && manifest.version > VERSION.variants) {
    throw new InputError(`${path} has format version ${manifest.version}, from a newer milkrun. Update milkrun.`);
  }
  const lists = [manifest?.instances, manifest?.methods, manifest?.seeds];
  if (manifest?.format === FORMAT && lists.every(Array.isArray) && manifest.instances.every((each) => each?.rules)) {
    return manifest;
  }
  throw new InputError(`${path} is not the manifest of a milkrun experiment, or is damaged. Choose another folder.`);
}

export function parseObject<Shape>(text: string): Shape | undefined {
  try {
    return Object(JSON.parse(text));
  } catch {
    return undefined;
  }
}

export function sha256(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

/** What must agree for two sets of runs to be one experiment, in words. The order of the lists does not matter. */
function settingsOf({ milkrun, instances, methods, seeds }: ExperimentManifest): string[] {
  return [
    `milkrun ${milkrun}`,
    ...instances.map(
      ({ name, rules, checksum }) => `${name} (checksum ${checksum.slice(0, 12)}) under ${describeRules(rules)}`,
    ),
    ...instances.flatMap(({ name, extensions = [] }) =>
      extensions.map((each) => `'${each.name}' on ${name} (code ${each.code.slice(0, 12)})`),
    ),
    ...methods.map(({ name, ...options }) => `${name} as ${JSON.stringify(options, Object.keys(options).sort())}`),
    ...seeds.map((seed) => `seed ${seed}`),
  ];
}

/** Journals store this, so a change to the words above is a change of format. */
export function digestOf(manifest: ExperimentManifest): string {
  return sha256(JSON.stringify(settingsOf(manifest).sort()));
}

export function checkSameSettings(folder: string, stored: ExperimentManifest, wanted: ExperimentManifest): void {
  if (digestOf(stored) === digestOf(wanted)) return;
  const only = (label: string, one: ExperimentManifest, other: ExperimentManifest): string[] => {
    const shared = new Set(settingsOf(other));
    const own = settingsOf(one).filter((setting) => !shared.has(setting));
    return own.length > 0 ? [`  ${label}: ${list(own, 3)}.`] : [];
  };
  throw new InputError(
    [
      `${folder} holds an experiment with different settings.`,
      ...only("Only there", stored, wanted),
      ...only("Only here", wanted, stored),
      "Choose another folder, or use the settings in its manifest.json to go on with it.",
    ].join("\n"),
  );
}
