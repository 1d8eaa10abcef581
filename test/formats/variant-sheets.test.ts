import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { instanceFromTables, loadInstance, saveInstance } from "../../src/formats";
import { createInstance, instanceData } from "../../src/model";
import { scratch } from "../support/cli";
import {
  CLEAN,
  cleanWith,
  dataIn,
  fileWith,
  fixture,
  fixtureText,
  heard,
  notesOf,
  quiet,
  refusalOf,
  roundsOf,
} from "./support";
import { awkwardWide } from "./variant-support";
import { xlsxBytes } from "./xlsx";

const REGION = dataIn(fixture("region-v2.json"));

test.each([
  ["out", 150],
  ["out.xlsx", 30],
])("an instance with variants written to %s reads back the same, without a note", (name, seeds) => {
  for (let seed = 1; seed <= roundsOf(seeds); seed++) {
    const [instance, path] = [awkwardWide(seed), join(scratch(), name)];
    const notes = notesOf((options) => {
      saveInstance(instance, path, options);
      expect(instanceData(loadInstance(path, options)), `seed ${seed}`).toEqual(instanceData(instance));
    });
    expect(notes.replace(/.* away from the other sites.*\n?/g, ""), `seed ${seed}`).toBe("");
  }
});

test("the stored workbook and folder of version 2 open whole", () => {
  for (const name of ["region-v2.xlsx", "region-v2"]) expect(heard(fixture(name))).toEqual({ ...REGION, notes: "" });
});

test.each(["herd-v1", "region-v2"])("the folder %s is written as it was stored", (name) => {
  const folder = join(scratch(), name);
  saveInstance(loadInstance(fixture(name)), folder);
  for (const file of readdirSync(fixture(name))) {
    expect(readFileSync(join(folder, file), "utf8")).toBe(fixtureText(`${name}/${file}`));
  }
});

test("a single CSV keeps the plants, the points and the counts, and says that the rest is lost", () => {
  const path = join(scratch(), "sites.csv");
  expect(notesOf((options) => saveInstance(createInstance(REGION), path, options))).toMatch(/hauling\n.*the speed/);
  const read = dataIn(path, { trucks: REGION.trucks, grades: REGION.grades });
  expect(read).toEqual({ ...REGION, haul: undefined, speed: undefined });
});

/** The region as a Chilean dairy would keep it. */
const SPANISH = {
  Predios: [
    ["Predio", "x (km)", "y (km)", "Calidad", "Litros", "RCS (miles de cél/mL)", "Tiempo de carga (min)"],
    ["Ash", 30, 40, "-", 4500, 150, 15],
    ["Elm", 30, 10, "B", 2000, 380, 30],
    ["Oak", 30, -40, "B", 1500, 300],
  ],
  Plantas: [
    ["Planta", "x (m)", "y (m)", "Cuota A (m³)", "Cuota de calidad b"],
    ["north", 0, 0, 3],
    ["south", 0, -80000, null, 1000],
  ],
  "Centros de acopio": [
    ["Nombre", "x", "y", "Costo de apertura ($)"],
    ["cross", 30, 0, 20],
  ],
  Camiones: [
    ["Nombre", "Capacidad", "Costo por km", "Compartimentos", "Plantas", "Jornada (horas)", "Costo fijo ($/día)"],
    ["Red", null, 1, "4 + 3 m³", "todas", 4, 50],
    [null, 5000, 2, null, "South"],
  ],
  Calidades: [
    ["Calidad", "Precio", "RCS máximo (cél/mL)"],
    ["A", 1, "≤ 200 000"],
    ["B", 0.5],
  ],
  Ajustes: [
    ["Ajuste", "Valor", "Unidad"],
    ["Velocidad media", 40, "km/h"],
    ["Costo de acarreo por km", 0.5],
    ["Alcance (m)", 15000],
    ["Clasificación", "peor"],
  ],
};

test("a region is read in Spanish, with its units, from a workbook or from tables", () => {
  const { notes, ...data } = heard(fileWith(xlsxBytes(SPANISH), "lechería.xlsx"));
  expect(data).toEqual(REGION);
  expect(notes).not.toMatch(/ignored|not read/);
  const [farms, plants, points, trucks, grades, settings] = Object.values(SPANISH);
  const tables = { farms, plants, points, trucks, grades, settings };
  expect({ ...instanceData(instanceFromTables(tables, quiet)), name: undefined }).toEqual(REGION);
});

const withColumns = (sheet, ...columns) => ({
  [sheet]: CLEAN[sheet].map((row, at) => [
    ...CLEAN[sheet][0].map((_, each) => row[each]),
    ...columns.map((column) => column[at]),
  ]),
});
const setting = (...rows) => ({ settings: [["setting", "value"], ...rows] });
const SPEED = setting(["speed", "50 km/h"]);

describe("a truck's", () => {
  const truckWith = (header, cell, more = {}) =>
    heard(cleanWith({ ...withColumns("trucks", [header, cell]), ...more }));

  test.each([
    ["max time (h)", 4.5],
    ["Max time (min)", 270],
    ["maxTime", "4.5 h"],
    ["time limit", "270 min"],
    ["max hours per day", 4.5],
    ["Tiempo máximo", "4:30"],
    ["shift (h:mm)", "04:30:00"],
    ["max time", "4h30"],
    ["max time", "4 h 30 min"],
    ["max time", { value: 4.5 / 24, format: "h:mm" }],
    ["max time", { value: 4.5 / 24, format: "[h]:mm:ss" }],
    ["max time", { value: 270, format: '0" min"' }],
  ])("%s of %j is 4.5 hours", (header, cell) => {
    expect(truckWith(header, cell, SPEED)).toMatchObject({ speed: 50, trucks: [{ maxTime: 4.5 }, {}] });
  });

  test.each([
    ["2500; 1500", [2500, 1500]],
    ["2500,1500", [2500, 1500]],
    ["2500 1500", [2500, 1500]],
    ["2 500 L / 1 500 L", [2500, 1500]],
    ["2 x 1500 + 1000", [1500, 1500, 1000]],
    ["2000x2", [2000, 2000]],
    ["2 de 2000 L", [2000, 2000]],
    ["2500L 1500L", [2500, 1500]],
    ["[2500, 1500]", [2500, 1500]],
    [{ value: "2500; 1500", formula: '"2500; "&1500' }, [2500, 1500]],
    ["no", undefined],
    [4, [1000, 1000, 1000, 1000]],
    [1, undefined],
  ])("compartments of %j are %j", (cell, sizes) => {
    const { trucks, notes } = truckWith("compartments", cell);
    expect(trucks[0].compartments).toEqual(sizes);
    expect(notes.includes("taken to be equal")).toBe(cell === 4);
  });

  test.each(["No. of compartments", "N° compartimentos", "Compartments (number)"])("%s counts them", (header) => {
    expect(truckWith(header, 2).trucks[0].compartments).toEqual([2000, 2000]);
  });

  test("compartments may have a column each, where 0 is none", () => {
    const path = cleanWith(withColumns("trucks", ["Compartment 2 (hL)", 15, 0], ["compartment 1", 2500, 4000]));
    expect(dataIn(path).trucks.map(({ compartments }) => compartments)).toEqual([[2500, 1500], [4000]]);
  });

  test.each([
    ["fixed cost", 120],
    ["Fixed cost per day (€)", 120],
    ["fixed cost per route", "$120"],
    ["Costo fijo (miles de pesos)", 0.12],
  ])("%s of %j is 120", (header, cell) => {
    expect(truckWith(header, cell).trucks[0]).toEqual({ name: "Red", capacity: 4000, fixedCost: 120 });
  });
});

test.each([
  "SCC (x1000/mL)",
  "SCC ('000)",
  "cells (10³/mL)",
  "RCS (cel/ml x 1000)",
  "Somatic cells (thousands per mL)",
])("%s is in thousands, and may stand for the grade", (header) => {
  const farms = [
    ["id", "x", "y", "litres", header],
    ["plant", 0, 0],
    ["Ash", 3, 4, 900, 150],
    ["Elm", 4, 3, 900, 250],
  ];
  const grades = [
    ["grade", "price", "max cells"],
    ["A", 1, 200000],
    ["B", 0.5],
  ];
  expect(dataIn(cleanWith({ farms, grades, ...setting(["grading", "Mean"]) }))).toMatchObject({
    rules: { grading: "mean" },
    farms: [{ grade: "A", cells: 150000 }, { grade: "B" }],
  });
});

test("a time in the settings holds where a row has none", () => {
  const settings = setting(["speed (kph)", 40], ["service time", "6 min"], ["max time (h)", 8]);
  expect(dataIn(cleanWith({ ...withColumns("trucks", ["max time (h)", 4]), ...settings }))).toMatchObject({
    speed: 40,
    trucks: [{ maxTime: 4 }, { maxTime: 8 }],
    farms: [{ serviceTime: 0.1 }, { serviceTime: 0.1 }],
  });
});

test.each([
  [
    withColumns("trucks", ["fixed cost per month", 900]),
    /^.*"fixed cost per month" is not read, since "month" does not.*$/,
  ],
  [withColumns("farms", ["SCC", null, "<200", "250.000"]), /"SCC" is ignored, since no grade has "max cells"/],
  [withColumns("grades", ["SCC", "200-400"]), /"SCC" is ignored, since no farm has "cells"/],
  [withColumns("farms", ["loading time (min)", null, 10, 10]), /is ignored, since no truck has a "max time"/],
  [setting(["Alcance", "regional"], ["speed", "slow"]), /"Alcance" is ignored.*\n.*"speed" is ignored/],
  [withColumns("trucks", ["plant", "Osorno"]), /"plant" is ignored, since there is only one plant/],
  [
    withColumns("farms", ["quota 2024", null, 5, 5]),
    /quota 2024 is only for plants, and is ignored for "Ash" and "Elm"/,
  ],
  [{ farms: [], Puntos: CLEAN.farms }, /^$/],
])("a workbook of version 1 with more in it still opens as it did: %#", (sheets, notes) => {
  expect(heard(cleanWith(sheets))).toEqual({ ...dataIn(cleanWith({})), notes: expect.stringMatching(notes) });
});

test("counts and limits in different units get a warning", () => {
  const sheets = {
    ...withColumns("farms", ["cells (x1000)", null, 150, 180]),
    ...withColumns("grades", ["max cells", 200]),
  };
  expect(heard(cleanWith(sheets)).notes).toMatch(/row 2: warning: the limit of grade A is 200 cells.*in thousands/);
});

const limit = (header, cell) => withColumns("trucks", [header, cell]);
const stays = (header, ...cells) => ({ ...withColumns("farms", [header, null, ...cells]), ...SPEED });
const counts = (...cells) => ({
  ...withColumns("farms", ["cells", null, ...cells]),
  grades: [
    ["grade", "price", "max cells"],
    ["A", 1, 200000],
    ["B", 0.5],
  ],
});

test.each([
  [{ ...limit("max time (h)", 270), ...SPEED }, /"trucks", row 2: warning: a limit of 270 hours is very long/],
  [{ ...limit("max time (min)", 4.5), ...SPEED }, /warning: a limit of 4.5 minutes is very short/],
  [{ ...limit("max time (h)", 0), ...SPEED }, /warning: a limit of 0 lets the truck go nowhere/],
  [{ ...limit("max time", 480), ...setting(["speed", 40]) }, /warning: at a speed of 40, a limit of 480 .* 19,200/],
  [stays("loading (h)", 0.25, 15), /"farms", row 4: warning: a service time of 15 hours is very long/],
  [stays("loading (min)", 0.25, 15), /"farms", row 3: warning: a service time of 0.25 minutes is very short/],
  [stays("loading (h)", 0.25), /row 4 \("Elm"\) is without a service time, so it is taken as 0/],
  [counts(150000, 180), /"farms", row 4: warning: .* but farm Elm has a count of 180\. Is one of them in thousands/],
  [counts(150000, 380000), /row 4: farm Elm is listed as grade A, but .* makes it B\. The listed grade holds/],
  [{ ...limit("max time", 8), ...setting(["speed", 40]) }, /^$/],
  [{ ...limit("max time", 480), ...setting(["speed", 0.7]) }, /^$/],
  [{ ...limit("max time (h)", 8), ...stays("loading (h)", 0.25, 0) }, /^$/],
  [counts(150000, 20000), /^$/],
])("a likely slip in a time or a count gets a note, and a sound one none: %#", (sheets, notes) => {
  expect(heard(cleanWith(sheets)).notes).toMatch(notes);
});

test.each(["mm:ss", "m:ss", "[mm]:ss", "mm:ss.0", "h:mm", "[h]:mm"])(
  "15 minutes shown as %s are 0.25 hours",
  (format) => {
    const quarter = { value: 15 / 1440, format };
    expect(dataIn(cleanWith(stays("loading time", quarter, quarter))).farms[0].serviceTime).toBe(0.25);
  },
);

test("a limit in the settings is not for a fleet that is given apart", () => {
  const { trucks, notes } = heard(cleanWith(setting(["max time", 8])), { trucks: [9000] });
  expect(trucks).toEqual([{ capacity: 9000 }]);
  expect(notes).toContain('the setting "max time" is ignored, since another fleet is given');
});

test.each(["plant or south", "plant y south", "plant/south"])("a truck may unload at %s", (cell) => {
  const farms = [...CLEAN.farms, ["south", 5, 5, "plant"]];
  expect(dataIn(cleanWith({ farms, ...withColumns("trucks", ["plants", cell]) })).trucks[0].plants).toEqual([
    "plant",
    "south",
  ]);
});

const IN_METRES = { farms: [["id", "x (m)", "y (m)", "grade", "litres"], ...CLEAN.farms.slice(1)] };
const TWO_PLANTS = {
  farms: [[...CLEAN.farms[0], "quota D"], ...CLEAN.farms.slice(1), ["south", 5, 5, "plant", null, 9]],
};

test.each([
  [withColumns("trucks", ["max time (h)", 4]), /cell C1\): "max time \(h\)" is in hours or minutes, but no speed/],
  [{ ...withColumns("trucks", ["max time", 240]), ...SPEED }, /cell C1\): "max time" has a value with no unit of time/],
  [
    { ...withColumns("trucks", ["max time (h)", 4]), ...setting(["speed", 50]) },
    /row 2: "speed" has a value with no unit/,
  ],
  [
    { ...withColumns("trucks", ["max time (min)", "4:30"]), ...SPEED },
    /cell C2\).*may be hours and minutes, or minutes/,
  ],
  [
    { ...IN_METRES, ...setting(["reach", 15], ["version", 2]) },
    /row 2: "reach" states no unit, and the distances are not in km/,
  ],
  [setting(["speed", "30 mph"]), /row 2: "speed" is not in km, and the distances state no unit/],
  [setting(["speed", "fast"], ["version", 2]), /row 2: speed is "fast"/],
  [
    {
      ...IN_METRES,
      points: [
        ["id", "x", "y"],
        ["cross", 5, 5],
      ],
    },
    /"points", row 1 .*"x" states no unit, but the farms have "x \(m\)"/,
  ],
  [withColumns("trucks", ["compartments", "2500; 1000"]), /row 2: the compartments add up to 3,500 L/],
  [withColumns("trucks", ["compartments", "2500; big"]), /row 2: compartments is "2500; big". Give their sizes/],
  [limit("max time", "10:30 AM"), /cell C2\): max time is "10:30 AM". Give a length of time/],
  [limit("cost per day", 50), /"day" does not measure cost per distance.*or head it "fixed cost"/],
  [
    {
      ...counts(),
      farms: [
        ["id", "x", "y", "litres", "SCC"],
        ["plant", 0, 0],
        ["Ash", 3, 4, 900],
      ],
    },
    /row 3: the count of cells is missing/,
  ],
  [
    {
      farms: CLEAN.farms.toSpliced(1, 1),
      plants: [
        ["town", "x", "y"],
        ["north", 0, 0],
        ["south", 5, 5],
      ],
    },
    /"plants", row 3: several plants need a name each/,
  ],
  [TWO_PLANTS, /cell F1\): "quota D" may be the plants' quotas.*The grades are A\./],
  [{ ...TWO_PLANTS, grades: [CLEAN.grades[0], ["A", 500, 1]] }, /row 2: this grade has a quota.*headed "quota A"/],
  [
    {
      plant: [
        ["id", "x", "y"],
        ["south", 5, 5],
      ],
    },
    /this is a second plant.*list all plants in one sheet/,
  ],
])("what cannot be sure is refused with its place: %#", (sheets, message) => {
  expect(refusalOf(cleanWith(sheets))).toMatch(message);
});

test.each([
  [["Place", null, null, "Values"], ["id", "x", "y", "quota A", "quota B"], 1],
  [["Place", null, null, "Cuotas (m³)"], ["id", "x", "y", "A", "B"], 1000],
])("quotas are found under a header of two rows, %j", (above, below, litres) => {
  const rows = [above, below, ["north", 0, 0, 3000 / litres], ["south", 0, -80, null, 1000 / litres]];
  const grades = [
    ["grade", "quota", "price"],
    ["A", null, 1],
    ["B", null, 0.5],
    ["Total", null, 1.5],
  ];
  const farms = CLEAN.farms.toSpliced(1, 1);
  expect(dataIn(cleanWith({ farms, grades, plants: { rows, merges: ["A1:C1", "D1:E1"] } })).plants).toEqual(
    REGION.plants,
  );
});

test("a column of quotas that names no grade is not passed over", () => {
  const plants = [
    ["id", "x", "y", "quota"],
    ["north", 0, 0, 3000],
    ["south", 0, -80, 1000],
  ];
  expect(refusalOf(cleanWith({ farms: CLEAN.farms.toSpliced(1, 1), plants }))).toMatch(
    /cell D1\): "quota" may be the plants' quotas/,
  );
});

test("a total is no farm, plant or point, although it adds up their counts and their places", () => {
  const sheets = {
    ...counts(),
    farms: [
      ["id", "x", "y", "litres", "SCC"],
      ["Ash", 3, 4, 900, 150000],
      ["Elm", 4, 3, 800, 250000],
      ["Total", 7, 7, 1700, 400000],
    ],
    plants: [
      ["id", "x", "y", "quota A"],
      ["north", 1, 2, 300],
      ["south", 5, -8, 100],
      ["Total", 6, -6, 400],
    ],
    points: [
      ["id", "x", "y"],
      ["cross", 2, 2],
      ["ford", 3, 3],
      ["Total", 5, 5],
    ],
  };
  const idsIn = (changes) => loadInstance(cleanWith({ ...sheets, ...changes }), quiet).sites.map(({ id }) => id);
  expect(idsIn({})).toEqual(["north", "Ash", "Elm", "south", "cross", "ford"]);
  expect(idsIn({ points: sheets.points.with(3, ["Total", 5, 9]) })).toContain("Total");
});
