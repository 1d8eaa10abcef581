// What follows from the descriptors of the built-in methods: their names, and the options that each takes.
import * as onToolkit from "../methods";
import type { Descriptor, Parameter } from "../methods/descriptor";

type Described = (typeof onToolkit)[keyof typeof onToolkit];
type ParametersOf<Each> = Each extends { parameters: infer Parameters } ? keyof Parameters : never;

export type BuiltInName = "search" | Described["name"] | "exact";

/** What the built-in methods can be tuned by, such as `tenure` for "tabu". */
export type Tuning = { [Name in ParametersOf<Described>]?: number };

export const BUILT_IN: readonly Descriptor[] = [{ name: "search" }, ...Object.values(onToolkit), { name: "exact" }];

export const METHODS = BUILT_IN.map(({ name }) => name);

export const PARAMETERS = BUILT_IN.flatMap(({ name: method, parameters = {} }) =>
  Object.entries(parameters).map(([name, parameter]): Parameter & { name: string; method: string } => ({
    ...parameter,
    name,
    method,
  })),
);

export function descriptorOf(method: string): Descriptor | undefined {
  return BUILT_IN.find(({ name }) => name === method);
}

/** The built-in methods that an option is for. */
export function methodsThatTake(option: string): string[] {
  const takes = ({ choices = [], parameters = {} }: Descriptor): boolean =>
    choices.some((choice) => choice === option) || Object.hasOwn(parameters, option);
  return BUILT_IN.filter(takes).map(({ name }) => name);
}
