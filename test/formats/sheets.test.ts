import { describe, expect, test } from "vitest";
import { CLEAN, cleanWith, dataIn, fileWith, fixture, folderWith, heard, refusalOf } from "./support";
import { xlsxBytes } from "./xlsx";

const _ = undefined;
const clean = dataIn(fixture("cases/clean.xlsx"));
const SQUARE = [
  [_, "plant", "Ash", "Elm"],
  ["plant", 0, 51, 52],
  ["Ash", 51, 0, 63],
  ["Elm", 52, 63, 0],
];
const ROADS = SQUARE.slice(1).map((row) => row.slice(1));
const UNPLACED = [["id", "grade", "litres"], ["plant"], ["Ash", "A", 5], ["Elm", "A", 5]];

describe("another sheet", () => {
  test.each([
    ["Tiempos", SQUARE],
    ["Matriz de tiempos", SQUARE],
    ["Sheet4", SQUARE],
    ["distances old", SQUARE],
    [
      "Risk matrix",
      [
        ["low", 1, 2],
        ["high", 2, 4],
      ],
    ],
    [
      "km",
      [
        ["truck", "Jan", "Feb"],
        ["Red", 900, 800],
        ["Blue", 700, 750],
      ],
    ],
    ["last year", CLEAN.farms],
    [
      "Productores",
      [
        ["nombre", "teléfono"],
        ["Ash", 555],
      ],
    ],
    [
      "Planta",
      [
        ["nombre", "turno"],
        ["caldera", "noche"],
      ],
    ],
    [
      "Parámetros",
      [
        ["grasa", 3.5],
        ["proteína", 3.2],
      ],
    ],
    [
      "About",
      [
        ["setting", "value"],
        ["version", 7],
      ],
    ],
    [
      "Fleet",
      {
        rows: [
          ["name", "capacity"],
          ["Sold", 1],
        ],
        hidden: true,
      },
    ],
    ["log", Array.from({ length: 22_100 }, (_, day) => [day, (day * 7919) % 3001])],
  ])("called %s is ignored, with a note", (name, sheet) => {
    expect(heard(cleanWith({ [name]: sheet }))).toEqual({
      ...clean,
      notes: expect.stringContaining(`"${name}" is ignored`),
    });
  });

  test("does not compete with the farms for want of a name", () => {
    const sheets = { Enero: UNPLACED, Hoja1: CLEAN.farms, Hoja2: CLEAN.trucks, Hoja3: CLEAN.grades };
    expect(dataIn(fileWith(xlsxBytes(sheets)))).toEqual(clean);
    expect(refusalOf(fileWith(xlsxBytes({ ...sheets, Enero: CLEAN.farms })))).toMatch(/both hold farms/);
  });

  test("in a folder may even be broken", () => {
    const files = Object.fromEntries(Object.entries(CLEAN).map(([name, rows]) => [`${name}.csv`, rows.join("\n")]));
    expect(dataIn(folderWith({ ...files, "memo.csv": 'a,"b\nc' }))).toEqual(clean);
  });
});

test("a hidden sheet is read only if nothing else will do, and never overrides the coordinates", () => {
  expect(heard(cleanWith({ grades: { rows: CLEAN.grades, hidden: true } })).notes).toMatch(
    /"grades" is hidden, but is read/,
  );
  expect(refusalOf(cleanWith({ distances: { rows: SQUARE, hidden: true } }))).toMatch(/is hidden, and would override/);
});

test("a sheet that is needed is held to the limits", () => {
  const farms = [CLEAN.farms[0], ...Array.from({ length: 22_100 }, (_, id) => [id, (id * 7919) % 3001])];
  expect(refusalOf(cleanWith({ farms }))).toMatch(/sheet "farms": this is past the limit of 22,000 rows/);
});

describe("distances", () => {
  const [TOP] = SQUARE;
  const LIST = [
    ["plant", "Ash", 51],
    ["Elm", "plant", 52],
    ["Ash", "Elm", 63],
  ];
  const metres = (rows) => rows.map((row) => row.map((cell) => (typeof cell === "number" ? 1000 * cell : cell)));

  test.each([
    ["a lower triangle", [TOP, ["plant", 0], ["Ash", 51, 0], ["Elm", 52, 63, 0]]],
    ["an upper triangle", [TOP, ["plant", "-", 51, 52], ["Ash", "-", "-", 63], ["Elm", "-", "-", "x"]]],
    ["a triangle with zeros opposite", [TOP, ["plant", 0, 51, 52], ["Ash", 0, 0, 63], ["Elm", 0, 0, 0]]],
    [
      "a triangle without its empty row and column",
      [
        [_, "plant", "Ash"],
        ["Ash", 51],
        ["Elm", 52, 63],
      ],
    ],
    ["a bare lower triangle", [[0], [51, 0], [52, 63, 0]]],
    ["a bare lower triangle without its diagonal", [[51], [52, 63]]],
    [
      "a bare upper triangle without its diagonal",
      [
        [51, 52],
        [_, 63],
      ],
    ],
    ["a road atlas's triangle", [["Elm"], [63, "Ash"], [52, 51, "plant"]]],
    ["a triangle labelled down its side", [["plant"], ["Ash", 51], ["Elm", 52, 63]]],
    ["a list", [["from", "to", "distance"], ...LIST]],
    ["a list in Spanish", [["Origen", "Destino", "Km", "Minutos"], ...LIST.map((row) => [...row, 99])]],
    ["a list in metres", [["Desde", "Hasta", "Distancia (m)"], ...metres(LIST)]],
    ["a list under other headers", [["Site A", "Site B", "Road metres"], ...metres(LIST)]],
    ["a list without headers", LIST],
    ["a list with a total", [["From", "To", "km"], ...LIST, ["Total", _, 166]]],
    ["a matrix with totals", [[...TOP, "Total"], ...SQUARE.slice(1).map((row) => [...row, 99]), ["Total", 9, 9, 9]]],
    ["a matrix under a title in metres", [["Distancias por carretera en metros, 2026"], ...metres(SQUARE)]],
    ["a matrix with metres in its corner", [["m", ...TOP.slice(1)], ...metres(SQUARE.slice(1))]],
    [
      "a matrix with units in its cells",
      SQUARE.map((row) => row.map((cell) => (typeof cell === "number" ? `${cell} km` : cell))),
    ],
    [
      "a matrix with From and To around it",
      [[_, _, "To"], [_, ...TOP], ...SQUARE.slice(1).map((row, at) => [at ? _ : "From", ...row])],
    ],
  ])("may be %s", (_, distances) => {
    expect(heard(cleanWith({ distances })).distances).toEqual(ROADS);
  });

  test("may be a triangle of numbered sites", () => {
    const farms = [
      ["id", "grade", "litres"],
      [1, "plant"],
      [2, "A", 5],
      [3, "A", 5],
    ];
    expect(
      heard(
        cleanWith({
          farms,
          distances: [
            [_, 1, 2],
            [2, 51],
            [3, 52, 63],
          ],
        }),
      ),
    ).toMatchObject({
      distances: ROADS,
      notes: expect.stringContaining("3 pairs given one way only"),
    });
  });

  test.each(["Road distances", "Matriz de distancias", "Distancias entre predios (km)", "km"])(
    "may be called %s",
    (name) => {
      expect(heard(cleanWith({ [name]: SQUARE })).distances).toEqual(ROADS);
    },
  );

  test("take their unit from the sheet's name", () => {
    for (const name of ["distances (m)", "distances_m"])
      expect(heard(cleanWith({ [name]: metres(SQUARE) })).distances).toEqual(ROADS);
  });

  test("in a list may differ by direction", () => {
    expect(heard(cleanWith({ distances: [["from", "to", "km"], ...LIST, ["Ash", "plant", 70]] })).distances[1][0]).toBe(
      70,
    );
  });

  test("under any name serve sites that have no coordinates, unless they are times", () => {
    expect(heard(cleanWith({ farms: UNPLACED, Hoja4: SQUARE, "travel minutes": SQUARE }))).toMatchObject({
      distances: ROADS,
      notes: expect.stringContaining('"Hoja4" is read as distances'),
    });
    expect(refusalOf(cleanWith({ farms: UNPLACED, "travel minutes": SQUARE }))).toMatch(
      /"minutes" does not measure distance/,
    );
  });

  test.each([
    [[["from", "to", "km"], ...LIST.slice(1)], /no distance between "plant" and "Ash"/],
    [[["from", "to", "km"], ...LIST, ["plant", "Ash", 50]], /row 5: this pair already has another distance/],
    [[TOP, ["plant", 0], ["Ash", 51, 0], ["Elm", 52]], /to Elm: .* is missing/],
    [[["minutes", ...TOP.slice(1)], ...SQUARE.slice(1)], /"minutes" does not measure distance/],
  ])("are refused as %j", (distances, message) => {
    expect(refusalOf(cleanWith({ distances }))).toMatch(message);
  });
});
