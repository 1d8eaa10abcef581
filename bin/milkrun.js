#!/usr/bin/env node
const args = process.argv.slice(2);
const problem = require("./node-version.js").nodeProblem(process.versions.node);
if (problem) console.error(problem);
// The solvers and formats do run on any Node 20. It is the notebooks' packages that do not.
if (problem && (parseInt(process.versions.node) < 20 || args[0] === "lab" || args[0] === "run")) process.exit(2);
require("../dist/cli/main.js").main(args);
