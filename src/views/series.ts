// Apart from frame.ts, which needs Node, because figures are made in pages too.
import type { Table } from "./frame";

/** A Series has one column, and its `values` are not in rows. */
export function isSeries(value: unknown): value is Table & { $isSeries: true } {
  return (value as { $isSeries?: unknown } | undefined)?.$isSeries === true;
}

export function seriesTable({ columns: [name], values, index }: Table): Table {
  // After valueCounts() or a sort, the labels are half of what it says.
  const labels = index.every((label, at) => label === at) ? index : index.map(String);
  return { columns: [name === "0" ? "value" : name], values: values.map((value) => [value]), index: labels };
}
