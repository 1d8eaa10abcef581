import { describe, expect, test } from "vitest";
import { CLEAN, cleanWith, fileWith, heard, refusalOf } from "./support";

/** The clean workbook with one column, and its first value, as given. */
const WITH = {
  litres: (header, value) => ({
    farms: [
      ["id", "x", "y", "grade", header],
      ["plant", 0, 0],
      ["Ash", 3, 4, "A", value],
    ],
  }),
  x: (header, value) => ({
    farms: [
      ["id", header, "y", "grade", "litres"],
      ["plant", 0, 0],
      ["Ash", value, value, "A", 5],
    ],
  }),
  capacity: (header, value) => ({
    trucks: [
      ["name", header],
      ["Red", value],
    ],
  }),
  costPerDistance: (header, value) => ({
    farms: [
      ["id", "lat", "lon", "grade", "litres"],
      ["plant", 0, 0],
      ["Ash", 0, 1, "A", 5],
    ],
    trucks: [
      ["capacity", header],
      [9000, value],
    ],
  }),
  quota: (header, value) => ({
    grades: [
      ["grade", header, "price"],
      ["A", value, 1],
    ],
  }),
  price: (header, value) => ({
    grades: [
      ["grade", header],
      ["A", value],
    ],
  }),
};
const valueIn = ({ farms, trucks, grades }, field) => ({ ...farms[0], ...trucks[0], ...grades[0] })[field];

test.each([
  ["litres", "Volume (m³)", 3.5, 3500],
  ["litres", "volume_m3", 3.5, 3500],
  ["litres", "Volumen en metros cúbicos", "3,5", 3500],
  ["litres", "m³", 3.5, 3500],
  ["litres", "Milk [hL]", 35, 3500],
  ["litres", "Litres ('000)", 3.5, 3500],
  ["litres", "litres (000s)", 3.5, 3500],
  ["litres", "litres x 1000", 3.5, 3500],
  ["litres", "Miles de litros", 3.5, 3500],
  ["litres", "Producción (miles de L/día)", 3.5, 3500],
  ["litres", "Volume (1,000 L)", 3.5, 3500],
  ["litres", "Gallons", 100, 378.5411784],
  ["litres", "Leche (galones)", 100, 378.5411784],
  ["litres", "milk (imp. gal)", 100, 454.609],
  ["litres", "Litros x día", 3500, 3500],
  ["litres", "Avg daily litres (2026)", 3500, 3500],
  ["litres", "litresPerDay", 3500, 3500],
  ["litres", "Lts.", "3500L", 3500],
  ["litres", "litres", "3 500 litros", 3500],
  ["litres", "litres", "3.5k", 3500],
  ["litres", "volume", "3.5 m³", 3500],
  ["litres", "volume", { value: 3.5, format: '0.0" m³"' }, 3500],
  ["litres", "litres", { value: 3500, format: '#,##0.0,"k"' }, 3500],
  ["litres", "litres", { value: 3500, format: '_-* #,##0_-;\\-* #,##0_-;_-* "-"_-;_-@_-' }, 3500],
  ["capacity", "Tank capacity (kL)", 9, 9000],
  ["capacity", "Capacidad máxima (m3)", 9, 9000],
  ["quota", "Cuota mínima diaria (hl)", 20, 2000],
  ["quota", "quota (thousands)", 2, 2000],
  ["price", "price per 100 L", 45, 0.45],
  ["price", "Price (c/L)", 45, 0.45],
  ["price", "price (ppl)", 45, 0.45],
  ["price", "Precio (céntimos de € por litro)", 45, 0.45],
  ["price", "precio/1.000 l", 450, 0.45],
  ["price", "precio x 100 litros", 45, 0.45],
  ["price", "€/hl", 45, 0.45],
  ["price", "price ($/m³)", 450, 0.45],
  ["price", "price (USD/gal)", 3.785411784, 1],
  ["price", "Precio neto (CLP/L, sin IVA)", 420, 420],
  ["price", "priceperlitre", "£0.45", 0.45],
  ["price", "price", "45¢", 0.45],
  ["price", "price", "$ 45/100 L", 0.45],
  ["price", "price (€/100 L)", { value: 45, format: "#,##0.00\\ [$€-C0A]" }, 0.45],
  ["price", "price", { value: 0.45, format: '_("$"* #,##0.00_);_("$"* \\(#,##0.00\\)' }, 0.45],
  ["costPerDistance", "cost per 100 km", 150, 1.5],
  ["costPerDistance", "Cost (cents/km)", 150, 1.5],
  ["costPerDistance", "Costo (miles de $/km)", 1.5, 1500],
  ["costPerDistance", "Running cost per mile", 3.218688, 2],
  ["costPerDistance", "cost/km (€)", 1.5, 1.5],
  ["costPerDistance", "Costo por km (miles de $)", 1.5, 1500],
  ["costPerDistance", "cost per distance (cents)", 150, 1.5],
  ["price", "Price per litre (cents)", 45, 0.45],
  ["price", "price per 100 L (€/100 L)", 45, 0.45],
  ["litres", "Volume per day (m³)", 3.5, 3500],
  ["costPerDistance", "$/km", 1.5, 1.5],
  ["costPerDistance", "Tarifa por kilómetro", 1.5, 1.5],
  ["x", "x (m)", 3000, 3],
  ["x", "Coordenada X [metros]", 3000, 3],
  ["x", "x (miles)", 10, 16.09344],
])("%s headed %j with %j is %d", (field, header, value, expected) => {
  const read = heard(cleanWith(WITH[field](header, value)));
  expect(valueIn(read, field)).toBeCloseTo(expected, 9);
  if (typeof value === "number") expect(/is converted/.test(read.notes)).toBe(value !== expected);
  if (field === "x") expect(read.farms[0].y).toBe(read.farms[0].x);
});

test.each([
  ["litres", "milk (kg)", 3000, /cell E1.*"kg" does not measure litres. Give it in L, hL/],
  ["litres", "volume (barrels)", 30, /cell E1.*"barrels" is no unit/],
  ["litres", "litres per week", 3000, /"week" does not measure/],
  ["litres", "Litros (mensual)", 3000, /"mensual" does not measure/],
  ["litres", "volume (ML)", 3, /"ml" is no unit/],
  ["litres", "volume (L/gal)", 3, /"gal" does not measure/],
  ["litres", "litres", "3000 kg", /cell E3.*"kg" does not measure/],
  ["litres", "volume (m³)", "3000 L", /cell E3.*another unit than its header/],
  ["litres", "litres (thousands)", { value: 3000, format: "#,##0," }, /both its format and/],
  ["quota", "quota", { value: 0.4, format: "0%" }, /cell B2\): quota is "40%"/],
  ["quota", "quota", "40 %", /"%" does not measure quota/],
  ["quota", "Cuota (%)", 40, /"%" does not measure quota/],
  ["quota", "quota for January", 40, /may be the quota/],
  ["price", "price per kg", 0.4, /"kg" does not measure price/],
  ["price", "price ($/cwt)", 20, /"cwt" does not measure price/],
  ["price", "precio (M$/L)", 20, /"m" does not measure price/],
  ["costPerDistance", "cost per hour", 40, /"hour" does not measure/],
  ["costPerDistance", "Costo por viaje", 40, /"viaje" does not measure/],
  ["costPerDistance", "Fuel cost per km", 1, /may be the cost per distance/],
  ["costPerDistance", "costo p/km", 1, /may be the cost per distance/],
  ["costPerDistance", "cost (miles)", 1, /"miles" is no unit/],
  ["price", "price per litre (€/100 L)", 45, /"l" does not measure/],
  ["x", "x (furlongs)", 3, /"furlongs" is no unit/],
])("%s headed %j with %j is refused", (field, header, value, message) => {
  expect(refusalOf(cleanWith(WITH[field](header, value)))).toMatch(message);
});

describe("units that must go together", () => {
  const sheets = (x, cost, far = 30_000) =>
    cleanWith({
      ...WITH.x(x, far),
      trucks: [
        ["capacity", cost],
        [9000, 2],
      ],
    });

  test("are both brought to kilometres", () => {
    expect(heard(sheets("x (m)", "cost per km"))).toMatchObject({
      farms: [{ x: 30 }],
      trucks: [{ costPerDistance: 2 }],
    });
    const { farms, trucks } = heard(sheets("x (mi)", "cost per mile", 30));
    expect(farms[0].x * trucks[0].costPerDistance).toBeCloseTo(60, 9);
  });

  test.each([
    ["x (m)", "cost", 30_000, /"cost" does not say per what/],
    ["x", "cost per mile", 30, /is not per km, and the distances state no unit/],
    ["x", "cost per km", 30_000, /42,426 from the plant, which looks like metres/],
  ])("are refused as %j and %j", (x, cost, far, message) => {
    expect(refusalOf(sheets(x, cost, far))).toMatch(message);
  });

  test("are refused in two currencies", () => {
    const priced = (cost) => cleanWith({ ...WITH.costPerDistance(cost, 1), ...WITH.price("price (USD/L)", 1) });
    expect(refusalOf(priced("cost (CLP/km)"))).toMatch(/is in USD, but CLP is used too/);
    expect(heard(priced("cost ($/km)")).notes).toBe("");
  });
});

test("a cost for something else is passed over beside one per km", () => {
  const trucks = [
    ["capacity", "cost (per day)", "cost per km", "total cost"],
    [9000, 250, 2, 999],
  ];
  expect(heard(cleanWith({ trucks }))).toMatchObject({
    trucks: [{ costPerDistance: 2 }],
    notes: expect.stringContaining('ignored: "cost (per day)" and "total cost"'),
  });
});

test("a column of units speaks for the numbers beside it", () => {
  const trucks = [
    ["name", "capacity", "unit"],
    ["Red", 4, "m3"],
    ["Blue", 4000, "L"],
  ];
  expect(heard(cleanWith({ trucks })).trucks.map(({ capacity }) => capacity)).toEqual([4000, 4000]);
});

test.each([
  [{ farms: [["Daily volumes, in thousands of litres"], ...CLEAN.farms] }, /row 1: .* speaks of a unit/],
  [{ grades: [["Prices €/100 L"], ...CLEAN.grades] }, /row 1: .* speaks of a unit/],
  [{ grades: [...CLEAN.grades, ["Nota: precios en centavos"]] }, /row 3: .* speaks of a unit/],
  [
    {
      settings: [
        ["setting", "value"],
        ["volume unit", "gallons"],
      ],
    },
    /row 2: a unit is no setting/,
  ],
])("a unit that stands outside the header is not passed over", (sheets, message) => {
  expect(refusalOf(cleanWith(sheets))).toMatch(message);
});

test("a converted number may still be ambiguous", () => {
  const path = fileWith("id;x;y;grade;m3\nplant;0;0\nAsh;3;4;A;1.500");
  const options = { trucks: [9000], grades: [{ name: "A", price: 1 }] };
  expect(refusalOf(path, options)).toContain("ambiguous");
  expect(heard(path, { ...options, decimal: "point" }).farms[0].litres).toBe(1500);
});
