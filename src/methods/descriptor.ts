import type { Instance } from "../model";
import type { OwnMethod, ToolkitOptions } from "../toolkit/tools";

/** A number by which a method is tuned. Its name is an option of `solve`, and gives a flag: `--cluster-size`. */
export interface Parameter {
  /** For the command's help. */
  readonly about: string;
  readonly least: number;
  /** Unless this is set, it is a whole number. */
  readonly fractional?: boolean;
}

/** All that `solve`, experiments, the command line and `sourceOf` need to know of a built-in method. */
export interface Descriptor {
  readonly name: string;
  /** A method that is written on the toolkit. It lies in the file of this folder that is named like the function. */
  readonly generator?: OwnMethod;
  /** For a run that is given neither `time` nor `iterations`. */
  usualIterations?(instance: Instance): number;
  /** The climber's options that it heeds. */
  readonly choices?: readonly Exclude<keyof ToolkitOptions, "seed" | "from">[];
  readonly parameters?: Readonly<Record<string, Parameter>>;
}
