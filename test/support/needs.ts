import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";

export const ROOT = resolve(__dirname, "..", "..");
export const BENCHMARKS = resolve(ROOT, "..", "shared", "benchmarks");

export function findProgram(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

export const CHROMIUM = process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");
/** .ci/platforms sets this, to run the tests of pages in Firefox. */
export const FIREFOX = process.env.MILKRUN_TEST_FIREFOX;

const slow = Boolean(process.env.CI || process.env.MILKRUN_TEST_SLOW);
/** CI runs every test, but on the smaller number of seeds, to stay within its time. */
export const EVERY_SEED = Boolean(process.env.MILKRUN_TEST_SLOW);
const ownJupyter = existsSync(join(ROOT, ".milkrun", "venv", "bin", "jupyter-lab"));

/** What some tests need beyond Node. Use as `test.skipIf(!has.chromium)`. */
export const has = {
  benchmarks: existsSync(BENCHMARKS),
  chromium: slow && Boolean(CHROMIUM ?? FIREFOX),
  jupyter: slow && (ownJupyter || Boolean(findProgram("jupyter-lab"))),
  glpsol: Boolean(findProgram("glpsol")),
  cbc: Boolean(findProgram("cbc")),
  pdflatex: Boolean(findProgram("pdflatex")),
  pdftotext: Boolean(findProgram("pdftotext")),
  parallel: Boolean(findProgram("parallel")),
  slow,
  installs: Boolean(process.env.CI || process.env.MILKRUN_TEST_INSTALLS),
};

export const SKIPPED_WITHOUT = {
  benchmarks:
    "the public files in ../shared/benchmarks: blending, selection, cvrp, gradual, route-time, fleet, ampl and as-typed, " +
    "with their tables of sources and known profits",
  chromium: "pages in a browser (set MILKRUN_TEST_SLOW=1, with Chromium on PATH)",
  jupyter: "the real Jupyter kernel and JupyterLab (set MILKRUN_TEST_SLOW=1, after npm start has installed them)",
  glpsol: "exported models in GLPK (no glpsol)",
  cbc: "exported models in CBC (no cbc)",
  pdflatex: "compiling exported LaTeX (no pdflatex)",
  pdftotext: "reading exported PDF (no pdftotext)",
  parallel: "sharded experiments (no GNU parallel)",
  slow: "whole notebooks, rebuilds, the manual's samples, long runs, and most seeds of the sweeps (set MILKRUN_TEST_SLOW=1)",
  installs: "installing from a tarball and a git URL (set MILKRUN_TEST_INSTALLS=1)",
};
