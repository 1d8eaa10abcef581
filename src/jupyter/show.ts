import { randomUUID } from "node:crypto";
import { setTimeout } from "node:timers/promises";
import { forgetCaptions } from "./caption";
import { outputsOf, type Output } from "./outputs";
import type { Bundle } from "./protocol";
import { cellWriter } from "./tslab";

/** The browser draws the live figure first, and a cell that is run again and again needs only its last picture. */
const MS_BEFORE_PICTURES = 400;

interface CellRun {
  readonly id: string;
  replaced?: boolean;
}

/** The running cell, if an editor sent it. Only an editor takes outputs after the cell has ended. */
let editorCell: CellRun | undefined;
const latestRuns = new Map<string, CellRun>();
let finishing: Promise<unknown> = Promise.resolve();

export function beginCell(id: string | undefined): void {
  editorCell = id === undefined ? undefined : { id };
  if (!editorCell) return;
  Object.assign(latestRuns.get(editorCell.id) ?? {}, { replaced: true });
  latestRuns.set(editorCell.id, editorCell);
  forgetCaptions(editorCell.id);
}

/** Adds an output to the running cell, or replaces the one that was given the same `id`. */
export function display({ text, rich, staged, unseen, metadata = {} }: Output, id?: string, update = false): void {
  const write = cellWriter();
  if (!write) return unseen ? undefined : console.log(text);
  const send = (forms: Bundle | undefined, id: string | undefined, update: boolean): void =>
    write({ data: { ...forms, "text/plain": text }, metadata, ...(id && { transient: { display_id: id } }) }, update);
  const cell = editorCell;
  if (!staged || !cell) return send(rich?.(), id, update);
  id ??= randomUUID();
  send(staged.first(), id, update);
  finishing = Promise.all([finishing, setTimeout(MS_BEFORE_PICTURES)])
    .then(async () => cell.replaced || send(await staged.final(), id, true))
    .catch((error: Error) => console.error(error.message));
}

/** Displays figures, tables, answers, players, instances, plans, results, steps and text. Outside a notebook, as text. */
export function show(...values: unknown[]): void {
  for (const output of values.flatMap(outputsOf)) display(output);
}
