import { outputsOf, type Output } from "./outputs";
import { cellWriter } from "./tslab";

/** Adds an output to the running cell, or replaces the one that was given the same `id`. */
export function display({ text, rich }: Output, id?: string, update = false): void {
  const write = cellWriter();
  if (!write) return console.log(text);
  write(
    { data: { ...rich?.(), "text/plain": text }, metadata: {}, ...(id && { transient: { display_id: id } }) },
    update,
  );
}

/** Displays figures, tables, answers, players, instances, plans, results, steps and text. Outside a notebook, as text. */
export function show(...values: unknown[]): void {
  for (const output of values.flatMap(outputsOf)) display(output);
}
