// Finds JupyterLab 4, or installs it for one workspace.
import { spawnSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../model/errors";
import { writeWhole } from "../system/files";

/** The last line of releases that runs on Python 3.9, which is what macOS provides. */
const PINNED = "jupyterlab==4.5.11";
const LEAST_PYTHON = [3, 9];
const WITHOUT_PYTHON =
  'Without Python, "npx milkrun run notebooks --out results" still runs every notebook, and ' +
  '"npx milkrun run notebooks/01-the-problem.ipynb --out 01.html" makes a page to read in a browser.';

/** A program and its first arguments. */
export type Program = readonly [string, ...string[]];

function succeeds([command, ...first]: Program, args: string[]): boolean {
  return spawnSync(command, [...first, ...args], { stdio: "ignore" }).status === 0;
}

function findPython(): Program {
  const candidates: Program[] = [["python3"], ["python"], ["py", "-3"]];
  const python = candidates.find((each) =>
    succeeds(each, ["-c", `import sys; sys.exit(sys.version_info < (${LEAST_PYTHON}))`]),
  );
  if (python) return python;
  throw new InputError(
    `JupyterLab needs Python ${LEAST_PYTHON.join(".")} or later, and none was found. Install it from https://www.python.org/downloads/ ` +
      `(on Debian or Ubuntu: apt install python3 python3-venv), then start again.\n${WITHOUT_PYTHON}`,
  );
}

/** The JupyterLab 4 on PATH; else a pinned one in a virtual environment under `home`, installed on first use. */
export function provideJupyterLab(home: string, say: (note: string) => void): Program {
  if (spawnSync("jupyter-lab", ["--version"], { encoding: "utf8" }).stdout?.startsWith("4.")) return ["jupyter-lab"];
  const venv = join(home, "venv");
  const python = join(venv, ...(process.platform === "win32" ? ["Scripts", "python.exe"] : ["bin", "python"]));
  // Written last, so that an installation that was cut short is done again.
  const receipt = join(venv, `${PINNED}.installed`);
  if (!existsSync(receipt) || !existsSync(python)) {
    const [command, ...first] = findPython();
    say(`Installing ${PINNED} in ${venv}. This happens once, and takes a minute or so.`);
    rmSync(venv, { recursive: true, force: true });
    const loud = { stdio: ["ignore", 2, 2] as ["ignore", 2, 2] };
    if (spawnSync(command, [...first, "-m", "venv", venv], loud).status !== 0) {
      throw new InputError(
        `Python could not make a virtual environment. On Debian or Ubuntu: apt install python3-venv.\n${WITHOUT_PYTHON}`,
      );
    }
    if (
      spawnSync(
        python,
        ["-m", "pip", "install", "--quiet", "--no-cache-dir", "--disable-pip-version-check", PINNED],
        loud,
      ).status !== 0
    ) {
      throw new InputError(
        `pip could not install ${PINNED}. Check the connection, then start again.\n${WITHOUT_PYTHON}`,
      );
    }
    writeWhole(receipt, "");
  }
  return [python, "-m", "jupyterlab"];
}
