import { parseArgs } from "node:util";
import { InputError, quote } from "../helpers/errors";
import { resolveRules, type Preset, type RulesChoice } from "../model/input/rules";
import type { Rules } from "../model/rules";

/** What each file of this folder that is named after a command exports. */
export interface Command {
  /** The text of `milkrun COMMAND --help`. */
  usage: string;
  /** Returns the exit code: 0 for success, 1 for no feasible plan. Bad input throws an InputError, which exits 2. */
  run(args: string[]): number | Promise<number>;
}

/** A flag of the kind "texts" may be given several times. */
type FlagKinds = Record<string, "text" | "texts" | "number" | "switch">;
export type Flags<Kinds extends FlagKinds> = {
  [Name in keyof Kinds]?: { text: string; texts: string[]; number: number; switch: boolean }[Kinds[Name]];
};

export function parseNumber(name: string, text: string): number {
  if (text === "Infinity" && name.includes("iterations")) return Infinity;
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text))) return Number(text);
  throw new InputError(`${name} is ${quote(text)}, which is not a number. Write it like 1000 or 2.5.`);
}

/** Splits a command line. `names` are its positional arguments, as in ["INSTANCE", "[PLAN]"] or ["NOTEBOOK..."]. */
export function parseArguments<const Kinds extends FlagKinds>(
  args: string[],
  names: readonly string[],
  kinds: Kinds,
): { positionals: string[]; flags: Flags<Kinds> } {
  const options = Object.fromEntries(
    Object.entries(kinds).map(([name, kind]) => [name, { type: kind === "switch" ? "boolean" : "string" } as const]),
  );
  // Strict parsing would refuse "--target -5", and words its errors for programmers.
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const flags: Record<string, unknown> = {};
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value } = token;
    if (/^-\d/.test(rawName)) throw new InputError(`${args[token.index]} is negative. Give 0 or more.`);
    if (!Object.hasOwn(kinds, name)) {
      const known = Object.keys(kinds).map((flag) => `--${flag}`);
      throw new InputError(`There is no option ${rawName}. The options are: ${[...known, "--help"].join(", ")}.`);
    }
    if (kinds[name] === "switch") {
      if (value !== undefined) throw new InputError(`${rawName} takes no value.`);
      flags[name] = true;
    } else if (!value || value.startsWith("--")) throw new InputError(`${rawName} needs a value after it.`);
    else if (kinds[name] === "texts") flags[name] = [...((flags[name] as string[]) ?? []), value];
    else flags[name] = kinds[name] === "number" ? parseNumber(rawName, value) : value;
  }
  const missing = names[positionals.length];
  if (missing && !missing.startsWith("["))
    throw new InputError(`${missing.replace("...", "")} is missing. See --help.`);
  if (positionals.length > names.length && !names.at(-1)?.includes("...")) {
    throw new InputError(`${quote(positionals[names.length])} is one argument too many. See --help.`);
  }
  return { positionals, flags: flags as Flags<Kinds> };
}

export const RULE_FLAGS = {
  rules: "text",
  blending: "text",
  collect: "text",
  distances: "text",
  grading: "text",
} as const;

export const RULES_USAGE = `  --rules PRESET      model, report, published or selection
  --blending RULE     full, trucks, plant or none
  --collect RULE      all or optional
  --distances RULE    exact or rounded
  --grading RULE      worst (a load has the grade of its worst farm) or mean (of its mean count of cells)`;

/** The rules that the flags ask for. Without a preset, only the single rules given, so that a file keeps its others. */
export function rulesFrom(flags: Flags<typeof RULE_FLAGS>, preset?: Preset): RulesChoice {
  // Resolved rules leave "worst" unsaid, and then it would not overrule a file.
  const grading = (flags.grading && { grading: flags.grading }) as Partial<Rules> | undefined;
  const single = {
    blending: flags.blending,
    collect: flags.collect,
    distances: flags.distances,
    ...grading,
  } as Partial<Rules>;
  const base = (flags.rules as Preset | undefined) ?? preset;
  return base ? { ...resolveRules(single, resolveRules(base)), ...grading } : single;
}
