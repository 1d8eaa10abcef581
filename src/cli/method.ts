// The flags that say how a method works. solve, experiment and explain share them.
import type { ClimbChoices } from "../climb/options";
import { InputError, quote } from "../helpers/errors";
import { PARAMETERS } from "../solve/built-in";
import type { SolveOptions } from "../solve/options";
import type { Flags } from "./arguments";
import { withCommas } from "./powershell";

export const CHOICE_FLAGS = {
  overload: "number",
  shortfall: "number",
  start: "text",
  accept: "text",
  moves: "text",
  improvement: "text",
} as const;

export const CHOICE_USAGE = `  --overload N        what the score takes off for a litre over capacity (default 1)
  --shortfall N       and for a litre under quota (default 1)
  --start KIND        report (the default), nearest or scattered
  --accept RULE       report (a higher score or a repair) or score (only a higher score)
  --moves A+B         the moves to use, such as relocate+2-opt
  --improvement KIND  first (the default) or best`;

/** "cluster-size" for the option clusterSize. */
export function flagOf(option: string): string {
  return option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export const METHOD_FLAGS = {
  ...CHOICE_FLAGS,
  ...(Object.fromEntries(PARAMETERS.map(({ name }) => [flagOf(name), "number"])) as object),
  parameters: "text",
} as const;

export const METHOD_USAGE = [
  CHOICE_USAGE,
  ...PARAMETERS.map(({ name, method, about }) => `  ${`--${flagOf(name)} N`.padEnd(18)}  for ${method}: ${about}`),
  "  --parameters A=1,B=2  for a method of your own",
].join("\n");

export function choicesFrom(flags: Flags<typeof CHOICE_FLAGS>): ClimbChoices {
  const { overload, shortfall, start, accept, moves, improvement } = flags;
  const penalties = { ...(overload !== undefined && { overload }), ...(shortfall !== undefined && { shortfall }) };
  return {
    ...({ start, accept, improvement } as ClimbChoices),
    moves: moves?.split(/[+,]/),
    penalties: Object.keys(penalties).length > 0 ? penalties : undefined,
  };
}

const PAIR = /^\s*([\w-]+)=(.+)$/;

export function methodOptionsFrom(flags: Flags<typeof METHOD_FLAGS>): SolveOptions {
  const tuning = PARAMETERS.map(({ name }) => [name, Reflect.get(flags, flagOf(name))]);
  const list = flags.parameters === undefined ? undefined : withCommas(flags.parameters, (word) => PAIR.test(word));
  const pairs = list?.split(",").map((text) => parsePair(text, "--parameters"));
  const parameters = pairs && Object.fromEntries(pairs.map(([name, value]) => [name, parameterValue(value)]));
  return { ...choicesFrom(flags), ...Object.fromEntries(tuning), parameters };
}

export function parsePair(text: string, flag: string): [name: string, value: string] {
  const [, name, value] = PAIR.exec(text) ?? [];
  if (!name) throw new InputError(`${flag} holds ${quote(text)}. Write NAME=VALUE, as in restarts=9.`);
  return [name, value];
}

/** A number, true or false if it reads as one, and otherwise the text. */
export function parameterValue(text: string): unknown {
  if (text === "true" || text === "false") return text === "true";
  return text.trim() !== "" && Number.isFinite(Number(text)) ? Number(text) : text;
}
