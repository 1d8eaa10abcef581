import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { InputError } from "../helpers/errors";
import { packagePath } from "../system/package";

/** A program and its first arguments. */
export type Program = readonly [string, ...string[]];

/** The JupyterLab 4 on PATH; else a pinned one in a virtual environment under `home`, installed on first use. */
export function provideJupyterLab(home: string, say: (note: string) => void): Program {
  const installer = packagePath("bin", "jupyterlab.js");
  const find: (home: string) => Program | undefined = createRequire(__filename)(installer).findJupyterLab;
  const found = find(home);
  if (found) return found;
  say("There is no JupyterLab 4 yet.");
  // In a process of its own, it can show its progress while this one waits.
  const { stdout } = spawnSync(process.execPath, [installer, home], { stdio: ["ignore", "pipe", 2], encoding: "utf8" });
  const installed = find(home);
  if (installed) return installed;
  throw new InputError(stdout || "JupyterLab was not installed: see the message above, then start again.");
}
