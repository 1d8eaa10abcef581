// Makes a fresh or outdated clone usable. With --lab, it also installs JupyterLab meanwhile.
// An old Node must be able to parse this file, to be told that it is too old.
const problem = require("../bin/node-version.js").nodeProblem(process.versions.node);
if (problem) {
  console.error(problem);
  process.exit(1);
}
require("./install.js").install({ lab: process.argv.includes("--lab") });
