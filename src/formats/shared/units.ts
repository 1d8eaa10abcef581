// Units as people write them in a header or beside a number, in English and Spanish.
import { fold } from "./text";

type Dimension =
  "volume" | "length" | "money" | "angle" | "count" | "time" | "weight" | "share" | "day" | "season" | "cells";

/** What a number measures. */
export interface Quantity {
  readonly of: Dimension;
  readonly per?: Dimension;
  /** What milkrun converts it to. */
  readonly unit: string;
  /** The units that a refusal offers. */
  readonly choices: string;
  /** Words that say nothing of its unit, although they would of others. */
  readonly asides?: readonly string[];
}

/** An instance is one day's collection, with one route for each truck. */
const EACH_ROUTE = "day dia daily diario diaria diarias trip viaje route ruta shift turno".split(" ");

export const QUANTITIES = {
  volume: { of: "volume", unit: "litres", choices: "L, hL, m³, gallons or 1000 L, for one day's collection" },
  length: { of: "length", unit: "km", choices: "km, m or miles" },
  angle: { of: "angle", unit: "degrees", choices: "degrees" },
  count: { of: "count", unit: "trucks", choices: "whole trucks" },
  price: { of: "money", per: "volume", unit: "money per litre", choices: "money or cents per L, 100 L, m³ or gallon" },
  tariff: { of: "money", per: "length", unit: "money per km", choices: "money or cents per km, 100 km or mile" },
  fee: {
    of: "money",
    unit: "money",
    choices: "money, cents or thousands, for one day's collection",
    asides: EACH_ROUTE,
  },
  time: { of: "time", unit: "hours", choices: "hours, minutes or h:mm", asides: EACH_ROUTE },
  speed: { of: "length", per: "time", unit: "km per hour", choices: "km/h or mph" },
  cells: { of: "cells", unit: "cells per mL", choices: "cells per mL, or thousands of them" },
} satisfies Record<string, Quantity>;

/** What some words say of a unit. `top` and `bottom` are the sizes on each side of "per", where they are stated. */
export interface Unit {
  top?: number;
  bottom?: number;
  currency?: string;
  /** It is hours and minutes, or minutes and seconds, as on a clock. */
  clock?: boolean;
  /** South or west. */
  negative?: boolean;
  /** What was taken for granted. */
  assumed?: string;
  /** A word that is no unit. */
  unknown?: string;
  /** A unit of something else. */
  misfit?: string;
}

const US_GALLON = 3.785411784;

/** Each size is in litres, kilometres, hours or whole money. */
const MEASURES: [Dimension, size: number, words: string][] = [
  ["volume", 1, "l lt lts ltr ltrs litre litres liter liters litro litros"],
  ["volume", 100, "hl hectolitre hectolitres hectoliter hectoliters hectolitro hectolitros"],
  ["volume", 1000, "m3 cbm kl kilolitre kilolitres kiloliter kiloliters kilolitro kilolitros"],
  ["volume", US_GALLON, "gal usgal"],
  ["volume", 4.54609, "impgal"],
  ["length", 1, "km kms kilometre kilometres kilometer kilometers kilometro kilometros"],
  ["length", 0.001, "m mt mts metre metres meter meters metro metros"],
  ["length", 1.609344, "mi mile miles milla millas"],
  ["length", 0.0003048, "ft feet foot pies"],
  ["money", 0.01, "¢ c ct cts cent cents centavo centavos ctvs centimo centimos pence"],
  ["angle", 1, "° deg degree degrees grado grados dd dms gms n north norte e east este"],
  ["angle", -1, "s south sur w west o oeste"],
  ["time", 1, "h hr hrs hour hours hora horas time tiempo hhmm"],
  ["time", 1 / 60, "min mins minute minutes minuto minutos mmss"],
  ["time", 1 / 3600, "sec secs second seconds seg segundo segundos"],
  ["weight", 1, "kg kgs kilo kilos kilogram kilograms kilogramos t ton tons tonne tonnes toneladas lb lbs cwt"],
  ["weight", 1, "pound pounds libra libras"],
  ["share", 1, "% percent pct porcentaje"],
  ["day", 1, "d day dia daily diario diaria diarios diarias trip viaje collection pickup retiro load carga"],
  ["season", 1, "week wk weekly semana sem semanal semanales month monthly mes mensual mensuales"],
  ["season", 1, "year yr yearly annual ano anual anuales season temporada"],
];

/** Words for money. "$" may be any of those that start with it. */
const CURRENCIES: Record<string, string> = {
  $: "$ dollar dollars dolar dolares peso pesos",
  "€": "€ eur euro euros",
  "£": "£ gbp",
  ...Object.fromEntries("usd cad aud nzd clp ars mxn cop uyu brl dop".split(" ").map((code) => [`$${code}`, code])),
  ...Object.fromEntries("chf pen soles bs crc gtq pyg inr rs kr sek dkk nok pln zł".split(" ").map((c) => [c, c])),
};

const MULTIPLES: Record<string, number> = {
  ...{ "10": 10, "100": 100, hundred: 100, cien: 100 },
  ...{ "1000": 1e3, "000": 1e3, k: 1e3, thousand: 1e3, thousands: 1e3, mil: 1e3, miles: 1e3 },
  ...{ million: 1e6, millions: 1e6, millon: 1e6, millones: 1e6 },
};

/** Words that say nothing of the unit, for any quantity and for each. */
const ASIDES: Partial<Record<Dimension | "any", string>> = {
  any: `of de del the el la en in a al approx aprox estimated estimado estimada avg average mean promedio medio media
    current actual today hoy optional opcional value valor unit units unidad unidades 1`,
  volume: `milk leche total totales net neto neta netos max maximum maxima maximo min minimum minima minimo tank tanker
    estanque tanque cisterna truck camion vehicle vehiculo farm predio plant planta required requerida requeridos
    collected recolectados expected produced producidos useful util nominal volume volumen production produccion
    capacity capacidad quantity cantidad amount contract contracted contrato each`,
  money: `money currency moneda us net neto gross bruto vat iva tax sin con mas ex excl incl milk leche unitario sale
    selling venta paid pagado base running operating operacion variable travel transport transporte driven recorrido
    truck camion distance distancia`,
  length: `coord coords coordinate coordinates coordenada coordenadas utm wgs grid position posicion road roads carretera
    camino ruta driving distance distances distancia distancias east north este norte`,
  angle: "decimal decimals decimales wgs gps coord coordinate coordenada minutes minutos seconds segundos y",
  count: "truck trucks camion camiones vehicles vehiculos available disponibles",
  time: `time tiempo duration duracion total max maximum maxima maximo limit limite stop parada visit visita farm predio
    truck camion`,
  cells: `cell cells cel celulas cs somatic somaticas count recuento scc rcs ccs ml milk leche bulk tank max maximum maxima
    maximo limit limite`,
};

const split = (words = ""): string[] => words.split(/\s+/);
const MEASURE_OF = new Map(
  MEASURES.flatMap(([dimension, size, words]) => split(words).map((word) => [word, { dimension, size }] as const)),
);
const CURRENCY_OF = new Map(Object.entries(CURRENCIES).flatMap(([name, words]) => split(words).map((w) => [w, name])));
const ASIDE = new Set(Object.entries(ASIDES).flatMap(([what, words]) => split(words).map((word) => `${what} ${word}`)));

/** Phrases that become one word, and words that were run together. */
const PHRASES: [RegExp, string][] = [
  [/(?<![a-z])(m\^?3|mts?3|cubic met(re|er)s?|metros? cubicos?)/g, " m3 "],
  [/(?<![a-z])(gals?|gallons?|galon|galones)(?![a-z])/g, "gal"],
  [/\b(imp|imperial|uk)\W+gal\b|\bgal\W+(imp|imperial|imperiales|uk)\b/g, "impgal"],
  [/\bu\.?s\W+gal\b|\bgal\W+(us|usa|eeuu)\b/g, "usgal"],
  [/\b(ppl|cpl)\b/g, "cent / l"],
  [/\b(kph|kmh|kmph)\b/g, "km / h"],
  [/\bmph\b/g, "mi / h"],
  [/\bhh?[:.]mm([:.]ss)?\b/g, "hhmm"],
  [/\bmm?[:.]ss\b/g, "mmss"],
  [/\bus\$/g, "usd "],
  [/\bwgs ?84\b/g, "wgs"],
  [/\b(cost[oe]?|price|precio|lit(?:res|ers|ros))(per|por)?(km|distanc\w+|unit|lit\w+|day|dia\w*)\b/g, "$1 $2 $3"],
  [/(?<=\d)[.,' ](?=000)|(?<=000)s\b/g, ""],
];

/** The words and signs of a header, without case or accents. */
export function wordsOf(text: string): string[] {
  const spaced = text
    .replaceAll("º", "°")
    .replace(/10(³|\^3)/g, "1000")
    .replace(/(?<=\p{Ll}{2})(?=\p{Lu})|_/gu, " ");
  const plain = PHRASES.reduce((rest, [phrase, word]) => rest.replace(phrase, word), fold(spaced));
  return plain.match(/m3|\d+|\p{L}+|[\p{Sc}%/°]/gu) ?? [];
}

/** Whether a word names a unit of that dimension. */
export function measures(word: string, dimension: Dimension): boolean {
  return MEASURE_OF.get(word)?.dimension === dimension || (dimension === "money" && CURRENCY_OF.has(word));
}

/** Whether a word names a unit that would have to be converted or refused. */
export function isOtherUnit(word: string): boolean {
  const { dimension, size = 1 } = MEASURE_OF.get(word) ?? {};
  return word.length > 1 && (Math.abs(size) !== 1 || dimension === "weight" || dimension === "season");
}

/** Reads words such as "€ / 100 l" or "miles de litros" as a unit of a quantity. */
export function unitOf(words: readonly string[], { of, per, asides }: Quantity): Unit {
  const unit: Unit = {};
  const sizes: Partial<Record<Dimension, number>> = {};
  let [below, multiple, multipleWord] = [false, 1, ""];
  const scale = (side: "top" | "bottom", size: number): void => {
    unit[side] = (unit[side] ?? 1) * size * multiple;
    multiple = 1;
  };
  const settleMultiple = (): void => {
    if (multiple === 1) return;
    if (below ? !per : multiple < 1000 || of === "angle") unit.unknown ??= multipleWord;
    scale(below ? "bottom" : "top", 1);
  };
  for (const [index, word] of words.entries()) {
    const measure = MEASURE_OF.get(word === "s" && [of, per].includes("time") ? "sec" : word);
    if (word === "hhmm" || word === "mmss") unit.clock = true;
    // "miles" is Spanish for thousands.
    const isDistance = word === "miles" && (below || (of === "length" && words[index + 1] !== "de"));
    if (word === "x" && MULTIPLES[words[index + 1]] && !measures(words[index + 2], per ?? "count")) continue;
    if (/^(per|por|cada|x|\/)$/.test(word)) {
      if (!below) settleMultiple();
      below = true;
    } else if (Object.hasOwn(MULTIPLES, word) && !isDistance) {
      [multiple, multipleWord] = [multiple * MULTIPLES[word], word];
    } else if (
      ASIDE.has(`any ${word}`) ||
      ASIDE.has(`${of} ${word}`) ||
      asides?.includes(word) ||
      /^20(?!00)\d\d$/.test(word)
    ) {
      // As in "per truck".
      if ((word.length > 3 || /^(ml|day|dia)$/.test(word)) && multiple === 1) below = false;
    } else if (CURRENCY_OF.has(word) || (!measure && /\p{Sc}/u.test(word))) {
      if (of !== "money" || below) unit.misfit ??= word;
      if (!unit.currency || unit.currency === "$") unit.currency = CURRENCY_OF.get(word) ?? word;
      scale("top", 1);
    } else if (!measure) unit.unknown ??= word;
    else if (measure.dimension === "day" && of === "volume" && !(below && multiple > 1)) below = false;
    else if (measure.dimension === "angle" && of === "angle") unit.negative ||= measure.size < 0;
    else if (measure.dimension === per || (measure.dimension === of && !below)) {
      const [before, size] = [sizes[measure.dimension], measure.size * multiple];
      if (word === "gal") unit.assumed = 'Gallons are taken for US ones: write "imperial gallons" for the others.';
      if (before === undefined) scale(measure.dimension === per ? "bottom" : "top", measure.size);
      else if (before !== size) unit.misfit ??= word;
      [sizes[measure.dimension], multiple, below] = [size, 1, false];
    } else unit.misfit ??= word;
  }
  // In "cost (miles)", either language may be meant.
  if (per === "length" && multipleWord === "miles" && multiple > 1 && unit.bottom === undefined)
    unit.unknown ??= "miles";
  settleMultiple();
  return unit;
}

export function fits({ unknown, misfit }: Unit): boolean {
  return unknown === undefined && misfit === undefined;
}

export function isStated({ top, bottom }: Unit): boolean {
  return top !== undefined || bottom !== undefined;
}

export function factorOf({ top = 1, bottom = 1 }: Unit): number {
  return top / bottom;
}

export function sameCurrency(a: string | undefined, b: string | undefined): boolean {
  return !a || !b || a === b || (a[0] === "$" && b[0] === "$" && (a === "$" || b === "$"));
}

/** What a header and a cell say together, or undefined if they disagree. */
export function agreed(a: Unit, b: Unit): Unit | undefined {
  const differ = (["top", "bottom"] as const).some((side) => a[side] && b[side] && a[side] !== b[side]);
  return differ || !sameCurrency(a.currency, b.currency) ? undefined : { ...a, ...b };
}

/** Why a unit cannot be used, and the remedy. */
export function unitProblem({ unknown, misfit }: Unit, field: string, { choices }: Quantity): string {
  const cause = misfit ? `"${misfit}" does not measure ${field}` : `"${unknown}" is no unit that milkrun knows`;
  return `${cause}. Give it in ${choices}`;
}

/** A unit other than milkrun's that a title or a footnote speaks of, as in "Volumes in m³" or "Prices (cents)". A weight is a misfit. */
export function unitInProse(text: string, quantity: Quantity): Unit | undefined {
  const words = wordsOf(text.slice(0, 300).replace(/[([:]/g, " in "));
  const misfit = words.find((word) => word.length > 1 && measures(word, "weight"));
  if (misfit && [quantity.of, quantity.per].includes("volume")) return { misfit };
  for (const [index, word] of words.entries()) {
    const isTelling = word.length > 1 && quantity.of !== "length" && measures(word, quantity.of);
    if (!isTelling && !/^(in|en|per|por|\/|\p{Sc})$/u.test(word)) continue;
    for (let end = Math.min(words.length, index + 7); end > index; end--) {
      const unit = unitOf(words.slice(index, end), quantity);
      if (!fits(unit) || !isStated(unit)) continue;
      if (factorOf(unit) !== 1) return unit;
      break;
    }
  }
  return undefined;
}
