// Errors as a reader of cells wants them: the message, and the lines of their own that led to it.
import { format, types } from "node:util";
import { InputError } from "../../model/errors";
import { packagePath } from "../../system/package";
import type { CellError } from "../protocol";

const MOST_FRAMES = 10;
/** Deep enough to reach the cell from inside any library. */
export const STACK_DEPTH = 100;

const PLOT_ADVICE =
  "danfo's plot needs a browser. Show a Plotly figure instead, as in\n" +
  'show({ data: [{ type: "bar", x: df["farm"].values, y: df["litres"].values }] })';

/** A cell that cannot run at all. */
export class Refusal extends Error {
  constructor(
    override readonly name: string,
    readonly faults: readonly { message: string; line?: number }[],
  ) {
    super(faults.map(({ message }) => message).join("\n"));
  }
}

export interface CellSource {
  readonly code: string;
  lineAt?(line: number, column: number): number | undefined;
}

/** The name under which a cell's script runs, and so appears in a stack. */
export function scriptName(count: number): string {
  return `cell[${count}]`;
}

function quoted(count: number, { code }: CellSource, line: number): string {
  return `  Cell [${count}], line ${line}: ${code.split("\n")[line - 1]?.trim() ?? ""}`;
}

function framesOf({ name, stack = "" }: Error, cells: ReadonlyMap<number, CellSource>): string[] {
  const frames = stack.split("\n").flatMap((frame) => {
    if (!/^\s+at /.test(frame)) return [];
    const [, count, line, column] = (/cell\[(\d+)\]:(\d+):(\d+)/.exec(frame) ?? []).map(Number);
    const cell = cells.get(count);
    const own = cell?.lineAt?.(line, column);
    if (cell) return own ? quoted(count, cell, own) : [];
    const isMachinery = /node:|tslab|<anonymous>\)$/.test(frame) || frame.includes(packagePath("dist", "jupyter"));
    // An InputError says all that there is to say about the library.
    return isMachinery || name === InputError.name ? [] : `  ${frame.trim()}`;
  });
  const distinct = frames.filter((frame, index) => frame !== frames[index - 1]);
  return distinct.filter((frame, index) => index < MOST_FRAMES || frame.startsWith("  Cell"));
}

export function cellError(thrown: unknown, count: number, cells: ReadonlyMap<number, CellSource>): CellError {
  if (!types.isNativeError(thrown) && !(thrown instanceof Error)) {
    return { ename: "Error", evalue: format(thrown), traceback: [`Thrown: ${format(thrown)}`] };
  }
  const { name, message } = thrown;
  const traceback =
    thrown instanceof Refusal
      ? thrown.faults.flatMap(({ message, line }, index, { [index + 1]: next }) => [
          `${name}: ${message}`,
          ...(line && line !== next?.line ? [quoted(count, cells.get(count)!, line)] : []),
        ])
      : [`${name}: ${message}`, ...framesOf(thrown, cells)];
  if (traceback.some((line) => /^ {2}(Cell.*\.plot\b|at .*\.plot .*danfo)/.test(line))) traceback.push(PLOT_ADVICE);
  return { ename: name, evalue: message, traceback };
}
