// Errors as a reader of cells wants them: the message, and the lines of their own that led to it.
import { format, types } from "node:util";
import { InputError } from "../../helpers/errors";
import { packagePath } from "../../system/package";
import type { CellError } from "../protocol";
import { CELL_FRAME } from "./frames";

const MOST_FRAMES = 10;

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
  /** The number that stands beside the cell. */
  readonly count: number;
  lineAt?(line: number, column: number): number | undefined;
}

function quoted({ code, count }: CellSource, line: number): string {
  return `  Cell [${count}], line ${line}: ${code.split("\n")[line - 1]?.trim() ?? ""}`;
}

type Cells = ReadonlyMap<number, CellSource>;

function isError(thrown: unknown): thrown is Error {
  return types.isNativeError(thrown) || thrown instanceof Error;
}

/** The lines of an error's stack, innermost first, each with its place in a cell if it has one. */
function stackOf({ stack }: Error, cells: Cells): { frame: string; cell?: CellSource; line?: number }[] {
  const frames = String(stack).match(/^ +at .*/gm) ?? [];
  return frames.map((frame) => {
    const [, serial, line, column] = (CELL_FRAME.exec(frame) ?? []).map(Number);
    const cell = cells.get(serial);
    return { frame, cell, line: cell?.lineAt?.(line, column) };
  });
}

/** " (cell [3], line 12)", or nothing. */
export function placeOf(thrown: unknown, cells: Cells): string {
  const place = isError(thrown) && stackOf(thrown, cells).find(({ line }) => line);
  return place ? ` (cell [${place.cell!.count}], line ${place.line})` : "";
}

function framesOf(error: Error, cells: Cells): string[] {
  // An InputError says all that there is to say about the library, and words its own cause.
  const isInputError = error.name === InputError.name;
  const errors = isInputError && isError(error.cause) ? [error.cause, error] : [error];
  const frames = errors
    .flatMap((each) => stackOf(each, cells))
    .flatMap(({ frame, cell, line }) => {
      if (cell) return line ? quoted(cell, line) : [];
      const isMachinery = /node:|tslab|<anonymous>\)$/.test(frame) || frame.includes(packagePath("dist", "jupyter"));
      return isMachinery || isInputError ? [] : `  ${frame.trim()}`;
    });
  const distinct = [...new Set(frames)].filter((frame, index) => index < MOST_FRAMES || frame.startsWith("  Cell"));
  return isInputError || !isError(error.cause) ? distinct : [...distinct, `Caused by ${error.cause}`];
}

function faultsOf({ name, faults }: Refusal, cell: CellSource): string[] {
  return faults.flatMap(({ message, line }, index) => {
    const isLastOnLine = line && line !== faults[index + 1]?.line;
    return [`${name}: ${message}`, ...(isLastOnLine ? [quoted(cell, line)] : [])];
  });
}

/** A refusal is that of the latest cell. */
export function cellError(thrown: unknown, cells: Cells): CellError {
  if (!isError(thrown)) return { ename: "Error", evalue: format(thrown), traceback: [`Thrown: ${format(thrown)}`] };
  const { name, message } = thrown;
  const traceback =
    thrown instanceof Refusal
      ? faultsOf(thrown, cells.get(cells.size)!)
      : [`${name}: ${message}`, ...framesOf(thrown, cells)];
  if (traceback.some((line) => /^ {2}(Cell.*\.plot\b|at .*\.plot .*danfo)/.test(line))) traceback.push(PLOT_ADVICE);
  return { ename: name, evalue: message, traceback };
}
