// Notebook 08, as saved, into each format. Each time is of a new process, with the tools already installed.
//   node test/bench/write-up.mjs [--rounds 3]
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { header, median, options, path, row, upTo, verdict } from "./judged.mjs";

const { rounds } = options({ rounds: 3 });
const folder = mkdtempSync(join(tmpdir(), "milkrun-"));

function secondsFor(ending) {
  const began = performance.now();
  const args = [
    "run",
    path("../../notebooks/08-write-up.ipynb"),
    "--as-saved",
    "--hide-code",
    "--out",
    join(folder, `report.${ending}`),
  ];
  execFileSync(process.execPath, [path("../../bin/milkrun.js"), ...args], { stdio: "pipe" });
  return (performance.now() - began) / 1000;
}

secondsFor("pdf");
header("Format", "Median, s", "Within 10 s");
for (const ending of ["pdf", "docx", "tex", "html"]) {
  const seconds = median(upTo(rounds).map(() => secondsFor(ending)));
  row(ending, seconds.toFixed(1), verdict(seconds <= 10));
}
rmSync(folder, { recursive: true });
