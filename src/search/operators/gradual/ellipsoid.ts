import { checkDeadline } from "../../../helpers/deadline";

/** A convex function's value at a point. It leaves its slopes there in `slopes`. */
export type Convex = (point: Float64Array, slopes: Float64Array) => number;

const STEPS_PER_SQUARED_SIZE = 40;

/**
 * The least value of a convex function of a few numbers, each from 0 to about `radius`, by the ellipsoid method.
 * Each step cuts off the part of the ellipsoid in which the function is higher than the least so far.
 */
export function minimise(
  valueAt: Convex,
  size: number,
  radius: number,
  tolerance: number,
): { point: Float64Array; value: number } {
  const centre = new Float64Array(size);
  const slopes = new Float64Array(size);
  const stretch = new Float64Array(size);
  const shape = Array.from(centre, (_, row) => centre.with(row, radius ** 2));
  let least = { point: centre.slice(), value: Infinity };
  for (let step = 0; step < STEPS_PER_SQUARED_SIZE * size ** 2; step++) {
    checkDeadline();
    const negative = centre.findIndex((each) => each < 0);
    let surplus: number;
    if (negative >= 0) {
      slopes.fill(0)[negative] = -1;
      surplus = -centre[negative];
    } else {
      const value = valueAt(centre, slopes);
      if (value < least.value) least = { point: centre.slice(), value };
      surplus = value - least.value;
    }
    shape.forEach((row, at) => (stretch[at] = dot(row, slopes)));
    const width = Math.sqrt(dot(stretch, slopes));
    if (!(width - surplus > (negative >= 0 ? 0 : tolerance))) break;
    const depth = surplus / width;
    const shift = (1 + size * depth) / (size + 1);
    const growth = (size ** 2 * (1 - depth ** 2)) / (size ** 2 - 1);
    const flattening = (2 * shift) / (1 + depth) / width ** 2;
    for (let row = 0; row < size; row++) {
      centre[row] -= (shift * stretch[row]) / width;
      for (let at = 0; at < size; at++)
        shape[row][at] = growth * (shape[row][at] - flattening * stretch[row] * stretch[at]);
    }
  }
  return least;
}

function dot(one: Float64Array, other: Float64Array): number {
  let total = 0;
  for (let at = 0; at < one.length; at++) total += one[at] * other[at];
  return total;
}
