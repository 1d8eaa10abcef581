// How long each built-in method runs past its time, on instances whose single steps are long.
// node test/bench/budgets.mjs [--time 1] [--only 5000] [--methods search,tabu]
import milkrun from "../../dist/index.js";
import { METHODS } from "../../dist/solve/built-in.js";
import { filledPlan } from "../support/filled.mjs";
import { chosen, options } from "./judged.mjs";

const { createInstance, generateInstance, solve } = milkrun;
const { time, only, methods } = options({ time: 1, only: "", methods: "" });
const tight = { trucks: 5, compartments: 12, grades: 4, slack: 0.05, quotas: 0.95, blending: "trucks" };
const INSTANCES = {
  "2000 farms": () => generateInstance({ farms: 2000 }),
  "5000 farms, plain": () => generateInstance({ farms: 5000 }),
  "5000 farms, times and costs": () => generateInstance({ farms: 5000, maxTime: true, fixedCost: 100 }),
  "5000 farms, compartments": () => generateInstance({ farms: 5000, compartments: 3 }),
  "5000 farms, gradual": () => generateInstance({ farms: 5000, grading: "mean" }),
  "5000 farms, plants and points": () => generateInstance({ farms: 5000, plants: 3, points: 20 }),
  "12 tight compartments": () => createInstance(filledPlan(1, tight).data),
};

for (const [name, make] of Object.entries(INSTANCES).filter(([name]) => name.includes(only))) {
  const late = {};
  for (const method of METHODS.filter((each) => chosen(methods, each))) {
    // A new instance each time, so that no run finds another's caches.
    const instance = make();
    const started = performance.now();
    try {
      const { iterations } = await solve(instance, { method, time });
      late[method] = `${((performance.now() - started) / 1000 - time).toFixed(2)} (${iterations})`;
    } catch (error) {
      if (!(error instanceof milkrun.InputError)) throw error;
      late[method] = "refused";
    }
  }
  console.log(name, late);
}
