import type { Path } from "./checker";

const SITE = ["id", "x", "y", "latitude", "longitude"];
/** The fields of each part of an instance's data. All but the plant and the haul are lists. */
export const PARTS: Readonly<Record<string, readonly string[]>> = {
  grades: ["name", "quota", "price", "maxCells"],
  trucks: ["name", "capacity", "costPerDistance", "start", "compartments", "plants", "maxTime", "fixedCost"],
  plant: SITE,
  plants: [...SITE, "quotas"],
  farms: [...SITE, "grade", "litres", "trucks", "cells", "serviceTime"],
  yards: SITE,
  points: [...SITE, "openingCost"],
  haul: ["costPerDistance", "reach"],
};
export const TOP = ["name", "description", "rules", ...Object.keys(PARTS), "speed", "forbiddenBlends", "distances"];
/** A stored instance has the first two, and the parts of a made one have the rest. None changes what is meant. */
const HARMLESS = ["format", "version", "node", "rank", "number"];
const MOST_STRANGERS = 10;

export interface Stranger {
  readonly path: Path;
  readonly field: string;
  readonly known: readonly string[];
}

/** The fields of an instance's data that mean nothing, each once. A misspelt one would take its default unnoticed. */
export function strangersIn(data: object): Stranger[] {
  const strangers = new Map<string, Stranger>();
  function look(row: unknown, known: readonly string[], path: Path): void {
    if (typeof row !== "object" || row === null || Array.isArray(row)) return;
    for (const [field, value] of Object.entries(row)) {
      if (known.includes(field) || value === undefined || strangers.has(field)) continue;
      const harmless = HARMLESS.includes(field) && (field !== "number" || value === Number(path[1]) + 1);
      if (!harmless && strangers.size < MOST_STRANGERS) strangers.set(field, { path, field, known });
    }
  }
  look(data, TOP, []);
  for (const [part, known] of Object.entries(PARTS)) {
    const rows = (data as Record<string, unknown>)[part];
    if (Array.isArray(rows)) rows.forEach((row, index) => look(row, known, [part, index]));
    else look(rows, known, [part]);
  }
  return [...strangers.values()];
}
