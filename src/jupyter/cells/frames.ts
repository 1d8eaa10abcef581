// How cells appear in a stack.

/** Deep enough to reach the cell from inside any library. */
export const STACK_DEPTH = 100;

/** The name under which a cell's script runs. */
export function scriptName(count: number): string {
  return `cell[${count}]`;
}

/** Gives the cell's count, and the line and column in its script. */
export const CELL_FRAME = /cell\[(\d+)\]:(\d+):(\d+)/;
