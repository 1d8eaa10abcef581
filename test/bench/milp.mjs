// The prover beside the report's MILP on HiGHS, smallest instance first, for as long as the budget lasts.
//   node test/bench/milp.mjs [--budget 900] [--time 120] [--form compact|cuts] [--only eil22,a33]
// "compact" is the model as `milkrun model` writes it. "cuts" adds the printed rows of (17) as they are broken.
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { buildMilp, cutSubtours, loadInstance, solve, solveMilp } from "../../dist/index.js";

const benchmarks =
  process.env.MILKRUN_BENCHMARKS ?? fileURLToPath(new URL("../../../shared/benchmarks", import.meta.url));
const text = (fallback) => ({ type: "string", default: fallback });
const options = { budget: text("900"), time: text("120"), form: text("compact"), only: text("") };
const { values: flags } = parseArgs({ options });
const [budget, time] = [Number(flags.budget), Number(flags.time)];
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const now = () => performance.now() / 1000;

const plain = {
  compact: (instance, limit) => solveMilp(buildMilp(instance), { time: limit }),
  cuts: async (instance, limit) => (await cutSubtours(instance, { time: limit })).at(-1),
}[flags.form];

async function timed(run) {
  const began = now();
  return { ...(await run()), seconds: now() - began };
}

const instances = readdirSync(`${benchmarks}/blending`)
  .filter((file) => file !== "real500.txt" && (!flags.only || flags.only.split(",").includes(file.replace(".txt", ""))))
  .map((file) => loadInstance(`${benchmarks}/blending/${file}`))
  .sort((a, b) => a.farms.length - b.farms.length);

// Neither side should pay for compiling HiGHS.
await plain(loadInstance("toy"), 10);
await solve(loadInstance("county"), { method: "exact", time: 10 });

row("Instance", "Farms", `MILP (${flags.form}), s`, "Prover, s", "Times faster", "Same optimum");
row(...Array(6).fill("---"));
const finished = [];
let tried = 0;
for (const instance of instances) {
  if (now() + time > budget) break;
  tried++;
  const ours = await timed(() => solve(instance, { method: "exact" }));
  const theirs = await timed(() => plain(instance, time));
  const done = theirs.status === "optimal";
  const same = ours.optimal && Math.abs(ours.profit - theirs.objective) < 1e-3;
  if (done) finished.push({ ours: ours.seconds, theirs: theirs.seconds, same });
  const figures = [theirs.seconds.toFixed(1), ours.seconds.toFixed(2), (theirs.seconds / ours.seconds).toFixed(0)];
  const open = (figure, column) => (done || column === 1 ? figure : `over ${figure}`);
  row(instance.name, instance.farms.length, ...figures.map(open), !done ? "" : same ? "yes" : "NO");
}

console.log(
  `\nThe MILP finished ${finished.length} of the ${tried} tried within ${time} s; ${instances.length - tried} were not tried.`,
);
if (finished.length > 0) {
  const total = (side) => finished.reduce((sum, run) => sum + run[side], 0);
  const [ratio, least] = [total("theirs") / total("ours"), Math.min(...finished.map((run) => run.theirs / run.ours))];
  const met = ratio >= 20 && finished.every((run) => run.same);
  console.log(
    `On those the prover is ${ratio.toFixed(0)} times faster in all, and ${least.toFixed(0)} times at the least.`,
  );
  console.log(`Target 20 in all: ${met ? "met" : "MISSED"}`);
}
