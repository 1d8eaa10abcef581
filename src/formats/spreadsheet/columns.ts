// The tables, their columns and the names that people give them, in English and Spanish.
import { QUANTITIES, type Quantity } from "../shared/units";

export interface ColumnSpec {
  /** Its headers, without spaces or units. An earlier one wins over a later. */
  readonly names: readonly string[];
  /** What its numbers measure. A column without it holds text. */
  readonly quantity?: Quantity;
  /** Those of its names that count only with a unit: a "rate" may be a pump's. */
  readonly vague?: readonly string[];
  /** A unit alone may head it, as "m³" or "$/km" does. */
  readonly byUnit?: boolean;
  /** It holds names, so "Farm name" or "Código del predio" may head it. */
  readonly naming?: boolean;
  /** One cell merged over several rows may be the amount of each, or of all together. */
  readonly unmergeable?: boolean;
  /** What an empty cell means. */
  readonly fallback?: number;
  /** A header that speaks of this optional column, and so must not be passed over. */
  readonly speaksOf?: RegExp;
  /** Version 1 ignored it. So that such a file still opens, a header that cannot be read gets a note, not a refusal. */
  readonly later?: boolean;
}

const words = (names: string): string[] => names.split(/\s+/);
const text = (names: string, more?: Partial<ColumnSpec>): ColumnSpec => ({ names: words(names), ...more });
const naming = (names: string): ColumnSpec => text(names, { naming: true });
const measure = (quantity: keyof typeof QUANTITIES, names: string, more?: Partial<ColumnSpec>): ColumnSpec =>
  text(names, { quantity: QUANTITIES[quantity], ...more });
const later = (quantity: keyof typeof QUANTITIES, names: string, vague?: string): ColumnSpec =>
  measure(quantity, vague ? `${names} ${vague}` : names, { later: true, vague: vague ? words(vague) : undefined });

const ID =
  "id farm predio granja finca name nombre site sitio farmid farmname node nodo code codigo producer productor";
const SITE = {
  id: naming(`${ID} fundo tambo establo explotacion supplier proveedor`),
  x: measure("length", "x xcoord coordx coordenadax easting este utme"),
  y: measure("length", "y ycoord coordy coordenaday northing norte utmn"),
  latitude: measure("angle", "latitude latitud lat"),
  longitude: measure("angle", "longitude longitud lon lng long"),
};
const GRADE = `grade calidad quality grado milkgrade milktype tipodeleche tipoleche calidaddeleche class clase categoria
  tipo type category`;
const CELLS = `cells somaticcells somaticcellcount cellcount scc btscc bmscc celulas celulassomaticas celsomaticas recuentodecelulas recuentocelular rcs
  ccs`;
const OPENING_COST = "openingcost costodeapertura costedeapertura costoapertura";
const FIXED_COST = "fixedcost fixedcosts costofijo costosfijos costefijo";
const SERVICE_TIME = later(
  "time",
  "servicetime loadingtime stoptime tiempodeservicio tiemposervicio tiempodecarga tiempocarga",
  "service loading servicio carga",
);
const MAX_TIME = later(
  "time",
  `maxtime maximumtime timelimit maxduration maxroutetime tiempomaximo tiempomax tiempolimite limitedetiempo
    duracionmaxima`,
  "max maximum maximo maxima maximas shift shiftlength jornada",
);

export const COLUMNS = {
  farms: {
    ...SITE,
    grade: naming(GRADE),
    litres: measure(
      "volume",
      "litres liters litros litrosdeleche volume volumen production produccion quantity cantidad amount milk leche",
      { byUnit: true, unmergeable: true },
    ),
    trucks: text("trucks camiones access acceso allowedtrucks camionespermitidos reachableby"),
    kind: text("kind role rol type tipo"),
    cells: later("cells", CELLS),
    serviceTime: SERVICE_TIME,
    openingCost: later("fee", OPENING_COST),
  },
  trucks: {
    truck: naming("truck camion id vehicle vehiculo tanker"),
    name: naming("name nombre plate patente placa matricula registration"),
    number: text("number numero no n nro num"),
    capacity: measure("volume", "capacity capacidad"),
    costPerDistance: measure(
      "tariff",
      "cost costo coste costperunitofdistance variablecost costovariable rate tarifa fuel",
      {
        byUnit: true,
        vague: ["rate", "tarifa", "fuel"],
        fallback: 1,
        speaksOf:
          /\b(cost[oe]?s?|rate|tarifa|price|precio|gasto|flete|\p{Sc}) .*\b(kms?|kilomet\w+|mi|miles?|millas?)\b/u,
      },
    ),
    start: text("start startsat inicio salida origen partida base"),
    count: measure(
      "count",
      `count cantidad units unidades quantity qty howmany numberoftrucks nooftrucks numberofvehicles numerodecamiones
        ndecamiones nodecamiones nrodecamiones ncamiones`,
      { unmergeable: true, fallback: 1 },
    ),
    compartments: {
      ...later("volume", "compartments compartmentsizes compartmentcapacities compartimentos compartimientos"),
      // The column may count them.
      quantity: { ...QUANTITIES.volume, asides: words("number no n nro numero ° count sizes") },
    },
    plants: text("plants plant plantas planta unloadsat descargaen", { later: true }),
    maxTime: MAX_TIME,
    fixedCost: later("fee", FIXED_COST),
  },
  grades: {
    name: naming(`${GRADE} name nombre id`),
    quota: measure("volume", "quota cuota minimum minimo cuotaminima demand demanda requirement requerimiento", {
      unmergeable: true,
      fallback: 0,
      speaksOf: /\b(quotas?|cuotas?)\b/,
    }),
    price: measure("price", "price precio", { byUnit: true }),
    neverWith: text(`neverwith forbiddenwith forbidden forbiddenblends nomezclarcon nuncacon prohibidocon
      mezclasprohibidas incompatiblewith incompatiblecon`),
    maxCells: later("cells", `maxcells celllimit ${CELLS}`),
  },
  settings: { setting: text("setting ajuste parametro"), value: text("value valor"), unit: text("unit units unidad") },
  plant: { ...SITE, id: { ...SITE.id, names: [...SITE.id.names, "plant", "planta", "dairy", "lecheria"] } },
  yards: SITE,
  points: {
    ...SITE,
    id: naming(`point punto acopio collectionpoint puntodeacopio centrodeacopio ${ID}`),
    openingCost: later("fee", `${OPENING_COST} ${FIXED_COST} cost costo coste`),
  },
  /** Distances as a list. */
  legs: {
    from: naming("from origin desde origen de source start"),
    to: naming("to destination hasta destino a hacia target end"),
    distance: measure("length", "distance distancia dist length", { byUnit: true, unmergeable: true }),
  },
  /** A route sheet. */
  stops: {
    truck: naming("truck camion vehicle vehiculo route ruta"),
    site: naming("site sitio farm predio granja finca id producer productor"),
    name: text("name nombre"),
    stop: text("stop parada order orden sequence secuencia"),
    action: text("action accion"),
    aboard: text("aboard"),
    rules: text("rules"),
    point: text("point collectionpoint pickuppoint punto puntodeacopio"),
    plant: text("plant planta", { later: true }),
  },
} satisfies Record<string, Record<string, ColumnSpec>>;

/** The rows of the settings that hold a number. A time there holds for each truck or farm that has none of its own. */
export const MEASURED_SETTINGS = {
  speed: later("speed", "speed truckspeed velocidad"),
  haulCost: later("tariff", "haulcost haulingcost costodeacarreo costedeacarreo costoacarreo"),
  reach: later("length", "haulreach reach maxhaul maxhauldistance alcance alcancedeacarreo radiodeacarreo"),
  maxTime: MAX_TIME,
  serviceTime: SERVICE_TIME,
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
  points: ["id"],
  legs: ["from", "to", "distance"],
  stops: ["truck", "site"],
};

/** A column that does for a needed one. */
export const STAND_INS: Readonly<Record<string, string>> = { grade: "cells", capacity: "compartments" };

/** What holds if a table lacks one of its optional columns of numbers. */
export const DEFAULTS: Partial<Record<TableKind, Record<string, string>>> = {
  farms: { serviceTime: "the settings', or 0" },
  trucks: { costPerDistance: "1", fixedCost: "0", count: "1", maxTime: "the settings', or none" },
  grades: { quota: "0" },
  points: { openingCost: "0" },
};

export const SHEET_NAMES = {
  farms: words("farms predios granjas fincas productores sites sitios nodes nodos"),
  trucks: words("trucks camiones fleet flota vehicles vehiculos"),
  grades: words("grades calidades qualities grados tipos"),
  settings: words("settings ajustes parametros"),
  plant: words("plant planta plants plantas"),
  yards: words("yards patios garajes"),
  points: words("points collectionpoints puntos puntosdeacopio centrosdeacopio acopios"),
  guide: words("guide guia"),
};

export type SheetKind = keyof typeof SHEET_NAMES;

/** The words that may stand beside the header of a column of names. */
export const NAMING_WORDS = new Set(
  words(`of de del la the id name nombre no n nro number numero code codigo farm predio granja finca site sitio producer
    productor truck camion vehicle vehiculo milk leche`),
);

/** "costPerDistance" as "cost per distance". */
export function spoken(field: string): string {
  return field.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}
