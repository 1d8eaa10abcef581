import { expect, test } from "vitest";
import { buildMilp, milpValues } from "../../src/exact";
import { cutSubtours, prove } from "../../src/solve";
import { createPlan } from "../../src/model";
import { constraintTable, milpTable, plotProof, plotSubtours, variableTable } from "../../src/views/milp";
import { twoVillages } from "../exact/instances";

const milp = buildMilp(twoVillages);
const plan = createPlan(twoVillages, [
  ["a", "b"],
  ["c", "d"],
]);

test("the constraint table gives both sides and the slack of the rows asked for", () => {
  const table = constraintTable(milp, plan, { constraint: [4, 13] });
  expect(table.columns).toEqual(["constraint", "for", "left", "sense", "right", "slack", "holds"]);
  expect(table.values).toEqual([
    [4, "truck 1", 700, "<=", 800, 100, true],
    [4, "truck 2", 300, "<=", 400, 100, true],
    [13, "all milk", 1000, "=", 1000, 0, true],
  ]);
  expect(() => constraintTable(milp, plan, { constraint: 3 })).toThrow("constraint is 3");
});

test("the constraint table can keep to the broken rows, of which a feasible plan has none", () => {
  const twoLabels = { ...milpValues(milp, plan), z_k1_B: 1 };
  expect(constraintTable(milp, twoLabels, { broken: true }).values).toEqual([[10, "truck 1", 2, "<=", 1, -1, false]]);
  expect(constraintTable(milp, plan, { broken: true }).values).toEqual([]);
});

test("the variable table says what each variable means and earns", () => {
  const { values } = variableTable(milp, plan);
  expect(values).toContainEqual(["x_a_b_k1", "truck 1 drives from a to b", 1, -4]);
  expect(values).toContainEqual(["v_A_B", "litres of A sold as B", 100, 50]);
});

test("the model's table counts each constraint's rows and spells the first", () => {
  expect(milpTable(milp).values).toContainEqual([9, 2, "z_k1_A <= 1 - y_d_k1_B"]);
});

test("subtours are drawn as closed loops, and a solution with none says so", async () => {
  const rounds = await cutSubtours(twoVillages);
  const loops = plotSubtours(rounds[0]).data.filter(({ name }) => name?.startsWith("Subtour"));
  expect(loops.map(({ x }) => x)).toEqual([
    [30, 30, 30],
    [-20, -20, -20],
  ]);
  expect(plotSubtours(rounds.at(-1)).layout.title.subtitle.text).toMatch(/^No subtours/);
});

test("the figure of a proof ends with the bound on the best plan, and one cut short claims no proof", async () => {
  const proof = await prove(twoVillages, { incumbent: plan });
  const [best, , bound] = plotProof(proof).data;
  expect(bound.y[0]).toBeGreaterThan(best.y[0]);
  expect([best.y.at(-1), bound.y.at(-1)]).toEqual([expect.closeTo(proof.profit, 3), expect.closeTo(proof.profit, 3)]);
  const open = await prove(twoVillages, { incumbent: plan, time: 0 });
  expect(plotProof(open).layout.title.subtitle.text).toMatch(/^Not proved/);
});
