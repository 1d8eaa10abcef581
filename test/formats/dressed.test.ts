// A clean dairy is dressed in a random mix of people's habits. It must then earn its clean profit, or be refused.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadInstance } from "../../src/formats";
import { Random } from "../../src/helpers/random";
import { createInstance, createPlan, evaluate, InputError } from "../../src/model";
import { scratch } from "../support/cli";
import { quiet, roundsOf } from "./support";
import { letter, xlsxBytes } from "./xlsx";

const MILE = 1.609344;
/** Each unit with its size. One without a size cannot be converted, so its numbers are scrambled. */
const UNITS = {
  volume: {
    L: 1,
    litros: 1,
    "L/day": 1,
    "m³": 1e3,
    m3: 1e3,
    hL: 100,
    "1000 L": 1e3,
    "miles de litros": 1e3,
    gal: 3.785411784,
    kg: 0,
  },
  price: {
    "€/L": 1,
    "€/100 L": 0.01,
    "cents/L": 0.01,
    "€/m³": 1e-3,
    "centavos por litro": 0.01,
    "€/gal": 1 / 3.785411784,
    "€/kg": 0,
  },
  cost: { "€/km": 1, "per km": 1, "cents/km": 0.01, "€/100 km": 0.01, "per mile": 1 / MILE, "por día": 0 },
  length: { km: 1, m: 1e-3, metros: 1e-3, mi: MILE },
  time: { h: 1, horas: 1, min: 1 / 60, minutes: 1 / 60, s: 1 / 3600 },
  fee: { "€": 1, cents: 0.01, "€ per day": 1, "1000 €": 1e3 },
};
const CLOCKS = ["h:mm", "[h]:mm:ss", "h.mm", "mm:ss", "[m]"];
const HEADERS = {
  id: ["id", "Farm", "Predio", "Nombre del predio"],
  x: ["x", "X", "Coordenada X"],
  y: ["y", "Y", "Coordenada Y"],
  latitude: ["latitude", "Latitud", "LAT"],
  longitude: ["longitude", "Longitud", "Lon"],
  grade: ["grade", "Calidad", "Milk grade"],
  litres: ["Volume", "Volumen", "Producción", "Daily milk"],
  name: ["name", "Camión", "Truck name"],
  capacity: ["capacity", "Capacidad", "Tank capacity"],
  costPerDistance: ["cost", "Costo", "Coste"],
  quota: ["quota", "Cuota mínima"],
  price: ["price", "Precio"],
  serviceTime: ["service time", "Tiempo de carga"],
  maxTime: ["max time", "Tiempo máximo"],
  fixedCost: ["fixed cost", "Costo fijo"],
  compartments: ["compartments", "Compartimentos"],
  quotaA: ["quota A", "Cuota A"],
  quotaB: ["quota B", "B quota"],
};
const KINDS = {
  x: "length",
  y: "length",
  litres: "volume",
  capacity: "volume",
  quota: "volume",
  price: "price",
  costPerDistance: "cost",
  serviceTime: "time",
  maxTime: "time",
  fixedCost: "fee",
  compartments: "volume",
  quotaA: "volume",
  quotaB: "volume",
};
const TOTALS = [
  "Total",
  "TOTAL GENERAL",
  "Suma",
  "Grand total",
  "Subtotal",
  "All",
  "Todos",
  "Everything",
  "Acumulado",
  undefined,
];

function addVariants(random, data) {
  data.speed = 40;
  for (const farm of data.farms) farm.serviceTime = (5 + random.below(40)) / 60;
  for (const truck of data.trucks) {
    const front = 500 * (1 + random.below(5));
    truck.compartments = [front, truck.capacity - front];
    Object.assign(truck, { maxTime: 4 + random.below(96) / 4, fixedCost: 10 * (1 + random.below(20)) });
  }
}

function cleanDairy(random) {
  const onEarth = random.next() < 0.3;
  const place = () =>
    onEarth
      ? { latitude: -40 - random.below(60) / 60, longitude: -73 - random.below(60) / 60 }
      : { x: random.below(90), y: random.below(90) };
  const padded = random.next() < 0.3;
  const ids = padded
    ? ["0007", "0012", "0030", "0104", "0009", "0051"]
    : ["Ash", "El Maitén", "La Vega", "Elm", "Río Sur", "Oak"];
  const farms = ids
    .slice(0, 3 + random.below(4))
    .map((id) => ({ id, ...place(), grade: random.pick(["A", "B"]), litres: 500 * (1 + random.below(6)) }));
  const data = {
    plant: { id: "Planta", ...place() },
    farms,
    trucks: ["Red", "Blue", "Green"]
      .slice(0, 2 + random.below(2))
      .map((name) => ({ name, capacity: 2000 * (2 + random.below(5)), costPerDistance: random.pick([1.5, 1.5, 2]) })),
    grades: [
      { name: "A", quota: 500 * random.below(3), price: 0.5 },
      { name: "B", quota: 500 * random.below(3), price: 0.35 },
    ],
  };
  if (random.next() < 0.5) addVariants(random, data);
  if (random.next() < 0.2) {
    const quotas = () => ({ A: 500 * random.below(3), B: 500 * random.below(3) });
    const plants = [data.plant, { id: "Norte", ...place() }].map((plant) => ({ ...plant, quotas: quotas() }));
    return { ...data, plant: undefined, plants, grades: data.grades.map(({ name, price }) => ({ name, price })) };
  }
  if (random.next() < 0.6) return data;
  const spots = [data.plant, ...farms].map(() => 1 + random.below(40));
  return { ...data, distances: spots.map((a, from) => spots.map((b, to) => (from === to ? 0 : a + b))) };
}

/** A sheet of records, with each habit that chance gives it. */
function dressedTable(random, records, summed, lengthUnit) {
  const chance = (share) => random.next() < share;
  const fields = random.shuffled([...new Set(records.flatMap(Object.keys))]);
  const style = random.pick(["brackets", "brackets", "second row", "cells", "formats"]);
  const columns = fields.map((field) => {
    const units = UNITS[KINDS[field]];
    // Compartments in a unit that does not fit are left out with a warning, and not refused.
    const choices = Object.keys(units ?? {}).filter((unit) => units[unit] || (field !== "compartments" && chance(0.1)));
    if (KINDS[field] === "time" && chance(0.4))
      return { field, name: random.pick(HEADERS[field]), clock: random.pick(CLOCKS) };
    // Without "per km", a cost would be for whatever the distances are in.
    const unit =
      KINDS[field] === "length"
        ? lengthUnit
        : units && (field === "costPerDistance" || KINDS[field] === "time" || chance(0.6))
          ? random.pick(choices)
          : undefined;
    const inCells = unit && ["cells", "formats"].includes(style) && !/^\d/.test(unit);
    return { field, name: random.pick(HEADERS[field]), unit, inCells, size: unit ? units[unit] || 0.97 : 1 };
  });
  const cellOf = (value, { field, unit, inCells, size, clock }) => {
    if (value === undefined) return chance(0.2) ? random.pick(["NA", "-", "n/a"]) : undefined;
    if (typeof value === "string") return /^0\d+$/.test(value) ? { value: Number(value), format: "0000" } : value;
    if (clock) return { value: value / 24, format: clock };
    if (Array.isArray(value)) {
      const sizes = value.map((litres) => (size === 1 ? litres : (litres / size).toFixed(10)));
      const separator = random.pick(["; ", " + ", ", ", ...(size === 1 ? [",", " "] : [])]);
      return sizes.join(separator) + (inCells ? ` ${unit}` : "");
    }
    if (/itude$/.test(field) && chance(0.5)) {
      return `${Math.floor(-value)}°${Math.round((-value % 1) * 60)}′${field === "latitude" ? "S" : random.pick(["W", "O"])}`;
    }
    if (inCells)
      return style === "cells"
        ? `${(value / size).toFixed(10)} ${unit}`
        : { value: value / size, format: `0.00" ${unit}"` };
    if (chance(0.004)) return { formula: `${value / size}*1`, value: random.pick([undefined, 0]) };
    if (chance(0.002) && KINDS[field]) return { value: 0.4, format: "0%" };
    return chance(0.1) && value !== 0 ? { formula: `${value / size}*1`, value: value / size } : value / size;
  };
  const rows = chance(0.3) ? [["Cooperativa del Sur, temporada 2026"], []] : [];
  const [merges, hiddenRows] = [[], []];
  const headerUnit = ({ unit, inCells }) => (inCells ? undefined : unit);
  if (style === "second row" && columns.some(headerUnit)) {
    rows.push(
      columns.map(({ name }) => name),
      columns.map(headerUnit),
    );
    const plain = columns.flatMap((column, at) => (headerUnit(column) ? [] : letter(at)));
    if (chance(0.5)) merges.push(...plain.map((at) => `${at}${rows.length - 1}:${at}${rows.length}`));
  } else rows.push(columns.map((column) => (headerUnit(column) ? `${column.name} (${column.unit})` : column.name)));

  const first = rows.length + 1;
  const addTotal = (among, label, from) =>
    rows.push(
      columns.map((column, at) => {
        if (column.field !== summed) return column.field === Object.keys(records[0])[0] ? label : undefined;
        const value = among.reduce((sum, record) => sum + (record[summed] ?? 0), 0) / column.size;
        return chance(0.3)
          ? {
              formula: `SUBTOTAL(9,${letter(at)}${from}:${letter(at)}${rows.length})`,
              value: chance(0.5) ? value : undefined,
            }
          : value;
      }),
    );
  const halfway = summed && chance(0.2) ? Math.ceil(records.length / 2) : 0;
  for (const [index, record] of records.entries()) {
    const cells = columns.map((column) => cellOf(record[column.field], column));
    const at = columns.findIndex(
      ({ field }) => ["grade", "costPerDistance"].includes(field) && record[field] === records[index - 1]?.[field],
    );
    if (
      at >= 0 &&
      index > 0 &&
      index !== halfway &&
      rows.at(-1)[at] !== undefined &&
      record[fields[at]] &&
      chance(0.4)
    ) {
      cells[at] = undefined;
      merges.push(`${letter(at)}${rows.length}:${letter(at)}${rows.length + 1}`);
    }
    rows.push(cells);
    if (chance(0.05)) hiddenRows.push(rows.length);
    if (index + 1 === halfway) addTotal(records.slice(0, halfway), "Subtotal norte", first);
  }
  if (halfway) addTotal(records.slice(halfway), "Subtotal sur", first + halfway + 1);
  if (summed && chance(0.5)) addTotal(records, random.pick(TOTALS), first);
  if (chance(0.15)) rows.push([], ["Fuente: planilla de la cooperativa"]);
  return { rows, merges, hiddenRows };
}

function dressedDistances(random, ids, distances, unit) {
  const order = random.shuffled([...ids.keys()]);
  const far = (from, to) => distances[from][to] / (UNITS.length[unit] ?? 1);
  const name = random.pick(["distances", "Distancias", "Road distances"]);
  const form = random.pick(["square", "lower", "upper", "list"]);
  if (form === "list") {
    const legs = order.flatMap((from) =>
      order.filter((to) => to > from).map((to) => [ids[from], ids[to], far(from, to)]),
    );
    return { [name]: [["Desde", "Hasta", unit ? `Distancia (${unit})` : "Distancia"], ...legs] };
  }
  const shown = (row, column) => form === "square" || (form === "lower" ? column <= row : column >= row);
  const rows = order.map((from, row) => [
    ids[from],
    ...order.map((to, column) => (shown(row, column) ? far(from, to) : undefined)),
  ]);
  return { [unit ? `${name} (${unit})` : name]: [[undefined, ...order.map((site) => ids[site])], ...rows] };
}

function dressed(random, { plant, plants = [], farms, trucks, grades, distances, speed }) {
  const lengthUnit = random.pick([undefined, ...Object.keys(UNITS.length)]);
  const sites = plant ? [plant, ...farms] : farms;
  const plantRows = plants.map(({ quotas, ...site }) => ({ ...site, quotaA: quotas.A, quotaB: quotas.B }));
  const ids = sites.map(({ id }) => id);
  const named = random.pick([
    ["farms", "trucks", "grades"],
    ["Predios", "Camiones", "Calidades"],
    ["Hoja1", "Hoja2", "Hoja3"],
  ]);
  const extras = {
    "travel minutes": [[undefined, ...ids], ...ids.map((id) => [id, ...ids.map(() => 75)])],
    history: [["farm", "Jan", "Feb"], ...ids.map((id) => [id, 3000, 3100])],
    "old fleet": {
      rows: [
        ["name", "capacity"],
        ["Sold", 99_000],
      ],
      hidden: true,
    },
  };
  return Object.fromEntries(
    random.shuffled([
      [named[0], dressedTable(random, sites, "litres", lengthUnit)],
      [named[1], dressedTable(random, trucks, "capacity")],
      [
        named[2],
        dressedTable(
          random,
          grades.map(({ name, ...rest }) => ({ grade: name, ...rest })),
          plant && "quota",
        ),
      ],
      ...(plant ? [] : [[random.pick(["plants", "Plantas"]), dressedTable(random, plantRows, undefined, lengthUnit)]]),
      ...(speed
        ? [
            [
              "settings",
              [
                ["setting", "value"],
                ["speed", random.pick([`${speed} km/h`, `${speed / MILE} mph`])],
              ],
            ],
          ]
        : []),
      ...Object.entries(distances ? dressedDistances(random, ids, distances, lengthUnit) : {}),
      ...Object.entries(extras).filter(() => random.next() < 0.3),
    ]),
  );
}

/** The profit of one plan that uses every farm and truck, with all else that decides which plan is best. */
function fingerprint(instance) {
  const { farms, trucks, grades, plants, speed = 1 } = instance;
  const routes = trucks.map((_, truck) =>
    farms.filter((_, farm) => farm % trucks.length === truck).map(({ id }) => id),
  );
  const amounts = [
    evaluate(createPlan(instance, routes)).profit,
    ...trucks.flatMap(({ capacity, compartments = [], maxTime = 0 }) => [capacity, ...compartments, maxTime]),
    ...farms.map(({ serviceTime = 0 }) => serviceTime),
    ...plants.flatMap(({ quotas = [] }) => quotas),
    speed,
    ...grades.map(({ quota }) => quota),
  ];
  return [...farms.map(({ id }) => id), ...amounts.map((value) => Math.round(value * 1e3 + 0.123))];
}

test("a dressed workbook earns the clean profit or is refused, and most are read", () => {
  const [path, rounds] = [join(scratch(), "dressed.xlsx"), roundsOf(250)];
  let refused = 0;
  for (let seed = 1; seed <= rounds; seed++) {
    const random = new Random(seed, "dress");
    const data = cleanDairy(random);
    const sheets = dressed(random, data);
    writeFileSync(path, xlsxBytes(sheets, { calculateOnLoad: true }));
    let instance;
    try {
      instance = loadInstance(path, quiet);
    } catch (error) {
      if (!(error instanceof InputError)) throw new Error(`Seed ${seed} crashed.`, { cause: error });
      expect(error.message, `seed ${seed}`).toMatch(/sheet ".*", row \d+/);
      refused++;
      continue;
    }
    expect(fingerprint(instance), `seed ${seed}: ${JSON.stringify(sheets)}`).toEqual(fingerprint(createInstance(data)));
  }
  expect(refused).toBeGreaterThan(0);
  expect(refused).toBeLessThan(0.4 * rounds);
});
