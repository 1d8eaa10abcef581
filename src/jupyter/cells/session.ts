import { setImmediate } from "node:timers/promises";
import { runInThisContext } from "node:vm";
import { KERNEL_PLACE } from "../../solve/cell-place";
import { KERNEL_LISTEN, KERNEL_RESCUE } from "../../solve/interrupt";
import { beginCell, show } from "../show";
import type { CellError, ExecuteRequest, Reply, WriteDisplay, WriteStream } from "../protocol";
import { displayInCell } from "../tslab";
import { Compiler } from "./compiler";
import { cellError, placeOf, type CellSource } from "./errors";
import { scriptName, STACK_DEPTH } from "./frames";
import { limited } from "./limit";
import { printInCell } from "./print";
import type { Hooks } from "./script";
import { StopButton } from "./stop";

const STOPPED = "The cell was stopped. Its variables are kept.";
const INTERRUPTED: CellError = { ename: "Interrupted", evalue: STOPPED, traceback: [STOPPED] };

/** The cells of one kernel, and their variables. There is one to a process. */
export class Session {
  readonly button = new StopButton();
  readonly compiler = new Compiler();
  /** The code of the cells that got a number, in order. */
  readonly history: string[] = [];
  private readonly variables: object = Object.create(null);
  /** Every cell that ran, by a serial number. */
  private readonly cells = new Map<number, CellSource>();

  constructor() {
    const { button } = this;
    Reflect.set(globalThis, KERNEL_LISTEN, button.listen);
    Reflect.set(globalThis, KERNEL_RESCUE, button.offerRescue);
    Reflect.set(globalThis, KERNEL_PLACE, (error: unknown) => placeOf(error, this.cells));
    Error.stackTraceLimit = STACK_DEPTH;
    process.on("uncaughtException", (error) => console.error(this.explain(error).traceback.join("\n")));
  }

  /** The number that the cell will get. One that is left out of the history repeats the last. */
  countFor({ silent, store_history = true }: ExecuteRequest): number {
    return this.history.length + (store_history && !silent ? 1 : 0);
  }

  /** One call at a time. */
  async execute(request: ExecuteRequest, stream: WriteStream, display: WriteDisplay): Promise<Reply> {
    const [count, serial] = [this.countFor(request), this.cells.size + 1];
    if (count > this.history.length) this.history.push(request.code);
    const cell: CellSource = { code: request.code, count };
    this.cells.set(serial, cell);
    const [limitedStream, limitedDisplay] = limited(stream, display);
    printInCell(limitedStream);
    displayInCell(limitedDisplay);
    beginCell(request.cellId);
    const error = await this.run(cell, serial).then(
      (ended) => (ended ? undefined : INTERRUPTED),
      (thrown: unknown) => this.explain(thrown),
    );
    return { status: error ? "error" : "ok", execution_count: count, ...error };
  }

  private explain(thrown: unknown): CellError {
    return cellError(thrown, this.cells);
  }

  private async run(cell: CellSource, serial: number): Promise<boolean> {
    const { button, compiler, variables } = this;
    const script = button.shielded(() => compiler.compile(cell.code));
    if (!script) return true;
    this.cells.set(serial, { ...cell, lineAt: script.lineAt });
    const unreached = new Set(script.names);
    const hooks: Hooks = {
      share(name, get, set) {
        Object.defineProperty(variables, name, { get, set, configurable: true });
        unreached.delete(name);
      },
      unlessStopped: (value) => button.unlessStopped(value),
      eachUnlessStopped: (values) => button.eachUnlessStopped(values),
    };
    const source = `(async function (exports, require, __kernel) {\n${script.body}\n})`;
    const start = runInThisContext(source, { filename: scriptName(serial), lineOffset: -1 });
    // V8 inlines the accessors of a prototype, however many it has.
    const exports = Object.create(variables);
    try {
      return await button.watch(async (isAbandoned) => {
        // A press during the compilation arrives now. Force also drops all pending promises, and now there are none.
        await setImmediate();
        if (isAbandoned()) return;
        await start(exports, compiler.modules.require, hooks);
        const value = script.result && exports[script.result];
        if (value !== undefined && value !== null) show(value);
      });
    } finally {
      button.shielded(() => script.declare([...unreached]));
    }
  }
}
