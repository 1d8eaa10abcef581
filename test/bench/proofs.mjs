// Proves the 37 instances of optima.csv with solve's method "exact", search included, and settles 5clusters.dat.4.
//   node test/bench/proofs.mjs [--rules published,model] [--only a33,c75] [--time 120]
//   node test/bench/proofs.mjs --exits 200      does a process that has used HiGHS always exit?
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { judge, readInstance } from "../judges/verify.mjs";
import { loadInstance, routeData, solve } from "../../dist/index.js";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const benchmarks = process.env.MILKRUN_BENCHMARKS ?? path("../../../shared/benchmarks");
const text = (fallback) => ({ type: "string", default: fallback });
const options = { rules: text("published,model"), only: text(""), time: text("120"), exits: text("") };
const { values: flags } = parseArgs({ options });
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const verdict = (met) => (met ? "met" : "MISSED");

function exits(runs) {
  let clean = 0;
  for (let run = 0; run < runs; run++) {
    const args = [path("../../bin/milkrun.js"), "solve", ["toy", "blend"][run % 2], "--method", "exact", "--seed", run];
    if (spawnSync(process.execPath, args.map(String), { timeout: 20_000 }).status === 0) clean++;
  }
  console.log(`${clean} of ${runs} runs exited by themselves: ${verdict(clean === runs)}`);
}

async function proofs() {
  const [, ...lines] = readFileSync(`${benchmarks}/optima.csv`, "utf8").trim().split(/\r?\n/);
  const listed = lines
    .map((line) => line.split(","))
    .filter(([name]) => !flags.only || flags.only.split(",").includes(name));
  const runs = Object.fromEntries(flags.rules.split(",").map((rules) => [rules, []]));
  row("Instance", "Rules", "Listed", "Profit", "Bound", "Proved", "Seconds", "Published seconds");
  row(...Array(8).fill("---"));
  for (const [name, published, model, , theirSeconds] of listed) {
    for (const rules of Object.keys(runs)) {
      const file = `${benchmarks}/blending/${name}.txt`;
      const instance = loadInstance(file, { rules });
      const { plan, profit, bound, optimal, seconds } = await solve(instance, {
        method: "exact",
        time: Number(flags.time),
      });
      const known = { published, model }[rules];
      const { ok } = judge(
        readInstance(file, instance.rules.distances),
        { routes: routeData(plan), profit },
        instance.rules,
      );
      const agrees = ok && (known === undefined || Math.abs(profit - known) < 0.006);
      runs[rules].push({ seconds, proved: optimal && agrees });
      const proved = !optimal ? "NO" : agrees ? "yes" : "DISAGREES";
      row(name, rules, known ?? "", profit.toFixed(2), bound.toFixed(2), proved, seconds.toFixed(2), theirSeconds);
    }
  }

  console.log();
  row("Measure", "Result", "Target", "Verdict");
  row(...Array(4).fill("---"));
  const atMost = (what, value, most, unit) =>
    row(what, `${value.toFixed(2)} ${unit}`, `${most} ${unit}`, verdict(value <= most));
  for (const [rules, results] of Object.entries(runs)) {
    const times = results.map(({ seconds }) => seconds).sort((a, b) => a - b);
    const proved = results.filter((result) => result.proved).length;
    row(`Proved, ${rules}`, proved, results.length, verdict(proved === results.length));
    atMost(`Median, ${rules}`, times[times.length >> 1], 1, "s");
    atMost(`Slowest, ${rules}`, times.at(-1), 120, "s");
    atMost(
      `Together, ${rules}`,
      times.reduce((total, seconds) => total + seconds),
      180,
      "s",
    );
  }
  atMost("Peak memory", process.resourceUsage().maxRSS / 1024, 1024, "MB");
  const disputed = loadInstance(`${benchmarks}/selection/5clusters.dat.4`, { onNote() {} });
  const { profit, bound, optimal, seconds } = await solve(disputed, { method: "exact", time: Number(flags.time) });
  row(
    "5clusters.dat.4",
    `profit ${profit.toFixed(2)}, bound ${bound.toFixed(2)}, ${seconds.toFixed(2)} s`,
    "settled",
    verdict(optimal),
  );
}

if (flags.exits) exits(Number(flags.exits));
else await proofs();
