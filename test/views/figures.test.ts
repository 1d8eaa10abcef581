import { JSDOM } from "jsdom";
import { describe, expect, test } from "vitest";
import * as milkrun from "../../src";
import { createInstance, createPlan, hillClimb, instanceData, loadInstance } from "../../src";
import { outputsOf } from "../../src/jupyter/outputs";
import { distanceOf } from "../../src/model/distances";
import { frame } from "../../src/views/frame";
import { shownTable, tableText } from "../../src/views/html";
import { positionsOf } from "../../src/views/positions";
import { AWKWARD, awkwardValley } from "../support/awkward";

const toy = loadInstance("toy", { rules: "selection" });
const plan = createPlan(toy, [[2, 9, 3], [4, 6, 5], [8]]);
const named = (figure, name) => figure.data.find((trace) => trace.name?.startsWith(name));

describe("figures", () => {
  test("routes run from the plant through the farms in order, and uncollected farms are marked", () => {
    const figure = milkrun.plotRoutes(plan);
    expect(named(figure, "Truck 2: B, 550 of 800 L").x).toEqual([20, 34, 42, 44, 20]);
    expect(named(figure, "Uncollected")).toMatchObject({ x: [28], y: [4] });
    expect(figure.layout.title.subtitle.text).toContain("1 farm not collected (7)");
    expect(figure.layout.yaxis.scaleanchor).toBe("x");
  });

  test("the objective curve shades the infeasible stretch and marks each success", () => {
    const climb = hillClimb(loadInstance("valley", { rules: "report" }));
    const figure = milkrun.plotObjective(climb);
    expect(figure.layout.shapes[0]).toMatchObject({ x0: 0, x1: climb.trace.findIndex((step) => step.feasible) });
    expect(named(figure, "swap").x).toEqual(
      climb.trace.filter((step) => step.move === "swap" && step.accepted).map((step) => step.iteration),
    );
    expect(() => milkrun.plotObjective([climb, hillClimb(loadInstance("valley"))])).toThrow("different rules");
  });

  test("all the milk that enters the flow reaches a quota or is left at a farm", () => {
    const [{ node, link }] = milkrun.plotFlow(plan).data;
    const into = (label) =>
      link.value.reduce((sum, value, index) => sum + (node.label[link.target[index]].startsWith(label) ? value : 0), 0);
    expect(["Sold as A", "Sold as B", "Sold as C", "Not collected"].map(into)).toEqual([900, 450, 300, 300]);
  });

  test("a quota that gets no milk is still in the flow", () => {
    const [{ node, link }] = milkrun.plotFlow(createPlan(toy, [[3, 9, 2, 8], [4, 6, 5], [7]])).data;
    const at = link.target.indexOf(node.label.indexOf("Sold as A: 0 L<br>quota 800 L: SHORT"));
    expect([node.label[link.source[at]], link.value[at]]).toEqual(["Missing<br>800 L", 800]);
  });

  test("a name goes above its farm, unless another farm is there", () => {
    const farms = [50, 54, 100].map((y, at) => ({ id: at + 2, x: 0, y, grade: "A", litres: 100 }));
    const figure = milkrun.plotInstance(createInstance({ ...instanceData(toy), plant: { id: 1, x: 0, y: 0 }, farms }));
    expect(named(figure, "Grade A").textposition).toEqual(["bottom center", "top center", "top center"]);
  });

  test("a matrix is laid out true to its distances, and labelled as laid out", () => {
    const valley = loadInstance("valley");
    const [data, distance] = [instanceData(valley), distanceOf(valley)];
    const bare = createInstance({
      ...data,
      plant: { id: 1 },
      farms: data.farms.map(({ id, grade, litres }) => ({ id, grade, litres })),
      distances: valley.sites.map((from) => valley.sites.map((to) => distance(from.node, to.node))),
    });
    const { x, y } = positionsOf(bare);
    for (const { node } of bare.farms)
      expect(Math.hypot(x[node] - x[5], y[node] - y[5])).toBeCloseTo(distance(node, 5), 0);
    expect(milkrun.plotInstance(bare).layout.xaxis.title.text).toContain("Laid out from the distance matrix");
  });
});

describe("tables", () => {
  test("they are danfo DataFrames with the right values", () => {
    expect(milkrun.routeTable(plan).load.sum()).toBe(1650);
    expect(milkrun.farmTable(toy).farm.values.slice(0, 2)).toEqual(["2", "3"]);
    expect(milkrun.stopTable(plan)["load grade"].values).toEqual([..."AAABBBC"]);
    expect(milkrun.plantTable(plan).loc({ columns: ["borrowed", "lent"] }).values).toEqual([
      [0, 0],
      [0, 100],
      [100, 0],
    ]);
    expect(milkrun.routeTable(createPlan(toy, [])).shape[0]).toBe(0);
  });

  test("numbers are spelt alike down a column, and small ones are not lost", () => {
    const table = shownTable(
      frame(
        ["money", "p"],
        [
          [1234.5, 1e-9],
          [2, 0.25],
          [undefined, 1],
        ],
      ),
    );
    expect(
      tableText(table)
        .split("\n")
        .map((line) => line.trim().split(/ +/)),
    ).toEqual([["money", "p"], ["1,234.50", "<0.0001"], ["2.00", "0.2500"], ["1.0000"]]);
  });
});

test("names stay text in every figure, table and answer", () => {
  const instance = awkwardValley();
  const climb = hillClimb(instance);
  const things = [
    ...[milkrun.plotRoutes, milkrun.plotObjective, milkrun.plotLoads, milkrun.plotFlow, milkrun.routeTable].map(
      (view) => view(climb),
    ),
    milkrun.whyThisMove(climb, 1),
    milkrun.comparePlans(climb.start, climb),
    instance,
  ];
  for (const output of things.flatMap(outputsOf)) {
    const { document } = new JSDOM(output.rich()["text/html"]).window;
    expect(document.querySelector("b")).toBeNull();
    const source = document.querySelector("img")?.src;
    const picture = source && new JSDOM(Buffer.from(source.split(",")[1], "base64"), { contentType: "image/svg+xml" });
    expect(document.querySelectorAll("script")).toHaveLength(picture ? 1 : 0);
    expect((picture?.window.document ?? document).documentElement.textContent).toContain(AWKWARD);
  }
});
