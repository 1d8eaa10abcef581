// Gradual blending and compartments, on one core. It takes 12 minutes.
//   node test/bench/tankers.mjs [--only gradual,dairy,compartments,classroom] [--seed 1]
import { createInstance, instanceData, loadInstance, referenceOf, solve } from "../../dist/index.js";
import { BENCHMARKS, chosen, header, median, options, row, verdict } from "./judged.mjs";
import { judgedVariant, readGradualFile, tableOf } from "./variants.mjs";

const { only, seed } = options({ only: "", seed: 1 });
/** The paper gives its profits to one decimal at most. */
const ROUNDING = 0.05;
const load = (file, choices) => loadInstance(`${BENCHMARKS}/${file}`, { ...choices, onNote() {} });
const gradual = async (file, time) =>
  judgedVariant(readGradualFile(file), await solve(load(`gradual/${file}`), { seed, time }));

function divided(instance, parts) {
  const data = instanceData(instance);
  const trucks = data.trucks.map((truck) => ({ ...truck, compartments: Array(parts).fill(truck.capacity / parts) }));
  return { ...data, trucks };
}

if (chosen(only, "gradual")) {
  const leads = [];
  header("After 5 s", "Profit", "The paper's", "Lead");
  for (const [file, published] of tableOf("gradual-profits.csv")) {
    const profit = await gradual(file, 5);
    leads.push(profit - published);
    row(file, profit.toFixed(1), published, leads.at(-1).toFixed(1));
  }
  const [reached, beaten] = [-ROUNDING, ROUNDING].map((least) => leads.filter((lead) => lead > least).length);
  header("Instances", "At least the paper's", "Above it", "Verdict");
  row(leads.length, reached, beaten, verdict(reached === leads.length && beaten >= 60));
}

header("Work", "Result", "Target", "Verdict");
if (chosen(only, "dairy")) {
  const profit = await gradual("instanciacALL.mcgb", 60);
  row("The gradual dairy, 60 s", profit.toFixed(2), 17_000, verdict(profit >= 17_000));
}
if (chosen(only, "compartments")) {
  const data = divided(load("blending/real500.txt", { rules: "published" }), 3);
  const profit = judgedVariant(data, await solve(createInstance(data), { seed, time: 60 }));
  row("real500 in three compartments, 60 s", profit.toFixed(2), 16_500, verdict(profit >= 16_500));
}
if (chosen(only, "classroom")) {
  const times = [];
  for (const [name] of tableOf("optima.csv").filter(([each]) => each !== "real500")) {
    for (const rules of ["published", "model"]) {
      const plain = load(`blending/${name}.txt`, { rules });
      const [data, target] = [divided(plain, 1), referenceOf(plain).profit];
      const result = await solve(createInstance(data), { seed, time: 5, target });
      const same = Math.abs(judgedVariant(data, result) - target) < 0.01;
      if (!same) console.error(`${name} under ${rules}: ${result.profit}, not ${target}`);
      times.push(same ? result.seconds : Infinity);
    }
  }
  const found = times.filter(Number.isFinite).length;
  const result = `${found} of ${times.length}, in a median of ${median(times).toFixed(3)} s`;
  row("Classroom optima with one compartment, 5 s", result, "all", verdict(found === times.length));
}
