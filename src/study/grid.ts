// A setting with a `grid` stands for one setting for each combination of its values.
import { CHOICE_NAMES } from "../climb/options";
import { InputError, quote, wholeNumber } from "../helpers/errors";
import { isRecord } from "../helpers/objects";

export type Grid = Readonly<Record<string, readonly unknown[]>>;
export type GridPoint = Readonly<Record<string, unknown>>;

const MOST_POINTS = 10_000;
/** For a method of one's own, every other name in a grid is one of its parameters. */
const OPTIONS: readonly string[] = ["time", "iterations", "target", ...CHOICE_NAMES];

/** The Cartesian product, in which the last parameter changes fastest. */
export function pointsOf(grid: Grid): GridPoint[] {
  const axes = isRecord(grid) ? Object.entries(grid) : [];
  if (axes.length === 0) {
    throw new InputError(
      `grid is ${quote(grid)}. Give lists of values by name, as in { alpha: [1, 2], rho: [0.1, 0.5] }.`,
    );
  }
  for (const [name, values] of axes) {
    if (Array.isArray(values) && values.length > 0) continue;
    throw new InputError(`${name} in the grid must be a list of at least one value, such as [1, 2, 4].`);
  }
  const size = axes.reduce((product, [, values]) => product * values.length, 1);
  wholeNumber("The number of combinations in the grid", size, 1, MOST_POINTS);
  return axes.reduce<GridPoint[]>(
    (points, [name, values]) => points.flatMap((point) => values.map((value) => ({ ...point, [name]: value }))),
    [{}],
  );
}

/** The setting with the point's values in their places. */
export function atPoint<Setting extends { parameters?: GridPoint }>(
  setting: Setting,
  point: GridPoint,
  builtIn: boolean,
): Setting {
  const twice = Object.keys(point).find((name) => Object.hasOwn(setting.parameters ?? {}, name));
  if (twice) throw new InputError(`${twice} is both in the grid and in parameters. Leave it out of one.`);
  return Object.entries(point).reduce(
    (placed, [name, value]) =>
      builtIn || OPTIONS.includes(name)
        ? { ...placed, [name]: value }
        : { ...placed, parameters: { ...placed.parameters, [name]: value } },
    setting,
  );
}
