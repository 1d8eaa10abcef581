import type { SparseMatrix } from "highs";

/** The nonzero entries of one row or one column. */
export interface Sparse {
  indices: number[];
  values: number[];
}

/** Rows ("csr") or columns ("csc") of `length` entries each, packed as HiGHS takes them. */
export function pack(format: "csr" | "csc", lines: readonly Sparse[], length: number): SparseMatrix {
  const starts = new Int32Array(lines.length + 1);
  lines.forEach((line, at) => (starts[at + 1] = starts[at] + line.indices.length));
  const indices = new Int32Array(starts[lines.length]);
  const values = new Float64Array(indices.length);
  lines.forEach((line, at) => {
    indices.set(line.indices, starts[at]);
    values.set(line.values, starts[at]);
  });
  const [numRows, numCols] = format === "csr" ? [lines.length, length] : [length, lines.length];
  return { format, numRows, numCols, starts, indices, values };
}

/** A coefficient and the index that it belongs at. */
export type Term = readonly [coefficient: number, index: number];

/** Adds up the terms that share an index, and leaves out the zeros. */
export function sparse(terms: Iterable<Term>): Sparse {
  const sums = new Map<number, number>();
  for (const [coefficient, index] of terms) sums.set(index, (sums.get(index) ?? 0) + coefficient);
  for (const [index, coefficient] of sums) if (coefficient === 0) sums.delete(index);
  return { indices: [...sums.keys()], values: [...sums.values()] };
}
