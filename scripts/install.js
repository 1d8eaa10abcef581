// Installs Node's packages and builds, side by side with Python's part.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const path = require("node:path");
const { findJupyterLab, installJupyterLab } = require("../bin/jupyterlab.js");
const { runWithProgress } = require("../bin/progress.js");

const root = path.join(__dirname, "..");
const readJson = (...parts) => JSON.parse(fs.readFileSync(path.join(root, ...parts), "utf8"));
const isThere = (folder) => fs.existsSync(path.join(root, folder, "package.json"));

async function installPackages() {
  const needed = Object.entries(readJson("package-lock.json").packages).filter(([at, { optional }]) => at && !optional);
  const isCurrent = ([folder, { link, version }]) =>
    isThere(folder) && (link || readJson(folder, "package.json").version.replace(/^v/, "") === version);
  if (needed.every(isCurrent)) return true;
  console.error(`Installing ${needed.length} packages in node_modules. This takes a minute or so.`);
  const status = () => {
    const unpacked = needed.filter(([folder]) => isThere(folder)).length;
    return unpacked < needed.length ? `${unpacked} of ${needed.length} unpacked` : "setting up, and building milkrun";
  };
  // On Windows npm is a batch file, which only a shell can start.
  const npm = ["npm ci --include=dev --no-audit --no-fund"];
  return runWithProgress("Node's packages", npm, { cwd: root, shell: true }, status);
}

async function build() {
  const [code] = await once(spawn(process.execPath, [path.join(__dirname, "build.js")], { stdio: "inherit" }), "exit");
  return code === 0;
}

exports.install = async function ({ lab }) {
  const home = path.join(root, ".milkrun");
  const [built, problem] = await Promise.all([
    installPackages().then((installed) => installed && build()),
    lab && !findJupyterLab(home) && installJupyterLab(home),
  ]);
  if (problem) console.error(problem);
  process.exitCode = problem ? 2 : built ? 0 : 1;
};
