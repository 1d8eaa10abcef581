/** A notebook's kernel leaves a function on the global object under this key, which does what `placeInCell` says. */
export const KERNEL_PLACE = Symbol.for("milkrun.place");

/** " (cell [3], line 12)", if the error passed through a cell. */
export function placeInCell(error: unknown): string {
  return Reflect.get(globalThis, KERNEL_PLACE)?.(error) ?? "";
}
