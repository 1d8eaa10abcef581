import { expect, test } from "vitest";
import {
  createPlan,
  evaluate,
  extendInstance,
  instanceData,
  loadInstance,
  plotRoutes,
  routeTable,
  withRules,
} from "../../src";
import { createInstance } from "../../src/model";
import { planSummary } from "../../src/views/summary";

const line = createInstance({
  grades: [{ name: "A", price: 1 }],
  plant: { id: "P", x: 0, y: 0 },
  farms: [1, 2, 3].map((id) => ({ id, x: 10 * id, y: 0, grade: "A", litres: 100 * id })),
  trucks: [{ capacity: 600 }, { capacity: 600 }],
  speed: 10,
});
const fuel = {
  name: "fuel",
  parameters: { rate: 0.01 },
  route: ({ legs }, { rate }) => legs.reduce((sum, leg) => sum + rate * leg.load * leg.distance, 0),
};
const mine = extendInstance(line, {
  constraints: [
    { name: "one stop", route: ({ farms }) => farms.length - 1 },
    { name: "one truck", plan: ({ routes }) => routes.length - 1 },
  ],
  costs: [fuel, { name: "bonus", plan: ({ routes }) => -5 * routes.length }],
});
const plan = createPlan(mine, [[2, 1], [3]]);

test("evaluate lists each cost, and names each broken constraint with its amount", () => {
  // Fuel: 200 L for 10 and 300 L for 10 on truck 1, and 300 L for 30 on truck 2.
  expect(evaluate(plan)).toMatchObject({
    feasible: false,
    costs: { travel: 100, fuel: 140, bonus: -10 },
    cost: 230,
    profit: 370,
    routes: [
      { cost: 90, own: { fuel: 50, "one stop": 1 } },
      { cost: 150, own: { fuel: 90, "one stop": 0 } },
    ],
    violations: [
      { kind: "constraint", name: "one stop", amount: 1, truck: 1, message: "Truck 1 breaks 'one stop' by 1." },
      { kind: "constraint", name: "one truck", amount: 1, message: "The plan breaks 'one truck' by 1." },
    ],
  });
});

test("the summary, the table and the figure show them", () => {
  expect(planSummary(plan)).toMatch(/less travel 100.00, 'fuel' 140.00 and 'bonus' -10.00\.\nTruck 1 breaks/);
  const table = routeTable(plan);
  expect([table["of which 'fuel'"].values, table["breaks 'one stop' by"].values]).toEqual([
    [50, 90],
    [1, 0],
  ]);
  expect(JSON.stringify(plotRoutes(plan).layout.title)).toMatch(/breaks.*one stop.*by 1.*fuel.*140\.00/);
});

test("a function is told a route's figures, and legs that lead through its points to its plant", () => {
  const region = createInstance({
    ...instanceData(line),
    plant: undefined,
    plants: [0, 50].map((x) => ({ id: `plant at ${x}`, x, y: 0 })),
    points: [{ id: "bridge", x: 15, y: 5, farms: ["2"] }],
  });
  const [farm, other] = region.farms;
  const told = [];
  const spied = extendInstance(region, { costs: [{ name: "spy", route: (route) => told.push(route) }] });
  const [point, plant] = [region.points[0], region.plants[1]];
  const [route] = evaluate(
    createPlan(spied, [{ truck: 1, farms: [farm, other], plant, pickups: { [other.id]: point.id } }]),
  ).routes;
  const { legs } = told[0];
  expect(route).toMatchObject({ ...told[0] });
  expect(legs.map(({ to, load }) => [to.id, load])).toEqual([
    [farm.id, 0],
    [point.id, farm.litres],
    [plant.id, route.load],
  ]);
  expect(legs.reduce((sum, leg) => sum + leg.distance, 0)).toBeCloseTo(route.distance, 9);
});

test("other rules and a second extension keep it, and the original is as it was", () => {
  const more = extendInstance(withRules(mine, "report"), { costs: [{ name: "toll", route: () => 1 }] });
  expect(evaluate(createPlan(more, [[1]])).costs).toMatchObject({ fuel: 10, toll: 1 });
  expect(evaluate(createPlan(line, [[1]])).cost).toBe(20);
  const graded = withRules(extendInstance(loadInstance("tankers"), { costs: [fuel] }), { grading: "mean" });
  expect(graded.extensions.map(({ name }) => name)).toEqual(["fuel"]);
});

test("neither sorting the farms nor changing the parameters later alters anything", () => {
  const parameters = { fee: 1 };
  const route = ({ farms }, { fee }) => farms.reverse().length * fee;
  const sorted = createPlan(extendInstance(line, { costs: [{ name: "fee", parameters, route }] }), [[1, 2]]);
  parameters.fee = 9;
  const { costs, routes } = evaluate(sorted);
  expect([costs.fee, routes[0].farms.map(({ id }) => id)]).toEqual([2, ["1", "2"]]);
});

test.each([
  [() => NaN, /returned NaN.*misspelt/],
  [() => true, /returned true.*value - limit/],
  [async () => 0, /returned a promise.*cannot be async/],
  [() => Promise.reject(new Error("late")), /returned a promise/],
  [() => {}, /returned undefined.*needs a return/],
  [() => Infinity, /returned Infinity.*finite/],
  [({ nothing }) => nothing.length, /failed.*TypeError.*Mend it/],
])("the answer of %s is refused with its name, the route and the remedy", (ask, remedy) => {
  for (const given of [{ constraints: [{ name: "mine", route: ask }] }, { costs: [{ name: "mine", plan: ask }] }]) {
    const judge = () => evaluate(createPlan(extendInstance(line, given), [[2, 1]]));
    expect(judge).toThrow(/'mine'.*the route of truck 1, through farms 2 and 1/);
    expect(judge).toThrow(remedy);
  }
});

const route = () => 0;
test.each([
  [{ costs: [{ name: "x", route }], constraints: [{ name: "x", route }] }, /Two constraints or costs are called 'x'/],
  [{ constraint: [] }, /"constraint".*Did you mean "?constraints/],
  [{ costs: { name: "x", route } }, /costs is an object. Give a list/],
  [{ costs: [route] }, /Entry 1 of costs has no name/],
  [{ costs: [{ name: "x" }] }, /needs a function/],
  [{ costs: [{ name: "x", routes: route }] }, /"routes"/],
  [{ costs: [{ name: "x", route, penalty: 1 }] }, /"penalty"/],
  [{ costs: [{ name: "travel", route }] }, /Choose another/],
  [{ constraints: [{ name: "x", route, penalty: -1 }] }, /0 or more/],
  [{ costs: [{ name: "x", route, parameters: { farm: line.farms[0] } }] }, /a site.*Give its id/],
  [{ costs: [{ name: "x", route, parameters: { route } }] }, /a Function among its parameters/],
])("a slip in the definitions is refused: %j", (given, message) => {
  expect(() => extendInstance(line, given)).toThrow(message);
});
