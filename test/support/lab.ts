import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { prepareLab } from "../../src/jupyter/lab";
import { scratch } from "./cli";
import { ROOT } from "./needs";

/** A copy of the notebooks, so that JupyterLab saves nothing into the project. It shares the project's JupyterLab. */
export function workspace() {
  const folder = scratch();
  cpSync(join(ROOT, "notebooks"), join(folder, "notebooks"), { recursive: true });
  cpSync(join(ROOT, "instances"), join(folder, "instances"), { recursive: true });
  mkdirSync(join(folder, ".milkrun"));
  if (existsSync(join(ROOT, ".milkrun", "venv")))
    symlinkSync(join(ROOT, ".milkrun", "venv"), join(folder, ".milkrun", "venv"));
  return folder;
}

/** Runs one of a workspace's notebooks in place, through Jupyter and the real kernel, and gives its outputs. */
export async function execute(folder, name, variables = {}) {
  const { program, env } = prepareLab(folder, () => {});
  const [command, ...args] = program.length === 1 ? ["jupyter", "nbconvert"] : [program[0], "-m", "nbconvert"];
  const path = join(folder, "notebooks", name);
  await promisify(execFile)(command, [...args, "--to=notebook", "--execute", "--inplace", path], {
    env: { ...env, ...variables, XDG_CACHE_HOME: folder },
  });
  return JSON.parse(readFileSync(path, "utf8")).cells.flatMap((cell) => cell.outputs ?? []);
}
