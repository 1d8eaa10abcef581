// A notebook, a figure, a PDF, a proof and danfo, on whichever Node runs this. .ci/run gives it the oldest and the newest.
const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { mkdtempSync, readFileSync, rmSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const { loadInstance, plotRoutes, saveFigure, solve } = require("milkrun");

const root = join(__dirname, "..", "..");
const node = (...args) => execFileSync(process.execPath, args, { cwd: root, encoding: "utf8", timeout: 300_000 });

async function main(folder) {
  const written = (name) => readFileSync(join(folder, name), "latin1");
  node("bin/milkrun.js", "run", "notebooks/01-the-problem.ipynb", "--out", join(folder, "01.html"));
  assert.match(written("01.html"), /image\/svg/);
  const proof = await solve(loadInstance("toy"), { method: "exact" });
  assert.equal(proof.optimal, true);
  for (const name of ["routes.svg", "routes.pdf"]) await saveFigure(plotRoutes(proof), join(folder, name));
  assert.match(written("routes.svg"), /<svg/);
  assert.match(written("routes.pdf"), /^%PDF/);
  assert.equal(node(join(__dirname, "danfo.cjs")), "danfo works\n");
  console.log(`Node ${process.versions.node} runs a notebook, a figure, a PDF, a proof and danfo.`);
}

const folder = mkdtempSync(join(tmpdir(), "milkrun-smoke-"));
main(folder).finally(() => rmSync(folder, { recursive: true }));
