import { expect, test } from "vitest";
import * as milkrun from "../../src";
import { completed } from "../../src/views/figure";
import { frame } from "../../src/views/frame";
import { shownTable } from "../../src/views/html";
import { Language } from "../../src/views/language";
import { SPANISH } from "../../src/views/language/spanish";

const spanish = new Language("es-CL");
/** The same in both languages, or the names of methods, moves, instances and parameters. */
const ALIKE = /^(x|y|p|W|p \(Holm\)|error|climb|tabu|tenure|[A-C]|(relocate|2-opt|remove|swap) \(\d+\)|[\d≤ .]*)$/;

function labelsOf({ data, layout }) {
  const axes = Object.entries(layout).filter(([key]) => /^[xy]axis/.test(key));
  const titles = [
    layout.title,
    layout.title.subtitle,
    ...axes.map(([, axis]) => axis.title),
    ...data.map((trace) => trace.colorbar?.title),
  ];
  return [...titles.map((title) => title?.text), ...data.map(({ name }) => name)].filter(Boolean);
}

test("every heading, title, axis and legend of a write-up's tables and figures has its Spanish", async () => {
  const variants = { compartments: 2, plants: 2, points: 2, maxTime: 900, fixedCost: 9 };
  const [valley, region, gradual] = [
    milkrun.loadInstance("valley"),
    ...[variants, { grading: "mean" }].map((more) => milkrun.generateInstance({ farms: 12, ...more })),
  ];
  const plans = [
    milkrun.hillClimb(milkrun.withRules(valley, "report")),
    await milkrun.solve(region, { iterations: 50 }),
    await milkrun.solve(gradual, { iterations: 50 }),
  ];
  const methods = ["climb", { name: "tabu", method: "tabu", grid: { tenure: [1, 2], iterations: [1, 30] } }];
  const whole = await milkrun.runExperiment({ instances: ["toy", valley], methods, seeds: 2, workers: 1 });
  const swept = await milkrun.sweep(valley, { vary: "quota", grade: "A", values: [0, 1e6] }, { iterations: 20 });
  const answers = [
    milkrun.landscape(valley, { seeds: 9 }),
    milkrun.ablation(valley, { seeds: 2 }),
    milkrun.moveStatistics(plans[0]),
  ];
  const call = (names, subject) => names.split(" ").map((name) => milkrun[name](subject));
  const tables = [
    ...plans.flatMap((plan) =>
      call("farmTable gradeTable truckTable routeTable stopTable plantTable pointTable traceTable", plan),
    ),
    ...call(
      "runTable summaryTable intervalTable methodTable wilcoxonTable friedmanTable referenceTable setupTable",
      whole,
    ),
    ...[milkrun.sweepTable(swept), ...answers.map(({ table }) => table)],
  ];
  const figures = [
    ...plans.flatMap((plan) => call("plotInstance plotRoutes plotLoads plotFlow plotObjective", plan)),
    ...[
      milkrun.plotTimes(plans[1]),
      milkrun.plotCells(plans[2]),
      milkrun.plotSweep(swept),
      ...answers.map(({ figure }) => figure),
    ],
    ...call("plotGaps plotConvergence plotTimeToTarget plotGrid", whole),
  ];
  const labels = new Set([...tables.flatMap(({ columns }) => columns), ...figures.flatMap(labelsOf)]);
  const english = [...labels].filter((label) => !ALIKE.test(label) && !whole.methods.includes(label));
  expect(
    english.filter(
      (label) => spanish.text(label) === label || /\b(the|of|on|under|farms?|runs?)\b/i.test(spanish.text(label)),
    ),
  ).toEqual([]);
});

test("each translation has the slots of its phrase", () => {
  const slots = (text) => [/\{[#*]?\}/g, /\[.*?\|.*?\]/g].map((slot) => text.match(slot)?.length);
  for (const [english, translation] of Object.entries(SPANISH.phrases))
    expect(slots(translation), english).toEqual(slots(english));
});

test("numbers are Spanish, and names stay as they are", () => {
  const table = frame(
    ["farm", "profit", "feasible", "kind"],
    [
      ["best", 1234.5, true, "optimum"],
      ["1.5", -0.25, false, "best known"],
    ],
  );
  expect(spanish.table(shownTable(table)).rows).toEqual([
    ["granja", "ganancia", "factible", "tipo"],
    ["best", "1.234,50", "sí", "óptimo"],
    ["1.5", "-0,25", "no", "mejor conocido"],
  ]);
  expect(spanish.text("Routes on profit 1.5: profit 3,522.78")).toBe("Rutas en profit 1.5: ganancia 3.522,78");
  expect(spanish.text("1 run on 2 instances. Rules: model.")).toBe("1 ejecución en 2 instancias. Reglas: model.");
  const { data, layout } = spanish.figure(
    completed({ data: [{ x: ["cost"], text: ["Plant"], name: "Plant" }], layout: {} }),
  );
  expect([data[0], layout.separators]).toEqual([{ x: ["cost"], text: ["Plant"], name: "Planta" }, ",."]);
});
