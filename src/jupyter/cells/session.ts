import { setImmediate } from "node:timers/promises";
import { runInThisContext } from "node:vm";
import { KERNEL_PLACE } from "../../solve/cell-place";
import { KERNEL_LISTEN, KERNEL_RESCUE } from "../../solve/interrupt";
import { beginCell, show } from "../show";
import type { CellError, ExecuteRequest, Reply, WriteDisplay, WriteStream } from "../protocol";
import { tslabJupyter, writeToCell, type Handler } from "../tslab";
import { Compiler } from "./compiler";
import { cellError, placeOf, type CellSource } from "./errors";
import { scriptName, STACK_DEPTH } from "./frames";
import { limited } from "./limit";
import type { Hooks } from "./script";
import { StopButton } from "./stop";

const STOPPED = "The cell was stopped. Its variables are kept.";
const INTERRUPTED: CellError = { ename: "Interrupted", evalue: STOPPED, traceback: [STOPPED] };

/** The cells of one kernel, and their variables. There is one to a process. */
export class Session {
  readonly button = new StopButton();
  readonly compiler = new Compiler();
  /** Answers Jupyter's requests, other than to run a cell. */
  readonly handler: Handler;
  private readonly variables: object = Object.create(null);
  private readonly cells = new Map<number, CellSource>();

  constructor() {
    const { button, compiler } = this;
    const complete = (code: string, position: number): object =>
      button.shielded(() => compiler.complete(code, position));
    this.handler = new (tslabJupyter().JupyterHandlerImpl)({ complete }, false);
    this.handler.handleInspect = ({ code, cursor_pos }) => {
      const help = button.shielded(() => compiler.help(code, cursor_pos));
      return { status: "ok", found: help !== "", data: help ? { "text/plain": help } : {}, metadata: {} };
    };
    Reflect.set(globalThis, KERNEL_LISTEN, button.listen);
    Reflect.set(globalThis, KERNEL_RESCUE, button.offerRescue);
    Reflect.set(globalThis, KERNEL_PLACE, (error: unknown) => placeOf(error, this.cells));
    Error.stackTraceLimit = STACK_DEPTH;
    process.on("uncaughtException", (error) => console.error(this.explain(error).traceback.join("\n")));
  }

  /** One call at a time. */
  async execute({ code, cellId }: ExecuteRequest, stream: WriteStream, display: WriteDisplay): Promise<Reply> {
    const count = this.cells.size + 1;
    this.cells.set(count, { code });
    writeToCell(this.handler, ...limited(stream, display));
    beginCell(cellId);
    const error = await this.run(code, count).then(
      (ended) => (ended ? undefined : INTERRUPTED),
      (thrown: unknown) => this.explain(thrown),
    );
    return { status: error ? "error" : "ok", execution_count: count, ...error };
  }

  private explain(thrown: unknown): CellError {
    return cellError(thrown, this.cells.size, this.cells);
  }

  private async run(code: string, count: number): Promise<boolean> {
    const { button, compiler, variables } = this;
    const script = button.shielded(() => compiler.compile(code));
    if (!script) return true;
    this.cells.set(count, { code, lineAt: script.lineAt });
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
    const start = runInThisContext(source, { filename: scriptName(count), lineOffset: -1 });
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
