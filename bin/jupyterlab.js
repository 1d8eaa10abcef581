// Finds JupyterLab 4, or installs it for one workspace. It needs no package and no build, so that `npm start` can run
// it while npm installs. As a program, it installs into the folder given and prints what went wrong, if anything.
const { spawnSync } = require("node:child_process");
const { existsSync, rmSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { runWithProgress } = require("./progress.js");

/** The last line of releases that runs on Python 3.9, which is what macOS provides. */
const PINNED = "jupyterlab==4.5.11";
const LEAST_PYTHON = [3, 9];
const WITHOUT_PYTHON =
  'Without Python, "npx milkrun run notebooks --out results" still runs every notebook, and ' +
  '"npx milkrun run notebooks/01-the-problem.ipynb --out 01.html" makes a page to read in a browser.';

function placesIn(home) {
  const venv = join(home, "venv");
  const python = join(venv, ...(process.platform === "win32" ? ["Scripts", "python.exe"] : ["bin", "python"]));
  // Written last, so that an installation that was cut short is done again.
  return { venv, python, receipt: join(venv, `${PINNED}.installed`) };
}

/** The command of the JupyterLab 4 on PATH, or of the one installed under `home`. */
function findJupyterLab(home) {
  if (spawnSync("jupyter-lab", ["--version"], { encoding: "utf8" }).stdout?.startsWith("4.")) return ["jupyter-lab"];
  const { python, receipt } = placesIn(home);
  return existsSync(receipt) && existsSync(python) ? [python, "-m", "jupyterlab"] : undefined;
}

function findPython() {
  const check = ["-c", `import sys; sys.exit(sys.version_info < (${LEAST_PYTHON}))`];
  return [["python3"], ["python"], ["py", "-3"]].find(
    ([command, ...first]) => spawnSync(command, [...first, ...check], { stdio: "ignore" }).status === 0,
  );
}

function pipStatus(output) {
  const found = output.match(/^Collecting /gm)?.length ?? 0;
  return output.includes("Installing collected") ? `installing ${found} packages` : `${found} packages found`;
}

/** Resolves to what went wrong, if anything. */
async function installJupyterLab(home) {
  const { venv, python, receipt } = placesIn(home);
  const failure = (problem) => `${problem}\n${WITHOUT_PYTHON}`;
  const system = findPython();
  if (!system) {
    return failure(
      `JupyterLab needs Python ${LEAST_PYTHON.join(".")} or later, and none was found. Install it from ` +
        "https://www.python.org/downloads/ (on Debian or Ubuntu: apt install python3 python3-venv), then start again.",
    );
  }
  console.error(`Installing ${PINNED} in ${venv}. This happens once, and takes a minute or so.`);
  rmSync(venv, { recursive: true, force: true });
  if (!(await runWithProgress("Python's environment", [...system, "-m", "venv", venv], {}, () => "making it"))) {
    return failure("Python could not make a virtual environment. On Debian or Ubuntu: apt install python3-venv.");
  }
  const pip = [python, "-u", "-m", "pip", "install", "--no-cache-dir", "--disable-pip-version-check", PINNED];
  if (!(await runWithProgress("JupyterLab", pip, {}, pipStatus))) {
    return failure(`pip could not install ${PINNED}. Check the connection, then start again.`);
  }
  writeFileSync(receipt, "");
}

module.exports = { findJupyterLab, installJupyterLab };

if (require.main === module) installJupyterLab(process.argv[2]).then((problem) => process.stdout.write(problem ?? ""));
