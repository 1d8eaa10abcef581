// Extensions on other threads, in files and in the workbench.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import {
  createPlan,
  evaluate,
  extendInstance,
  hillClimb,
  loadExperiment,
  loadInstance,
  loadPlan,
  routeData,
} from "../../src";
import { runExperiment, saveInstance, savePlan, savePlayer, solve, whyNot } from "../../src";
import { checksumOf } from "../../src/catalogue/optima";
import { signed } from "../../src/helpers/words";
import { Bench } from "../../src/views/player/browser/bench";
import { dialsFor } from "../../src/views/player/browser/dials";
import { reelOf } from "../../src/views/player/record";
import { carry, openBrowser, pointOn } from "../support/browser";
import { milkrun, scratch } from "../support/cli";
import { has } from "../support/needs";

const toy = loadInstance("toy");
const FEE = {
  name: "fee </script>",
  parameters: { each: 2 },
  route({ farms }, { each }) {
    return each * farms.length ** 2;
  },
};
const portable = extendInstance(toy, {
  constraints: [{ name: "short", route: ({ farms }) => farms.length - 3 }],
  costs: [FEE],
});
const withLimit = (limit) =>
  extendInstance(toy, { constraints: [{ name: "short", route: ({ farms }) => farms.length - limit }], costs: [FEE] });
const benchFor = (run) => new Bench(JSON.parse(JSON.stringify(reelOf(run))));
const figures = ({ profit, score, feasible }) => ({ profit, score, feasible });

test("functions that use only their arguments run on workers, and others are refused with the reason", async () => {
  const [alone, shared] = [
    await solve(portable, { iterations: 1500 }),
    await solve(portable, { iterations: 1500, workers: 2 }),
  ];
  expect(shared.profit).toBeCloseTo(alone.profit, 6);
  await expect(solve(withLimit(3), { workers: 2 })).rejects.toThrow(
    /The constraint 'short' cannot be sent.*uses limit from outside/,
  );
});

test("an experiment runs either kind, resumes, and notices changed code, parameters and outer variables", async () => {
  const out = scratch();
  const design = { methods: ["search"], seeds: 2, iterations: 1500, workers: 1 };
  const [there, here] = [
    await runExperiment({ ...design, instances: [portable] }),
    await runExperiment({ ...design, instances: [withLimit(3)], out }),
  ];
  expect(here.runs.map(({ profit }) => profit)).toEqual(there.runs.map(({ profit }) => profit));
  expect((await runExperiment({ ...design, instances: [withLimit(3)], out })).runs).toEqual(loadExperiment(out).runs);
  for (const changed of [withLimit(4), portable, toy]) {
    await expect(runExperiment({ ...design, instances: [changed], out })).rejects.toThrow(
      /different settings[^]*'short' on toy/,
    );
  }
  const dearer = extendInstance(toy, { costs: [{ ...FEE, parameters: { each: 3 } }] });
  expect(new Set([toy, extendInstance(toy, { costs: [FEE] }), dearer].map(checksumOf)).size).toBe(3);
});

test("files say what they cannot hold, and a plan says what it was made under", async () => {
  const [folder, notes] = [scratch(), []];
  const options = { onNote: (note) => notes.push(note) };
  const result = await solve(portable, { iterations: 300 });
  saveInstance(portable, join(folder, "toy.json"), options);
  savePlan(result, join(folder, "plan.csv"), options);
  savePlan(result, join(folder, "plan.json"), options);
  expect(evaluate(loadPlan(portable, join(folder, "plan.json"), options)).profit).toBe(result.profit);
  loadPlan(toy, join(folder, "plan.json"), options);
  expect(notes).toEqual(
    [
      /holds no code.*'short'/,
      /does not say.*'short'/,
      /made under the constraint 'short' and the cost.*judged without/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(JSON.parse(readFileSync(join(folder, "toy.json"), "utf8")).version).toBe(1);
});

test("--extend serves solve with workers, check, experiment and explain, with the file's helpers", () => {
  const cwd = scratch();
  const rules = (limit) =>
    writeFileSync(
      join(cwd, "rules.ts"),
      `const limit: number = ${limit};\nconst over = (stops: number) => stops - limit;\n` +
        `export default { constraints: [{ name: "short", route: ({ farms }) => over(farms.length) }], costs: [{ name: "fee", route: () => 10 }] };`,
    );
  const command = (...args) => milkrun([...args, "--extend", "rules.ts"], { cwd });
  rules(3);
  expect(command("solve", "toy", "--iterations", 500, "--workers", 2, "--out", "plan.json").status).toBe(0);
  expect(JSON.parse(readFileSync(join(cwd, "plan.json"), "utf8"))).toMatchObject({
    costs: { fee: 30 },
    profit: expect.closeTo(1220.378, 2),
  });
  expect(milkrun(["check", "toy", "plan.json"], { cwd }).stderr).toMatch(/made under the constraint 'short'.*--extend/);
  const experiment = () =>
    command("experiment", "toy", "--seeds", 2, "--iterations", 200, "--shard", "1/2", "--out", "runs");
  expect(experiment().status).toBe(0);
  expect(command("explain", "toy", "--out", "page.html").stderr).toContain("Wrote");
  expect(readFileSync(join(cwd, "page.html"), "utf8")).not.toContain('"why":');
  rules(2);
  expect(command("check", "toy", "plan.json")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("breaks 'short' by 1"),
  });
  expect(experiment()).toMatchObject({ status: 2, stderr: expect.stringContaining("'short' on toy") });
});

test("the workbench runs a function that can travel, under its sliders too", () => {
  const climb = hillClimb(portable, { start: "scattered" });
  const bench = benchFor(climb);
  expect(bench.locked).toBeUndefined();
  expect(bench.recorded.map((frame) => figures(frame.moment().state))).toEqual(climb.trace.map(figures));
  const unseen = [[2, 3, 4, 5, 6], [7, 8], [9]];
  const turned = dialsFor(bench.state)[0].turn(bench.state, 0, 1).instance;
  expect(evaluate(createPlan(turned, unseen)).costs).toEqual(evaluate(createPlan(portable, unseen)).costs);
});

test.each([
  ["uses limit from outside itself", withLimit(3)],
  [
    "is a bound or built-in function",
    extendInstance(toy, { constraints: [{ name: "short", route: (({ farms }) => farms.length - 3).bind(null) }] }),
  ],
  ["gives other numbers here", extendInstance(toy, { costs: [{ name: "short", route: () => Math.random() }] })],
])("if one %s, the workbench says so and shows the run's own figures", (why, instance) => {
  const climb = hillClimb(instance, { start: "scattered", iterations: why.includes("numbers") ? 0 : 50 });
  const bench = benchFor(climb);
  expect(bench.locked).toMatch(new RegExp(`Editing is off.*'short' cannot run in this page, since it ${why}`));
  expect(bench.recorded.map((frame) => figures(frame.moment().state))).toEqual(climb.trace.map(figures));
  expect(bench.recorded.some((frame) => frame.met)).toBe(false);
});

test("a move of one's own travels too, unless it uses something from outside", () => {
  const flip = {
    name: "flip",
    neighbours: ({ tours }) => tours.map((tour) => ({ tour })),
    apply: ({ tour }) => [{ truck: tour.truck, farms: tour.farms.toReversed() }],
  };
  const tied = { ...flip, name: "tied", apply: (neighbour) => flip.apply(neighbour) };
  const bench = benchFor(hillClimb(toy, { moves: ["swap", flip, tied] }));
  expect(bench.moves.map(({ name }) => name)).toEqual(["swap", "flip"]);
  expect(bench.missingMoves).toEqual([{ name: "tied", why: "it uses flip from outside itself" }]);
  const [first] = bench.moves[1].neighbours(bench.state);
  expect(routeData({ routes: bench.moves[1].apply(first) })[0].farms).toEqual(
    routeData(bench.state.plan())[0].farms.toReversed(),
  );
});

test.skipIf(!has.chromium)("a saved page judges a drag by the functions", async () => {
  const path = join(scratch(), "page.html");
  const plan = createPlan(portable, [
    [2, 9, 3],
    [4, 5, 6],
    [7, 8],
  ]);
  savePlayer(plan, path);
  const { page } = await openBrowser();
  await page.goto(pathToFileURL(path).href);
  const root = page.locator(".milkrun-player");
  await carry(page, await pointOn(root, toy, 9), await pointOn(root, toy, 4, 5));
  const sentence = await root.locator(".mr-sentence").textContent();
  expect(sentence).toMatch(/'fee <\/script>' would rise by 4.00.*would break 'short' by 1/);
  expect(sentence).toContain(signed(whyNot(plan, "farm 9 to truck 2 after farm 4").gain));
});
