import type { Cell } from "./sheet";
import { fold } from "../shared/text";

const words = (names: string): string[] => names.split(/\s+/);

const SITE = {
  id: words(
    "id farm predio granja finca name nombre site sitio farmid farmname node nodo code codigo producer productor",
  ),
  x: words("x xcoord coordx coordenadax"),
  y: words("y ycoord coordy coordenaday"),
  latitude: words("latitude latitud lat"),
  longitude: words("longitude longitud lon lng long"),
};
const GRADE = words(
  "grade calidad quality grado milkgrade milktype tipodeleche tipoleche calidaddeleche class clase categoria tipo type",
);

/** The headers that each field of each table goes by, in English and Spanish. An earlier one wins over a later. */
export const COLUMNS = {
  farms: {
    ...SITE,
    grade: GRADE,
    litres: words(`litres liters litros litresperday litersperday litrospordia litrosdiarios litrosdia
      litrosdeleche volume volumen production produccion quantity cantidad amount milk leche`),
    trucks: words("trucks camiones access acceso allowedtrucks camionespermitidos reachableby"),
    kind: words("kind role rol type tipo"),
  },
  trucks: {
    truck: words("truck camion id number numero vehicle vehiculo"),
    name: words("name nombre plate patente"),
    capacity: words("capacity capacidad"),
    costPerDistance: words(`costperdistance costperkm costkm costperunit costperunitofdistance costopordistancia
      costoporkm costokm costepordistancia costeporkm cost costo coste`),
    start: words("start startsat inicio salida origen partida base"),
    count: words("count cantidad units unidades"),
  },
  grades: {
    name: [...GRADE, ...words("name nombre id")],
    quota: words("quota cuota minimum minimo cuotaminima demand demanda"),
    price: words("price precio priceperlitre priceperliter precioporlitro preciolitro"),
    neverWith: words(`neverwith forbiddenwith forbidden forbiddenblends nomezclarcon nuncacon prohibidocon
      mezclasprohibidas incompatiblewith incompatiblecon`),
  },
  settings: { setting: words("setting ajuste parametro"), value: words("value valor") },
  plant: SITE,
  yards: SITE,
};

export type TableKind = keyof typeof COLUMNS;

/** The columns without which a table is not of its kind. */
export const NEEDED: Record<TableKind, string[]> = {
  farms: ["grade", "litres"],
  trucks: ["capacity"],
  grades: ["name", "price"],
  settings: ["setting", "value"],
  plant: [],
  yards: ["id"],
};

export const SHEET_NAMES: Record<TableKind | "distances" | "guide", string[]> = {
  farms: words("farms predios granjas fincas productores sites sitios nodes nodos"),
  trucks: words("trucks camiones fleet flota vehicles vehiculos"),
  grades: words("grades calidades qualities grados tipos"),
  settings: words("settings ajustes parametros"),
  plant: words("plant planta"),
  yards: words("yards patios garajes"),
  distances: words("distances distancias matrix matriz distancematrix matrizdedistancias"),
  guide: words("guide guia"),
};

/** A header as it is compared. "Capacidad (L)", "capacity_l" and "CAPACITY" lose case, accents, marks and units. */
export function keyOf(cell: Cell): string {
  const text = fold(String(cell ?? "").slice(0, 100));
  return text.replace(/\(.*?\)|\[.*?\]|(?<=\w)[ _](l|lt|lts|litres|liters|litros)$/g, "").replace(/[^a-z0-9]/g, "");
}

/** Where each field of a table stands in a header row. */
export function matchColumns(kind: TableKind, header: readonly Cell[]): Map<string, number> {
  const keys = header.map(keyOf);
  const columns = new Map<string, number>();
  for (const [field, names] of Object.entries(COLUMNS[kind])) {
    const taken = [...columns.values()];
    const column = names.map((name) => keys.indexOf(name)).find((index) => index >= 0 && !taken.includes(index));
    if (column !== undefined) columns.set(field, column);
  }
  return columns;
}

/** How many cells of a row are headers that some table knows. */
export function knownHeaders(row: readonly Cell[]): number {
  return Math.max(...Object.keys(COLUMNS).map((kind) => matchColumns(kind as TableKind, row.slice(0, 100)).size));
}
