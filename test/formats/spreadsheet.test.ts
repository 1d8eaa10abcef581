import { join } from "node:path";
import * as xlsx from "@e965/xlsx";
import { describe, expect, test } from "vitest";
import { instanceFromTables, loadInstance, saveInstance } from "../../src/formats";
import { csvText } from "../../src/formats/spreadsheet/csv";
import { instanceData } from "../../src/model";
import { distanceOf } from "../../src/model/distances";
import { frame } from "../../src/views/frame";
import { scratch } from "../support/cli";
import { dataIn, fileWith, fixture, folderWith, HERD, notesOf, refusal, refusalOf, slip } from "./support";

const TABLES = {
  "farms.csv": "id,grade,litres\nNorth,A,500\nDairy,plant,\nSouth,B,700\n",
  "trucks.csv": "capacity\n9000\n",
  "grades.csv": "grade,quota,price\nA,0,1\nB,0,0.5\n",
  "distances.csv": ",South,Dairy,North\nNorth,1,2,\nSouth,-,3,4\nDairy,5,0,6\n",
};
const DISTANCES = [
  [0, 6, 5],
  [2, 0, 1],
  [3, 4, 0],
];

function workbookWith(sheets) {
  const book = xlsx.utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    xlsx.utils.book_append_sheet(book, xlsx.utils.aoa_to_sheet(rows), name);
  return fileWith(xlsx.write(book, { type: "buffer" }), "herd.xlsx");
}

test.each(["herd-v1.json", "herd-v1.xlsx", "herd-v1"])(
  "the stored %s opens with all four optional features",
  (name) => {
    expect(dataIn(fixture(name))).toEqual({
      ...HERD,
      rules: { ...HERD.rules, distances: "rounded" },
      trucks: [{ capacity: 9000 }, { name: "Small", capacity: 6500, costPerDistance: 1.5, start: "yard" }],
      farms: [{ ...HERD.farms[0], trucks: [1] }, ...HERD.farms.slice(1)],
      yards: [{ id: "yard", x: 5, y: 5 }],
      forbiddenBlends: [["A", "B"]],
    });
  },
);

test("a Spanish workbook with unnamed sheets is read by its headers, in great-circle kilometres", () => {
  const instance = loadInstance(
    workbookWith({
      Hoja1: [
        ["Camión", "Capacidad (L)", "Costo por km", "Inicio", "Cantidad"],
        ["Chico", 5000, 0.8, "galpón", 2],
        ["Grande", 9000],
      ],
      Hoja2: [
        ["Calidad", "Cuota", "Precio", "No mezclar con"],
        ["Primera", 100, 420, "segunda"],
        ["Segunda", null, 380],
      ],
      Hoja3: [
        ["Predios 2026"],
        [],
        ["Nombre", "Latitud", "Longitud", "Tipo de leche", "Litros", "Camiones"],
        ["Planta", -40, -73],
        ["El Alto", -41, -73, "primera", 1.125, "chico"],
        ["Galpón", -40.5, -73],
      ],
    }),
  );
  expect(instanceData(instance)).toMatchObject({
    trucks: [{ name: "Chico", costPerDistance: 0.8, start: "Galpón" }, { name: "Chico" }, { name: "Grande" }],
    farms: [{ id: "El Alto", grade: "Primera", litres: 1.125, trucks: [1, 2] }],
    yards: [{ id: "Galpón" }],
    forbiddenBlends: [["Primera", "Segunda"]],
  });
  expect(distanceOf(instance)(0, 1)).toBeCloseTo(111.195, 3);
});

test("a cell that a spreadsheet turned into a date is refused by sheet and row", () => {
  const path = workbookWith({
    farms: [
      ["id", "x", "y", "grade", "litres"],
      [1, 0, 0],
      [2, new Date(2026, 4, 1), 0, "A", 5],
    ],
  });
  expect(refusalOf(path, { trucks: [9], grades: HERD.grades })).toMatch(
    /sheet "farms", row 3: x is ".+", which is not a number/,
  );
});

describe("a distance matrix", () => {
  test.each([
    ["labelled in any order", TABLES["distances.csv"]],
    ["bare, in the order of the farms table", "0,2,1\n6,0,5\n4,3,0\n"],
    [
      "under a title, with a site to spare",
      "Road km\nfrom;Dairy;North;South;Old\nDairy;0;6,0;5;9\nNorth;2;0;1;9\nSouth;3;4;0;9\nOld;9;9;9;0",
    ],
    ["labelled along the top alone", "Dairy,North,South\n0,6,5\n2,0,1\n3,4,0"],
  ])("may be %s", (_, text) => {
    expect(dataIn(folderWith({ ...TABLES, "distances.csv": text })).distances).toEqual(DISTANCES);
  });

  test("may spell the id 1 as 1.0", () => {
    const files = { "farms.csv": "id,grade,litres\n1,,\n2,A,5", "distances.csv": ",1,2\n2.0,7,0\n1.0,0,8" };
    expect(dataIn(folderWith({ ...TABLES, ...files })).distances).toEqual([
      [0, 8],
      [7, 0],
    ]);
  });

  test("is found under any name", () => {
    const { "distances.csv": text, ...rest } = TABLES;
    expect(dataIn(folderWith({ ...rest, "km.csv": text })).distances).toEqual(DISTANCES);
  });
});

test.each([
  ["farms.csv", "id,grade\nNorth,A", /farms.csv, line 1: the farms have no column for litres/],
  ["farms.csv", "id,grade,litres\nNorth,A,500", /no row for the plant.*the option plant/],
  [
    "farms.csv",
    "id,grade,litres\nDairy,,\nNorth,A,1,500\nSouth,B,7",
    /line 3: this row has 4 cells, but the header has 3/,
  ],
  ["farms.csv", "id,grade,litres\nDairy,,\nNorth,,\nSouth,B,7", /line 3: grade is missing/],
  ["farms.csv", 'id,grade,litres\nDairy,,\n"North,A,5\nSouth,B,7', /line 3: a quote is not closed/],
  ["farms.csv", "id,grade,litres,Litres\nDairy,,", /line 1: two columns are headed "litres"/],
  ["farms.csv", "id,grade,litres,trucks\nDairy,,\nNorth,A,5,Big\nSouth,B,7", /line 3: there is no truck "Big"/],
  ["trucks.csv", "name\nSmall", /the trucks have no column for capacity/],
  ["distances.csv", "", /distances.csv is empty/],
  ["grades.csv", "grade,price\nA,1\nB,2", /grades.csv, line 3: price of grade B is 2/],
  [
    "distances.csv",
    ",South,Dairy,North\nNorth,1,2,\nSouth,0,3\nDairy,5,0,6",
    /distances.csv, line 3, to North: .* is missing/,
  ],
  ["distances.csv", ",South,Dairy\nSouth,0,3\nDairy,5,0", /no column for "North"/],
  ["settings.csv", "setting,value\nversion,3", /version 3 .* Update milkrun/],
])("a folder whose %s is %j is refused", (name, text, message) => {
  expect(refusalOf(folderWith({ ...TABLES, [name]: text }))).toMatch(message);
});

test("other tables in a folder are passed over with a note", () => {
  const folder = folderWith({
    ...TABLES,
    "routes.csv": "truck,site,grade,litres\n1,North,A,500",
    "._farms.csv": "\0\0",
  });
  expect(notesOf((options) => loadInstance(folder, options))).toMatch(/^\S+routes.csv is ignored/);
});

test("a lone table of farms takes its fleet, grades and plant from the options", () => {
  const options = { trucks: [9000, 6500], grades: HERD.grades };
  expect(refusalOf(fixture("farms.csv"))).toMatch(/no table of trucks.*the option trucks/);
  expect(dataIn(slip("farms.csv", "Lechería,40,40,,\n", ""), { ...options, plant: [3, 4] })).toMatchObject({
    plant: { id: "plant", x: 3, y: 4 },
    trucks: HERD.trucks,
    farms: { length: 4 },
  });
});

test("DataFrames and plain objects make an instance as sheets do", () => {
  const farms = frame(["id", "x", "y", "grade", "litres"], [["1", 40, 40], ...HERD.farms.map(Object.values)]);
  const trucks = frame(["Capacidad"], [[9000], [6500]]);
  expect(instanceData(instanceFromTables({ name: "herd", farms, trucks, grades: HERD.grades }))).toEqual({
    ...HERD,
    name: "herd",
  });
  const slipped = [HERD.plant, { ...HERD.farms[0], litres: "lots" }];
  expect(refusal(() => instanceFromTables({ farms: slipped, trucks, grades: HERD.grades }))).toMatch(
    /^farms\[1\]: litres is "lots"/,
  );
});

test("text that a spreadsheet would run stays text in CSV, and reads back as it was", () => {
  expect(csvText([["=1+1", 'say "hi", then', -2, NaN, undefined, 1.125]])).toBe(
    `'=1+1,"say ""hi"", then",-2,,,1.1250\n`,
  );
  const ids = ["=SUM(A1)", "'@home", "-5", "two\nlines"];
  const farms = [HERD.plant, ...HERD.farms.map((farm, index) => ({ ...farm, id: ids[index] }))];
  const folder = join(scratch(), "out");
  saveInstance(instanceFromTables({ farms, trucks: HERD.trucks, grades: HERD.grades }), folder);
  expect(dataIn(folder).farms.map(({ id }) => id)).toEqual(ids);
});

test("a folder that holds other tables is not written into, since they would be read back", () => {
  const folder = folderWith(TABLES);
  expect(refusal(() => saveInstance(loadInstance("toy"), folder))).toContain("holds distances.csv");
  expect(dataIn(folder).distances).toEqual(DISTANCES);
});

test("a table of farms may name the trucks and the yards of a fleet that is given as an option", () => {
  const path = fileWith("id,x,y,grade,litres,trucks\nBarn,5,5\nDairy,0,0\nNorth,1,1,A,500,van");
  const trucks = [9000, { name: "Van", capacity: 800, start: "Barn" }];
  expect(dataIn(path, { trucks, grades: HERD.grades })).toMatchObject({
    plant: { id: "Dairy" },
    yards: [{ id: "Barn" }],
    farms: [{ trucks: [2] }],
  });
});
