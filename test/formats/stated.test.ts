// What a workbook states, in a cell's type, a header, a title or the option `columns`, is honoured or refused.
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { instanceFromTables, loadInstance } from "../../src/formats";
import { milkrun } from "../support/cli";
import { CLEAN, cleanWith, fileWith, heard, notesOf, refusalOf } from "./support";

const SPEED = [
  ["setting", "value"],
  ["speed", "40 km/h"],
];
const truckWith = (header, cell, more) =>
  cleanWith({
    trucks: [
      ["capacity", header],
      [9000, cell],
    ],
    ...more,
  });
const limit = (header, cell) => truckWith(header, cell, { settings: SPEED });

describe("a time", () => {
  const formats = [
    "h:mm",
    "hh:mm:ss",
    "[h]:mm",
    "h.mm",
    'h"."mm',
    "m:ss",
    "mm.ss",
    "[mm]",
    "[ss]",
    "mm:ss.0",
    "[$-409]mm:ss;@",
    'h" h "mm" min"',
  ];
  test.each(formats)("in the format %s is read by its value", (format) => {
    for (const hours of [0.25, 8.5, 26])
      expect(heard(limit("max time", { value: hours / 24, format })).trucks[0].maxTime).toBeCloseTo(hours, 9);
  });

  test.each(["h:mm AM/PM", "d/m/yyyy h:mm", "mmm-yy"])("in the format %s is no length of time", (format) => {
    expect(refusalOf(limit("max time", { value: 45000.5, format }))).toContain("Give a length of time");
  });

  test.each([
    ["max time (s)", 23400, 6.5],
    ["max time (hh:mm)", 8, 8],
    ["max time (hh:mm)", "6:30", 6.5],
    ["max time (mm:ss)", "390:00", 6.5],
  ])("under %s, %s is %s hours", (header, cell, hours) => {
    expect(heard(limit(header, cell)).trucks[0].maxTime).toBeCloseTo(hours, 9);
  });

  test.each([6.3, "6,30", 630])("of %s under a clock's header is refused", (cell) => {
    expect(refusalOf(limit("max time (h.mm)", cell))).toContain("Write it with a colon");
  });

  test("that arrives as a fraction of a day gets a warning", () => {
    const trucks = [{ capacity: 9000, "max time (h)": 0.375 }];
    const notes = notesOf((options) => instanceFromTables({ ...CLEAN, trucks, settings: SPEED }, options));
    expect(notes).toMatch(/fraction of a day.*540 minutes/);
  });
});

test.each([
  ["1200,800", [1200, 800]],
  ["900 600", [900, 600]],
  ["5000,4000,300 L", [5000, 4000, 300]],
  ["4500,5; 4000", [4500.5, 4000]],
])("the compartments %s are a list", (cell, sizes) => {
  expect(heard(cleanWith({ trucks: [["compartments"], [cell]] })).trucks[0].compartments).toEqual(sizes);
});

test("a list that a spreadsheet made one number of gets a warning", () => {
  for (const cell of [1200.8, 1200800])
    expect(heard(cleanWith({ trucks: [["compartments"], [cell]] })).notes).toContain("is read as one tank");
});

test.each(["All amounts in lbs", "Pickups (pounds)", "Entregas, kg"])("the title %s is refused", (title) => {
  const farms = [[title], ["id", "x", "y", "grade", "volume"], ...CLEAN.farms.slice(1)];
  expect(refusalOf(cleanWith({ farms }))).toContain("speaks of a unit");
});

test("pounds above prices are money", () => {
  expect(heard(cleanWith({ grades: [["Prices in pounds"], ...CLEAN.grades] })).grades[0].price).toBe(0.5);
});

test("degrees under x and y get a warning beside km, and an axis may follow a latitude", () => {
  const sites = [
    ["plant", 145.7, -38.1],
    ["Ash", 145.2, -38.2, "A", 3000],
  ];
  const read = (x, y) => heard(truckWith("cost per km", 1, { farms: [["id", x, y, "grade", "litres"], ...sites] }));
  expect(read("x", "y").notes).toContain("look like degrees");
  expect(read("x (km)", "y (km)").notes).toBe("");
  expect(read("Longitude (x)", "Latitude (y)").farms[0]).toMatchObject({ longitude: 145.2, latitude: -38.2 });
});

test("a guess at the cost is said, and so is a default beside ignored numbers", () => {
  for (const header of ["cost", "Variable cost", "fuel per km"]) {
    const { trucks, notes } = heard(truckWith(header, 1.2));
    expect([trucks[0].costPerDistance, notes]).toEqual([1.2, expect.stringContaining(`"${header}" is taken for`)]);
  }
  expect(heard(truckWith("cost per km", 1.2)).notes).toBe("");
  expect(heard(truckWith("Diesel", 1.2)).notes).toMatch(
    /ignored: "Diesel", while .* cost per distance \(1\).*columns: /,
  );
  expect(heard(truckWith("Driver", "Ana")).notes).toMatch(/ignored: "Driver"\.$/);
});

test("an unknown kind of site is refused, unless the site can only be one thing", () => {
  const farms = (...kinds) => [
    ["id", "kind", "x", "y", "grade", "litres"],
    ...kinds.map((kind, at) => [`site ${at}`, kind, at, 0]),
    ["Ash", "organic", 5, 5, "A", 100],
  ];
  expect(refusalOf(cleanWith({ farms: farms("plant", "creamery") }))).toContain('the kind is "creamery"');
  expect(heard(cleanWith({ farms: farms("factory", "factory") })).plants).toHaveLength(2);
  expect(heard(cleanWith({ farms: farms("creamery") })).notes).toMatch(/"organic".*taken for the plant/s);
});

test("a group typed once stands over each of its quotas", () => {
  const { plants } = heard(
    cleanWith({
      farms: CLEAN.farms.toSpliced(1, 1),
      grades: [
        ["grade", "price"],
        ["A", 1],
        ["B", 0.5],
      ],
      plants: [
        [null, null, null, "Quota (m³)"],
        ["plant", "x", "y", "A", "B"],
        ["North", 0, 9, 3, 0],
        ["South", 0, -9, 0, 2],
      ],
    }),
  );
  expect(plants.map(({ quotas }) => quotas)).toMatchObject([{ A: 3000 }, { B: 2000 }]);
});

describe("columns", () => {
  const odd = () =>
    cleanWith({
      farms: [
        ["Who", "x", "y", "A", "Delivered (m³)"],
        ["plant", 0, 0],
        ["Ash", 3, 4, "A", 2],
      ],
      trucks: [
        ["Holds", "Cost", "Diesel"],
        [9000, 120, 1.2],
      ],
    });
  const columns = {
    who: "id",
    A: "grade",
    "Delivered (m³)": "litres",
    Holds: "capacity",
    "trucks!Cost": "fixed cost",
    Diesel: "cost per km",
  };

  test("says what headers mean, and keeps their units", () => {
    const { farms, trucks } = heard(odd(), { columns });
    expect(farms).toEqual([{ id: "Ash", x: 3, y: 4, grade: "A", litres: 2000 }]);
    expect(trucks).toEqual([{ capacity: 9000, fixedCost: 120, costPerDistance: 1.2 }]);
  });

  test("lets two headers change places", () => {
    expect(heard(cleanWith({}), { columns: { x: "y", y: "x" } }).farms[0]).toMatchObject({ x: 40, y: 30 });
  });

  test("leaves a column out, and names a sheet", () => {
    expect(heard(truckWith("cost", 120), { columns: { cost: "ignore" } })).toMatchObject({
      trucks: [{ capacity: 9000 }],
      notes: "",
    });
    const roads = [
      ["from", "to", "distance"],
      ["plant", "Ash", 7],
      ["plant", "Elm", 8],
      ["Ash", "Elm", 9],
    ];
    expect(heard(cleanWith({ Hoja4: roads }), { columns: { Hoja4: "distances" } }).distances[0]).toEqual([0, 7, 8]);
  });

  test.each([
    [{ Petrol: "cost" }, 'no header or sheet "Petrol"'],
    [{ "Pence a km": "colour" }, "which milkrun does not read"],
    [{ "Pence a km": "cost per km" }, 'speaks of a unit that "cost per km" leaves out'],
    [["cost"], "Give each header's meaning"],
  ])("refuses %j", (wrong, problem) => {
    expect(refusalOf(truckWith("Pence a km", 120), { columns: wrong })).toContain(problem);
  });

  test("is a flag too, which messages offer", () => {
    expect(milkrun(["check", odd()]).stderr).toContain("--columns");
    const flag = Object.entries(columns)
      .map((pair) => pair.join("="))
      .join("; ");
    expect(milkrun(["check", odd(), "--columns", flag]).stdout).toContain("9,000 L at 1.2 (fixed cost 120)");
  });
});

test("a cell can print the account that check gives", () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  const path = cleanWith({});
  loadInstance(path, { account: true });
  expect(log.mock.calls[0][0]).toContain("3 rows of farms");
  expect(milkrun(["check", path]).stdout).toContain(log.mock.calls[0][0]);
});

test.each([
  ["Solomon's", "T1\r\n\r\nVEHICLE\r\nNUMBER     CAPACITY\r\n  3   90\r\n"],
  ["Cordeau's", "2 3 2 2\n0 70\n0 70\n 1 11 12 0 5 1 2 1 2\n 2 13 14 0 6 1 2 1 2\n"],
])("a file in %s format is refused by that name", (family, text) => {
  expect(refusalOf(fileWith(text))).toContain(`is in ${family} format`);
});
