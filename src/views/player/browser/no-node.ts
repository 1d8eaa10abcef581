// Stands in for node:buffer in the bundle. The writer of plans shares its files with readers that a page never calls.
export function isUtf8(): never {
  throw new Error("A page reads no files.");
}
