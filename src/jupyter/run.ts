import { fork } from "node:child_process";
import { dirname } from "node:path";
import { packagePath } from "../system/package";
import { NOTEBOOK_VARIABLE } from "./front-matter";
import type { CellRun } from "./headless";
import { KERNELSPEC } from "./kernelspec";
import { joined, readNotebook, type Notebook } from "./notebook";
import { requireTslab } from "./tslab";

export interface NotebookRun {
  /** With fresh outputs, up to the cell that failed. */
  readonly notebook: Notebook;
  readonly failure?: { readonly cell: number; readonly source: string; readonly message: string };
}

/** Runs every cell in a fresh tslab kernel, in the notebook's own folder. It needs neither Jupyter nor Python. */
export async function runNotebook(path: string): Promise<NotebookRun> {
  const notebook = readNotebook(path);
  requireTslab();
  const cells = notebook.cells.filter((cell) => cell.cell_type === "code");
  for (const cell of cells) Object.assign(cell, { execution_count: null, outputs: [] });
  const kernel = fork(packagePath("dist", "jupyter", "headless.js"), {
    cwd: dirname(path),
    env: { ...process.env, [NOTEBOOK_VARIABLE]: path },
    execArgv: [],
    stdio: ["ignore", 2, 2, "ipc"],
  });
  const died = new Promise<undefined>((resolve) => kernel.once("exit", () => resolve(undefined)));
  try {
    for (const cell of cells) {
      const source = joined(cell.source);
      const answered = new Promise<CellRun>((resolve) => kernel.once("message", resolve));
      kernel.send(source, () => {});
      const run = await Promise.race([answered, died]);
      const place = { cell: notebook.cells.indexOf(cell) + 1, source };
      if (!run) return { notebook, failure: { ...place, message: "The kernel died." } };
      Object.assign(cell, { execution_count: run.reply.execution_count, outputs: run.outputs });
      Object.assign(notebook.metadata, { kernelspec: KERNELSPEC, language_info: run.language });
      if (run.reply.status === "ok") continue;
      if (!cell.metadata?.tags?.includes("raises-exception")) {
        return { notebook, failure: { ...place, message: run.reply.traceback!.join("\n") } };
      }
    }
    return { notebook };
  } finally {
    kernel.kill("SIGKILL");
  }
}
