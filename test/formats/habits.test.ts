// What people do to a table besides filling it in.
import { describe, expect, test } from "vitest";
import { instanceFromTables, loadInstance } from "../../src/formats";
import { degreesOf } from "../../src/formats/shared/degrees";
import { CLEAN, cleanWith, dataIn, fileWith, fixture, folderWith, heard, notesOf, refusalOf } from "./support";

const _ = undefined;
const clean = dataIn(fixture("cases/clean.xlsx"));
const [HEAD, PLANT, ASH, ELM] = CLEAN.farms;
const LONE = { trucks: [9000], grades: [{ name: "A", price: 0.5 }] };
const plus = (sheet, ...rows) => ({ [sheet]: [...CLEAN[sheet], ...rows] });

function expectClean(sheets, notes) {
  expect(heard(cleanWith(sheets))).toEqual({ ...clean, notes: expect.stringMatching(notes) });
}

describe("totals", () => {
  test.each([
    plus("trucks", ["TOTAL:", 8000]),
    plus("trucks", ["Capacidad total", 7500]),
    plus("trucks", ["Flota", 8000]),
    plus("trucks", ["Both trucks", "8.000 L"]),
    plus("trucks", [_, 8000]),
    plus("trucks", ["Everything", { formula: "SUM(B2:B3)" }]),
    plus("trucks", ["Everything", { formula: "B2+B3", value: 8000 }]),
    plus("trucks", [], ["Total", 8000], ["Average", 4000]),
    {
      trucks: [
        ["name", "capacity"],
        ["Total", 8000],
        ["Red", 4000],
        ["Blue", 4000],
      ],
    },
    {
      trucks: [
        ["name", "capacity"],
        ["Red", 4000],
        ["Subtotal norte", 4000],
        ["Blue", 4000],
        ["Total sur", 4000],
      ],
    },
    plus("farms", [_, _, _, _, 6000]),
    plus("farms", ["Everyone", _, _, _, 6000]),
    plus("farms", [_, _, _, "Suma", 6000]),
    plus("farms", ["Total A", _, _, "A", 6000], ["Total general", _, _, _, 6000]),
    plus("farms", ["Total", 0, 80, _, 6000]),
    { farms: [HEAD, ["Total", _, _, _, 6000], PLANT, ASH, [_, _, _, _, 3000], ELM, ["Sub-total", _, _, _, 3000]] },
    plus("grades", ["Total", 0]),
    plus("trucks", ["North", 8000], ["Total", 8000]),
  ])("are left out of %j", (sheets) => expectClean(sheets, /taken for a total/));

  test("of a fleet with counts may multiply them", () => {
    const trucks = [
      ["name", "count", "capacity"],
      ["Small", 2, 4000],
      ["Large", 1, 9000],
      [_, 3, 17_000],
    ];
    expect(heard(cleanWith({ trucks })).trucks).toHaveLength(3);
  });

  test.each([
    plus("trucks", ["Green", 8000]),
    plus("trucks", ["Total Energies", 5000]),
    plus("trucks", [_, 7500]),
    plus("trucks", ["Max", 4000]),
    { trucks: [["name", "capacity"], ["Red", 8000], [], ["Diesel price", 1.2]] },
    {
      trucks: [
        ["truck", "capacity"],
        [1, 4000],
        [2, 4000],
        [2, 8000],
      ],
    },
    { trucks: [["capacity"], [4000], [4000], [8000]] },
  ])("that may be trucks are refused in %j", (sheets) => {
    expect(refusalOf(cleanWith(sheets))).toMatch(/row 4 \(cell [AB]4\): .* may be a total or a truck/);
  });

  test.each([
    [
      [
        ["truck", "capacity"],
        [1, 4000],
        [2, 4000],
        [3, 8000],
      ],
    ],
    [
      [
        ["name", "capacity"],
        ["T-1", 4000],
        ["T-2", 4000],
        ["T-3", 8000],
      ],
    ],
    [
      [
        ["name", "capacity", "cost per km"],
        ["Red", 4000, 1],
        ["Blue", 4000, 1],
        ["Big", 8000, 1.4],
      ],
    ],
    [
      [
        ["name", "capacity"],
        ["Big", 8000],
        ["Red", 4000],
        ["Blue", 4000],
      ],
    ],
  ])("are not seen in the fleet %j", (trucks) => {
    expect(heard(cleanWith({ trucks }))).toMatchObject({ trucks: { length: 3 } });
  });

  test("are not seen in a program's list of trucks, nor in a farm that is called Total", () => {
    const tables = {
      ...plus("farms", ["Total", 1, 1, "A", 6000]),
      grades: CLEAN.grades,
      trucks: [4, 4, 8].map((capacity) => ({ capacity })),
    };
    expect(instanceFromTables(tables, { onNote() {} })).toMatchObject({ farms: { length: 3 }, trucks: { length: 3 } });
  });

  test("do not swallow a farm that lacks its place", () => {
    expect(refusalOf(cleanWith(plus("farms", ["Oak", _, _, "A", 6000])))).toMatch(/row 5: x and y are missing/);
  });
});

test("headings and footnotes are left out, with a note", () => {
  expectClean(
    {
      farms: {
        rows: [HEAD, PLANT, ["Zona norte"], ASH, ["Lakeside"], ELM, ["Fuente: planilla de marzo"]],
        merges: ["A5:E5"],
      },
    },
    /rows 3 \("Zona norte"\), 5 \("Lakeside"\) and 7 .* left out/,
  );
});

describe("a header", () => {
  test.each([
    [
      [["Predio", "Ubicación", _, "Leche", _], [_, "X", "Y", "Calidad", "Litros"], PLANT, ASH, ELM],
      ["A1:A2", "B1:C1", "D1:E1"],
    ],
    [
      [["Farm", _, _, "Milk"], ["Name", "x", "y", "Grade", "Litres"], PLANT, ASH, ELM],
      ["A1:C1", "D1:E1"],
    ],
    [
      [["Farm", "Coordinate", "Coordinate", "Milk", "Litres"], ["name", "x", "y", "grade", "per day"], PLANT, ASH, ELM],
      [],
    ],
    [
      [
        ["id", "Place (m)", _, "grade", "volume"],
        [_, "x", "y", _, "m³"],
        PLANT,
        ["Ash", 3e4, 4e4, "A", 3],
        ["Elm", -3e4, 4e4, "A", 3],
      ],
      [],
    ],
    [
      [
        ["id", "Place", _, "grade", "volume"],
        [_, "x", "y"],
        [_, "km", "km", _, "1000 L"],
        PLANT,
        ["Ash", 30, 40, "A", 3],
        ["Elm", -30, 40, "A", 3],
      ],
      ["B1:C1"],
    ],
    [
      [
        [_, "km", "km", _, "hL"],
        ["id", "x", "y", "grade", "volume"],
        PLANT,
        ["Ash", 30, 40, "A", 30],
        ["Elm", -30, 40, "A", 30],
      ],
      [],
    ],
    [[["Código del predio", "X", "Y", "Calidad de la leche", "Total litros"], PLANT, ASH, ELM], []],
  ])("may be %j", (rows, merges) => expectClean({ farms: { rows, merges } }, /^(.*is converted.*\n?)*$/));

  test("has its unit in its second row", () => {
    expect(heard(cleanWith({ trucks: [["capacity"], ["1000 L"], [4], [5]] })).trucks).toEqual([
      { capacity: 4000 },
      { capacity: 5000 },
    ]);
    expectClean(
      {
        grades: [
          ["grade", "quota", "price"],
          [_, "L", "€/100 L"],
          ["A", 0, 50],
        ],
      },
      /÷ 100/,
    );
    expect(
      refusalOf(
        cleanWith({
          trucks: [
            ["name", "capacity", "cost"],
            [_, "(L)", "(per day)"],
            ["Red", 1, 2],
          ],
        }),
      ),
    ).toMatch(/cell C2/);
  });
});

describe("a cell", () => {
  test("that is merged down counts for each row, unless it may be their sum", () => {
    expectClean(
      { farms: { rows: [HEAD, PLANT, ASH, ["Elm", -30, 40, _, 3000]], merges: ["D3:D4"] } },
      /merged cell of "grade"/,
    );
    const shared = { farms: { rows: [HEAD, PLANT, ASH, ["Elm", -30, 40, "A"]], merges: ["E3:E4"] } };
    expect(refusalOf(cleanWith(shared))).toMatch(/cell E4\): litres is merged with row 3/);
  });

  test("that is merged with its whole record makes no second one", () => {
    const rows = [
      ["name", "capacity", "driver"],
      ["Red", 4000, "days"],
      [_, _, "nights"],
      ["Blue", 4000],
    ];
    expectClean({ trucks: { rows, merges: ["A2:A3", "B2:B3"] } }, /"driver"/);
  });

  test("with a formula gives its stored result, but not a 0 that nothing worked out", () => {
    const grades = (price) => ({ grades: [CLEAN.grades[0], ["A", { formula: "1-1", value: 0 }, price]] });
    expectClean(grades({ formula: "1/2", value: 0.5 }), /^$/);
    expect(refusalOf(cleanWith(grades(0.5)))).toMatch(/cell B2\): quota is the formula "=1-1"/);
    expect(refusalOf(cleanWith(grades({ formula: "1/2", value: 0.5 }), { calculateOnLoad: true }))).toMatch(/cell B2/);
    expect(refusalOf(fixture("xlsxwriter-zero.xlsx"))).toMatch(/cell B2\): quota is the formula "=3500\*2"/);
  });

  test("with a formula does no harm in a column that is ignored", () => {
    expectClean(
      {
        trucks: [
          ["name", "capacity", "spare"],
          ["Red", 4000, { formula: "B2/2" }],
          ["Blue", 4000],
        ],
      },
      /"spare"/,
    );
  });

  test("shows its id, and other sheets may refer to it without the zeros", () => {
    const farms = [
      HEAD,
      PLANT,
      [{ value: 7, format: '"F-"000' }, 3, 4, "A", 5],
      [{ value: 12, format: "0000" }, 4, 3, "A", 5],
    ];
    expect(
      heard(
        cleanWith({
          farms,
          trucks: [
            ["capacity", "start"],
            [9, 12],
          ],
        }),
      ),
    ).toMatchObject({
      farms: [{ id: "F-007" }, { id: "0012" }],
      trucks: [{ start: "0012" }],
    });
  });

  test.each(["NA", "N/A", "n/d", "s/i", "NaN", "NULL", "-"])("that says %s is empty", (none) => {
    const farms = [[...HEAD, "trucks"], ["plant", 0, 0, none, none, none], [...ASH, none], ELM];
    const trucks = [
      ["name", "capacity", "cost", "start"],
      ["Red", 4000, none, none],
      ["Blue", 4000, 1],
    ];
    expectClean({ farms, trucks }, /row 2 \("Red"\) is without a cost per distance, so it is taken as 1/);
    expect(refusalOf(cleanWith(plus("farms", ["Oak", 1, 1, "A", none])))).toMatch(/row 5: litres is missing/);
  });

  test("in brackets is negative, and one with any other sign is no number", () => {
    expectClean({ farms: [HEAD, PLANT, ASH, ["Elm", "(30)", 40, "A", 3000]] }, /^$/);
    for (const litres of ["<3000", "3000?", "2000-3000", "3 mil 100"]) {
      expect(refusalOf(cleanWith(plus("farms", ["Oak", 1, 1, "A", litres])))).toMatch(/row 5: .* not a number/);
    }
  });

  test.each(["AVERAGE(E3:E3)", "SUMIF(Log[farm],A4,Log[litres])"])("with the formula %s may be a farm's", (formula) => {
    expectClean({ farms: [HEAD, PLANT, ASH, ["Elm", -30, 40, "A", { formula, value: 3000 }]] }, /^$/);
  });

  test("under no header is pointed out", () => {
    expectClean({ farms: [HEAD, PLANT, [...ASH, 500], ELM] }, /column F \(no header\)/);
  });
});

describe("an unquoted comma", () => {
  const folder = (name, text) =>
    folderWith({
      ...Object.fromEntries(Object.entries(CLEAN).map(([sheet, rows]) => [`${sheet}.csv`, rows.join("\n")])),
      [name]: text,
    });

  test.each([
    ["farms.csv", "id,x,y,grade,litres,cows\nplant,0,0\nAsh,3,4,A,3,500"],
    ["farms.csv", "id,x,y,grade,litres,cows,owner\nplant,0,0,,,,\nAsh,3,4,A,300,5,80,"],
    ["farms.csv", "id,x,y,grade,litres,\nplant,0,0\nAsh,3,4,A,120,000"],
    ["trucks.csv", "name,capacity,cost\nBlue,4000,1\nRed,9,000"],
    ["grades.csv", "grade,quota,price,comment\n\nA,0,0,45"],
  ])("is refused in %s as %j", (name, text) => {
    expect(refusalOf(folder(name, text))).toMatch(/line 3, column \d: .* cut in two/);
  });

  test("is warned of where it is only likely, and not seen between plausible values", () => {
    expect(heard(folder("trucks.csv", "capacity,cost\n9,500")).notes).toMatch(/line 2, column 1: warning/);
    expect(heard(folder("farms.csv", "id,x,y,grade,litres,cows\nplant,0,0\nAsh,3,400,A,800,120")).notes).not.toMatch(
      /cut in two/,
    );
  });
});

test.each([
  [
    [
      ["capacity", "Nº"],
      [4000, 2],
      [6000, 2],
    ],
    4,
  ],
  [
    [
      ["capacity", "number"],
      [4000, 1],
      [6000, 2],
    ],
    2,
  ],
  [
    [
      ["capacity", "número"],
      [4000, 101],
      [6000, 102],
    ],
    2,
  ],
])("a column of numbers in %j makes %d trucks, with a note", (trucks, length) => {
  expect(heard(cleanWith({ trucks }))).toMatchObject({
    trucks: { length },
    notes: expect.stringContaining("is read as"),
  });
});

test("a column of numbers that may count or label is refused, unless its header tells", () => {
  const fleet = (header) =>
    cleanWith({
      trucks: [
        ["capacity", header],
        [4000, 3],
        [6000, 2],
      ],
    });
  expect(refusalOf(fleet("number"))).toMatch(/cell B1\): "number" may count the trucks or label them/);
  for (const header of ["No. of trucks", "N° de camiones", "Qty"]) expect(heard(fleet(header)).trucks).toHaveLength(5);
});

describe("a place", () => {
  test.each([
    "40°36′S",
    "40° 36' 00\" S",
    "S 40 36",
    "40º36,0'S",
    "-40:36:00",
    "40.6 S",
    "40,6° Sur",
    "−40°36’",
    "40d36m0s S",
    "-40.6S",
  ])("may be %s", (text) => expect(degreesOf(text, "latitude")).toBeCloseTo(-40.6, 12));

  test("keeps its sign under one degree, and may be west in Spanish", () => {
    expect([degreesOf("-0°30'", "longitude"), degreesOf("73°12'O", "longitude")]).toEqual([-0.5, -73.2]);
  });

  const placed = (header, ...places) =>
    fileWith(
      [
        `id;${header};grade;litres`,
        ...places.map((place, at) => `${at ? `F${at}` : "plant"};${place};${at ? "A;5" : ";"}`),
      ].join("\n"),
    );

  test.each([
    ["73°12'W;40°36'S", /line 3: latitude is .* which is a longitude. Swap/],
    ["40°75'S;73°W", /under 60/],
    ["-40.6 N;73°W", /two hemispheres/],
    ["-122.3;47.6", /swapped with the longitude/],
  ])("is refused as %s", (place, message) => {
    expect(refusalOf(placed("lat;lon", "-40.5;-73.1", place), LONE)).toMatch(message);
  });

  test("is its latitude and longitude, if it has UTM coordinates too", () => {
    expect(heard(placed("lat;lon;Este;Norte", "-40.5;-73.1;1;2", "-40.6;-73.2;3;4"), LONE).plant.latitude).toBe(-40.5);
  });

  test("takes its hemisphere from the header", () => {
    expect(heard(placed("Latitud (°S);Longitud Oeste", "40,5;73°06'", "-40,6;73,2"), LONE)).toMatchObject({
      plant: { latitude: -40.5, longitude: -73.1 },
      farms: [{ latitude: -40.6, longitude: -73.2 }],
    });
  });

  test.each([
    ["lat;lon", "40.7;-73.3", /"F3" is 9,0\d\d km away.*sign of its latitude, to -40.7, -73.3,/],
    ["lat;lon", "-40.7;73.3", /sign of its longitude/],
    ["lat;lon", "40.7;73.3", /both signs/],
    ["lat;lon", "-4.07;-73.3", /decimal mark of its latitude/],
    ["lat;lon", "0;0", /Check its latitude and longitude/],
    ["x;y", "-40700;-73300", /Dividing both by 1,000/],
  ])("under %s is far from the rest as %s", (header, place, warning) => {
    expect(heard(placed(header, "-40.5;-73.1", "-40.6;-73.2", "-40.4;-73", place), LONE).notes).toMatch(warning);
  });

  test.each(["toy", "blend", "valley", "county", "region", "cooperative", "roads"])("is never far in %s", (name) => {
    expect(notesOf((options) => loadInstance(name, options))).toBe("");
  });
});
