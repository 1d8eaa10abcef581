/** A danfo DataFrame, or anything else with column names and rows. */
export interface Frame {
  readonly columns: readonly string[];
  readonly values: readonly unknown[];
}

export function hasColumns(table: unknown): table is Frame {
  const { columns, values } = Object(table);
  return Array.isArray(columns) && Array.isArray(values);
}

/** The headings, then the rows. danfo keeps a single column as a flat list. */
export function gridOf({ columns, values }: Frame): unknown[][] {
  return [columns, ...values].map((row) => [row].flat());
}
